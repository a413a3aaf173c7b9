#include "tests/spectrum/exact.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <sstream>

#include "tests/spectrum/random.h"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {
namespace {

using Long = long double;

double Profile(const PlainLine& line, Long distance) {
  const Long lorentz = line.lorentz_hwhm;
  if (line.doppler_hwhm == 0) {
    return static_cast<double>(lorentz / std::numbers::pi /
                               (distance * distance + lorentz * lorentz));
  }
  const Long scale = std::sqrt(std::numbers::ln2_v<Long>) / line.doppler_hwhm;
  const std::complex z(static_cast<double>(distance * scale), static_cast<double>(lorentz * scale));
  return static_cast<double>(reference::faddeeva(z).real() * scale * std::numbers::inv_sqrtpi);
}

double WingOf(const PlainLine& line, const SpectrumOptions& options) {
  if (options.wing == 0 && options.wing_halfwidths == 0) return 25;
  return std::max(options.wing,
                  options.wing_halfwidths * std::max(line.doppler_hwhm, line.lorentz_hwhm));
}

PlainLine InLayer(const HitranLine& line, const Layer& layer, Quantity quantity,
                  const IsotopologueData& data) {
  constexpr Long kPlanck = 6.62607015e-34L;
  constexpr Long kLight = 299792458;
  constexpr Long kBoltzmann = 1.380649e-23L;
  constexpr Long kDalton = 1.66053906660e-27L;
  constexpr Long kC2 = 100 * kPlanck * kLight / kBoltzmann;
  const Long t = layer.temperature;
  const Long p = layer.pressure;
  const Long nu = line.wavenumber;
  const bool per_molecule = quantity == Quantity::cross_section;
  const Long s = per_molecule ? layer.self_fraction : layer.mole_fractions.at(line.molecule);
  const auto sum = [&](double at) {
    return data.partition_sum(line.molecule, line.isotopologue, at);
  };

  Long strength = Long{line.intensity} * sum(296) / sum(layer.temperature) *
                  std::exp(-kC2 * line.lower_state_energy * (1 / t - 1 / Long{296})) *
                  (nu == 0 ? 296 / t : std::expm1(-kC2 * nu / t) / std::expm1(-kC2 * nu / 296));
  if (!per_molecule) strength *= s * p * 101325 / (kBoltzmann * t) / 1e6L;
  if (quantity >= Quantity::optical_depth) strength *= layer.path_length.value();
  const Long mass = data.mass(line.molecule, line.isotopologue) * kDalton;
  const Long doppler = nu / kLight * std::sqrt(2 * std::log(2.0L) * kBoltzmann * t / mass);
  const Long lorentz = p * ((1 - s) * line.air_hwhm * std::pow(296 / t, Long{line.air_exponent}) +
                            s * line.self_hwhm * std::pow(296 / t, Long{line.self_exponent}));
  const Long shift = p * ((1 - s) * (line.air_shift + line.air_shift_slope * (t - 296)) +
                          s * (line.self_shift + line.self_shift_slope * (t - 296)));
  return {line.wavenumber, static_cast<double>(strength), static_cast<double>(doppler),
          static_cast<double>(lorentz), static_cast<double>(shift)};
}

double RandomY(Random& random) {
  if (random.OneIn(8)) return 0;
  if (random.OneIn(8)) return random.LogUniform(1e-250, 1e-8);
  return random.OneIn(2) ? random.LogUniform(1e-8, 1e4) : random.LogUniform(0.1, 30);
}

}  // namespace

Exact ExactSum(std::span<const PlainLine> lines, std::span<const double> grid,
               const SpectrumOptions& options) {
  Exact exact = {std::vector<double>(grid.size()), std::vector<double>(grid.size())};
  for (const PlainLine& line : lines) {
    if (line.strength == 0) continue;
    const double wing = WingOf(line, options);
    const double pedestal = options.subtract_pedestal ? line.strength * Profile(line, wing) : 0;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      if (grid[i] <= line.centre - wing || grid[i] > line.centre + wing) continue;
      const double value = line.strength * Profile(line, Long{grid[i]} - line.centre - line.shift);
      exact.values[i] += value - pedestal;
      exact.scale[i] += value;
    }
  }
  return exact;
}

Exact ExactLayer(std::span<const HitranLine> lines, std::span<const double> grid,
                 const Layer& layer, Quantity quantity, const SpectrumOptions& options) {
  const IsotopologueData data = options.isotopologues ? *options.isotopologues : IsotopologueData();
  std::vector<PlainLine> plain;
  plain.reserve(lines.size());
  for (const HitranLine& line : lines) {
    if (line.intensity > 0) plain.push_back(InLayer(line, layer, quantity, data));
  }
  return ExactSum(plain, grid, options);
}

