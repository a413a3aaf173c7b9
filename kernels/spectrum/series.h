// K's asymptotic series, as a factor on the Lorentzian. At a distance u from the peak, with
// a = σ√2, the Lorentz half-width γ, r = 1/(u² + γ²) and sin²θ = γ²r,
//
//   V ~ (γ/π)·r·Σ (2k − 1)!!·(a²r/2)^k·sin((2k + 1)θ)/sin θ
#pragma once

#include "kernels/simd/polynomial.h"
#include "kernels/spectrum/table.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// (2k − 1)!!/2^k
inline constexpr auto kSeriesCoefficients = [] {
  std::array<double, kMostSeriesTerms> c = {1};
  for (std::size_t k = 1; k < c.size(); ++k) c[k] = c[k - 1] * (static_cast<double>(k) - 0.5);
  return c;
}();

// The quotients of sines obey Chebyshev's recurrence in cos 2θ, so Clenshaw's sums them. An odd
// number of terms gets one more.
static_assert(kMostSeriesTerms % 2 == 0);
HWY_INLINE Batch<double> SeriesFactor(Batch<double> r, Batch<double> doppler_squared,
                                      Batch<double> lorentz_squared, std::size_t terms) {
  const Batch<double> t = r * doppler_squared;
  const Batch<double> p = t * NegMulAdd(r, lorentz_squared * 4, 2);
  const Batch<double> q = t * t;
  // Two terms a turn, so that the two sums take each other's place without being moved.
  std::size_t k = (terms - 1) | 1;
  Batch<double> odd = kSeriesCoefficients[k];
  Batch<double> even = MulAdd(p, odd, kSeriesCoefficients[k - 1]);
  while (k > 1) {
    k -= 2;
    odd = MulAdd(p, even, NegMulAdd(q, odd, kSeriesCoefficients[k]));
    even = MulAdd(p, odd, NegMulAdd(q, even, kSeriesCoefficients[k - 1]));
  }
  return MulAdd(t, odd, even);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
