#include "core/faddeeva/lower_half.h"

#include <array>
#include <cmath>
#include <complex>

#include "core/faddeeva/large_gaussian.h"

namespace vecvoigt::core {
namespace {

using Complex = std::complex<double>;

// With a = |x| + iy and the given values at conj(a) = −conj(−a):
//   w(a) = 2·exp(−a²) − conj(given w)    and    w′(a) = −4a·exp(−a²) − conj(given w′).
// Terms are worked out for |x| and then mirrored, which keeps K even and L odd exactly.
template <class T>
void Reflect(bool mirror, Complex gaussian, Complex a_gaussian, T* w, T* dw) {
  const double sign = mirror ? -1 : 1;
  if (w != nullptr) {
    w[0] = static_cast<T>(2 * gaussian.real() - w[0]);
    w[1] = static_cast<T>(2 * sign * gaussian.imag() + w[1]);
  }
  if (dw != nullptr) {
    dw[0] = static_cast<T>(-4 * sign * a_gaussian.real() - dw[0]);
    dw[1] = static_cast<T>(-4 * a_gaussian.imag() + dw[1]);
  }
}

template <class T>
T* Pair(T* pairs, std::size_t index) {
  return pairs == nullptr ? nullptr : pairs + 2 * index;
}

}  // namespace

template <class T>
void ReflectBelowAxis(const kernels::FaddeevaKernels& kernels, const T* x, const T* y,
                      std::size_t n, T* w, T* dw) {
  // The points whose exp(−a²) is of ordinary size go to the vector kernel.
  std::array<std::size_t, kReflectionChunk> place;
  std::array<double, kReflectionChunk> re;
  std::array<double, kReflectionChunk> im;
  std::size_t below = 0;
  for (std::size_t i = 0; i < n; ++i) {
    place[below] = i;
    below += y[i] < 0 ? 1U : 0U;
  }
  std::size_t ordinary = 0;
  for (std::size_t k = 0; k < below; ++k) {
    const std::size_t i = place[k];
    const Complex a(std::abs(x[i]), y[i]);
    if (a.real() < kernels::kGaussianReach && -a.imag() < kernels::kGaussianReach &&
        std::abs(a.imag() * a.imag() - a.real() * a.real()) < kernels::kGaussianExponentLimit) {
      place[ordinary] = i;
      re[ordinary] = a.real();
      im[ordinary++] = a.imag();
    } else {
      const LargeGaussian large(a);
      Reflect(std::signbit(x[i]), w != nullptr ? large.Times(1) : 0,
              dw != nullptr ? large.Times(a) : 0, Pair(w, i), Pair(dw, i));
    }
  }
  if (ordinary == 0) return;

  std::array<double, 2 * kReflectionChunk> gaussians;
  kernels.complex_gaussian(re.data(), im.data(), ordinary, gaussians.data());
  for (std::size_t k = 0; k < ordinary; ++k) {
    const Complex g(gaussians[2 * k], gaussians[2 * k + 1]);
    const Complex a_g(re[k] * g.real() - im[k] * g.imag(), re[k] * g.imag() + im[k] * g.real());
    Reflect(std::signbit(x[place[k]]), g, a_g, Pair(w, place[k]), Pair(dw, place[k]));
  }
}

template void ReflectBelowAxis(const kernels::FaddeevaKernels&, const double*, const double*,
                               std::size_t, double*, double*);
template void ReflectBelowAxis(const kernels::FaddeevaKernels&, const float*, const float*,
                               std::size_t, float*, float*);

}  // namespace vecvoigt::core
