#include "tests/spectrum/crowds.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "tests/spectrum/random.h"
#include "tests/support/traps.h"

namespace vecvoigt::test {
namespace {

constexpr Quantity kAbsorption = Quantity::absorption_coefficient;

std::vector<double> RandomCentres(Random& random, std::size_t count, double first, double span) {
  const int kind = static_cast<int>(random.Uniform(0, 5));
  const double head = first + span * random.Uniform(0, 1);
  std::vector<double> centres;
  while (centres.size() < count) {
    double centre = first + span * random.Uniform(0, 1);
    if (kind == 0) centre = head - (head - first) * std::pow(random.Uniform(0, 1), 6);
    if (kind == 1 && std::fmod((centre - first) / span * 7, 1.0) > 0.2) continue;
    if (kind == 2 && !centres.empty() && !random.OneIn(40)) centre = centres.back();
    centres.push_back(std::abs(centre));
  }
  return centres;
}

}  // namespace

std::vector<double> Crowd::Sum() const {
  std::vector<double> row(options.stretch.count > 0 ? options.stretch.count : grid.size());
  layer_spectra(lines, grid, {&layer, 1}, kAbsorption, row, options);
  return row;
}

Crowd RandomCrowd(std::uint64_t seed, std::size_t lines, std::size_t points) {
  constexpr std::array<int, 4> kMolecules = {2, 45, 1, 30};  // CO2, H2, H2O and SF6
  Random random(seed);
  Crowd crowd;
  const double pressure =
      random.OneIn(2) ? random.LogUniform(1e-9, 100) : random.LogUniform(1e-3, 3);
  crowd.layer = {.temperature = random.Uniform(150, 1500), .pressure = pressure};
  for (const int molecule : kMolecules) crowd.layer.mole_fractions[molecule] = 0.1;
  const double position = random.LogUniform(30, 20000) + 300 * pressure;
  const double width = std::max(position * 2e-6, pressure * 0.05);
  const double span = width * random.LogUniform(3, 0.03 * static_cast<double>(lines));

  const bool many_masses = random.OneIn(4);
  const double spread = random.OneIn(4) ? random.LogUniform(1, 30) : random.LogUniform(1, 2);
  const double shift = random.OneIn(4) ? random.LogUniform(1e-3, 0.1) : 0.003;
  for (const double centre : RandomCentres(random, lines, position, span)) {
    const int molecule =
        many_masses ? kMolecules.at(static_cast<std::size_t>(random.Uniform(0, 4))) : 2;
    crowd.lines.push_back(
        {.molecule = molecule,
         .isotopologue = molecule == 2 ? static_cast<int>(random.Uniform(1, 4)) : 1,
         .wavenumber = centre,
         .intensity = random.LogUniform(1e-40, 1e-20),
         .air_hwhm = 0.08 / random.LogUniform(1, spread),
         .self_hwhm = 0.08 / spread,
         .air_exponent = 0.7,
         .self_exponent = 0.7,
         .air_shift = shift * random.Uniform(-1, 0.3)});
  }

  const double wing =
      width * (random.OneIn(4) ? random.LogUniform(3, 1e5) : random.LogUniform(30, 3000));
  if (random.OneIn(3)) crowd.options.wing_halfwidths = wing / width;
  if (crowd.options.wing_halfwidths == 0 || random.OneIn(3)) crowd.options.wing = wing;
  if (random.OneIn(16)) crowd.options.wing = std::numeric_limits<double>::infinity();
  crowd.options.subtract_pedestal = random.OneIn(4);
  crowd.options.tolerance = std::array{1e-6, 1e-6, 1e-10, 1e-10, 1e-8, 1e-5}.at(seed % 6);
  // The grid holds all the windows, or only the lines, or some part of either.
  const double margin = random.OneIn(2) ? 1.3 * wing : 10 * width;
  const double whole = span + 2 * margin;
  const double part = random.OneIn(3) ? whole * random.LogUniform(0.01, 1) : whole;
  crowd.grid =
      RandomGrid(random, position - margin + random.Uniform(0, whole - part), part, points);
  crowd.description =
      "seed " + std::to_string(seed) + ", log10(atm) " + std::to_string(std::log10(pressure));
  return crowd;
}

Finding TryOneLine(Crowd crowd, std::size_t choice) {
  // Of a few neighbours in the list, the one that is most extreme in width, shift and mass.
  const auto extremeness = [&](const HitranLine& line) {
    const auto sign = [&](int bit) { return (choice >> bit & 1) != 0 ? 1.0 : -1.0; };
    return sign(0) * line.air_hwhm * 30 + sign(1) * line.air_shift * 100 +
           sign(2) * line.isotopologue;
  };
  const auto first =
      crowd.lines.begin() + static_cast<std::ptrdiff_t>(choice * 7919 % (crowd.lines.size() - 40));
  HitranLine& chosen = *std::max_element(
      first, first + 40,
      [&](const HitranLine& a, const HitranLine& b) { return extremeness(a) < extremeness(b); });
  for (HitranLine& line : crowd.lines) line.intensity = &line == &chosen ? 1e-20 : 0;

  std::vector<double> among_others;
  if (RaisedBy(false, [&] { among_others = crowd.Sum(); }) != 0)
    return {std::numeric_limits<double>::infinity()};
  crowd.lines = {chosen};
  const Exact exact = ExactLayer(crowd.lines, crowd.grid, crowd.layer, kAbsorption, crowd.options);
  return {WorstError(among_others, exact) / crowd.options.tolerance, among_others != crowd.Sum()};
}

double ErrorAtSomePoints(const Crowd& crowd, std::size_t points) {
  const std::vector<double> sum = crowd.Sum();
  std::vector<std::size_t> places;
  for (std::size_t i = 1; i < sum.size() && places.size() < points / 2; ++i) {
    const double larger = std::max(std::abs(sum[i]), std::abs(sum[i - 1]));
    if (std::abs(sum[i] - sum[i - 1]) > 0.9 * larger) places.insert(places.end(), {i - 1, i});
  }
  for (std::size_t i = 0; i < points / 2; ++i) places.push_back((2 * i + 1) * sum.size() / points);
  std::vector<double> grid;
  std::vector<double> values;
  for (const std::size_t place : places) {
    grid.push_back(crowd.grid[place]);
    values.push_back(sum[place]);
  }
  return WorstError(values,
                    ExactLayer(crowd.lines, grid, crowd.layer, kAbsorption, crowd.options)) /
         crowd.options.tolerance;
}

}  // namespace vecvoigt::test
