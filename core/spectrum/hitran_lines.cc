#include "core/spectrum/hitran_lines.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "core/spectrum/refusal.h"
#include "kernels/spectrum/conditions.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kReferenceTemperature;
using kernels::kSecondRadiation;

// CODATA 2018.
constexpr double kBoltzmann = 1.380649e-23;    // J/K
constexpr double kLightSpeed = 299792458;      // m/s
constexpr double kDalton = 1.66053906660e-27;  // kg
constexpr double kAtmosphere = 101325;         // Pa
constexpr double kCubicMetresPerCubicCm = 1e-6;

constexpr double kSqrtLn2 = 0.8325546111576978;

// Far beyond any real line, these limits keep every product finite: each of the three factors of
// a strength (the line's own, the layer's weight and its Boltzmann factor) has one.
constexpr double kLargestWavenumber = 1e12;
constexpr double kLargestIntensity = 1e20;
constexpr double kLargestEnergy = 2e5;
constexpr double kLargestCoefficient = 1e6;
constexpr double kLargestExponent = 10;
constexpr double kLargestWeight = 1e60;
constexpr double kLargestLogGain = 140;

std::string Describe(const HitranLine& line) {
  const std::string name = molecule_name(line.molecule);
  return "the " + (name.empty() ? "" : name + " ") + "line at " + ToText(line.wavenumber) + " cm-1";
}

// ln of the Boltzmann factor that takes an intensity from 296 K to `temperature`.
double LogGain(double energy, double inverse_temperature) {
  return kSecondRadiation * energy * (1 / kReferenceTemperature - inverse_temperature);
}

void CheckLine(const HitranLine& line) {
  const auto require = [&](double value, double lowest, double highest, const char* field) {
    RequireWithin(value, lowest, highest, [&] { return field + (" of " + Describe(line)); });
  };
  require(line.wavenumber, 0, kLargestWavenumber, "the wavenumber");
  require(line.intensity, 0, kLargestIntensity, "the intensity");
  require(line.lower_state_energy, -kLargestEnergy, kLargestEnergy, "the lower state energy");
  require(line.air_hwhm, 0, kLargestCoefficient, "the air width");
  require(line.self_hwhm, 0, kLargestCoefficient, "the self width");
  require(line.air_exponent, -kLargestExponent, kLargestExponent, "the air exponent");
  require(line.self_exponent, -kLargestExponent, kLargestExponent, "the self exponent");
  for (const double shift :
       {line.air_shift, line.self_shift, line.air_shift_slope, line.self_shift_slope}) {
    require(shift, -kLargestCoefficient, kLargestCoefficient, "a pressure shift");
  }
  const double log_gain = LogGain(line.lower_state_energy, 0);
  if (log_gain > kLargestLogGain && line.intensity > 0 &&
      log_gain + std::log(line.intensity) > kLargestLogGain + std::log(kLargestIntensity)) {
    Refuse(Describe(line) + " has the intensity " + ToText(line.intensity) +
           " at 296 K, which is impossible for a lower state at " +
           ToText(line.lower_state_energy) + " cm-1");
  }
}

Species NewSpecies(const HitranLine& line, const IsotopologueData& data) {
  return {
      .molecule = line.molecule,
      .isotopologue = line.isotopologue,
      .mass = data.mass(line.molecule, line.isotopologue),
      .reference_sum = data.partition_sum(line.molecule, line.isotopologue, kReferenceTemperature),
      .highest_wavenumber = 0,
      .lowest_energy = 0,
      .widest_air = 0,
      .widest_self = 0,
      .exponents = {line.air_exponent, line.air_exponent}};
}

void Include(const HitranLine& line, Species& species) {
  species.highest_wavenumber = std::max(species.highest_wavenumber, line.wavenumber);
  species.lowest_energy = std::min(species.lowest_energy, line.lower_state_energy);
  species.widest_air = std::max(species.widest_air, line.air_hwhm);
  species.widest_self = std::max(species.widest_self, line.self_hwhm);
  species.exponents = {
      std::min({species.exponents.lowest, line.air_exponent, line.self_exponent}),
      std::max({species.exponents.highest, line.air_exponent, line.self_exponent})};
}

// A line at least as wide as any of the species at this temperature.
HitranLine WidestLine(const Species& species, double temperature) {
  const double exponent =
      temperature < kReferenceTemperature ? species.exponents.highest : species.exponents.lowest;
  return {.wavenumber = species.highest_wavenumber,
          .air_hwhm = species.widest_air,
          .self_hwhm = species.widest_self,
          .air_exponent = exponent,
          .self_exponent = exponent};
}

