#include "tests/shapes/spectra.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <sstream>
#include <utility>

#include "tests/shapes/profiles.h"
#include "tests/spectrum/random.h"
#include "tests/support/isas.h"
#include "tests/support/traps.h"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {
namespace {

using Complex = std::complex<double>;

// One row in 1 atm of one gas. The lists here give no exponents but n_air and n_GAS.
HtShape ShapeInGas(const Row& row, const std::string& gas, double temperature,
                   const SpectrumOptions& options) {
  const auto value = [&](const std::string& name, double otherwise = 0) {
    return row.contains(name) ? row.at(name) : otherwise;
  };
  const auto sdv = [&](const std::string& name, double otherwise) {
    return options.profile == Profile::voigt ? otherwise : value(name, otherwise);
  };
  const auto ht = [&](const std::string& name, double otherwise) {
    return options.profile == Profile::hartmann_tran ? value(name, otherwise) : otherwise;
  };
  const std::string set = gas + "_296";
  const double power = std::pow(296 / temperature, value("n_" + gas, row.at("n_air")));
  const double warming = temperature - 296;
  const double width = row.at("gamma_" + gas);
  HtShape shape = {.gamma0 = power * sdv("gamma_sdv_0_" + set, width),
                   .delta0 = value("delta_" + gas) + value("deltap_" + gas) * warming,
                   .gamma2 = power * sdv("gamma_sdv_2_" + set, sdv("sd_" + gas, 0) * width),
                   .delta2 = ht("delta_ht_2_" + set, sdv("delta_sdv_2_" + set, 0)),
                   .nu_vc = ht("nu_ht_" + gas, 0),
                   .eta = ht("eta_ht_" + gas, 0),
                   .mixing = options.line_mixing ? sdv("y_sdv_" + set, value("y_" + gas)) : 0};
  if (options.profile != Profile::voigt && row.contains("delta_sdv_0_" + set)) {
    shape.delta0 = value("delta_sdv_0_" + set) + value("deltap_sdv_" + set) * warming;
  }
  return shape;
}

// Half are evenly spread, and half are among the highest values.
std::vector<std::size_t> SampleOf(const std::vector<double>& values, std::size_t samples) {
  std::vector<std::size_t> all(values.size());
  std::iota(all.begin(), all.end(), 0);
  if (samples == 0 || samples >= all.size()) return all;
  std::vector<std::size_t> chosen;
  const std::size_t half = samples / 2;
  for (std::size_t k = 0; k < half; ++k) chosen.push_back(k * (all.size() - 1) / (half - 1));
  const std::size_t stride = std::min<std::size_t>(7, all.size() / half);
  const auto end = all.begin() + static_cast<std::ptrdiff_t>(stride * half);
  std::partial_sort(all.begin(), end, all.end(),
                    [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  for (std::size_t k = 0; k < half; ++k) chosen.push_back(all[stride * k]);
  return chosen;
}

void AddShapeColumns(Random& random, const std::string& gas, bool correlated, Row& row) {
  const double width = row.at("gamma_" + gas);
  const double ratio = random.OneIn(3) ? random.LogUniform(1e-6, 0.6) : random.Uniform(0, 0.6);
  if (!random.OneIn(6)) row["gamma_sdv_2_" + gas + "_296"] = ratio * width;
  if (random.OneIn(2)) {
    const double most = random.OneIn(3) ? random.LogUniform(1, 50) : 1;
    row["delta_sdv_2_" + gas + "_296"] = random.Uniform(-most, most) * ratio * width;
  }
  if (random.OneIn(3)) row["nu_ht_" + gas] = width * random.LogUniform(1e-2, 100);
  if (correlated) row["eta_ht_" + gas] = random.OneIn(6) ? 1 : random.Uniform(0, 1);
  if (random.OneIn(2)) row["y_" + gas] = random.Uniform(-1, 1) * random.LogUniform(1e-3, 1);
}

}  // namespace

HtShape ShapeInLayer(const Row& row, const Layer& layer, const SpectrumOptions& options) {
  std::map<std::string, double> gases = layer.broadening;
  if (gases.empty()) gases["air"] = 1;
  for (auto& entry : gases) entry.second *= 1 - layer.self_fraction;
  gases["self"] = layer.self_fraction;
  HtShape shape;
  Complex eta_c0 = 0;
  Complex eta_c2 = 0;
  for (const auto& [gas, fraction] : gases) {
    if (fraction == 0) continue;
    const double p = layer.pressure * fraction;
    const HtShape own =
        ShapeInGas(row, row.contains("gamma_" + gas) ? gas : "air", layer.temperature, options);
    shape.gamma0 += p * own.gamma0;
    shape.delta0 += p * own.delta0;
    shape.gamma2 += p * own.gamma2;
    shape.delta2 += p * own.delta2;
    shape.nu_vc += p * own.nu_vc;
    shape.mixing += p * own.mixing;
    eta_c0 += p * own.eta * Complex(own.gamma0, own.delta0);
    eta_c2 += p * own.eta * Complex(own.gamma2, own.delta2);
  }
  if (eta_c2 != 0.0) shape.eta = eta_c2 / Complex(shape.gamma2, shape.delta2);
  shape.nu_vc += shape.eta * Complex(shape.gamma0, shape.delta0) - eta_c0;
  shape.centre = row.at("nu");
  shape.doppler_hwhm = InLayer(row, layer, Quantity::cross_section).doppler_hwhm;
  return shape;
}

Exact ExactShapedSum(const ShapedCase& example, std::span<const double> points) {
  const SpectrumOptions& options = example.options;
  const double fixed_wing = options.wing == 0 && options.wing_halfwidths == 0 ? 25 : options.wing;
  Exact exact = {std::vector<double>(points.size()), std::vector<double>(points.size())};
  for (const Row& row : example.rows) {
    const HtShape mixed = ShapeInLayer(row, example.layer, options);
    HtShape shape = mixed;
    const double mixing = std::exchange(shape.mixing, 0);
    const double strength = InLayer(row, example.layer, Quantity::cross_section).strength;
    const double wing =
        std::max(fixed_wing, options.wing_halfwidths * std::max(shape.gamma0, shape.doppler_hwhm));
    double pedestal = 0;
    if (options.subtract_pedestal) {
      HtShape at_zero = mixed;
      at_zero.centre = -shape.delta0;
      for (const double end : {-wing, wing}) {
        pedestal += reference::hartmann_tran(end, at_zero).real() / 2;
      }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i] <= shape.centre - wing || points[i] > shape.centre + wing) continue;
      const Complex value = reference::hartmann_tran(points[i], shape);
      exact.values[i] += strength * (value.real() + mixing * value.imag() - pedestal);
      exact.scale[i] += strength * ErrorScale(mixed, value);
    }
  }
  return exact;
}

