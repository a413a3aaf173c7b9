// exp(−z²) for arrays, within a few 1e-16 of its modulus.

#include "kernels/faddeeva/complex_gaussian.h"

#include "kernels/faddeeva/entry_points.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void ComplexGaussian(const double* x, const double* y, std::size_t n, double* out) {
  for (std::size_t i = 0; i < n; i += Batch<double>::kSize) {
    const Batch<double> re = Load(x + i, n - i);
    const Batch<double> im = Load(y + i, n - i);
    const Exponent exponent = GaussianExponent(re, im);
    const Batch<double> modulus = Exp<Fine>(exponent.high, exponent.low);
    const Complex<double> rotation = Rotation(re, im * -2);
    StorePairs<double>({modulus * rotation.re, modulus * rotation.im}, out + 2 * i, n - i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
