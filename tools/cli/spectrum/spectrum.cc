// vecvoigt spectrum
#include <algorithm>
#include <cmath>
#include <memory>

#include "tools/cli/commands.h"
#include "tools/cli/job/grid.h"
#include "tools/cli/job/lists.h"
#include "tools/cli/output/files.h"
#include "tools/cli/spectrum/layers.h"
#include "tools/cli/spectrum/spectrum_job.h"
#include "tools/cli/spectrum/writers.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

void CheckFlags(const SpectrumRequest& request) {
  if (request.layers_file) {
    Require(!request.temperature && !request.pressure,
            "--layers takes the place of --temperature and --pressure");
  } else {
    Require(request.temperature && request.pressure,
            "give --temperature and --pressure, or --layers");
  }
  Require(request.output || request.plot, "give --output FILE.csv, FILE.npy or FILE.nc");
  Require(request.plot || !request.plot_scale, "--plot-scale needs --plot");

  // A flag that would change nothing shows that the user expects another result.
  const Quantity quantity = request.quantity;
  if (quantity == Quantity::cross_section) {
    Require(request.mole_fractions.empty(),
            "--mole-fraction needs --quantity absorption-coefficient, optical-depth or "
            "transmittance; for a cross-section, give --self-fraction");
  } else {
    Require(!request.self_fraction,
            "--self-fraction is for cross-sections; here each --mole-fraction takes its place");
  }
  if (!request.needs_path()) {
    Require(!request.path_length, "--path-length needs --quantity optical-depth or transmittance");
    Require(!request.whole_path, "--whole-path needs --quantity optical-depth or transmittance");
  }
}

// For the ranks to compare.
std::string SettingsOf(const SpectrumRequest& request) {
  std::string text = NamesOf(request.quantity).variable;
  if (request.whole_path) text += " of the whole path";
  for (const auto& [gas, fraction] : request.mole_fractions) {
    text.append(" ").append(gas).append("=").append(ToText(fraction));
  }
  return text;
}

// The files of a run, which only the root has.
class Outputs {
 public:
  explicit Outputs(const SpectrumRequest& request) {
    if (request.output) data_ = OpenOutput(request.output->path);
    if (request.plot) plot_ = OpenOutput(*request.plot);
  }

  void Start(const SpectrumJob& job) {
    if (const auto& output = job.request.output) {
      writers_.push_back(MakeWriter(output->format, *data_, job));
    }
    if (plot_) writers_.push_back(MakePlotWriter(*plot_, job));
  }

  void Append(std::span<const double> row) {
    for (const auto& writer : writers_) writer->Append(row);
  }

  void Commit() {
    for (const auto& writer : writers_) writer->Finish();
    OutputFile::Commit({plot_.get(), data_.get()});
  }

  [[nodiscard]] std::string Names() const {
    if (data_ && plot_) return data_->name() + " and " + plot_->name();
    return (data_ ? data_ : plot_)->name();
  }

 private:
  std::unique_ptr<OutputFile> data_;
  std::unique_ptr<OutputFile> plot_;
  std::vector<std::unique_ptr<SpectrumWriter>> writers_;
};

// `outputs` is null but on the root. It adds the layers in order, as the library does.
void ComputeWholePath(SpectrumJob& job, Outputs* outputs) {
  std::vector<double> path(outputs != nullptr ? job.grid.size() : 0);
  job.Compute(Quantity::optical_depth, [&](std::span<const double> depth) {
    std::transform(path.begin(), path.end(), depth.begin(), path.begin(), std::plus());
  });
  if (job.report.negative_values > 0) {
    job.report.negative_values = static_cast<std::size_t>(
        std::count_if(path.begin(), path.end(), [](double depth) { return depth < 0; }));
  }
  if (job.request.quantity == Quantity::transmittance) {
    for (double& value : path) value = std::exp(-value);
  }
  if (outputs != nullptr) outputs->Append(path);
}

void Summarise(const SpectrumJob& job, const Outputs& outputs) {
  const QuantityNames& names = NamesOf(job.request.quantity);
  std::string what = names.words;
  if (std::string_view(names.unit) != "1") what += std::string(" (") + names.unit + ")";
  what += (job.request.whole_path ? " through " : " in ") + Counted(job.layers.size(), "layer");
  const std::string unused = Joined(job.unused_columns, ", ");
  job.PrintSummary(what, unused.empty() ? "" : "Columns not used: " + unused + "\n",
                   outputs.Names());
}

}  // namespace

void RunSpectrum(const SpectrumRequest& request, const Ranks& ranks) {
  CheckLists(request.lists, "spectrum");
  CheckGridFlags(request.grid);
  CheckFlags(request);
  SpectrumJob job(request, ranks);
  std::unique_ptr<Outputs> outputs;
  ReadLayers(job, [&] {
    if (request.output) CheckFormat(request.output->format, job);
    // Opened before the lines are read, so that a wrong folder shows at once.
    if (ranks.is_root()) outputs = std::make_unique<Outputs>(request);
    job.ReadLines(SettingsOf(request));
  });
  job.Check(request.quantity);

  if (outputs) outputs->Start(job);
  if (request.whole_path) {
    ComputeWholePath(job, outputs.get());
  } else {
    job.Compute(request.quantity, [&](std::span<const double> row) { outputs->Append(row); });
  }
  ranks.Checkpoint();
  if (!outputs) return;
  outputs->Commit();
  Summarise(job, *outputs);
}

}  // namespace vecvoigt::cli
