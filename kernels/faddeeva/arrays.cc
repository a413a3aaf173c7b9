// The light passes before and after w(z): splitting, shifting and scaling.

#include "kernels/faddeeva/entry_points.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Real = Batch<double>;

HWY_INLINE void Emit(Real values, double a, double b, bool add, double* out, std::size_t count) {
  values = values * a;
  Store(add ? MulAdd(values, b, Load(out, count)) : values * b, out, count);
}

}  // namespace

template <class T>
void SplitPairs(const T* pairs, std::size_t n, T* first, T* second) {
  for (std::size_t i = 0; i < n; i += Batch<T>::kSize) {
    const Complex<T> z = LoadPairs(pairs + 2 * i, n - i);
    Store(z.re, first + i, n - i);
    Store(z.im, second + i, n - i);
  }
}
template void SplitPairs(const double*, std::size_t, double*, double*);
template void SplitPairs(const float*, std::size_t, float*, float*);

bool ReduceGrid(const double* grid, std::size_t n, double centre, double scale, double reach,
                double* x) {
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real offset = Load(grid + i, n - i) - centre;
    if (!All(Abs(offset) < reach)) return false;
    Store(offset * scale, x + i, n - i);
  }
  return true;
}

void Scale(const double* values, std::size_t n, double a, double b, bool add, double* out) {
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    Emit(Load(values + i, n - i), a, b, add, out + i, n - i);
  }
}

void ScalePairs(const double* pairs, std::size_t n, const double* weight, double a, double b,
                bool add, double* out) {
  const Real re_weight = weight[0];
  const Real im_weight = weight[1];
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Complex<double> z = LoadPairs(pairs + 2 * i, n - i);
    Emit(MulAdd(z.re, re_weight, z.im * im_weight), a, b, add, out + i, n - i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
