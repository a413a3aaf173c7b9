// The two factors of exp(−z²) = exp(y² − x²)·exp(−2ixy), for |x|, |y| < kGaussianReach. The
// exponent and the phase are large numbers, so each carries its rounding error along.
#pragma once

#include <numbers>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/simd/exponential.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// A number as the sum of its rounded value and what that lost.
struct Exponent {
  Batch<double> high;
  Batch<double> low;
};

// y² − x²
HWY_INLINE Exponent GaussianExponent(Batch<double> x, Batch<double> y) {
  const Batch<double> xx = x * x;
  const Batch<double> yy = y * y;
  const Batch<double> exponent = yy - xx;
  const Batch<double> xx_taken = yy - exponent;  // Knuth's two-sum
  const Batch<double> lost = (yy - (exponent + xx_taken)) + (xx_taken - xx);
  return {exponent, lost + (ProductError(y, y, yy) - ProductError(x, x, xx))};
}

// exp(i·a·b), from the nearest multiple k of π. Both leading pieces of π times k are exact.
HWY_INLINE Complex<double> Rotation(Batch<double> a, Batch<double> b) {
  constexpr std::array<double, 3> kPi = {0x1.921fb544p+1, 0x1.0b4611a6p-33, 0x1.3198a2e037073p-68};
  const Batch<double> angle = a * b;
  const Batch<double> k = Round(angle * std::numbers::inv_pi);
  const Batch<double> rest = NegMulAdd(k, kPi[1], NegMulAdd(k, kPi[0], angle)) +
                             NegMulAdd(k, kPi[2], ProductError(a, b, angle));
  const Batch<double> sign = Select(Round(k * 0.5) == k * 0.5, 1, -1);
  return {sign * Polynomial(rest * rest, kCos), sign * rest * Polynomial(rest * rest, kSinc)};
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
