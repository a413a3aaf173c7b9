#include "core/opacity/axes.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "core/base/number.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::opacity {
namespace {

using core::Refuse;
using core::ToText;

constexpr double kLargestOnAxis = 1e30;  // the sum has limits of its own

std::vector<double> SortedAxis(std::vector<double> values, const std::string& name,
                               const std::string& unit) {
  if (values.empty()) Refuse("a table needs at least one " + name);
  const auto bad = std::find_if(values.begin(), values.end(), [](double value) {
    return !spectrum::Within(value, 0, kLargestOnAxis) || value == 0;
  });
  if (bad != values.end()) {
    Refuse("a " + name + " is " + ToText(*bad) + unit + "; those of a table must be above 0 and " +
           "at most " + ToText(kLargestOnAxis));
  }
  std::sort(values.begin(), values.end());
  return values;
}

void RefuseRepeats(const std::vector<double>& values, const std::string& name,
                   const std::string& unit) {
  const auto twice = std::adjacent_find(values.begin(), values.end());
  if (twice != values.end())
    Refuse("the " + name + " " + ToText(*twice) + unit + " is given twice");
}

// To 15 digits, so that 0.001 bar is 0.001 again after its way through atm.
double InBar(double atmospheres) {
  constexpr double kBarsPerAtmosphere = 1.01325;
  const double bars = atmospheres * kBarsPerAtmosphere;
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.data(), text.data() + text.size(), bars, std::chars_format::scientific, 14)
          .ptr;
  return core::ParseDecimal({text.data(), end}).value_or(bars);
}

}  // namespace

Axes::Axes(const OpacitySpec& spec)
    : temperatures(SortedAxis(spec.temperatures, "temperature", " K")),
      pressures(SortedAxis(spec.pressures, "pressure", " atm")) {
  if (temperatures.size() > max_opacity_layers / pressures.size()) {
    Refuse(std::to_string(temperatures.size()) + " temperatures and " +
           std::to_string(pressures.size()) + " pressures make more pairs than the limit of " +
           std::to_string(max_opacity_layers) + "; take fewer");
  }
  for (const double pressure : pressures) bars.push_back(InBar(pressure));
  RefuseRepeats(temperatures, "temperature", " K");
  RefuseRepeats(bars, "pressure", " bar");
}

void CheckWavenumbers(std::span<const double> wavenumbers, const char* name) {
  if (wavenumbers.empty()) Refuse(std::string(name) + " of a table cannot be empty");
  for (std::size_t i = 0; i < wavenumbers.size(); ++i) {
    const auto where = [&] { return "value " + std::to_string(i) + " of " + name; };
    spectrum::RequireWithin(wavenumbers[i], 0, kLargestOnAxis, where);
    if (i == 0 || wavenumbers[i] > wavenumbers[i - 1]) continue;
    Refuse(where() + " is " + ToText(wavenumbers[i]) + ", after " + ToText(wavenumbers[i - 1]) +
           "; a table needs them in order, and none twice");
  }
}

void CheckBins(std::span<const double> grid, std::span<const double> edges) {
  CheckWavenumbers(grid, "the grid");
  if (edges.size() < 2) {
    Refuse("a k-table needs at least two bin edges; take narrower bins or a wider range");
  }
  CheckWavenumbers(edges, "the bin edges");
  const auto span_of = [](double low, double high) {
    return ToText(low) + " to " + ToText(high) + " cm-1";
  };
  if (edges.front() < grid.front() || edges.back() > grid.back()) {
    Refuse("the bins, from " + span_of(edges.front(), edges.back()) +
           ", must lie within the grid, from " + span_of(grid.front(), grid.back()));
  }
  for (std::size_t bin = 0; bin + 1 < edges.size(); ++bin) {
    if (*std::lower_bound(grid.begin(), grid.end(), edges[bin]) <= edges[bin + 1]) continue;
    Refuse("the bin from " + span_of(edges[bin], edges[bin + 1]) +
           " holds no point of the grid; take a finer grid or wider bins");
  }
}

}  // namespace vecvoigt::opacity

std::vector<vecvoigt::Layer> vecvoigt::opacity_layers(const OpacitySpec& spec) {
  const opacity::Axes axes(spec);
  std::vector<Layer> layers;
  layers.reserve(axes.layers());
  for (const double pressure : axes.pressures) {
    for (const double temperature : axes.temperatures) {
      layers.push_back({.temperature = temperature,
                        .pressure = pressure,
                        .self_fraction = spec.self_fraction,
                        .broadening = spec.broadening});
    }
  }
  return layers;
}
