#include "tools/cli/spectrum/writers.h"

#include <algorithm>

#include "tools/cli/output/plot.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kMostCsvValues = 250'000'000;
constexpr std::size_t kMostCurves = 20;

class NpyWriter final : public SpectrumWriter {
 public:
  NpyWriter(OutputFile& file, const SpectrumJob& job) : file_(file) {
    WriteNpyHeader(file, 1 + job.rows(), job.grid.size());
    WriteNpyRow(file, job.grid);
  }

  void Append(std::span<const double> row) override { WriteNpyRow(file_, row); }
  void Finish() override {}

 private:
  OutputFile& file_;
};

// Each layer is a column, so no line can be written before the last layer is done.
class CsvWriter final : public SpectrumWriter {
 public:
  CsvWriter(OutputFile& file, const SpectrumJob& job) : file_(file), job_(job) {
    values_.reserve(job.rows() * job.grid.size());
  }

  void Append(std::span<const double> row) override {
    values_.insert(values_.end(), row.begin(), row.end());
  }

  void Finish() override {
    const QuantityNames& names = NamesOf(job_.request.quantity);
    const bool numbers_layers = job_.request.layers_file && !job_.request.whole_path;
    std::vector<Column> columns = {{"wavenumber (cm-1)", job_.grid.data()}};
    for (std::size_t row = 0; row < job_.rows(); ++row) {
      std::string heading = names.variable;
      if (numbers_layers) heading.append("_").append(std::to_string(row + 1));
      heading.append(" (").append(names.unit).append(")");
      columns.push_back({heading, values_.data() + row * job_.grid.size()});
    }
    WriteCsv(file_, columns, job_.grid.size());
  }

 private:
  OutputFile& file_;
  const SpectrumJob& job_;
  std::vector<double> values_;
};

std::string Conditions(const Layer& layer) {
  return Rounded(layer.temperature, 5) + " K, " + Rounded(layer.pressure, 3) + " atm";
}

// Of more layers than the legend holds, it draws some at even distances, from first to last.
class PlotWriter final : public SpectrumWriter {
 public:
  PlotWriter(OutputFile& file, const SpectrumJob& job)
      : file_(file), job_(job), curve_count_(std::min(job.rows(), kMostCurves)) {}

  void Append(std::span<const double> row) override {
    const std::size_t wanted =
        curve_count_ == 1 ? 0 : curves_.size() * (job_.rows() - 1) / (curve_count_ - 1);
    if (rows_seen_++ != wanted) return;
    curves_.push_back({std::to_string(wanted + 1) + ": " + Conditions(job_.layers[wanted]),
                       Envelope(job_.grid, row)});
  }

  void Finish() override {
    const QuantityNames& names = NamesOf(job_.request.quantity);
    Plot plot{job_.MoleculeNames() + " " + names.words, "Wavenumber (cm⁻¹)", names.axis};
    if (job_.layers.size() == 1) {
      plot.title += " at " + Conditions(job_.layers.front());
    } else if (job_.request.whole_path) {
      plot.title += " through " + Counted(job_.layers.size(), "layer");
    } else {
      plot.legend_title =
          (curve_count_ < job_.rows() ? std::to_string(curve_count_) + " of " : "") +
          Counted(job_.rows(), "layer");
    }
    plot.scale = job_.request.plot_scale.value_or(Scale::kLinear);
    plot.curves = std::move(curves_);
    file_.Write(RenderSvg(plot));
  }

 private:
  OutputFile& file_;
  const SpectrumJob& job_;
  std::size_t curve_count_;
  std::size_t rows_seen_ = 0;
  std::vector<Curve> curves_;
};

}  // namespace

bool BuiltWithNetcdf() { return VECVOIGT_WITH_NETCDF != 0; }

void CheckFormat(Format format, const SpectrumJob& job) {
  if (format == Format::kNetcdf && !BuiltWithNetcdf()) {
    RefuseArgument(
        "--output: this build has no netCDF; write .npy or .csv, or install "
        "libnetcdf-dev and build again");
  }
  if (format == Format::kCsv && job.rows() * job.grid.size() > kMostCsvValues) {
    RefuseArgument("--output: " + Counted(job.rows(), "layer") + " of " +
                   Counted(job.grid.size(), "point") + " are beyond the limit of " +
                   Counted(kMostCsvValues, "value") + " for CSV; write .npy or .nc");
  }
}

std::unique_ptr<SpectrumWriter> MakeWriter(Format format, OutputFile& file,
                                           const SpectrumJob& job) {
#if VECVOIGT_WITH_NETCDF
  if (format == Format::kNetcdf) return MakeNetcdfWriter(file, job);
#endif
  if (format == Format::kNpy) return std::make_unique<NpyWriter>(file, job);
  return std::make_unique<CsvWriter>(file, job);
}

std::unique_ptr<SpectrumWriter> MakePlotWriter(OutputFile& file, const SpectrumJob& job) {
  return std::make_unique<PlotWriter>(file, job);
}

}  // namespace vecvoigt::cli
