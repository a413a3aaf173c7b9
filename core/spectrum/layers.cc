#include "core/spectrum/layers.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "core/spectrum/refusal.h"
#include "kernels/spectrum/conditions.h"

namespace vecvoigt::spectrum {
namespace {

constexpr Extremes kTemperatures = {0.01, 1e6};  // K; the partition sums set the real limits
constexpr double kHighestPressure = 1e6;         // atm
constexpr double kLongestPath = 1e30;            // cm

std::string MoleculeName(int molecule) {
  const std::string name = molecule_name(molecule);
  return name.empty() ? "molecule " + std::to_string(molecule) : name;
}

// Runs check(layer) for each, and names the layer in what that throws.
template <class Check>
void CheckEach(std::span<const Layer> layers, const Check& check) {
  for (std::size_t i = 0; i < layers.size(); ++i) {
    try {
      check(layers[i]);
    } catch (const Error& error) {
      if (layers.size() == 1) throw;
      throw Error(error.code(), "layer " + std::to_string(i + 1) + " of " +
                                    std::to_string(layers.size()) + ": " + error.what());
    }
  }
}

void CheckState(const Layer& layer) {
  if (!Within(layer.temperature, kTemperatures.lowest, kTemperatures.highest)) {
    Refuse("the temperature is " + ToText(layer.temperature) +
           " K; it must be positive and within the partition sum tables");
  }
  RequireWithin(layer.pressure, 0, kHighestPressure, [] { return "the pressure in atm"; });
}

void CheckAmounts(const Layer& layer, const std::set<int>& molecules, Quantity quantity) {
  if (quantity == Quantity::cross_section) {
    return RequireWithin(layer.self_fraction, 0, 1, [] { return "the self fraction"; });
  }
  for (const auto& entry : layer.mole_fractions) {
    RequireWithin(entry.second, 0, 1,
                  [&] { return "the mole fraction of " + MoleculeName(entry.first); });
  }
  for (const int molecule : molecules) {
    if (!layer.mole_fractions.contains(molecule)) {
      Refuse("there are lines of " + MoleculeName(molecule) +
             " but no mole fraction for it; give one, which may be 0");
    }
  }
  if (quantity == Quantity::absorption_coefficient) return;
  if (!layer.path_length) Refuse("an optical depth or a transmittance needs a path length");
  RequireWithin(*layer.path_length, 0, kLongestPath, [] { return "the path length in cm"; });
}

void CheckQuantity(Quantity quantity, const std::set<int>& molecules) {
  if (quantity < Quantity::cross_section || quantity > Quantity::transmittance) {
    Refuse("the quantity is " + std::to_string(static_cast<int>(quantity)) +
           "; it must be a cross-section (0), absorption coefficient (1), optical depth (2) or "
           "transmittance (3)");
  }
  if (quantity != Quantity::cross_section || molecules.size() < 2) return;
  std::string names;
  for (const int molecule : molecules)
    names += (names.empty() ? "" : ", ") + MoleculeName(molecule);
  Refuse("a cross-section belongs to one molecule, but there are lines of " + names +
         "; choose one, or give mole fractions and ask for another quantity");
}

bool Overlaps(double centre, double wing, Extremes range) {
  return centre - wing < range.highest && centre + wing >= range.lowest;
}

// What at least one layer does to the lines of a species.
struct SpeciesInLayers {
  bool self_broadened = false;
  bool off_reference = false;
};

SpeciesInLayers Survey(const Species& species, std::span<const Layer> layers, Quantity quantity) {
  SpeciesInLayers survey;
  for (const Layer& layer : layers) {
    const bool self_broadened =
        layer.pressure * SelfFraction(layer, species.molecule, quantity) > 0;
    const bool present = self_broadened || quantity == Quantity::cross_section;
    survey.self_broadened |= self_broadened;
    survey.off_reference |= present && layer.temperature != kernels::kReferenceTemperature;
  }
  return survey;
}

// The ranges of temperature and pressure over some layers, which bound the width of any line.
class Envelope {
 public:
  explicit Envelope(std::span<const Layer> layers) {
    for (const Layer& layer : layers) {
      temperatures_ = {std::min(temperatures_.lowest, layer.temperature),
                       std::max(temperatures_.highest, layer.temperature)};
      pressure_ = std::max(pressure_, layer.pressure);
    }
  }

  // Each width is monotonic in the temperature and linear in the self fraction.
  [[nodiscard]] double LargestHwhm(const HitranLine& line, double mass) const {
    double largest = 0;
    for (const double temperature : {temperatures_.lowest, temperatures_.highest}) {
      for (const double self_fraction : {0.0, 1.0}) {
        const Layer corner = {.temperature = temperature, .pressure = pressure_};
        largest = std::max(largest, Conditions(corner, self_fraction, mass).LargerHwhm(line));
      }
    }
    return largest * (1 + 1e-9);
  }

