// A short search forward in ascending values, with few branches to predict.
#pragma once

#include "kernels/spectrum/places.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

enum Passing { kBelow, kUpTo };

// From `first` on, passes those of n values that are below, or up to, the limit.
template <Passing kPassing>
HWY_INLINE std::size_t Pass(const double* values, std::size_t first, std::size_t n, double limit) {
  const auto passes = [&](std::size_t i) {
    return kPassing == kBelow ? values[i] < limit : values[i] <= limit;
  };
  for (; first + Real::kSize <= n; first += Real::kSize) {
    if (passes(first + Real::kSize - 1)) continue;
    const Real batch = Load(values + first);
    const Mask<double> counted = kPassing == kBelow ? batch < limit : batch > limit;
    std::size_t count = 0;
    VV_EACH_VECTOR(i) count += hn::CountTrue(Tag<double>(), counted.v[i]);
    return first + (kPassing == kBelow ? count : Real::kSize - count);
  }
  while (first < n && passes(first)) ++first;
  return first;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
