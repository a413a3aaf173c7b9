// w′ and w″ in the upper half plane.
//
// The differential equation gives w′ = −2z·w + 2i/√π and w″ = −2(w + z·w′), but each step cancels
// by a factor of 2|z|². So it serves only inside the core radius, where that is at most 225.
// Outside, w = i·Σ c[k]/z^(2k+1) is differentiated term by term.

#include <numbers>

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/fraction.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Real = Batch<double>;
using Pair = Complex<double>;

struct Slopes {
  Pair first;
  Pair second;
};

constexpr auto DifferentiatedSeries(int order) {
  auto c = kDerivativeSeries;
  for (std::size_t k = 0; k < c.size(); ++k) {
    for (int j = 1; j <= order; ++j) c[k] *= -(2.0 * static_cast<double>(k) + j);
  }
  return c;
}
constexpr auto kFirstSeries = DifferentiatedSeries(1);
constexpr auto kSecondSeries = DifferentiatedSeries(2);

HWY_INLINE Slopes FromEquation(const Pair& z, const Pair& w) {
  const Pair zw = z * w;
  const Pair first = {zw.re * -2, MulAdd(zw.im, -2, 2 * std::numbers::inv_sqrtpi)};
  const Pair z_first = z * first;
  return {first, {(w.re + z_first.re) * -2, (w.im + z_first.im) * -2}};
}

// 1/z. Where |z|² would overflow, w is i/(√π·z).
HWY_INLINE Pair Inverse(const Pair& z, const Pair& w, Mask<double> outside) {
  const Mask<double> moderate =
      outside & (Abs(z.re) < kHugeRadius<double>)&(z.im < kHugeRadius<double>);
  const Real x = Select(moderate, z.re, 1);
  const Real y = SelectOrZero(moderate, z.im);
  const Real r = Reciprocal(MulAdd(x, x, y * y));
  constexpr double kSqrtPi = 1 / std::numbers::inv_sqrtpi;
  return {Select(moderate, x * r, w.im * kSqrtPi), -Select(moderate, y * r, w.re * kSqrtPi)};
}

// i·t·Σ c[k]·t^k
HWY_INLINE Pair Series(const Pair& t, const decltype(kFirstSeries)& c) {
  const Factored<double> sum =
      Polynomial(ConjugatePair<double>{t.re, MulAdd(t.re, t.re, t.im * t.im)}, c);
  return Pair{-t.im, t.re} * Pair{sum.re, t.im * sum.im_over_b};
}

HWY_INLINE Slopes FromSeries(const Pair& z, const Pair& w, Mask<double> outside) {
  const Pair inverse = Inverse(z, w, outside);
  const Pair t = {(inverse.re - inverse.im) * (inverse.re + inverse.im),
                  inverse.re * (inverse.im + inverse.im)};
  Slopes slopes = {Series(t, kFirstSeries), inverse * Series(t, kSecondSeries)};

  // The derivatives of the exp(−x²) that Ring adds to K.
  const Mask<double> on_axis = outside & (z.im < kSmallestSplineY) & (Abs(z.re) < kFarRadius);
  if (HWY_UNLIKELY(Any(on_axis))) {
    const Real x = SelectOrZero(on_axis, z.re);
    const Real gaussian = Gaussian<Fine>(x, on_axis);
    slopes.first.re = MulAdd(x * -2, gaussian, slopes.first.re);
    slopes.second.re = MulAdd(MulSub(x * 4, x, 2), gaussian, slopes.second.re);
  }
  return slopes;
}

HWY_INLINE Pair Select(Mask<double> mask, const Pair& yes, const Pair& no) {
  return {Select(mask, yes.re, no.re), Select(mask, yes.im, no.im)};
}

template <bool kSecond>
void Differentiate(const double* x, const double* y, const double* w, std::size_t n, double* dw,
                   double* d2w) {
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const std::size_t count = n - i;
    const Pair z = {Load(x + i, count), Abs(Load(y + i, count))};
    const Pair value = LoadPairs(w + 2 * i, count);
    const Mask<double> inside = (Abs(z.re) < Fine::kCoreRadius) & (z.im < Fine::kCoreRadius);
    Slopes slopes = FromEquation(z, value);
    if (!All(inside)) {
      const Slopes far = FromSeries(z, value, !inside);
      slopes = {Select(inside, slopes.first, far.first), Select(inside, slopes.second, far.second)};
    }
    StorePairs(slopes.first, dw + 2 * i, count);
    if constexpr (kSecond) StorePairs(slopes.second, d2w + 2 * i, count);
  }
}

}  // namespace

void Derivatives(const double* x, const double* y, const double* w, std::size_t n, double* dw,
                 double* d2w) {
  d2w == nullptr ? Differentiate<false>(x, y, w, n, dw, d2w)
                 : Differentiate<true>(x, y, w, n, dw, d2w);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
