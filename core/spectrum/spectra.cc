// The functions of vecvoigt/spectrum.hpp that sum lines.
#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>

#include "core/spectrum/array_lines.h"
#include "core/spectrum/layers.h"
#include "core/spectrum/refusal.h"
#include "core/spectrum/schedule.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt {
namespace {

using spectrum::Refuse;

void CheckApart(std::span<const double> output, std::span<const double> input, const char* name) {
  const std::less<> before;
  if (!output.empty() && !input.empty() && before(input.data(), output.data() + output.size()) &&
      before(output.data(), input.data() + input.size())) {
    Refuse(std::string("the output overlaps the ") + name + "; it needs an array of its own");
  }
}

void CheckOutput(std::span<const double> output, std::size_t rows, std::span<const double> grid) {
  const bool fits =
      rows == 0 ? output.empty() : output.size() % rows == 0 && output.size() / rows == grid.size();
  if (!fits) {
    Refuse("the output has " + std::to_string(output.size()) + " values; it needs " +
           (rows == 1 ? "" : std::to_string(rows) + " rows of ") + std::to_string(grid.size()) +
           ", one for each point of the grid");
  }
  CheckApart(output, grid, "grid");
}

// A call on HITRAN lines whose arguments have all been checked. It refers to them.
class HitranCall {
 public:
  HitranCall(std::span<const HitranLine> lines, std::span<const double> grid,
             std::span<const Layer> layers, Quantity quantity, const SpectrumOptions& options)
      : settings_(grid, options),
        lines_(lines, spectrum::IsotopologuesFor(options)),
        layers_(layers),
        quantity_(quantity) {
    CheckLayers(lines_, layers, quantity, settings_.wing, settings_.kernels);
    report_ = CountLines(lines_, settings_.grid.ascending(), layers, quantity, settings_.wing);
  }

  [[nodiscard]] SpectrumReport report() const { return report_; }

  SpectrumReport Sum(std::span<double> rows, const LayerCallback& receive) {
    const auto open = [this](std::size_t layer) {
      return std::make_shared<spectrum::HitranLayer>(lines_, layers_[layer], quantity_,
                                                     settings_.wing, settings_.kernels);
    };
    lines_.Sort();
    SumLayers(settings_, {.lines = lines_.entries().size(),
                          .layers = layers_.size(),
                          .open = open,
                          .transmittance = quantity_ == Quantity::transmittance,
                          .rows = rows,
                          .receive = receive});
    return report_;
  }

 private:
  spectrum::Settings settings_;
  spectrum::HitranLines lines_;
  std::span<const Layer> layers_;
  Quantity quantity_;
  SpectrumReport report_;
};

}  // namespace

void sum_lines(const LineArrays& lines, std::span<const double> grid, std::span<double> sum,
               const SpectrumOptions& options) {
  CheckOutput(sum, 1, grid);
  CheckApart(sum, lines.centres, "centres");
  CheckApart(sum, lines.strengths, "strengths");
  CheckApart(sum, lines.gaussian.values(), "Gaussian widths");
  CheckApart(sum, lines.lorentz.values(), "Lorentz widths");
  const spectrum::Settings settings(grid, options);
  auto checked = std::make_shared<const spectrum::ArrayLines>(lines, settings.wing);
  SumLayers(settings, {.lines = checked->size(),
                       .layers = 1,
                       .open = [&](std::size_t) { return checked; },
                       .rows = sum});
}

SpectrumReport check_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             const SpectrumOptions& options) {
  return HitranCall(lines, grid, layers, quantity, options).report();
}

SpectrumReport layer_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             std::span<double> rows, const SpectrumOptions& options) {
  CheckOutput(rows, layers.size(), grid);
  return HitranCall(lines, grid, layers, quantity, options).Sum(rows, {});
}

SpectrumReport stream_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                              std::span<const Layer> layers, Quantity quantity,
                              const LayerCallback& receive, const SpectrumOptions& options) {
  if (!receive) Refuse("the callback is empty; stream_spectra needs one to hand the rows to");
  // By reference, so that a callback with a state keeps it.
  return HitranCall(lines, grid, layers, quantity, options).Sum({}, std::cref(receive));
}

SpectrumReport path_spectrum(std::span<const HitranLine> lines, std::span<const double> grid,
                             std::span<const Layer> layers, Quantity quantity,
                             std::span<double> spectrum, const SpectrumOptions& options) {
  if (quantity != Quantity::optical_depth && quantity != Quantity::transmittance) {
    Refuse("a whole path has only an optical depth and a transmittance; ask for one of those");
  }
  CheckOutput(spectrum, 1, grid);
  HitranCall call(lines, grid, layers, Quantity::optical_depth, options);
  std::fill(spectrum.begin(), spectrum.end(), 0.0);
  call.Sum({}, [&](std::size_t, std::span<const double> depth) {
    std::transform(depth.begin(), depth.end(), spectrum.begin(), spectrum.begin(), std::plus<>());
  });
  if (quantity == Quantity::transmittance) {
    for (double& value : spectrum) value = std::exp(-value);
  }
  return call.report();
}

}  // namespace vecvoigt
