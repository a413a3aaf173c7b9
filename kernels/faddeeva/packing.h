// Picks some of a block's points, packs them into full vectors, and puts their results back.
//
// Two classes do that. Add takes the block's batches in order, and returns how many points there
// are so far. There is room for a whole batch after the last point, and there must be after the
// last result.
#pragma once

#include <cstring>

#include "kernels/faddeeva/domain.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// Of taking a point out and putting its result back, in the units of Domain::cost.
inline constexpr int kPackingCost = 18;

// Some lanes of a batch, in the form that each class needs.
template <class T>
struct Lanes {
  Mask<T> mask;
  std::uint64_t bits;

  [[nodiscard]] HWY_INLINE Lanes Others() const {
    return {!mask, bits ^ (~std::uint64_t{0} >> (64 - Batch<T>::kSize))};
  }
};

// Lists the points' places without a branch, and moves the points one by one.
template <class T>
class PickedByPlace {
 public:
  HWY_ALIGN T x[kBlock + Batch<T>::kSize];
  std::size_t n;

  HWY_INLINE std::size_t Add(std::size_t count, std::size_t first, Batch<T> /*batch*/,
                             const Lanes<T>& lanes) {
    return AppendPlaces<T>(place_, count, first, lanes.bits);
  }

  HWY_INLINE void Finish(std::size_t count, const Job<T>& block) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) x[i] = block.x[place_[i]];
    n = count;
  }

  // Each point has kValues results, side by side in both arrays.
  template <std::size_t kValues>
  HWY_INLINE void PutBack(const T* results, T* out) const {
    const std::size_t count = n;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      std::memcpy(out + place_[i] * kValues, results + i * kValues, kValues * sizeof(T));
    }
  }

  // What `first` and `second` hold at the places of other points is then undefined.
  HWY_INLINE void PutBackApart(const T* pairs, T* first, T* second) const {
    const std::size_t count = n;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t place = place_[i];
      first[place] = pairs[2 * i];
      second[place] = pairs[2 * i + 1];
    }
  }

 private:
  std::uint8_t place_[kBlock + 8];
};

#ifdef VV_COMPRESSES

// Keeps a mask for each vector, and moves all its points with one instruction.
template <class T>
class PickedByMask {
 public:
  HWY_ALIGN T x[kBlock + Batch<T>::kSize];
  std::size_t n;

  HWY_INLINE std::size_t Add(std::size_t count, std::size_t first, Batch<T> batch,
                             const Lanes<T>& lanes) {
    VV_EACH_VECTOR(i) {
      const auto mask = lanes.mask.v[i];
      masks_[first / kLanes<T> + i] = mask;
      hn::StoreU(arch::Compress<T>(batch.v[i], mask), Tag<T>(), x + count);
      count += hn::CountTrue(Tag<T>(), mask);
    }
    return count;
  }

  HWY_INLINE void Finish(std::size_t count, const Job<T>& block) {
    n = count;
    vectors_ = block.n / kLanes<T>;
  }

  template <std::size_t kValues>
  HWY_INLINE void PutBack(const T* results, T* out) const {
    const std::size_t vectors = vectors_;
    for (std::size_t i = 0; i < vectors; ++i) {
      std::array<hn::Mask<Tag<T>>, 2> masks = {masks_[i], masks_[i]};
      if constexpr (kValues == 2) masks = arch::Doubled<T>(masks_[i]);
      VV_UNROLL
      for (std::size_t j = 0; j < kValues; ++j, out += kLanes<T>) {
        const Vector<T> values = arch::Expand<T>(hn::LoadU(Tag<T>(), results), masks[j]);
        hn::BlendedStore(values, masks[j], Tag<T>(), out);
        results += hn::CountTrue(Tag<T>(), masks[j]);
      }
    }
  }

  HWY_INLINE void PutBackApart(const T* pairs, T* first, T* second) const {
    const std::size_t vectors = vectors_;
    for (std::size_t i = 0; i < vectors; ++i) {
      const auto mask = masks_[i];
      Vector<T> re;
      Vector<T> im;
      arch::Unzip<T>(hn::LoadU(Tag<T>(), pairs), hn::LoadU(Tag<T>(), pairs + kLanes<T>), re, im);
      hn::Store(arch::Expand<T>(re, mask), Tag<T>(), first + i * kLanes<T>);
      hn::Store(arch::Expand<T>(im, mask), Tag<T>(), second + i * kLanes<T>);
      pairs += 2 * hn::CountTrue(Tag<T>(), mask);
    }
  }

 private:
  hn::Mask<Tag<T>> masks_[kBlock / kLanes<T>];
  std::size_t vectors_;
};

// The faster class, unless only a few points are picked.
template <class T>
using PickedFromMany = PickedByMask<T>;

#else

template <class T>
using PickedFromMany = PickedByPlace<T>;

#endif

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
