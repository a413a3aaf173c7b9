// w(z) away from the origin: Laplace's continued fraction,
//   w = (i/√π) / (z − ½/(z − 1/(z − (3/2)/(z − …)))),
// with fewer levels farther out. Every formula takes any x and y ≥ 0 and returns y·(…) + i·x·(…),
// where the brackets depend on x² alone. So K is exactly even, L exactly odd, and both keep their
// relative accuracy near the axes.
#pragma once

#include <limits>
#include <numbers>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/faddeeva/table.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// Where LeadingTerm takes over from FarSeries, in max(|x|, y).
template <class T>
inline constexpr double kHugeRadius = kIsDouble<T> ? 0x1p500 : 0x1p60;

// (i/√π)·z / (u − g(u)) with u = z² and g = Tail::kConstant + P/Q: the fraction collapsed to one
// real division. g is small beside u, which damps the rounding errors of P and Q.
template <class Tail, class T>
HWY_INLINE Complex<T> CollapsedFraction(Batch<T> x, Batch<T> y) {
  const Batch<T> xx = x * x;
  const Batch<T> yy = y * y;
  const Batch<T> u_abs = xx + yy;
  const ConjugatePair<T> u = {xx - yy, u_abs * u_abs};
  const Batch<T> u_im_squared = xx * (yy * 4);
  const Fraction<T> g = Quotient<Tail>(u, u_im_squared);

  // u − g = (a + i·2xy·b) / g.denominator
  const Batch<T> a = MulSub(u.a - Tail::kConstant, g.denominator, g.re);
  const Batch<T> b = g.denominator - g.im_over_b;
  const Batch<T> scale =
      g.denominator * std::numbers::inv_sqrtpi * Reciprocal(MulAdd(u_im_squared * b, b, a * a));
  return {y * (MulSub(xx + xx, b, a) * scale), x * (MulAdd(yy + yy, b, a) * scale)};
}

// Grade::kCoreRadius ≤ max(|x|, y) < kFarRadius: 11 levels, or 5 at the coarse grade. On the real
// axis a finite fraction has K = 0, so the true exp(−x²) is added where it counts.
template <class Grade, class T>
HWY_INLINE Complex<T> Ring(Batch<T> x, Batch<T> y) {
  Complex<T> w = CollapsedFraction<typename Grade::RingTail>(x, y);
  const Mask<T> on_axis = y < kSmallestSplineY;
  if (HWY_UNLIKELY(Any(on_axis))) w.re = w.re + Gaussian<Grade>(x, on_axis);
  return w;
}

// 1/|z|²
template <class T>
HWY_INLINE Batch<T> InverseNorm(Batch<T> x, Batch<T> y) {
  return Reciprocal(MulAdd(x, x, y * y));
}

// kFarRadius ≤ max(|x|, y) < kHugeRadius: the fraction multiplied out, w = i·Σ c[k]/z^(2k+1), which
// cannot overflow. Clenshaw's recurrence in 1/z² sums it to (B₀·z̄ − B₁·z/|z|²)·i/|z|².
template <class Grade, class T>
HWY_INLINE Complex<T> FarSeries(Batch<T> x, Batch<T> y, Batch<T> inverse_norm) {
  const Batch<T> r = inverse_norm;
  const Batch<T> rr = r * r;
  const Recurrence<T> b = Clenshaw<0>(NegMulAdd(rr, y * y * 4, r + r), rr, Grade::kFarSeries);
  return {y * r * MulAdd(r, b.previous, b.last), x * r * NegMulAdd(r, b.previous, b.last)};
}

// The same for one y < kLowHeight, as two real polynomials in r = 1/|z|². With sin²θ = y²·r, the
// series' term k has sin((2k+1)θ) in K and cos((2k+1)θ) in L; these are multiplied out, and powers
// of r past the series' own last are dropped. That costs no accuracy at such a height.
inline constexpr double kLowHeight = 1.5;

template <class Grade, class T>
class LowFarSeries {
 public:
  HWY_INLINE explicit LowFarSeries(double y) {
    VV_UNROLL
    for (std::size_t n = 0; n < kTerms; ++n) {
      double k = 0;
      double l = 0;
      double power = 1;     // (−4y²)^j
      double binomial = 1;  // n over 2j
      VV_UNROLL
      for (std::size_t j = 0; j <= n / 2; ++j) {
        const auto twice_j = static_cast<double>(2 * j);
        const auto left = static_cast<double>(n - 2 * j);
        const double c = Grade::kFarSeries[n - j] * binomial;
        k += c * ((2 * left + twice_j + 1) / (twice_j + 1)) * power;
        l += c * power;
        power *= -4 * y * y;
        binomial *= left * (left - 1) / ((twice_j + 1) * (twice_j + 2));
      }
      k_[n] = static_cast<T>(k * y);
      l_[n] = static_cast<T>(l);
    }
  }

  HWY_INLINE Complex<T> operator()(Batch<T> x, Batch<T> r) const {
    return {r * Polynomial(r, k_), x * r * Polynomial(r, l_)};
  }

 private:
  static constexpr std::size_t kTerms = Grade::kFarSeries.size();
  std::array<T, kTerms> k_;
  std::array<T, kTerms> l_;
};

// max(|x|, y) ≥ kHugeRadius, infinity or NaN: w = i/(√π·z), with z scaled so that |z|² is in range.
template <class T>
HWY_INLINE Complex<T> LeadingTerm(Batch<T> x, Batch<T> y) {
  constexpr double kShrink = kIsDouble<T> ? 0x1p-768 : 0x1p-94;
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  x = x * kShrink;
  y = y * kShrink;
  const Batch<T> norm = MulAdd(x, x, y * y);
  const Mask<T> vanishes = norm == kInfinity;
  const Batch<T> scale = Batch<T>(std::numbers::inv_sqrtpi) / norm;
  return {Select(vanishes, 0.0, y) * scale * kShrink,
          Select(vanishes, Max(Min(x, 1), -1), x) * scale * kShrink};
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