 private:
  Extremes temperatures_ = {kTemperatures.highest, kTemperatures.lowest};
  double pressure_ = 0;
};

// Tells a reader which lines to keep. It has its own copy of all that it needs.
class ReachFilter {
 public:
  ReachFilter(Extremes range, std::span<const Layer> layers, const SpectrumOptions& options)
      : range_(range),
        wing_(WingFor(options)),
        envelope_(layers),
        isotopologues_(IsotopologuesFor(options)) {}

  bool operator()(const HitranLine& line) {
    if (Overlaps(line.wavenumber, wing_.fixed, range_)) return true;
    if (wing_.halfwidths == 0) return false;
    return Overlaps(line.wavenumber, wing_.Of(envelope_.LargestHwhm(line, Mass(line))), range_);
  }

 private:
  // An unknown isotopologue is refused later, and only if its lines are near enough to matter.
  double Mass(const HitranLine& line) {
    constexpr double kLightestMass = 1;
    const auto [known, is_new] = masses_.try_emplace({line.molecule, line.isotopologue});
    if (is_new) {
      try {
        known->second = isotopologues_.mass(line.molecule, line.isotopologue);
      } catch (const Error&) {
        known->second = kLightestMass;
      }
    }
    return known->second;
  }

  Extremes range_;
  Wing wing_;
  Envelope envelope_;
  IsotopologueData isotopologues_;
  std::map<std::pair<int, int>, double> masses_;
};

}  // namespace

const IsotopologueData& IsotopologuesFor(const SpectrumOptions& options) {
  static const IsotopologueData built_in;
  return options.isotopologues != nullptr ? *options.isotopologues : built_in;
}

void CheckLayers(const HitranLines& lines, std::span<const Layer> layers, Quantity quantity,
                 const Wing& wing, const kernels::SpectrumKernels& kernels) {
  std::set<int> molecules;
  for (const Species& species : lines.species()) molecules.insert(species.molecule);
  CheckQuantity(quantity, molecules);
  CheckEach(layers, [&](const Layer& layer) {
    CheckState(layer);
    CheckAmounts(layer, molecules, quantity);
    const HitranLayer trial(lines, layer, quantity, wing, kernels);
  });
}

SpectrumReport CountLines(const HitranLines& lines, std::span<const double> grid,
                          std::span<const Layer> layers, Quantity quantity, const Wing& wing) {
  if (grid.empty() || layers.empty()) return {};
  const Extremes range = {grid.front(), grid.back()};
  const Envelope envelope(layers);
  const auto is_used = [&](const HitranLine& line, double mass) {
    if (Overlaps(line.wavenumber, wing.fixed, range)) return true;
    const auto overlaps = [&](double hwhm) {
      return Overlaps(line.wavenumber, wing.Of(hwhm), range);
    };
    if (wing.halfwidths == 0 || !overlaps(envelope.LargestHwhm(line, mass))) return false;
    return std::any_of(layers.begin(), layers.end(), [&](const Layer& layer) {
      const double self_fraction = SelfFraction(layer, line.molecule, quantity);
      return overlaps(Conditions(layer, self_fraction, mass).LargerHwhm(line));
    });
  };

  std::vector<SpeciesInLayers> surveys;
  for (const Species& species : lines.species())
    surveys.push_back(Survey(species, layers, quantity));
  SpectrumReport report;
  for (const LineEntry& entry : lines.entries()) {
    const HitranLine& line = lines.lines()[entry.index];
    if (!is_used(line, lines.species()[entry.species].mass)) continue;
    const SpeciesInLayers survey = surveys[entry.species];
    ++report.lines_used;
    if (line.self_hwhm == 0 && survey.self_broadened) ++report.lines_without_self_width;
    if (line.lower_state_energy < 0 && survey.off_reference) ++report.lines_without_energy;
  }
  return report;
}

}  // namespace vecvoigt::spectrum

vecvoigt::LineFilter vecvoigt::lines_reaching(double first, double last,
                                              std::span<const Layer> layers,
                                              const SpectrumOptions& options) {
  if (std::isnan(first) || std::isnan(last)) {
    spectrum::Refuse("an end of the range is NaN; both must be wavenumbers");
  }
  spectrum::CheckEach(layers, spectrum::CheckState);
  if (layers.empty()) spectrum::Refuse("there is no layer; the reach of a line needs at least one");
  return spectrum::ReachFilter({std::min(first, last), std::max(first, last)}, layers, options);
}
