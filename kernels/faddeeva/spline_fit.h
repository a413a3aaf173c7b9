// The default spline's coefficients, from values of w at the nodes.
#pragma once

#include "kernels/faddeeva/coefficients.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// A group's rows, as a linear function of K and of L/x at its nodes. Eight sums are in flight.
template <class Grade, class T>
HWY_INLINE void FitGroup(const double* k, const double* l, T* rows) {
  constexpr std::size_t kTerms = Grade::kSplineTerms;
  constexpr std::size_t kValues = kSplineGroup * kTerms;
  const Tag<double> d;
  HWY_ALIGN double k_terms[kValues];
  HWY_ALIGN double l_terms[kValues];
  for (std::size_t first = 0; first < kValues; first += 4 * kLanes<double>) {
    Quad<double> k_sum = {hn::Zero(d), hn::Zero(d), hn::Zero(d), hn::Zero(d)};
    Quad<double> l_sum = k_sum;
    VV_UNROLL
    for (std::size_t node = 0; node < Grade::kSplineNodes.size(); ++node) {
      VV_UNROLL
      for (std::size_t i = 0; i < 4; ++i) {
        const auto weight =
            hn::Load(d, &Grade::kSplineBasis[node * kValues + first + i * kLanes<double>]);
        k_sum[i] = hn::MulAdd(hn::Set(d, k[node]), weight, k_sum[i]);
        l_sum[i] = hn::MulAdd(hn::Set(d, l[node]), weight, l_sum[i]);
      }
    }
    VV_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      hn::Store(k_sum[i], d, k_terms + first + i * kLanes<double>);
      hn::Store(l_sum[i], d, l_terms + first + i * kLanes<double>);
    }
  }
  VV_UNROLL
  for (std::size_t first = 0; first < kValues; first += kTerms) {
    for (std::size_t j = 0; j < kTerms; ++j) {
      rows[2 * first + j] = static_cast<T>(k_terms[first + j]);
      rows[2 * first + kTerms + j] = static_cast<T>(l_terms[first + j]);
    }
  }
}

template <class Grade, class T>
HWY_INLINE void FitSpline(const double* x, const double* w, std::size_t groups, T* rows) {
  constexpr std::size_t kNodes = Grade::kSplineNodes.size();
  const Tag<double> d;
  for (std::size_t first = 0; first < groups * kNodes; first += kNodes) {
    HWY_ALIGN double k[kNodes];
    HWY_ALIGN double l[kNodes];
    for (std::size_t j = 0; j < kNodes; j += kLanes<double>) {
      Vector<double> re;
      Vector<double> im;
      hn::LoadInterleaved2(d, w + 2 * (first + j), re, im);
      hn::Store(re, d, k + j);
      hn::Store(hn::Div(im, hn::LoadU(d, x + first + j)), d, l + j);
    }
    asm("" : "+m"(k), "+m"(l));  // broadcasts from memory need no shuffles
    FitGroup<Grade>(k, l, rows);
    rows += 2 * kSplineGroup * Grade::kSplineTerms;
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
