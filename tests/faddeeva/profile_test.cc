// The Voigt profile's measures, limits and refusals. kernel_test.cc has its exact values.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <numeric>
#include <span>
#include <type_traits>
#include <vector>

#include "tests/faddeeva/harness/points.h"
#include "tests/faddeeva/harness/profiles.h"
#include "tests/support/catch.h"
#include "tests/support/guarded_buffer.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/profile.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {
namespace {

using Values = std::vector<double>;

constexpr double kInf = std::numeric_limits<double>::infinity();
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

// A bare number is no width, and one kind of width is not the other.
static_assert(!std::is_constructible_v<GaussianWidth, double>);
static_assert(!std::is_constructible_v<LorentzWidth, double>);
static_assert(!std::is_constructible_v<GaussianWidth, LorentzWidth>);
static_assert(!std::is_constructible_v<LorentzWidth, GaussianWidth>);

VoigtShape Shape(double sigma, double gamma, double mixing = 0, double centre = 0) {
  return {.centre = centre,
          .gaussian = GaussianWidth::sigma(sigma),
          .lorentz = LorentzWidth::hwhm(gamma),
          .mixing = mixing};
}

// One shape for each way of computing.
std::vector<VoigtShape> TypicalShapes() {
  return {Shape(1, 0.1), Shape(1, 0), Shape(0, 1), Shape(1, 2, 0.1), Shape(1e-12, 1, 0.1)};
}

Values Profile(const Values& grid, const VoigtShape& shape, const Options& options = {}) {
  Values profile(grid.size());
  voigt_profile(grid, shape, profile, options);
  return profile;
}

// The profile, then its derivatives by centre, Gaussian width and Lorentz width.
std::vector<Values> Derivatives(const Values& grid, const VoigtShape& shape,
                                const Options& options = {}) {
  std::vector out(4, Values(grid.size()));
  voigt_profile_derivatives(grid, shape, {out[0], out[1], out[2], out[3]}, options);
  return out;
}

// The largest relative difference between factor × values and truth.
double Difference(const Values& values, const Values& truth, double factor = 1) {
  double largest = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    const double difference = std::abs(factor * values[i] / truth[i] - 1);
    largest = std::max(largest, std::isnan(difference) ? kInf : difference);
  }
  return largest;
}

TEST_CASE("The half-width matches arbitrary precision") {
  CHECK(HalfWidthFaults() == kNoFault);
  CHECK(voigt_hwhm(GaussianWidth::sigma(0), LorentzWidth::fwhm(3)) == 1.5);
  CHECK(voigt_hwhm(GaussianWidth::sigma(0), LorentzWidth::hwhm(0)) == 0);
}

TEST_CASE("The profile has half its height at the half-width") {
  Random random(3);
  double worst = 0;
  for (int i = 0; i < 2000; ++i) {
    const double y = random.LogUniform(1e-9, 1e9);
    const double x = voigt_hwhm(GaussianWidth::sigma(std::sqrt(0.5)), LorentzWidth::hwhm(y));
    const double ratio = reference::faddeeva({x, y}).real() / reference::faddeeva({0, y}).real();
    worst = std::max(worst, Difference({ratio}, {0.5}));
  }
  CHECK(worst <= 1e-13);
}

TEST_CASE("Every measure of a width describes the same line") {
  const double hwhm_per_sigma = std::sqrt(2 * std::numbers::ln2);
  const Values grid = {-7, -0.4, 0.1, 2.5, 30};
  const auto expected = Derivatives(grid, Shape(1, 0.3));
  for (const double full : {1.0, 2.0}) {
    const auto gaussian = full == 2 ? GaussianWidth::fwhm : GaussianWidth::hwhm;
    const auto lorentz = full == 2 ? LorentzWidth::fwhm : LorentzWidth::hwhm;
    const VoigtShape shape = {.gaussian = gaussian(full * hwhm_per_sigma),
                              .lorentz = lorentz(full * 0.3)};
    const auto actual = Derivatives(grid, shape);
    CHECK(Difference(Profile(grid, shape), expected[0]) <= 2e-13);
    CHECK(Difference(actual[1], expected[1]) <= 1e-10);
    CHECK(Difference(actual[2], expected[2], full * hwhm_per_sigma) <= 1e-10);
    CHECK(Difference(actual[3], expected[3], full) <= 1e-10);
    CHECK(Difference({voigt_hwhm(shape.gaussian, shape.lorentz)}, {1.3457239506463419}) <= 1e-13);
  }
}