// What turns a cross-section into the quantity: molecules per cm³, or per cm².
double AmountOfGas(const Layer& layer, double mole_fraction, Quantity quantity) {
  if (quantity == Quantity::cross_section) return 1;
  const double density = mole_fraction * layer.pressure * kAtmosphere * kCubicMetresPerCubicCm /
                         (kBoltzmann * layer.temperature);
  return quantity == Quantity::absorption_coefficient ? density
                                                      : density * layer.path_length.value_or(0);
}

}  // namespace

HitranLines::HitranLines(std::span<const HitranLine> lines, const IsotopologueData& data)
    : lines_(lines), data_(data) {
  CheckLineCount(lines.size());
  entries_.reserve(lines.size());
  std::map<std::pair<int, int>, std::uint32_t> numbers;
  for (const HitranLine& line : lines) {
    CheckLine(line);
    const auto [known, is_new] = numbers.try_emplace({line.molecule, line.isotopologue},
                                                     static_cast<std::uint32_t>(species_.size()));
    if (is_new) species_.push_back(NewSpecies(line, data));
    Include(line, species_[known->second]);
    entries_.push_back(
        {line.wavenumber, static_cast<std::uint32_t>(entries_.size()), known->second});
  }
}

Conditions::Conditions(const Layer& layer, double self_fraction, double mass)
    : temperature(layer.temperature),
      air_pressure(layer.pressure * (1 - self_fraction)),
      self_pressure(layer.pressure * self_fraction),
      doppler(std::sqrt(2 * kBoltzmann / kDalton * layer.temperature) / std::sqrt(mass) /
              kLightSpeed) {}

double Conditions::LargerHwhm(const HitranLine& line) const {
  const double ratio = kReferenceTemperature / temperature;
  return std::max(air_pressure * line.air_hwhm * std::pow(ratio, line.air_exponent) +
                      self_pressure * line.self_hwhm * std::pow(ratio, line.self_exponent),
                  doppler * line.wavenumber * kSqrtLn2);
}

double SelfFraction(const Layer& layer, int molecule, Quantity quantity) {
  return quantity == Quantity::cross_section ? layer.self_fraction
                                             : layer.mole_fractions.at(molecule);
}

HitranLayer::HitranLayer(const HitranLines& lines, const Layer& layer, Quantity quantity,
                         const Wing& wing, const kernels::SpectrumKernels& kernels)
    : lines_(lines.lines()),
      entries_(lines.entries()),
      kernels_(kernels),
      temperature_(layer.temperature) {
  double widest = 0;
  for (const Species& species : lines.species()) {
    const double fraction = SelfFraction(layer, species.molecule, quantity);
    const double sum =
        lines.data().partition_sum(species.molecule, species.isotopologue, temperature_);
    const Conditions conditions(layer, fraction, species.mass);
    const double weight = species.reference_sum / sum * AmountOfGas(layer, fraction, quantity);
    widest = std::max(widest, conditions.LargerHwhm(WidestLine(species, temperature_)));
    if (weight > kLargestWeight || widest > kernels::kLargestLength ||
        LogGain(species.lowest_energy, 1 / temperature_) > kLargestLogGain) {
      Refuse("lines of molecule " + std::to_string(species.molecule) + " would overflow at " +
             ToText(temperature_) + " K; check their partition sums, masses and negative energies");
    }
    species_.push_back({conditions, weight});
  }
  longest_wing_ = wing.Of(widest * (1 + 1e-9));  // the kernels round in their own way
}

void HitranLayer::Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const {
  const auto entries = entries_.subspan(first, count);
  kernels::HitranBatch hitran{};
  const double warming = temperature_ - kReferenceTemperature;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const HitranLine& line = lines_[entries[i].index];
    const auto& [conditions, weight] = species_[entries[i].species];
    hitran.wavenumber[i] = line.wavenumber;
    hitran.intensity[i] = line.intensity * weight;
    hitran.energy[i] = line.lower_state_energy;
    hitran.air_hwhm[i] = line.air_hwhm * conditions.air_pressure;
    hitran.self_hwhm[i] = line.self_hwhm * conditions.self_pressure;
    hitran.air_exponent[i] = line.air_exponent;
    hitran.self_exponent[i] = line.self_exponent;
    batch.centre[i] = line.wavenumber;
    batch.doppler[i] = line.wavenumber * conditions.doppler;
    batch.shift[i] = conditions.air_pressure * (line.air_shift + line.air_shift_slope * warming) +
                     conditions.self_pressure * (line.self_shift + line.self_shift_slope * warming);
  }
  kernels_.conditions->apply_temperature(hitran, entries.size(), temperature_, batch);
}

}  // namespace vecvoigt::spectrum