std::vector<double> CrossSection(const LineTable& table, const ShapedCase& example,
                                 SpectrumReport* report) {
  std::vector<double> values(example.grid.size(), -1);
  const SpectrumReport made = table.layer_spectra(example.grid, {&example.layer, 1},
                                                  Quantity::cross_section, values, example.options);
  if (report != nullptr) *report = made;
  return values;
}

double WorstInTolerances(const LineTable& table, ShapedCase example,
                         const std::vector<double>& tolerances, std::size_t samples) {
  const std::vector<std::size_t> chosen =
      SampleOf(samples == 0 ? example.grid : CrossSection(table, example), samples);
  const auto sample = [&](const std::vector<double>& values) {
    std::vector<double> some;
    some.reserve(chosen.size());
    for (const std::size_t i : chosen) some.push_back(values[i]);
    return some;
  };
  const Exact exact = ExactShapedSum(example, sample(example.grid));
  double worst = 0;
  example.options.threads = 1;  // the one whose exceptions are seen
  for (const Isa isa : TestedIsas()) {
    for (const double tolerance : tolerances) {
      example.options.isa = isa;
      example.options.tolerance = tolerance;
      std::vector<double> values;
      if (RaisedBy(false, [&] { values = CrossSection(table, example); }) != 0) {
        return std::numeric_limits<double>::infinity();
      }
      worst = std::max(worst, WorstError(sample(values), exact) / tolerance);
    }
  }
  return worst;
}

std::vector<Row> RandomShapedRows(std::uint64_t seed, std::size_t count, double first, double last,
                                  double shaped_share) {
  Random random(seed);
  std::vector<Row> rows(count);
  for (Row& row : rows) {
    row = CoRow({{"nu", random.Uniform(first, last)},
                 {"sw", random.LogUniform(1e-25, 1e-20)},
                 {"elower", random.Uniform(0, 3000)},
                 {"gamma_air", random.Uniform(0.05, 0.08)},
                 {"delta_air", random.Uniform(-0.01, 0.003)},
                 {"delta_self", random.Uniform(-0.02, 0.02)}});
    if (random.Uniform(0, 1) >= shaped_share) continue;
    const bool correlated = random.OneIn(3);
    for (const char* gas : {"air", "self"}) AddShapeColumns(random, gas, correlated, row);
  }
  return rows;
}

ShapedCase RandomShapedCase(std::uint64_t seed, std::size_t most_points) {
  Random random(~seed);
  const double y = random.OneIn(2) ? random.LogUniform(1e-6, 1e5) : random.LogUniform(1e-2, 30);
  const double position = random.LogUniform(10, std::min(2e4, 5e7 / y));
  const double doppler = 1.2e-6 * position;
  const double width = doppler * std::max(y, 1.0);
  const double step =
      width * (random.OneIn(3) ? random.LogUniform(1e-4, 1e2) : random.LogUniform(3e-3, 1));
  const std::size_t points = most_points - random.Count(most_points / 2);
  const double span = std::min(step * static_cast<double>(points), 1e4);
  const double wing = span * random.LogUniform(0.05, 5);

  ShapedCase example = {
      .rows = RandomShapedRows(seed, random.Count(2), position, position + span, 1),
      .grid = RandomGrid(random, position, span, points),
      .layer = {.temperature = random.Uniform(200, 700),
                .pressure = y * doppler / 0.06,
                .self_fraction = random.OneIn(3) ? random.Uniform(0, 1) : 0},
      .options = {.profile = Profile::hartmann_tran, .line_mixing = random.OneIn(2)}};
  SpectrumOptions& options = example.options;
  if (random.OneIn(3)) options.wing_halfwidths = wing / width;
  if (options.wing_halfwidths == 0 || random.OneIn(2)) options.wing = wing;
  options.subtract_pedestal = random.OneIn(4);
  if (random.OneIn(16)) options.summation = Summation::direct;
  return example;
}

std::string Describe(const ShapedCase& example) {
  std::ostringstream text;
  text << example.grid.size() << " points over " << example.grid.back() - example.grid.front()
       << " at " << example.layer.temperature << " K and " << example.layer.pressure
       << " atm, wing " << example.options.wing << " or " << example.options.wing_halfwidths
       << " half-widths" << (example.options.subtract_pedestal ? ", pedestal" : "");
  for (std::size_t i = 0; i < std::min<std::size_t>(example.rows.size(), 2); ++i) {
    text << "\n" << Describe(ShapeInLayer(example.rows[i], example.layer, example.options));
  }
  return text.str();
}

}  // namespace vecvoigt::test