TEST_CASE("A narrow line far from zero loses no digits on a long grid") {
  constexpr double kCentre = 2143.27;
  constexpr double kSigma = 0.002;
  const Values grid = Steps(kCentre - 0.05, kCentre + 0.05, 20000);
  for (const double mixing : {0.0, 1e-3}) {
    Values truth;
    for (const double wavenumber : grid) {
      const Complex z = Complex(wavenumber - kCentre, 3e-4) / (kSigma * std::numbers::sqrt2);
      const Complex w = reference::faddeeva(z) / (kSigma * std::sqrt(2 * std::numbers::pi));
      truth.push_back(w.real() + mixing * w.imag());
    }
    for (const Isa isa : TestedIsas()) {
      const VoigtShape shape = Shape(kSigma, 3e-4, mixing, kCentre);
      CHECK(Difference(Profile(grid, shape, {.isa = isa}), truth) <= 1e-13);
      CHECK(Difference(Profile(grid, shape, {.tolerance = 1e-6, .isa = isa}), truth) <= 1e-6);
    }
  }
}

TEST_CASE("The profile has unit area") {
  const Values profile = Profile(Steps(-1e3, 1e3, 20000), Shape(0.7, 0.2));
  const double beyond_grid = 2 * 0.2 / (std::numbers::pi * 1000.05);
  CHECK(std::abs(0.1 * std::accumulate(profile.begin(), profile.end(), 0.0) + beyond_grid - 1) <
        1e-9);
}

TEST_CASE("With no width the profile is infinite at the centre and zero elsewhere") {
  const Values profile = Profile({-kInf, 2, 3, std::nextafter(3, 4), kNan}, Shape(0, 0, 0, 3));
  CHECK(Values(profile.begin(), profile.end() - 1) == Values{0, 0, kInf, 0});
  CHECK(std::isnan(profile.back()));
  CHECK(Refuses([] { Derivatives({1}, Shape(0, 0)); }, "width"));
}

TEST_CASE("The profile is finite, not negative and free of exceptions at any scale") {
  const Values widths = {0, 1e-300, 1e-160, 1e-12, 1, 1e12, 1e160, 1e300};
  for (const Isa isa : TestedIsas()) {
    for (const Complex pair : Grid(widths, widths)) {
      if (pair == 0.0) continue;
      const double sigma = pair.real();
      const double gamma = pair.imag();
      Values grid = {1e-300, 1, -1e300, std::numeric_limits<double>::max()};
      for (const double x : Steps(0, 45, 90)) grid.insert(grid.end(), {x * sigma, -x * gamma});
      Values profile;
      const int raised =
          RaisedBy(false, [&] { profile = Profile(grid, Shape(sigma, gamma), {.isa = isa}); });
      CAPTURE(isa_name(isa), sigma, gamma);
      CHECK(raised == 0);
      CHECK(
          std::all_of(profile.begin(), profile.end(), [](double v) { return v >= 0 && v < kInf; }));
      const double peak = profile[4] * std::max(sigma, gamma);
      CHECK((peak > 0.2 && peak < 0.4));
    }
  }
}

