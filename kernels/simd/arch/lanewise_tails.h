// Access to single lanes. Partial vectors move one lane at a time, where masked loads
// and stores are missing or may fault.
#pragma once

#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

template <class T>
HWY_INLINE Vector<T> LoadFirst(const T* from, std::size_t count, Vector<T> fill) {
  if (count == kLanes<T>) return hn::LoadU(Tag<T>(), from);
  VV_UNROLL
  for (std::size_t lane = 0; lane + 1 < kLanes<T>; ++lane) {
    if (lane >= count) break;
    const auto here = hn::Eq(hn::Iota(Tag<T>(), 0), hn::Set(Tag<T>(), static_cast<T>(lane)));
    fill = hn::IfThenElse(here, hn::Set(Tag<T>(), from[lane]), fill);
  }
  return fill;
}

template <class T>
HWY_INLINE void StoreFirst(Vector<T> values, std::size_t count, T* to) {
  if (count == kLanes<T>) return hn::StoreU(values, Tag<T>(), to);
  HWY_ALIGN T lanes[kLanes<T>];
  hn::Store(values, Tag<T>(), lanes);
  VV_UNROLL
  for (std::size_t lane = 0; lane + 1 < kLanes<T>; ++lane) {
    if (lane >= count) break;
    to[lane] = lanes[lane];
  }
}

template <class V, class Lane>
HWY_INLINE void Spill(V values, Lane* to) {
  hn::Store(values, Tag<Lane>(), to);
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
