#include "core/spectrum/table_layer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string>

#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

using lines::kReferenceTemperature;
using lines::kSecondRadiation;

// What turns a cross-section into the quantity: molecules per cm³, or per cm².
double AmountOfGas(const Layer& layer, double mole_fraction, Quantity quantity) {
  constexpr double kAtmosphere = 101325;  // Pa
  constexpr double kCubicMetresPerCubicCm = 1e-6;
  if (quantity == Quantity::cross_section) return 1;
  const double density = mole_fraction * layer.pressure * kAtmosphere * kCubicMetresPerCubicCm /
                         (lines::kBoltzmann * layer.temperature);
  return quantity == Quantity::absorption_coefficient ? density
                                                      : density * layer.path_length.value_or(0);
}

kernels::Temperature TemperatureOf(const Layer& layer) {
  const double warming = layer.temperature - kReferenceTemperature;
  return {.c2_over_reference = kSecondRadiation / kReferenceTemperature,
          .c2_over_actual = kSecondRadiation / layer.temperature,
          .gain_per_energy = kSecondRadiation / kReferenceTemperature * warming / layer.temperature,
          .log_ratio = std::log(kReferenceTemperature / layer.temperature),
          .warming = warming};
}

std::vector<double> SelfFractions(const CallLines& call, const Layer& layer) {
  // A species with no lines copies another's, which keeps a pure gas uniform.
  const double usual =
      call.absorbers.empty() ? 0 : call.SelfFraction(layer, call.absorbers.front().molecule);
  std::vector<double> fractions(call.table.species().size(), usual);
  for (const CallLines::Absorber& absorber : call.absorbers) {
    fractions[absorber.index] = call.SelfFraction(layer, absorber.molecule);
  }
  return fractions;
}

}  // namespace

CallLines::CallLines(const lines::Table& lines, Quantity wanted, const SpectrumOptions& options,
                     const kernels::ConditionKernels& chosen)
    : table(lines),
      data(lines::DataOrBuiltIn(options.isotopologues)),
      kernels(chosen),
      quantity(wanted),
      wing(WingFor(options)),
      profile(options.profile),
      line_mixing(options.line_mixing) {
  if (quantity < Quantity::cross_section || quantity > Quantity::transmittance) {
    Refuse("the quantity is " + std::to_string(static_cast<int>(quantity)) +
           "; it must be a cross-section (0), absorption coefficient (1), optical depth (2) or "
           "transmittance (3)");
  }
  if (profile < Profile::voigt || profile > Profile::hartmann_tran) {
    Refuse("the profile is " + std::to_string(static_cast<int>(profile)) +
           "; it must be Voigt (0), speed-dependent Voigt (1) or Hartmann-Tran (2)");
  }
  for (std::size_t index = 0; index < table.species().size(); ++index) {
    if (!table.HasLinesOf(index)) continue;
    const lines::Species& species = table.species()[index];
    absorbers.push_back({.index = index,
                         .molecule = species.molecule,
                         .mass = MassOf(species, data),
                         .reference_sum = PartitionSumOf(species, data, kReferenceTemperature)});
  }
}

TableLayer::TableLayer(const CallLines& call, const Layer& layer)
    : table_(call.table),
      kernels_(call.kernels),
      temperature_(TemperatureOf(layer)),
      mixture_(table_, layer, SelfFractions(call, layer), call.profile, call.line_mixing),
      factors_(table_.species().size()) {
  constexpr double kLargestWeight = 1e60;
  double widest = 0;
  for (const CallLines::Absorber& absorber : call.absorbers) {
    const lines::Species& species = table_.species()[absorber.index];
    const double highest_nu = table_.columns()[lines::kNu].bounds[absorber.index].highest;
    const double lowest_energy = table_.columns()[lines::kElower].bounds[absorber.index].lowest;
    const double amount =
        AmountOfGas(layer, call.SelfFraction(layer, absorber.molecule), call.quantity);
    const kernels::SpeciesFactors factors = {
        .weight =
            absorber.reference_sum / PartitionSumOf(species, call.data, layer.temperature) * amount,
        .doppler = lines::DopplerPerWavenumber(layer.temperature, absorber.mass)};
    widest = std::max({widest, mixture_.WidestLorentz(absorber.index),
                       highest_nu * factors.doppler * std::sqrt(std::numbers::ln2)});
    if (!Within(factors.weight, 0, kLargestWeight) || widest > kernels::kLargestLength ||
        std::min(lowest_energy, 0.0) * temperature_.gain_per_energy > lines::kLargestLogGain) {
      Refuse("lines of " + lines::MoleculeName(species) + " would overflow at " +
             ToText(layer.temperature) +
             " K; check their partition sums, masses and negative energies");
    }
    factors_[absorber.index] = factors;
  }
  longest_wing_ = call.wing.Of(widest * (1 + 1e-9));  // the kernels round in their own way
}

void TableLayer::Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const {
  batch.shaped = false;
  if (count == 0) return;
  table_.Verify(first, count);
  {
    std::array<kernels::SpeciesFactors, kernels::kBatchLines> factors;
    std::array<std::array<double, kernels::kBatchLines>, 3> rooms;
    const std::uint16_t* const species = table_.species_of() + first;
    const kernels::SpeciesFactors* const by_species = factors_.data();
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) factors[i] = by_species[species[i]];
    const auto read = [&](lines::RequiredColumn column) {
      return table_.Read(table_.columns()[column], first, count, rooms[column].data());
    };
    kernels_.start_lines({read(lines::kNu), read(lines::kSw), read(lines::kElower), factors.data()},
                         count, temperature_, batch);
  }
  mixture_.Broaden(first, count, kernels_, temperature_, batch);
  if (mixture_.IsRefined()) Refine(first, count, batch);
}

// An unphysical line stays as it is: the call was refused if such a line can count.
void TableLayer::Refine(std::size_t first, std::size_t count, kernels::LineBatch& batch) const {
  for (const std::size_t line : mixture_.RefinedAmong(first, count)) {
    const std::size_t i = line - first;
    const LineShape shape = mixture_.ShapeOf(line);
    if (shape.profile != Profile::voigt) {
      batch.lorentz[i] = shape.gamma0;
      batch.shift[i] = shape.delta0;
    }
    if (shape.gamma2 == 0 && shape.delta2 == 0 && shape.nu_vc == 0.0 && shape.mixing == 0) continue;
    if (!batch.shaped) batch.shapes = {};
    batch.shaped = true;
    batch.shapes.gamma2[i] = shape.gamma2;
    batch.shapes.delta2[i] = shape.delta2;
    batch.shapes.nu_vc[0][i] = shape.nu_vc.real();
    batch.shapes.nu_vc[1][i] = shape.nu_vc.imag();
    batch.shapes.eta[0][i] = shape.eta.real();
    batch.shapes.eta[1][i] = shape.eta.imag();
    batch.shapes.mixing[i] = shape.mixing;
  }
}

}  // namespace vecvoigt::spectrum
