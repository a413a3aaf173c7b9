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
// The phase needs no range reduction, because exp(−x²) is negligible wherever 2xy is large. The
// fraction comes first, so that the rest overlaps its division.
template <class Grade, class T>
HWY_INLINE Complex<T> Strip(Batch<T> x, Batch<T> y) {
  const Complex<T> dawson = CollapsedFraction<typename Grade::StripTail>(x, y);
  const Batch<T> xx = x * x;
  const Batch<T> yy = y * y;
  const Batch<T> size = Exp<Grade>(-xx, yy - ProductError(x, x, xx));
  const Batch<T> phase_squared = xx * (yy * 4);
  const auto [cos, sinc] = Polynomials(phase_squared, Grade::kStripCos, Grade::kStripSinc);
  const Batch<T> sin = sinc * (x * (y + y));
  return {MulAdd(size, cos, dawson.re), NegMulAdd(size, sin, dawson.im)};
}

// y ≥ kStripHeight: w = 1 / (√π·(s + P(s)/Q(s))), where s = −iz = y − ix. Near the real axis the
// terms of Q cancel. The finest grade damps that by keeping more levels: ½/(s + 1/(s + P/Q)).
template <class Grade, class T>
HWY_INLINE Complex<T> Upper(Batch<T> x, Batch<T> y) {
  const Batch<T> xx = x * x;
  const ConjugatePair<T> s = {y, MulAdd(y, y, xx)};
  Factored<T> p = Polynomial(s, Grade::UpperTail::kP);
  Factored<T> q = Polynomial(s, Grade::UpperTail::kQ);
  VV_UNROLL
  for (int k = Grade::kUpperLevels; k > 0; --k) {
    // (k/2)/(s + p/q) = (k/2)·q / (s·q + p)
    const Factored<T> below = {MulAdd(y, q.re, NegMulAdd(xx, q.im_over_b, p.re)),
                               MulAdd(y, q.im_over_b, q.re + p.im_over_b)};
    p = {q.re * (0.5 * k), q.im_over_b * (0.5 * k)};
    q = below;
  }
  const Fraction<T> tail = Quotient(p, q, xx);

  // s + P/Q = (a − i·x·b) / tail.denominator
  const Batch<T> a = MulAdd(y, tail.denominator, tail.re);
  const Batch<T> b = tail.denominator + tail.im_over_b;
  const Batch<T> scale =
      tail.denominator * std::numbers::inv_sqrtpi * Reciprocal(MulAdd(xx * b, b, a * a));
  return {a * scale, x * (b * scale)};
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
