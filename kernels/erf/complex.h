// The error functions of a complex argument, from w and g = exp(−z²). In the first quadrant,
//
//   erf(z)    = 1 − g·conj w(y + ix)          erfc(z) = 1 − erf(z)
//   dawson(z) = (√π/2)·(w(z) − g)/i           erfi(z) = −i·erf(iz)
//   erfcx(iz) = 2g − w(z)                     erfcx(conj(−iz)) = conj w(z)
//
// and symmetries give the rest. Near the real axis of w's argument, w is mostly its own Gaussian,
// so the first two lines would cancel. There F = w − exp(−z²) is computed directly instead, and
//
//   erf(z) = −g·conj F(y + ix)                dawson(z) = (√π/2)·F(z)/i.
//
// A point goes through Fold; then w or StripF, and SplitGaussian; then Combine. point.cc shows
// these steps in a few lines, and arrays.cc makes a loop of each.
#pragma once

#include <numbers>

#include "kernels/erf/sign.h"
#include "kernels/erf/table.h"
#include "kernels/faddeeva/complex_gaussian.h"
#include "kernels/faddeeva/fraction.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::complex_erf {

using Real = Batch<double>;

// Beyond the core radius, Re F is K without its Gaussian, and near the axis it is proportional to
// the height. So it is scaled down from K at this height, where the Gaussian does not count.
inline constexpr double kLowestHeight = 0x1p-24;

// A point brought into the first quadrant as u + iv, so that its Gaussian is exp(−(u + iv)²).
struct Fold {
  HWY_INLINE Fold(ErfFunction function, Real x, Real y) {
    const bool turned = function == ErfFunction::erfcx || function == ErfFunction::erfi;
    u = Abs(turned ? y : x);
    v = Abs(turned ? x : y);
    // A subnormal u would lose digits before exp(v²) makes its part of the result large.
    const Mask<double> tiny = u < 0x1p-900;
    u = u * Select(tiny, 0x1p200, 1);
    drop = Select(tiny, 0x1p-200, 1);

    const bool direct = function == ErfFunction::erfcx || function == ErfFunction::dawson;
    a = direct ? u : v;
    b = direct ? v : u;
    near_axis = b < (function == ErfFunction::erfcx ? 0 : kStripHeight);
    in_strip = near_axis & (a < Fine::kCoreRadius);

    // Below this exponent the Gaussian does not count. Where it is added to w, that comes early,
    // unless Re w is tiny too.
    const Real vanishes = direct ? Select(v > kLowestHeight, -64, -800) : -800;
    const Mask<double> in_reach = (u < kGaussianReach) & (v < kGaussianReach);
    const Real near_u = SelectOrZero(in_reach, u);
    const Real near_v = SelectOrZero(in_reach, v);
    needs_gaussian = in_reach & (MulSub(near_v, near_v, near_u * near_u) > vanishes);
    in_range = in_reach | (v < u - 1);
    if (function == ErfFunction::dawson) needs_gaussian = needs_gaussian & !near_axis;
    if (function == ErfFunction::erfcx) {
      needs_gaussian = needs_gaussian & (x < 0);
      in_range = in_range | ((x == v) & (u > -1));  // x ≥ 0, and neither is NaN
    }
  }

  // The height at which to take w. Points in the strip do not need it, and get a cheap stand-in.
  [[nodiscard]] HWY_INLINE Real HeightOfW() const {
    return Select(near_axis, Select(in_strip, 1, Max(b, kLowestHeight)), b);
  }

  Real u;
  Real v;
  Real drop;  // undoes the enlargement of a tiny u, in the part of the result that is odd in u
  Real a;     // the function needs w(a + ib), or F there if it is near the axis
  Real b;
  Mask<double> near_axis;
  Mask<double> in_strip;        // near the axis and inside the core radius
  Mask<double> needs_gaussian;  // in the other lanes it vanishes, or is not in the formula
  Mask<double> in_range;        // the other lanes are leftovers
};

