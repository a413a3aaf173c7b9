// The formulas and the names u and v are those of kernels/erf/complex.h.

#include "core/erf/leftover.h"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/faddeeva/large_gaussian.h"

namespace vecvoigt::core {
namespace {

using kernels::ErfFunction;

double TimesSignOf(double value, double sign) { return std::signbit(sign) ? -value : value; }

// erf or dawson at a u + iv that is not finite. On an axis, one part is zero all the way along.
// The kernels have dealt with u = ∞, and elsewhere there is no limit.
std::complex<double> OddLimit(double u, double v) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  if (u == 0) return {0, v};
  return {kNan, v == 0 ? 0 : kNan};
}

std::complex<double> WAt(double a, double b, const kernels::FaddeevaKernels& faddeeva) {
  std::array<double, 2> w = {};
  faddeeva.point(a, b, false, w.data());
  return {w[0], w[1]};
}

// erfcx(−v + iu)
std::complex<double> LargeErfcx(double u, double v, const kernels::FaddeevaKernels& faddeeva) {
  return std::conj(LargeGaussian({u, -v}).Times(2)) - WAt(u, v, faddeeva);
}

std::complex<double> LargeDawson(double u, double v, const kernels::FaddeevaKernels& faddeeva) {
  constexpr double kFactor = 0.5 / std::numbers::inv_sqrtpi;
  const std::complex<double> g = LargeGaussian({u, -v}).Times(kFactor);
  const std::complex<double> w = WAt(u, v, faddeeva) * kFactor;
  return {w.imag() + g.imag(), g.real() - w.real()};
}

std::complex<double> LargeErfc(double u, double v, const kernels::FaddeevaKernels& faddeeva) {
  // Far from the diagonal every part overflows, so only its sign counts. Enlarging w then keeps a
  // product with a tiny phase from vanishing first.
  const std::complex<double> w = WAt(v, u, faddeeva) * (u < v / 2 ? v : 1);
  return std::conj(LargeGaussian({u, -v}).Times(w));
}

}  // namespace

std::complex<double> ErfOfLeftover(ErfFunction function, double x, double y,
                                   const kernels::FaddeevaKernels& faddeeva) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  const bool turned = function == ErfFunction::erfcx || function == ErfFunction::erfi;
  const double u = std::abs(turned ? y : x);
  const double v = std::abs(turned ? x : y);
  const bool finite = std::isfinite(u) && std::isfinite(v);

  if (function == ErfFunction::erfcx) {
    if (u == 0) return {std::isnan(v) ? kNan : std::numeric_limits<double>::infinity(), -y};
    if (!finite) return {kNan, kNan};
    const std::complex<double> erfcx = LargeErfcx(u, v, faddeeva);
    return {erfcx.real(), TimesSignOf(erfcx.imag(), y)};
  }
  std::complex<double> odd = OddLimit(u, v);
  if (function == ErfFunction::dawson) {
    if (finite) odd = LargeDawson(u, v, faddeeva);
  } else {
    std::complex<double> erfc = {1 - odd.real(), -odd.imag()};
    if (finite && u == 0) erfc = {1, -std::numeric_limits<double>::infinity()};
    if (finite && u != 0) erfc = LargeErfc(u, v, faddeeva);
    if (function == ErfFunction::erfc) {
      return {std::isless(x, 0) ? 2 - erfc.real() : erfc.real(), TimesSignOf(erfc.imag(), y)};
    }
    odd = {1 - erfc.real(), -erfc.imag()};
  }
  if (turned) odd = {odd.imag(), odd.real()};
  return {TimesSignOf(odd.real(), x), TimesSignOf(odd.imag(), y)};
}

}  // namespace vecvoigt::core
