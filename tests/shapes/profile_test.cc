// The Hartmann–Tran profile of one line.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <limits>
#include <numbers>
#include <vector>

#include "tests/shapes/profiles.h"
#include "tests/support/catch.h"
#include "tests/support/guarded_buffer.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/reference.hpp"
#include "vecvoigt/vecvoigt.hpp"

namespace vecvoigt::test {
namespace {

using Values = std::vector<double>;

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr HtShape kFullShape = {0, 0.006, 0.01, -0.001, 0.002, 0.0005, {0.004, 0.001}, 0.3, 0.02};

Values ProfileOn(const Values& grid, const HtShape& shape, const Options& options = {}) {
  Values profile(grid.size());
  ht_profile(grid, shape, profile, options);
  return profile;
}

double LargestDifference(const Values& values, const Values& expected) {
  double largest = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) return kInfinity;
    largest = std::max(largest, std::abs(values[i] / expected[i] - 1));
  }
  return largest;
}

// A tolerance of 0 is the default.
void CheckLines(const std::vector<KnownLine>& lines, const Values& tolerances) {
  for (const Isa isa : TestedIsas()) {
    for (const double tolerance : tolerances) {
      Worst worst;
      const int raised = RaisedBy(false, [&] {
        for (const KnownLine& line : lines) {
          worst.Note(WorstProfileError(line, {.tolerance = tolerance, .isa = isa}),
                     [&] { return Describe(line.shape); });
        }
      });
      INFO(isa_name(isa) << ": " << worst.error << " with " << worst.where);
      CHECK(worst.error <= std::max(tolerance, 1e-10));
      CHECK(raised == 0);
    }
  }
}

std::vector<KnownLine> RandomKnownLines(std::size_t count, std::size_t points) {
  std::vector<KnownLine> lines;
  lines.reserve(count);
  for (std::size_t seed = 0; seed < count; ++seed) lines.push_back(RandomKnownLine(seed, points));
  return lines;
}

TEST_CASE("the profile meets its tolerance against arbitrary precision", "[kernel]") {
  std::vector<KnownLine> lines = ExactLines();
  REQUIRE(lines.size() > 100);
  CheckLines(lines, {0, 1e-6});
  for (KnownLine& line : lines) line.shape.mixing = -0.3;
  CheckLines(lines, {1e-8});
}

TEST_CASE("the reference agrees with arbitrary precision") {
  Worst worst;
  for (KnownLine line : ExactLines()) {
    for (const double mixing : {0.0, 0.3}) {
      line.shape.mixing = mixing;
      worst.Note(WorstReferenceError(line), [&] { return Describe(line.shape); });
    }
  }
  INFO(worst.where);
  CHECK(worst.error <= 1e-12);
}

TEST_CASE("random lines meet the tolerance") {
  CheckLines(RandomKnownLines(500, 64), {0, 1e-8, 1e-6, 1e-3});
}

TEST_CASE("the wing holds where the fastest molecules are shifted into it") {
  std::vector<KnownLine> lines;
  for (const double delta2 : {0.2, 1.1, -4.0, 25.0}) {
    KnownLine& line = lines.emplace_back();
    line.shape = {.doppler_hwhm = 0.005, .gamma0 = 1, .gamma2 = 0.04, .delta2 = delta2};
    for (const double speed_squared : uniform_grid(8, 45, 0.1)) {
      const std::complex<double> value =
          reference::hartmann_tran(speed_squared * delta2, line.shape);
      line.values.push_back({speed_squared * delta2, value.real(), value.imag()});
    }
  }
  CheckLines(lines, {1e-10, 1e-9, 3e-8, 1e-6, 1e-4});
}

TEST_CASE("many random lines meet the tolerance", "[.][sweep]") {
  CheckLines(RandomKnownLines(8000, 64), {0, 1e-6});
}

TEST_CASE("the profile meets its tolerance on the values of the data folder", "[.][public]") {
  const std::string path = VECVOIGT_DATA_DIR "/values/hartmann_tran.csv";
  if (!std::filesystem::exists(path)) {
    std::cout << "skipped: there is no " << path << '\n';
    return;
  }
  const std::vector<KnownLine> lines = ReadKnownLines(path);
  REQUIRE(lines.size() >= 88);
  CheckLines(lines, {0, 1e-6});
}

