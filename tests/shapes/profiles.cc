#include "tests/shapes/profiles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <limits>
#include <numbers>
#include <sstream>

#include "tests/spectrum/random.h"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {
namespace {

double ErrorOf(double value, double truth, double scale) {
  if (std::isnan(value)) return std::numeric_limits<double>::infinity();
  return std::abs(value - truth) / std::max(scale, 1e-290);
}

double ProfileError(double value, const KnownValue& known, const HtShape& shape) {
  return ErrorOf(value, known.re + shape.mixing * known.im,
                 ErrorScale(shape, {known.re, known.im}));
}

double ComplexError(std::complex<double> value, const KnownValue& known, const HtShape& shape) {
  return std::max(ProfileError(value.real(), known, shape),
                  ErrorOf(value.imag(), known.im - shape.mixing * known.re,
                          std::hypot(known.re, known.im) * (1 + std::abs(shape.mixing))));
}

HtShape RandomShape(Random& random) {
  HtShape shape;
  shape.doppler_hwhm = random.LogUniform(1e-6, 1);
  shape.gamma0 = shape.doppler_hwhm *
                 (random.OneIn(2) ? random.LogUniform(1e-6, 1e5) : random.LogUniform(1e-2, 30));
  shape.delta0 = shape.gamma0 * random.Uniform(-1, 1);
  if (!random.OneIn(5)) {
    const double ratio = random.OneIn(4) ? random.LogUniform(1e-9, 0.1) : random.Uniform(0, 0.6);
    shape.gamma2 = shape.gamma0 * (random.OneIn(8) ? 0.6 : ratio);
    if (random.OneIn(2)) shape.delta2 = shape.gamma2 * random.Uniform(-1, 1);
  }
  if (random.OneIn(2)) {
    const double rate = shape.gamma0 * (random.OneIn(8) ? 100 : random.LogUniform(1e-3, 100));
    shape.nu_vc = {rate, random.OneIn(2) ? 0 : rate * random.Uniform(-1, 1)};
  }
  if (random.OneIn(2)) {
    const double rest = random.OneIn(3) ? random.LogUniform(1e-6, 0.1) : random.Uniform(0, 1);
    shape.eta = random.OneIn(6) ? 1 : 1 - rest;
  }
  if (random.OneIn(3)) shape.delta2 *= random.OneIn(2) ? 50 : 5;
  return shape;
}

}  // namespace

std::vector<KnownLine> ExactLines() {
  return {
#include "tests/shapes/exact/hartmann_tran.inc"
  };
}

std::vector<KnownLine> ReadKnownLines(const std::string& path) {
  std::vector<KnownLine> lines;
  std::ifstream file(path);
  std::string text;
  std::getline(file, text);
  while (std::getline(file, text)) {
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream cells(text.substr(text.find(' ')));
    cells.exceptions(std::ios::failbit);
    std::array<double, 11> c{};
    for (double& cell : c) cells >> cell;
    lines.push_back({{0, c[1], c[2], c[3], c[4], c[5], {c[6], c[7]}, c[8]}, {{c[0], c[9], c[10]}}});
  }
  return lines;
}

KnownLine RandomKnownLine(std::uint64_t seed, std::size_t points) {
  Random random(seed);
  KnownLine line = {RandomShape(random), {}};
  HtShape& shape = line.shape;
  if (random.OneIn(2)) shape.centre = 1e6 * shape.doppler_hwhm;
  const double width = std::max(shape.doppler_hwhm, shape.gamma0);
  const double spread = shape.doppler_hwhm + std::hypot(shape.gamma2, shape.delta2);
  std::vector<double> grid;
  while (grid.size() < points) {
    for (const double distance :
         {width * random.Uniform(0, 3), spread * random.Uniform(0, 10),
          spread * random.LogUniform(5, 200), width * random.LogUniform(1, 1e7)}) {
      grid.push_back(shape.centre + shape.delta0 + (random.OneIn(2) ? distance : -distance));
    }
  }
  std::sort(grid.begin(), grid.end());
  for (const double point : grid) {
    const std::complex<double> value = reference::hartmann_tran(point, shape);
    line.values.push_back({point, value.real(), value.imag()});
  }
  if (random.OneIn(3)) shape.mixing = random.LogUniform(1e-6, 10) * (random.OneIn(2) ? 1 : -1);
  return line;
}

double ErrorScale(const HtShape& shape, std::complex<double> unmixed) {
  double real = std::abs(unmixed.real());
  if (shape.eta != 0.0 && std::abs(shape.delta2) > shape.gamma2) {
    real = std::max(real, std::numbers::pi * shape.gamma0 * std::norm(unmixed) / 10);
  }
  return real + std::abs(shape.mixing * unmixed.imag());
}

double WorstProfileError(const KnownLine& line, const Options& options) {
  std::vector<double> grid;
  std::vector<double> sum;
  for (const KnownValue& known : line.values) {
    grid.push_back(known.point);
    sum.push_back(known.re);
  }
  std::vector<double> profile(grid.size());
  std::vector<std::complex<double>> pairs(grid.size());
  ht_profile(grid, line.shape, profile, options);
  add_ht_profile(grid, line.shape, -3, sum, options);
  complex_ht_profile(grid, line.shape, pairs, options);
  double worst = 0;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const KnownValue& known = line.values[i];
    // Alone, a point gets the shortest series that holds for it.
    double alone = 0;
    ht_profile({&grid[i], 1}, line.shape, {&alone, 1}, options);
    for (const double value : {profile[i], alone, (known.re - sum[i]) / 3}) {
      worst = std::max(worst, ProfileError(value, known, line.shape));
    }
    worst = std::max(worst, ComplexError(pairs[i], known, line.shape));
  }
  return worst;
}

double WorstReferenceError(const KnownLine& line) {
  double worst = 0;
  for (const KnownValue& known : line.values) {
    worst = std::max(
        worst, ComplexError(reference::hartmann_tran(known.point, line.shape), known, line.shape));
  }
  return worst;
}

std::string Describe(const HtShape& shape) {
  std::ostringstream text;
  text << "centre " << shape.centre << ", Doppler " << shape.doppler_hwhm << ", C0 "
       << std::complex(shape.gamma0, shape.delta0) << ", C2 "
       << std::complex(shape.gamma2, shape.delta2) << ", nu_vc " << shape.nu_vc << ", eta "
       << shape.eta << ", Y " << shape.mixing;
  return text.str();
}

}  // namespace vecvoigt::test
