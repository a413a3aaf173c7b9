#include "core/spectrum/layers.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <string>
#include <utility>

#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"
#include "core/lines/table_reach.h"
#include "core/spectrum/gases.h"
#include "core/spectrum/refusal.h"
#include "core/spectrum/schedule.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::spectrum {
namespace {

using MoleculeNames = std::map<int, std::string>;

// Runs check(layer) for each, and names the layer in what that throws.
template <class Check>
void CheckEach(std::span<const Layer> layers, const Check& check) {
  for (std::size_t i = 0; i < layers.size(); ++i) {
    try {
      check(layers[i]);
    } catch (const Error& error) {
      throw Error(error.code(), LayerPrefix(i, layers.size()) + error.what());
    }
  }
}

void CheckState(const Layer& layer) {
  if (!lines::kTemperatures.Holds(layer.temperature)) {
    Refuse("the temperature is " + ToText(layer.temperature) +
           " K; it must be positive and within the partition sum tables");
  }
  RequireWithin(layer.pressure, 0, lines::kHighestPressure, [] { return "the pressure in atm"; });
}

void CheckAmounts(const Layer& layer, const MoleculeNames& molecules, Quantity quantity) {
  constexpr double kLongestPath = 1e30;  // cm
  if (quantity == Quantity::cross_section) {
    return RequireWithin(layer.self_fraction, 0, 1, [] { return "the self fraction"; });
  }
  for (const auto& entry : layer.mole_fractions) {
    RequireWithin(entry.second, 0, 1, [&] {
      const auto known = molecules.find(entry.first);
      return "the mole fraction of " + (known != molecules.end()
                                            ? known->second
                                            : lines::MoleculeName({.molecule = entry.first}));
    });
  }
  for (const auto& [molecule, name] : molecules) {
    if (!layer.mole_fractions.contains(molecule)) {
      Refuse("there are lines of " + name +
             " but no mole fraction for it; give one, which may be 0");
    }
  }
  if (quantity == Quantity::absorption_coefficient) return;
  if (!layer.path_length) Refuse("an optical depth or a transmittance needs a path length");
  RequireWithin(*layer.path_length, 0, kLongestPath, [] { return "the path length in cm"; });
}

void CheckOneMolecule(const MoleculeNames& molecules) {
  if (molecules.size() < 2) return;
  std::string names;
  for (const auto& entry : molecules) names += (names.empty() ? "" : ", ") + entry.second;
  Refuse("a cross-section belongs to one molecule, but there are lines of " + names +
         "; choose one, or give mole fractions and ask for another quantity");
}

LineReach ReachIn(double first, double last, std::span<const Layer> layers, const Wing& wing) {
  CheckEach(layers, [](const Layer& layer) {
    CheckState(layer);
    ForeignGasesOf(layer);
  });
  if (layers.empty()) Refuse("there is no layer; the reach of a line needs at least one");
  LineReach reach = {.first = first,
                     .last = last,
                     .wing = wing.fixed,
                     .wing_halfwidths = wing.halfwidths,
                     .lowest_temperature = layers.front().temperature,
                     .highest_temperature = layers.front().temperature};
  for (const Layer& layer : layers) {
    reach.lowest_temperature = std::min(reach.lowest_temperature, layer.temperature);
    reach.highest_temperature = std::max(reach.highest_temperature, layer.temperature);
    reach.highest_pressure = std::max(reach.highest_pressure, layer.pressure);
  }
  return reach;
}

// Tells a reader of records which to keep.
class ReachFilter {
 public:
  explicit ReachFilter(lines::Reach reach) : reach_(std::move(reach)) {}

  bool operator()(const HitranLine& line) {
    const double nu = line.wavenumber;
    if (reach_.Overlaps(nu, reach_.fixed_wing())) return true;
    if (reach_.IsFixed()) return false;
    const auto [mass, is_new] = masses_.try_emplace({line.molecule, line.isotopologue});
    if (is_new) {
      mass->second = reach_.MassOf({.molecule = line.molecule, .isotopologue = line.isotopologue});
    }
    return reach_.Overlaps(nu, reach_.WingOf(nu, mass->second, line.air_hwhm, line.air_exponent)) ||
           reach_.Overlaps(nu, reach_.WingOf(nu, mass->second, line.self_hwhm, line.self_exponent));
  }

 private:
  lines::Reach reach_;
  std::map<std::pair<int, int>, double> masses_;
};

}  // namespace

std::string LayerPrefix(std::size_t layer, std::size_t count) {
  return count == 1 ? ""
                    : "layer " + std::to_string(layer + 1) + " of " + std::to_string(count) + ": ";
}

void CheckLayers(const CallLines& call, std::span<const Layer> layers) {
  MoleculeNames molecules;
  for (const CallLines::Absorber& absorber : call.absorbers) {
    molecules[absorber.molecule] = lines::MoleculeName(call.table.species()[absorber.index]);
  }
  if (call.quantity == Quantity::cross_section) CheckOneMolecule(molecules);
  CheckEach(layers, [&](const Layer& layer) {
    CheckState(layer);
    CheckAmounts(layer, molecules, call.quantity);
    const TableLayer trial(call, layer);
  });
}

}  // namespace vecvoigt::spectrum

vecvoigt::LineFilter vecvoigt::lines_reaching(double first, double last,
                                              std::span<const Layer> layers,
                                              const SpectrumOptions& options) {
  if (std::isnan(first) || std::isnan(last)) {
    spectrum::Refuse("an end of the range is NaN; both must be wavenumbers");
  }
  const LineReach reach = spectrum::ReachIn(std::min(first, last), std::max(first, last), layers,
                                            spectrum::WingFor(options));
  return spectrum::ReachFilter(lines::Reach(reach, options.isotopologues));
}

vecvoigt::LineReach vecvoigt::reach_of(std::span<const double> grid, std::span<const Layer> layers,
                                       const SpectrumOptions& options) {
  if (grid.empty()) spectrum::Refuse("the grid is empty; the reach of a line needs a point");
  const spectrum::Settings settings(grid, options);
  const auto [first, last] = settings.NeededRange();
  return spectrum::ReachIn(first, last, layers, settings.wing);
}
