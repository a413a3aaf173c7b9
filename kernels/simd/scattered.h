// Batches to and from (re, im) pairs at listed places of an array.
//
// Each pair is one load or store, which is faster than gather and scatter instructions. A pair's
// lane is whichever takes the fewest shuffles, and the same both ways.
#pragma once

#include "kernels/simd/batch.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// A vector of whole pairs.
template <class D, class T>
HWY_INLINE hn::Vec<D> LoadPlaces(D d, const T* pairs, const std::uint8_t* places) {
  constexpr std::size_t kPairs = hn::MaxLanes(D()) / 2;
  if constexpr (kPairs == 1) {
    return hn::LoadU(d, pairs + 2 * std::size_t{places[0]});
  } else {
    const hn::Half<D> half;
    return Combine(d, LoadPlaces(half, pairs, places + kPairs / 2),
                   LoadPlaces(half, pairs, places));
  }
}

template <class D, class T>
HWY_INLINE void StorePlaces(hn::Vec<D> values, D d, T* pairs, const std::uint8_t* places) {
  constexpr std::size_t kPairs = hn::MaxLanes(D()) / 2;
  if constexpr (kPairs == 1) {
    hn::StoreU(values, d, pairs + 2 * std::size_t{places[0]});
  } else {
    const hn::Half<D> half;
    StorePlaces(LowerHalf(half, values), half, pairs, places);
    StorePlaces(UpperHalf(half, values), half, pairs, places + kPairs / 2);
  }
}

// Interleaves two vectors within each block of 16 bytes. Done once for double, or twice for float,
// this turns pairs into parts. Once more turns those back.
template <class T, class V>
HWY_INLINE void InterleaveBlocks(V& a, V& b) {
  const V lower = InterleaveLower(Tag<T>(), a, b);
  b = InterleaveUpper(Tag<T>(), a, b);
  a = lower;
}

template <class T>
HWY_INLINE Complex<T> GatherPairs(const T* pairs, const std::uint8_t* places) {
  if constexpr (kLanes<T> == 1) {
    return {pairs[2 * std::size_t{places[0]}], pairs[2 * std::size_t{places[0]} + 1]};
  } else {
    Complex<T> z;
    VV_EACH_VECTOR(i) {
      z.re.v[i] = LoadPlaces(Tag<T>(), pairs, places + i * kLanes<T>);
      z.im.v[i] = LoadPlaces(Tag<T>(), pairs, places + i * kLanes<T> + kLanes<T> / 2);
      InterleaveBlocks<T>(z.re.v[i], z.im.v[i]);
      if constexpr (sizeof(T) == sizeof(float)) InterleaveBlocks<T>(z.re.v[i], z.im.v[i]);
    }
    return z;
  }
}

template <class T>
HWY_INLINE void ScatterPairs(Complex<T> w, T* pairs, const std::uint8_t* places) {
  if constexpr (kLanes<T> == 1) {
    T* const pair = pairs + 2 * std::size_t{places[0]};
    pair[0] = hn::GetLane(w.re.v[0]);
    pair[1] = hn::GetLane(w.im.v[0]);
  } else {
    VV_EACH_VECTOR(i) {
      InterleaveBlocks<T>(w.re.v[i], w.im.v[i]);
      StorePlaces(w.re.v[i], Tag<T>(), pairs, places + i * kLanes<T>);
      StorePlaces(w.im.v[i], Tag<T>(), pairs, places + i * kLanes<T> + kLanes<T> / 2);
    }
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