std::vector<double> LibrarySum(std::span<const PlainLine> lines, std::span<const double> grid,
                               const SpectrumOptions& options) {
  const auto column = [&](double PlainLine::*field) {
    std::vector<double> values;
    for (const PlainLine& line : lines) values.push_back(line.*field);
    return values;
  };
  std::vector<double> sum(grid.size(), -1);
  sum_lines({column(&PlainLine::centre), column(&PlainLine::strength),
             GaussianWidths::hwhm(column(&PlainLine::doppler_hwhm)),
             LorentzWidths::hwhm(column(&PlainLine::lorentz_hwhm))},
            grid, sum, options);
  return sum;
}

double WorstError(std::span<const double> values, const Exact& exact) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (values.size() != exact.values.size()) return kInfinity;
  const bool never_negative = exact.values == exact.scale;
  double worst = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i]) || (never_negative && values[i] < -1e-290)) return kInfinity;
    worst =
        std::max(worst, std::abs(values[i] - exact.values[i]) / std::max(exact.scale[i], 1e-290));
  }
  return worst;
}

std::vector<double> RandomGrid(Random& random, double first, double span, std::size_t points) {
  const int kind = static_cast<int>(random.Uniform(0, 8));
  const double growth = random.LogUniform(0.01, 8);
  std::vector<double> grid = {0};
  while (grid.size() <= points) {
    const double share = static_cast<double>(grid.size()) / static_cast<double>(points);
    double step = 1;
    if (kind == 0) step = std::exp(growth * share);
    if (kind == 1) step = random.OneIn(50) ? 0 : -std::log(1 - random.Uniform(0, 1));
    if (kind == 2)
      step = random.OneIn(points / 4 + 1) ? growth * static_cast<double>(points) / 4 : 1;
    if (kind == 3) step = grid.size() / 100 % 5 == 0 ? 1e-3 : 1;
    grid.push_back(grid.back() + step);
  }
  const double scale = grid.back() == 0 ? 0 : span / grid.back();
  grid.pop_back();
  for (double& point : grid) point = first + point * scale;
  if (random.OneIn(8)) std::reverse(grid.begin(), grid.end());
  return grid;
}

Case RandomCase(std::uint64_t seed, std::size_t most_lines, std::size_t most_points) {
  Random random(seed);
  const double position = random.LogUniform(1e-2, 4e4);
  const double doppler = position * random.LogUniform(2e-7, 1e-5);
  const double y = RandomY(random);
  const double width = doppler * std::max(y, 1.0);
  const double step =
      width * (random.OneIn(3) ? random.LogUniform(1e-4, 1e3) : random.LogUniform(3e-3, 1));
  const std::size_t points =
      random.OneIn(4) ? random.Count(most_points) : most_points - random.Count(most_points / 2);
  const double span = step * static_cast<double>(points);

  Case result;
  Random grid_random(~seed);
  result.grid = RandomGrid(grid_random, position, span, points);
  const double wing = span * random.LogUniform(0.02, 5);
  if (random.OneIn(3)) result.options.wing_halfwidths = wing / width;
  if (result.options.wing_halfwidths == 0 || random.OneIn(2)) result.options.wing = wing;
  result.options.subtract_pedestal = random.OneIn(4);
  const bool lorentzian = y > 0 && random.OneIn(16);
  for (std::size_t count = random.Count(most_lines); count > 0; --count) {
    const double margin = random.OneIn(3) ? 1.1 * wing : 0;
    result.lines.push_back(
        {.centre = position + random.Uniform(-margin, span + margin),
         .strength = width * random.LogUniform(1e-60, 1),
         .doppler_hwhm = lorentzian ? 0 : doppler * random.LogUniform(0.5, 2),
         .lorentz_hwhm = (lorentzian ? width : doppler * y) * random.LogUniform(0.5, 2)});
  }
  std::ostringstream text;
  text << "seed " << seed << ": " << result.lines.size() << " lines, " << points << " points from "
       << position << ", step " << step << ", Doppler " << doppler << ", y " << y << ", wing "
       << wing << (result.options.subtract_pedestal ? ", pedestal" : "");
  result.description = text.str();
  return result;
}

std::vector<HitranLine> RandomHitranLines(std::uint64_t seed, std::size_t count, double first,
                                          double last) {
  Random random(seed);
  std::vector<HitranLine> lines(count);
  for (HitranLine& line : lines) {
    line = {.molecule = 5,
            .isotopologue = random.OneIn(2) ? 1 : 2,
            .wavenumber = random.Uniform(first, last),
            .intensity = random.LogUniform(1e-30, 1e-19),
            .lower_state_energy = random.Uniform(0, 6000),
            .air_hwhm = random.Uniform(0.03, 0.1),
            .self_hwhm = random.Uniform(0.05, 0.5),
            .air_exponent = random.Uniform(-0.3, 0.9),
            .self_exponent = random.Uniform(0.3, 1.2),
            .air_shift = random.Uniform(-0.01, 0.003),
            .self_shift = random.Uniform(-0.02, 0.02),
            .air_shift_slope = random.Uniform(-1e-5, 1e-5),
            .self_shift_slope = random.Uniform(-1e-5, 1e-5)};
  }
  return lines;
}

}  // namespace vecvoigt::test