TEST_CASE("each limit is approached continuously") {
  const Values grid = uniform_grid(-0.3, 0.3, 0.003);
  for (const double gamma0 : {1e-6, 0.004, 0.07, 3.0}) {
    const HtShape voigt = {.doppler_hwhm = 0.006, .gamma0 = gamma0, .delta0 = -0.1 * gamma0};
    const HtShape sdv = SdvShape{0, 0.006, gamma0, -0.1 * gamma0, 0.1 * gamma0, 0.01 * gamma0};
    const HtShape rautian = RautianShape{0, 0.006, gamma0, -0.1 * gamma0, 0.5 * gamma0};
    Values plain(grid.size());
    voigt_profile(grid, {voigt.delta0, GaussianWidth::hwhm(0.006), LorentzWidth::hwhm(gamma0)},
                  plain);
    CHECK(LargestDifference(ProfileOn(grid, voigt), plain) <= 1e-10);
    for (const HtShape& limit : {voigt, sdv, rautian}) {
      const Values expected = ProfileOn(grid, limit);
      for (const double small : {1e-3, 1e-6, 1e-9, 1e-12, 1e-40, 1e-170, 1e-300}) {
        HtShape near = limit;
        near.gamma2 += small * gamma0;
        near.delta2 -= small * gamma0;
        near.nu_vc += small * gamma0;
        near.eta += small;
        INFO(Describe(near));
        CHECK(LargestDifference(ProfileOn(grid, near), expected) <= 20 * small + 2e-10);
      }
    }
  }
}

TEST_CASE("with one width alone the profile is Gauss's or Lorentz's") {
  const Values grid = uniform_grid(-20, 20, 0.37);
  Values gaussian;
  Values lorentzian;
  for (const double x : grid) {
    gaussian.push_back(std::sqrt(std::numbers::ln2 / std::numbers::pi) * std::exp2(-x * x));
    lorentzian.push_back((2 + 0.01 * x) / (4 + x * x) / std::numbers::pi);
  }
  CHECK(LargestDifference(ProfileOn(grid, {.doppler_hwhm = 1, .eta = 0.5}), gaussian) <= 1e-10);
  CHECK(LargestDifference(ProfileOn(grid, {.gamma0 = 2, .nu_vc = 1, .mixing = 0.01}), lorentzian) <=
        1e-10);
}

TEST_CASE("the profile has unit area") {
  // With x = w·tan t, the integrand is smooth and periodic in t.
  constexpr std::size_t kPoints = 4000;
  constexpr double kWidth = 0.02;
  HtShape shape = kFullShape;
  shape.mixing = 0;
  Values grid(kPoints);
  for (std::size_t i = 0; i < kPoints; ++i) {
    grid[i] =
        kWidth * std::tan(std::numbers::pi * ((static_cast<double>(i) + 0.5) / kPoints - 0.5));
  }
  const Values profile = ProfileOn(grid, shape);
  double area = 0;
  for (std::size_t i = 0; i < kPoints; ++i) {
    area += profile[i] * (kWidth + grid[i] * grid[i] / kWidth) * std::numbers::pi / kPoints;
  }
  CHECK(std::abs(area - 1) <= 1e-10);
}

TEST_CASE("a NaN stays in its element, and infinity gives 0", "[kernel]") {
  const Values grid = {0.01, kNan, kInfinity, -kInfinity, 1e300, -1e150, 0.5};
  for (const Isa isa : TestedIsas()) {
    const Values profile = ProfileOn(grid, kFullShape, {.isa = isa});
    CHECK(std::isnan(profile[1]));
    CHECK(profile[2] == 0);
    CHECK(profile[3] == 0);
    Values expected = ProfileOn({0.01, 0.5}, kFullShape, {.isa = isa});
    for (const double far : {1e300, -1e150}) {
      expected.push_back(kFullShape.mixing / std::numbers::pi / far);
    }
    CHECK(LargestDifference({profile[0], profile[6], profile[4], profile[5]}, expected) <= 2e-10);
  }
}

std::vector<HtShape> ExtremeShapes() {
  std::vector<HtShape> shapes;
  for (const double doppler : {0.0, 1e-300, 1e-60, 1.0, 1e60}) {
    for (const double gamma0 : {0.0, 1e-300, 1e-60, 1e-8, 1.0, 1e60}) {
      if (std::max(doppler, gamma0) < 1e-60) continue;
      for (const double ratio : {0.0, 1e-200, 0.1, 2.0 / 3}) {
        for (const double nu_vc : {0.0, gamma0, 1e60}) {
          for (const double eta : {0.0, 0.5, 1.0}) {
            shapes.push_back({0, doppler, gamma0, 0, ratio * gamma0, 0, nu_vc, eta, 0.1});
          }
        }
      }
    }
  }
  return shapes;
}

TEST_CASE("extreme lines and points give finite values and raise no exception", "[kernel]") {
  Values grid = {0, std::numeric_limits<double>::max()};
  for (const double x : {1e-300, 1e-60, 1e-8, 1.0, 7.0, 1e8, 1e60, 1e80, 1e140, 1e200}) {
    grid.insert(grid.end(), {x, -x});
  }
  std::vector<std::complex<double>> values(grid.size());
  for (const Isa isa : TestedIsas()) {
    std::string failures;
    for (const HtShape& shape : ExtremeShapes()) {
      const int raised =
          RaisedBy(false, [&] { complex_ht_profile(grid, shape, values, {.isa = isa}); });
      const bool finite = std::all_of(values.begin(), values.end(), [](std::complex<double> z) {
        return std::isfinite(z.real()) && std::isfinite(z.imag());
      });
      if (raised != 0 || !finite) failures += Describe(shape) + "\n";
    }
    INFO(isa_name(isa) << "\n" << failures.substr(0, 1500));
    CHECK(failures.empty());
  }
}

