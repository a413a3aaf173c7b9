// The functions that sum lines: those of spectra.h, and those of vecvoigt/spectrum.hpp.
#include "core/spectrum/spectra.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>

#include "core/lines/table_records.h"
#include "core/spectrum/array_lines.h"
#include "core/spectrum/layers.h"
#include "core/spectrum/refusal.h"
#include "core/spectrum/report.h"
#include "core/spectrum/schedule.h"

namespace vecvoigt::spectrum {
namespace {

void CheckApart(std::span<const double> output, std::span<const double> input, const char* name) {
  const std::less<> before;
  if (!output.empty() && !input.empty() && before(input.data(), output.data() + output.size()) &&
      before(output.data(), input.data() + input.size())) {
    Refuse(std::string("the output overlaps the ") + name + "; it needs an array of its own");
  }
}

void CheckOutput(std::span<const double> output, std::size_t rows, std::span<const double> grid,
                 const Settings& settings) {
  const std::size_t points = settings.points();
  const bool fits =
      rows == 0 ? output.empty() : output.size() % rows == 0 && output.size() / rows == points;
  if (!fits) {
    Refuse("the output has " + std::to_string(output.size()) + " values; it needs " +
           (rows == 1 ? "" : std::to_string(rows) + " rows of ") + std::to_string(points) +
           ", one for each point of the " + (points == grid.size() ? "grid" : "stretch"));
  }
  CheckApart(output, grid, "grid");
}

// A call on a table whose lines and layers have been checked. It refers to its arguments.
class TableCall {
 public:
  TableCall(const Request& request, Quantity quantity, const Settings& settings)
      : settings_(settings),
        lines_(request.table, quantity, request.options, *settings.kernels.conditions),
        layers_(request.layers) {
    CheckLayers(lines_, layers_);
    report_ = SurveyLines(lines_, settings, layers_);
  }

  [[nodiscard]] SpectrumReport report() const { return report_; }

  SpectrumReport Sum(std::span<double> rows, const LayerCallback& receive) {
    const auto open = [this](std::size_t layer) {
      return std::make_shared<TableLayer>(lines_, layers_[layer]);
    };
    report_.negative_values =
        SumLayers(settings_, {.lines = lines_.table.size(),
                              .layers = layers_.size(),
                              .open = open,
                              .transmittance = lines_.quantity == Quantity::transmittance,
                              .rows = rows,
                              .receive = receive});
    return report_;
  }

 private:
  const Settings& settings_;
  CallLines lines_;
  std::span<const Layer> layers_;
  SpectrumReport report_;
};

}  // namespace

SpectrumReport CheckSpectra(const Request& request) {
  const Settings settings(request.grid, request.options);
  return TableCall(request, request.quantity, settings).report();
}

SpectrumReport LayerSpectra(const Request& request, std::span<double> rows) {
  const Settings settings(request.grid, request.options);
  CheckOutput(rows, request.layers.size(), request.grid, settings);
  return TableCall(request, request.quantity, settings).Sum(rows, {});
}

SpectrumReport StreamSpectra(const Request& request, const LayerCallback& receive) {
  if (!receive) Refuse("the callback is empty; stream_spectra needs one to hand the rows to");
  const Settings settings(request.grid, request.options);
  // By reference, so that a callback with a state keeps it.
  return TableCall(request, request.quantity, settings).Sum({}, std::cref(receive));
}

SpectrumReport PathSpectrum(const Request& request, std::span<double> spectrum) {
  const Quantity quantity = request.quantity;
  if (quantity != Quantity::optical_depth && quantity != Quantity::transmittance) {
    Refuse("a whole path has only an optical depth and a transmittance; ask for one of those");
  }
  const Settings settings(request.grid, request.options);
  CheckOutput(spectrum, 1, request.grid, settings);
  TableCall call(request, Quantity::optical_depth, settings);
  std::fill(spectrum.begin(), spectrum.end(), 0.0);
  SpectrumReport report = call.Sum({}, [&](std::size_t, std::span<const double> depth) {
    std::transform(depth.begin(), depth.end(), spectrum.begin(), spectrum.begin(), std::plus<>());
  });
  if (settings.counts_negative_values) {  // of the path, and not of its layers
    report.negative_values = static_cast<std::size_t>(
        std::count_if(spectrum.begin(), spectrum.end(), [](double depth) { return depth < 0; }));
  }
  if (quantity == Quantity::transmittance) {
    for (double& value : spectrum) value = std::exp(-value);
  }
  return report;
}

}  // namespace vecvoigt::spectrum

namespace vecvoigt {

void sum_lines(const LineArrays& lines, std::span<const double> grid, std::span<double> sum,
               const SpectrumOptions& options) {
  if (options.profile != Profile::voigt || options.line_mixing) {
    spectrum::Refuse(
        "sum_lines has only Voigt's parameters; another profile or line mixing needs a table of "
        "lines with the columns for it");
  }
  const spectrum::Settings settings(grid, options);
  spectrum::CheckOutput(sum, 1, grid, settings);
  spectrum::CheckApart(sum, lines.centres, "centres");
  spectrum::CheckApart(sum, lines.strengths, "strengths");
  spectrum::CheckApart(sum, lines.gaussian.values(), "Gaussian widths");
  spectrum::CheckApart(sum, lines.lorentz.values(), "Lorentz widths");
  auto checked = std::make_shared<const spectrum::ArrayLines>(lines, settings.wing);
  SumLayers(settings, {.lines = checked->size(),
                       .layers = 1,
                       .open = [&](std::size_t) { return checked; },
                       .rows = sum});
}

SpectrumReport check_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             const SpectrumOptions& options) {
  return spectrum::CheckSpectra({lines::ViewOfRecords(lines), grid, layers, quantity, options});
}

SpectrumReport layer_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             std::span<double> rows, const SpectrumOptions& options) {
  return spectrum::LayerSpectra({lines::ViewOfRecords(lines), grid, layers, quantity, options},
                                rows);
}

SpectrumReport stream_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                              std::span<const Layer> layers, Quantity quantity,
                              const LayerCallback& receive, const SpectrumOptions& options) {
  return spectrum::StreamSpectra({lines::ViewOfRecords(lines), grid, layers, quantity, options},
                                 receive);
}

SpectrumReport path_spectrum(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             std::span<double> spectrum, const SpectrumOptions& options) {
  return spectrum::PathSpectrum({lines::ViewOfRecords(lines), grid, layers, quantity, options},
                                spectrum);
}

}  // namespace vecvoigt