TEST_CASE("A grid point that is not finite affects only itself") {
  for (const VoigtShape& shape : TypicalShapes()) {
    CAPTURE(shape.gaussian.value(), shape.lorentz.value());
    const Values grid = {kNan, kInf, -kInf, 0.5};
    auto outputs = Derivatives(grid, shape);
    auto expected = Derivatives({0.5}, shape);
    outputs.push_back(Profile(grid, shape));
    expected.push_back(Profile({0.5}, shape));
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      CHECK(std::isnan(outputs[i][0]));
      CHECK(Values(outputs[i].begin() + 1, outputs[i].end()) == Values{0, 0, expected[i][0]});
    }
  }
}

// Whether each form of the call, on the first n points and against guard pages, gives `expected`:
// the four outputs of Derivatives, then the profile.
bool SameAgainstGuards(const Values& points, std::size_t n, const VoigtShape& shape,
                       const Options& options, const std::vector<Values>& expected) {
  static GuardedBuffer input;
  static GuardedBuffer output;
  const Placement placement = {.at_end = n % 3 != 0};
  const auto grid = input.Place<double>(n, placement);
  const auto out = output.Place<double>(n, placement);
  std::copy_n(points.begin(), n, grid.begin());
  bool same = true;
  const auto compare = [&](std::span<double> values, const Values& truth) {
    same = same && std::equal(values.begin(), values.end(), truth.begin());
  };
  std::size_t i = 0;
  for (const ProfileDerivatives& one : std::vector<ProfileDerivatives>{
           {.profile = out}, {.by_centre = out}, {.by_gaussian = out}, {.by_lorentz = out}}) {
    voigt_profile_derivatives(grid, shape, one, options);
    compare(out, expected[i++]);
  }
  std::fill(out.begin(), out.end(), 0);
  add_voigt_profile(grid, shape, 1, out, options);
  compare(out, expected[4]);
  voigt_profile(grid, shape, grid, options);
  compare(grid, expected[4]);
  return same && input.SurroundingsIntact() && output.SurroundingsIntact();
}

TEST_CASE("Profiles of every length stay inside their arrays") {
  const Values grid = MixedXs(1100);
  std::vector<std::size_t> lengths = {255, 256, 257, 513, 1025};
  for (std::size_t n = 0; n <= 35; ++n) lengths.push_back(n);
  for (const Isa isa : TestedIsas()) {
    for (const VoigtShape& shape : TypicalShapes()) {
      const Options options = {.method = Method::table_free, .isa = isa};
      auto expected = Derivatives(grid, shape, options);
      expected.push_back(Profile(grid, shape, options));
      for (const std::size_t n : lengths) {
        CAPTURE(isa_name(isa), shape.gaussian.value(), shape.lorentz.value(), n);
        CHECK(SameAgainstGuards(grid, n, shape, options, expected));
      }
    }
  }
}

TEST_CASE("A shape that cannot be right is refused") {
  const Values grid = {1, 2};
  Values out = {7, 7};
  for (const VoigtShape& shape : {Shape(-1e-300, 1), Shape(1, -1), Shape(kNan, 1), Shape(1, kNan),
                                  Shape(kInf, 1), Shape(1, kInf), Shape(1, 1, kNan),
                                  Shape(1, 1, kInf), Shape(1, 1, 0, kNan), Shape(1, 1, 0, -kInf)}) {
    CAPTURE(shape.gaussian.value(), shape.lorentz.value(), shape.mixing, shape.centre);
    CHECK(Refuses([&] { voigt_profile(grid, shape, out); }));
    CHECK(Refuses([&] { add_voigt_profile(grid, shape, 1, out); }));
    CHECK(Refuses([&] { voigt_profile_derivatives(grid, shape, {.by_centre = out}); }));
    if (shape.mixing == 0 && shape.centre == 0) {
      CHECK(Refuses([&] { voigt_hwhm(shape.gaussian, shape.lorentz); }, "width"));
    }
  }
  CHECK(Refuses(
      [&] { voigt_profile_derivatives(grid, Shape(1, 1), {.profile = out, .by_centre = out}); },
      "overlap"));
  CHECK(out == Values{7, 7});
}

}  // namespace
}  // namespace vecvoigt::test
