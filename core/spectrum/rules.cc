// Every line is positive, so a relative bound for each line at each point bounds the sum. The
// tolerance is spent as follows:
//
//   0.5   interpolation across a block, or else the coarse grade of K
//   0.1   truncation of the asymptotic series
//   0.1   the Gaussian, where the series leaves it out
//   0.1   rounding
//   0.2   the pedestal, which again has the two errors of the series
#include "core/spectrum/rules.h"

#include <cmath>
#include <limits>
#include <string>

#include "core/spectrum/interpolation.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kNodes;

constexpr double kDefaultWing = 25;
constexpr double kDefaultTolerance = 1e-6;
constexpr double kSmallestTolerance = 1e-10;
// Admits a limit that the caller wrote as a float.
constexpr double kFloatSlack = 1 - 1e-7;
// Looser than this gains no time.
constexpr double kLoosestTolerance = 1e-5;

// The relative error of interpolating a Lorentzian on [−1, 1] whose pole is on the ellipse with
// foci ±1 through r. It is largest for a pole on the real axis, at the far end of the interval.
double InterpolationError(double r) {
  const double minor_axis = std::sqrt(r * r - 1);
  return 2 * std::pow(r + minor_axis, -double{kNodes}) * (1 + kNodes * (r + 1) / minor_axis);
}

// The major semi-axis of the smallest such ellipse outside which the error is at most `error`.
double EllipseFor(double error) {
  double r = 1.25;
  while (InterpolationError(r) > error) r += 1.0 / 32;
  return r;
}

// Term k of K's series is at most (2k + 1)!!/(2|z|²)^k of the first. The terms fall slowly, so
// the rest is up to twice the first that is left out.
int SeriesTermsFor(double radius, double error) {
  int terms = 0;
  for (double term = 1; 2 * term > error && terms < kernels::kMostSeriesTerms;) {
    ++terms;
    term *= (2 * terms + 1) / (2 * radius * radius);
  }
  return terms;
}

double ToleranceOf(const SpectrumOptions& options) {
  if (Within(options.tolerance, 0, 0)) return kDefaultTolerance;
  if (!Within(options.tolerance, kSmallestTolerance * kFloatSlack, 1) || options.tolerance == 1) {
    Refuse("the tolerance is " + ToText(options.tolerance) +
           "; for a spectrum it must be at least " + ToText(kSmallestTolerance) + " and below 1");
  }
  return std::min(options.tolerance, kLoosestTolerance);
}

void CheckSummation(Summation summation) {
  if (summation < Summation::automatic || summation > Summation::fast) {
    Refuse("the summation is " + std::to_string(static_cast<int>(summation)) +
           "; it must be automatic (0), direct (1) or fast (2)");
  }
}

double CheckedReach(double value, const char* name) {
  if (!Within(value, 0, std::numeric_limits<double>::infinity())) {
    Refuse(std::string(name) + " is " + ToText(value) + "; it must be positive");
  }
  return std::min(value, 4 * kernels::kLargestLength);  // already past every point
}

}  // namespace

Wing WingFor(const SpectrumOptions& options) {
  const Wing wing{.fixed = CheckedReach(options.wing, "the wing"),
                  .halfwidths = CheckedReach(options.wing_halfwidths, "the wing in half-widths")};
  return wing.fixed == 0 && wing.halfwidths == 0 ? Wing{kDefaultWing, 0} : wing;
}

bool CountsNegativeValues(const SpectrumOptions& options) {
  return options.line_mixing ||
         (options.profile == Profile::hartmann_tran && !options.subtract_pedestal);
}

kernels::SumRules RulesFor(const SpectrumOptions& options) {
  CheckSummation(options.summation);
  const Wing wing = WingFor(options);
  const double tolerance = ToleranceOf(options);
  const double tenth = tolerance / 10;
  const double ellipse = EllipseFor(tolerance / 2);
  // The series' smallest term is about 2√2·|z|²·exp(−|z|²): here 1/100 of the error allowed.
  const double series_radius = std::sqrt(9 - std::log(tenth));
  kernels::SumRules rules = {
      .wing = wing.fixed,
      .wing_halfwidths = wing.halfwidths,
      .subtract_pedestal = options.subtract_pedestal,
      .may_be_negative = options.subtract_pedestal || CountsNegativeValues(options),
      .tolerance = tolerance,
      .coarse_core = tolerance >= kDefaultTolerance * kFloatSlack,
      .series_radius = series_radius,
      .far_radius = std::pow(105.0 / 8 / tenth, 1.0 / 6),
      .far_radius_for_any_y = std::pow(4.75 / tenth, 1.0 / 4),
      .series_terms = {},
      .width_per_distance = 2 / (ellipse - 1),
      .width_per_lorentz = 2 / std::sqrt(ellipse * ellipse - 1),
      // On [−1, 1], exp(λt) is interpolated to 2·I₁₆(λ)·exp(λ) of its smallest value: 3e-8 for
      // 2λ = 7. Rounding errors at the nodes grow by exp(2λ), so λ falls faster than that asks.
      .gaussian_exponent = 7 * std::pow(tolerance / kDefaultTolerance, 1.0 / 12),
      .interpolation = &BlockInterpolation()};
  for (std::size_t ring = 0; ring < kernels::kSeriesRings; ++ring) {
    const double radius = std::max(static_cast<double>(ring), series_radius);
    rules.series_terms[ring] = SeriesTermsFor(radius, tenth);
  }
  return rules;
}

// The core reaches as far as in kernels/spectrum/profile.h.
std::size_t SeriesTermsAt(double x, double y, const kernels::SumRules& rules) {
  const double gaussian_excess = std::max(1.05 * std::log(2 / y) - 5, 0.0);
  if (x * x + y * y < rules.series_radius * rules.series_radius + gaussian_excess) return 0;
  return static_cast<std::size_t>(SeriesTermsFor(std::hypot(x, y), rules.tolerance / 10));
}

}  // namespace vecvoigt::spectrum
