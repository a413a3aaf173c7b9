// w(z) around the origin with no table: max(|x|, y) < Grade::kCoreRadius and y ≥ 0.
//
// Both formulas keep the first level of the continued fraction and replace the rest with a rational
// function, fitted to the relative errors of K and of L. coefficients.h gives each fit's error.
#pragma once

#include <numbers>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/faddeeva/fraction.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// y < kStripHeight: w = exp(−z²) + (2i/√π)·Dawson(z), with exp(−z²) = exp(y² − x²)·exp(−2ixy).
// The phase needs no range reduction, because exp(−x²) is negligible wherever 2xy is large.
template <class Grade, class T>
HWY_INLINE Complex<T> Strip(Batch<T> x, Batch<T> y) {
  const Batch<T> xx = x * x;
  const Batch<T> yy = y * y;
  const Batch<T> size = Exp<Grade>(-xx, yy - ProductError(x, x, xx));
  const Batch<T> phase_squared = xx * (yy * 4);
  const Batch<T> cos = Polynomial(phase_squared, Grade::kStripCos);
  const Batch<T> sin = Polynomial(phase_squared, Grade::kStripSinc) * (x * (y + y));
  const Complex<T> dawson = CollapsedFraction<typename Grade::StripTail>(x, y);
  return {MulAdd(size, cos, dawson.re), NegMulAdd(size, sin, dawson.im)};
}

// y ≥ kStripHeight: w = 1 / (√π·(s + P(s)/Q(s))), where s = −iz = y − ix.
template <class Grade, class T>
HWY_INLINE Complex<T> Upper(Batch<T> x, Batch<T> y) {
  const Batch<T> xx = x * x;
  const Fraction<T> tail =
      Quotient<typename Grade::UpperTail>(ConjugatePair<T>{y, MulAdd(y, y, xx)}, xx);

  // s + P/Q = (a − i·x·b) / tail.denominator
  const Batch<T> a = MulAdd(y, tail.denominator, tail.re);
  const Batch<T> b = tail.denominator + tail.im_over_b;
  const Batch<T> scale =
      tail.denominator * std::numbers::inv_sqrtpi * Reciprocal(MulAdd(xx * b, b, a * a));
  return {a * scale, x * (b * scale)};
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
