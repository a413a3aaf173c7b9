// exp(−z²) = exp(y² − x²)·(cos 2xy − i·sin 2xy), within a few 1e-16 of its modulus. The exponent
// and the phase are large numbers, so each carries its rounding error along.

#include <numbers>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/faddeeva/entry_points.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Real = Batch<double>;

HWY_INLINE Real Modulus(Real x, Real y) {
  const Real xx = x * x;
  const Real yy = y * y;
  const Real exponent = yy - xx;
  const Real xx_taken = yy - exponent;  // Knuth's two-sum
  const Real lost = (yy - (exponent + xx_taken)) + (xx_taken - xx);
  return Exp<Fine>(exponent, lost + (ProductError(y, y, yy) - ProductError(x, x, xx)));
}

// exp(i·a·b), from the nearest multiple k of π. Both leading pieces of π times k are exact.
HWY_INLINE Complex<double> Rotation(Real a, Real b) {
  constexpr std::array<double, 3> kPi = {0x1.921fb544p+1, 0x1.0b4611a6p-33, 0x1.3198a2e037073p-68};
  const Real angle = a * b;
  const Real k = Round(angle * std::numbers::inv_pi);
  const Real rest = NegMulAdd(k, kPi[1], NegMulAdd(k, kPi[0], angle)) +
                    NegMulAdd(k, kPi[2], ProductError(a, b, angle));
  const Real sign = Select(Round(k * 0.5) == k * 0.5, 1, -1);
  return {sign * Polynomial(rest * rest, kCos), sign * rest * Polynomial(rest * rest, kSinc)};
}

}  // namespace

void ComplexGaussian(const double* x, const double* y, std::size_t n, double* out) {
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real re = Load(x + i, n - i);
    const Real im = Load(y + i, n - i);
    const Real modulus = Modulus(re, im);
    const Complex<double> rotation = Rotation(re, im * -2);
    StorePairs<double>({modulus * rotation.re, modulus * rotation.im}, out + 2 * i, n - i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
