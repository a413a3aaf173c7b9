// What the two ways of leading points to their formulas share: domain.h for one y, and plane.h for
// a y at each point.
#pragma once

#include <hwy/cache_control.h>

#include <bit>
#include <cstring>

#include "kernels/faddeeva/table.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// The numbers low ≤ v < high, for v ≥ 0. They are compared as integers, which takes one comparison
// and puts infinity and NaN in the range that has no upper end. A negative v is in no range.
template <class T>
class Range {
 public:
  Range() = default;
  HWY_INLINE constexpr explicit Range(T low) : Range(Bits(low), kSignBit) {}
  HWY_INLINE constexpr Range(T low, T high) : Range(Bits(low), Bits(high)) {}

  [[nodiscard]] HWY_INLINE bool Contains(T v) const {
    return static_cast<Integer<T>>(Bits(v) + static_cast<Unsigned>(shift_)) < end_;
  }

  [[nodiscard]] HWY_INLINE Mask<T> Contains(Batch<T> v) const {
    const hn::RebindToSigned<Tag<T>> integers;
    Mask<T> inside;
    VV_EACH_VECTOR(i) {
      const auto shifted = hn::Add(hn::BitCast(integers, v.v[i]), hn::Set(integers, shift_));
      inside.v[i] = hn::RebindMask(Tag<T>(), hn::Lt(shifted, hn::Set(integers, end_)));
    }
    return inside;
  }

 private:
  using Unsigned = hwy::MakeUnsigned<T>;
  static constexpr Unsigned kSignBit = Unsigned{1} << (8 * sizeof(T) - 1);

  static HWY_INLINE constexpr Unsigned Bits(T v) { return std::bit_cast<Unsigned>(v); }

  HWY_INLINE constexpr Range(Unsigned low, Unsigned high)
      : shift_(static_cast<Integer<T>>(kSignBit - low)),
        end_(static_cast<Integer<T>>(high + kSignBit - low)) {}

  Integer<T> shift_;  // moves `low` to the most negative integer
  Integer<T> end_;
};

// Where domains mix, points are dealt with in blocks of at most this many.
inline constexpr std::size_t kBlock = 256;
inline constexpr std::size_t kCacheLine = 64;

// The values may lie past their array's end, which a prefetch does not mind.
template <std::size_t kCount, class T>
HWY_INLINE void PrefetchAll(const T* values) {
  VV_UNROLL
  for (std::size_t i = 0; i < kCount; i += kCacheLine / sizeof(T)) hwy::Prefetch(values + i);
}

// For each mask of eight bits, the places of its set bits, a byte each.
inline constexpr auto kSetBits = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    std::size_t found = 0;
    for (std::uint8_t bit = 0; bit < 8; ++bit) {
      if ((mask >> bit & 1) != 0) table[mask][found++] = bit;
    }
  }
  return table;
}();

// Appends the places in a block of a batch's chosen lanes to a list of `count`, without a branch.
// Returns the new count. The list must have room for eight more than it gets.
template <class T>
HWY_INLINE std::size_t AppendPlaces(std::uint8_t* places, std::size_t count, std::size_t first,
                                    std::uint64_t chosen) {
  static_assert(kBlock <= 256);
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  if constexpr (Batch<T>::kSize == 1) {
    places[count] = static_cast<std::uint8_t>(first);
    return count + chosen;
  }
  VV_UNROLL
  for (std::size_t bit = 0; bit < Batch<T>::kSize; bit += 8) {
    const auto mask = static_cast<std::uint8_t>(chosen >> bit);
    const std::uint64_t eight =
        std::bit_cast<std::uint64_t>(kSetBits[mask]) + (first + bit) * kEachByte;
    std::memcpy(places + count, &eight, sizeof eight);
    count += hwy::PopCount(mask);
  }
  return count;
}

// The one loop that applies a formula to arrays. `pass` reads batches of z until it fails, and
// writes batches of w. Returns the number of points done.
//
// A part that is not written is not computed, since the formula is inlined. A formula with a
// function Ahead has that done for the next batch before it finishes this one.
template <class Formula, class Pass, class T>
HWY_INLINE std::size_t Apply(const Pass& pass, const Job<T>& job) {
  Formula formula(job);
  std::size_t i = 0;
  Complex<T> z;
  if constexpr (requires { Formula::Ahead; }) {
    if (!pass.Read(0, z)) return 0;
    Batch<T> ahead = Formula::Ahead(z.re, z.im);
    for (bool more = true; more; i += Batch<T>::kSize) {
      const Complex<T> current = {z.re, pass.Height(z)};
      const Batch<T> current_ahead = ahead;
      more = pass.Read(i + Batch<T>::kSize, z);
      if (HWY_LIKELY(more)) ahead = Formula::Ahead(z.re, z.im);
      pass.Write(i, formula(current.re, current.im, current_ahead));
    }
  } else {
    for (; HWY_LIKELY(pass.Read(i, z)); i += Batch<T>::kSize) pass.Write(i, formula(z.re, z.im));
  }
  return i;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