TEST_CASE("any length works, in place too, and nothing outside the arrays is touched", "[kernel]") {
  const Values points = uniform_grid(-0.2, 0.4, 0.002);
  const Values expected = ProfileOn(points, kFullShape);
  GuardedBuffer input;
  GuardedBuffer output;
  for (const Isa isa : TestedIsas()) {
    for (const std::size_t n : {0U, 1U, 3U, 15U, 16U, 17U, 33U, 100U, 255U, 256U, 257U, 290U}) {
      INFO(isa_name(isa) << ", " << n << " points");
      const auto grid = input.Place<double>(n);
      std::copy_n(points.begin(), n, grid.begin());
      complex_ht_profile(grid, kFullShape, output.Place<std::complex<double>>(n), {.isa = isa});
      CHECK(output.SurroundingsIntact());
      const auto sum = output.Place<double>(n);
      std::fill(sum.begin(), sum.end(), 0.0);
      add_ht_profile(grid, kFullShape, 1, sum, {.isa = isa});
      ht_profile(grid, kFullShape, grid, {.isa = isa});
      CHECK((input.SurroundingsIntact() && output.SurroundingsIntact()));
      CHECK(std::equal(grid.begin(), grid.end(), sum.begin()));
      CHECK(LargestDifference({grid.begin(), grid.end()}, expected) <= 2e-10);
    }
  }
}

TEST_CASE("threads change no bit of a profile") {
  const Values grid = uniform_grid(-0.4, 0.4, 1.3e-6);
  const Values one = ProfileOn(grid, kFullShape, {.threads = 1});
  for (const int threads : {2, 3, 7})
    CHECK((ProfileOn(grid, kFullShape, {.threads = threads}) == one));
}

TEST_CASE("unphysical parameters are refused by name, and nothing is written") {
  const Values grid = {0, 1};
  Values profile = {7, 7};
  const auto refused = [&](const HtShape& shape, const char* words, double tolerance = 0) {
    return Refuses([&] { ht_profile(grid, shape, profile, {.tolerance = tolerance}); }, words);
  };
  CHECK(refused({.centre = kNan, .gamma0 = 1}, "centre is"));
  CHECK(refused({.doppler_hwhm = -1, .gamma0 = 1}, "doppler_hwhm is -1"));
  CHECK(refused({.doppler_hwhm = 1, .gamma0 = -1}, "gamma0 is -1"));
  CHECK(refused({}, "one of them must be at least"));
  CHECK(refused({.gamma0 = 1, .delta0 = kInfinity}, "delta0 is"));
  CHECK(refused({.gamma0 = 1, .gamma2 = -0.1}, "gamma2 is -0.1"));
  CHECK(refused({.gamma0 = 1, .gamma2 = 0.7}, "gamma2 must be at most 2/3 of gamma0"));
  CHECK(refused({.gamma0 = 1, .delta2 = 40}, "delta2 must be at most"));
  CHECK(refused({.gamma0 = 1, .nu_vc = -1}, "nu_vc is -1"));
  CHECK(refused({.gamma0 = 1, .eta = 1.5}, "eta is 1.5"));
  CHECK(refused({.gamma0 = 1, .eta = -0.5}, "eta is -0.5"));
  CHECK(
      refused({.gamma0 = 1, .gamma2 = 0.1, .delta2 = -1, .eta = {0.5, 0.5}}, "eta is 0.5 + 0.5i"));
  CHECK(refused({.gamma0 = 1, .mixing = kNan}, "mixing is"));
  CHECK(refused(kFullShape, "tolerance is 1e-11", 1e-11));
  CHECK(refused(kFullShape, "tolerance is -1", -1));
  CHECK(Refuses([&] { add_ht_profile(grid, kFullShape, kNan, profile); }, "strength is"));
  CHECK(Refuses([&] { ht_profile({grid.data(), 1}, kFullShape, profile); }, "profile"));
  CHECK(profile == Values{7, 7});
}

TEST_CASE("the beta correction follows its fit") {
  // The fit, evaluated in mpmath.
  CHECK(std::abs(beta_correction(0.0351, 0.0721, 2) - 0.944293325887296) <= 1e-14);
  CHECK(std::abs(beta_correction(0.006, 0.0005, 0.66) - 0.6634458730736006) <= 1e-14);
  CHECK(beta_correction(0.006, 0.0005, 5) == 1);
  CHECK(std::abs(beta_correction(1, 0, 1) - beta_correction(1, 1e-50, 1)) <= 1e-14);
  CHECK(std::abs(beta_correction(0, 1, 1) - beta_correction(1e-50, 1, 1)) <= 1e-14);
  CHECK(Refuses([] { beta_correction(1, -1, 1); }, "nu_vc is -1"));
  CHECK(Refuses([] { beta_correction(1, 1, -2); }, "mass_ratio is -2"));
}

}  // namespace
}  // namespace vecvoigt::test