// F(a + ib) in the strip, by the rational function that w has there.
HWY_INLINE Complex<double> StripF(Real a, Real b) {
  return CollapsedFraction<Fine::StripTail>(a, b);
}

// conj exp(−(u + iv)²) = mantissa·quarter⁴, where quarter is a power of two. That is multiplied in
// last, so that a part of the result overflows only if it is too large itself.
struct SplitGaussian {
  [[nodiscard]] HWY_INLINE Real Scaled(Real part) const {
    return part * quarter * quarter * quarter * quarter;
  }

  [[nodiscard]] HWY_INLINE Real Scaled(Real part, Real drop) const {
    return part * quarter * quarter * quarter * (quarter * drop);
  }

  Complex<double> mantissa;
  Real quarter;
};

// exp(v² − u²) = size·quarter⁴
struct SplitModulus {
  HWY_INLINE SplitModulus(Real u, Real v) {
    constexpr double kLn16High = 4 * 0x1.62e42feep-1;  // k times it is exact
    constexpr double kLn16Low = 4 * 0x1.a39ef35793c76p-33;
    constexpr double kOverflows = 2000;  // times the smallest double, too
    const Exponent exponent = GaussianExponent(u, v);
    const Real high = Min(exponent.high, kOverflows);
    const Real k = Round(high * (std::numbers::log2e / 4));
    size = Exp<Fine>(NegMulAdd(k, kLn16High, high), NegMulAdd(k, kLn16Low, exponent.low));
    quarter = PowerOfTwo(k, 0);
  }

  Real size;
  Real quarter;
};

HWY_INLINE Complex<double> Mantissa(Real u, Real v, Real size) {
  const Complex<double> rotation = Rotation(u, v + v);
  return {size * rotation.re, size * rotation.im};
}

// The function at x + iy. `w` is StripF in the strip, and w at HeightOfW elsewhere. Where the
// Gaussian is not needed, its mantissa is 1 and its quarter 0.
HWY_INLINE Complex<double> Combine(ErfFunction function, Real x, Real y, Complex<double> w,
                                   const SplitGaussian& g) {
  const Fold z(function, x, y);
  if (function == ErfFunction::erfcx) {
    const Real re = Select(x < 0, -(w.re - g.Scaled(g.mantissa.re * 2)), w.re);
    const Real im = MulAdd(w.im, z.drop, g.Scaled(g.mantissa.im * 2, z.drop));
    return {re, TimesSignOf(-im, y)};
  }
  w.re = w.re * Select(z.in_strip, 1, Min(z.b, kLowestHeight) * (1 / kLowestHeight));
  if (function == ErfFunction::dawson) {
    constexpr double kFactor = 0.5 / std::numbers::inv_sqrtpi;
    const Real re = MulAdd(w.im * z.drop, kFactor, g.Scaled(g.mantissa.im * kFactor, z.drop));
    const Real im = -MulSub(w.re, kFactor, g.Scaled(g.mantissa.re * kFactor));
    return {TimesSignOf(re, x), TimesSignOf(im, y)};
  }
  // erf(u + iv) = whole − re + i·im
  const Complex<double> product = g.mantissa * w;
  const Real whole = Select(z.near_axis, 0, 1);
  const Real re = g.Scaled(product.re, z.drop);
  const Real im = g.Scaled(product.im);
  if (function == ErfFunction::erfc) {
    return {Select(x < 0, whole + 1 - re, Real(1) - whole + re), TimesSignOf(-im, y)};
  }
  if (function == ErfFunction::erfi) return {TimesSignOf(im, x), TimesSignOf(whole - re, y)};
  return {TimesSignOf(whole - re, x), TimesSignOf(im, y)};
}

}  // namespace vecvoigt::kernels::VV_ISA::complex_erf
HWY_AFTER_NAMESPACE();
