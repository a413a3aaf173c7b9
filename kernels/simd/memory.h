// Batches to and from arrays. `count` is the number of points left in the array, at least 1: a
// whole batch moves if there is room for one, and nothing past the end is touched otherwise.
#pragma once

#include "kernels/simd/batch.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// Lanes past the end repeat the first point, so that they can raise no exception of their own.
template <class T>
HWY_INLINE Batch<T> Load(const T* from, std::size_t count = Batch<T>::kSize) {
  Batch<T> batch;
  if (HWY_LIKELY(count >= Batch<T>::kSize)) {
    VV_EACH_VECTOR(i) batch.v[i] = hn::LoadU(Tag<T>(), from + i * kLanes<T>);
    return batch;
  }
  VV_EACH_VECTOR(i) {
    const std::size_t start = i * kLanes<T>;
    batch.v[i] = hn::Set(Tag<T>(), from[0]);
    if (start < count) {
      batch.v[i] = arch::LoadFirst(from + start, HWY_MIN(count - start, kLanes<T>), batch.v[i]);
    }
  }
  return batch;
}

// With `stream`, `to` must be aligned to a vector.
template <class T>
HWY_INLINE void Store(Batch<T> batch, T* to, std::size_t count = Batch<T>::kSize,
                      bool stream = false) {
  if (HWY_UNLIKELY(count < Batch<T>::kSize)) {
    VV_EACH_VECTOR(i) {
      const std::size_t start = i * kLanes<T>;
      if (start < count)
        arch::StoreFirst(batch.v[i], HWY_MIN(count - start, kLanes<T>), to + start);
    }
  } else if (arch::kStreams && stream) {
    VV_EACH_VECTOR(i) hn::Stream(batch.v[i], Tag<T>(), to + i * kLanes<T>);
  } else {
    VV_EACH_VECTOR(i) hn::StoreU(batch.v[i], Tag<T>(), to + i * kLanes<T>);
  }
}

template <class T>
HWY_INLINE Complex<T> LoadPairs(const T* from, std::size_t count) {
  constexpr std::size_t kSize = Batch<T>::kSize;
  HWY_ALIGN T padded[2 * kSize];
  if (HWY_UNLIKELY(count < kSize)) {
    for (std::size_t i = 0; i < 2 * kSize; ++i) padded[i] = from[i < 2 * count ? i : i % 2];
    from = padded;
  }
  Complex<T> pairs;
  VV_EACH_VECTOR(i) {
    hn::LoadInterleaved2(Tag<T>(), from + 2 * i * kLanes<T>, pairs.re.v[i], pairs.im.v[i]);
  }
  return pairs;
}

template <class T>
HWY_INLINE void StorePairs(const Complex<T>& pairs, T* to, std::size_t count, bool stream = false) {
  constexpr std::size_t kSize = Batch<T>::kSize;
  constexpr std::size_t kUnroll = arch::kUnroll;
  Batch<T> half[2];
  VV_EACH_VECTOR(i) {
    arch::Zip<T>(pairs.re.v[i], pairs.im.v[i], half[2 * i / kUnroll].v[2 * i % kUnroll],
                 half[(2 * i + 1) / kUnroll].v[(2 * i + 1) % kUnroll]);
  }
  if (HWY_LIKELY(count >= kSize)) {
    Store(half[0], to, kSize, stream);
    Store(half[1], to + kSize, kSize, stream);
  } else {
    Store(half[0], to, 2 * count);
    if (2 * count > kSize) Store(half[1], to + kSize, 2 * count - kSize);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
