// AVX-512 (F, VL, DQ, BW, CD); see arch.h.
#pragma once

#include "kernels/simd/arch/transpose.h"
#include "kernels/simd/target.h"

#define VV_COMPRESSES 1

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

inline constexpr std::size_t kUnroll = Unrolled(2);
inline constexpr bool kStreams = true;

using hn::MulAdd, hn::MulSub, hn::NegMulAdd;

// A full-width division blocks the divider for 16 cycles on Intel's cores. With the 14-bit estimate
// r and its error e = 1 − v·r, 1/v = r·(1 + e + e² + e³ + …) takes a few fused operations.
template <class T>
HWY_INLINE Vector<T> Reciprocal(Vector<T> v) {
  const auto one = hn::Set(Tag<T>(), T{1});
  if constexpr (kTrueDivision) {
    return hn::Div(one, v);
  } else if constexpr (sizeof(T) == sizeof(double)) {
    const Vector<T> r{_mm512_maskz_rcp14_pd(0xFF, v.raw)};
    const auto e = hn::NegMulAdd(v, r, one);
    return hn::MulAdd(r, hn::MulAdd(hn::MulAdd(e, e, e), e, e), r);
  } else {
    const auto r = hn::ApproximateReciprocal(v);
    return hn::MulAdd(r, hn::NegMulAdd(v, r, one), r);
  }
}

// One two-source permutation for each result.
template <class T>
HWY_INLINE void Zip(Vector<T> a, Vector<T> b, Vector<T>& low, Vector<T>& high) {
  if constexpr (sizeof(T) == sizeof(double)) {
    low.raw = _mm512_permutex2var_pd(a.raw, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b.raw);
    high.raw = _mm512_permutex2var_pd(a.raw, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b.raw);
  } else {
    const __m512i first = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    low.raw = _mm512_permutex2var_ps(a.raw, first, b.raw);
    high.raw = _mm512_permutex2var_ps(a.raw, _mm512_add_epi32(first, _mm512_set1_epi32(8)), b.raw);
  }
}

// The inverse of Zip.
template <class T>
HWY_INLINE void Unzip(Vector<T> low, Vector<T> high, Vector<T>& a, Vector<T>& b) {
  a = hn::ConcatEven(Tag<T>(), high, low);
  b = hn::ConcatOdd(Tag<T>(), high, low);
}

// Moves the lanes of the mask to the front.
template <class T>
HWY_INLINE Vector<T> Compress(Vector<T> v, hn::Mask<Tag<T>> mask) {
  if constexpr (sizeof(T) == sizeof(double)) {
    return {_mm512_mask_compress_pd(v.raw, mask.raw, v.raw)};
  } else {
    return {_mm512_mask_compress_ps(v.raw, mask.raw, v.raw)};
  }
}

// Moves the front lanes to those of the mask.
template <class T>
HWY_INLINE Vector<T> Expand(Vector<T> v, hn::Mask<Tag<T>> mask) {
  if constexpr (sizeof(T) == sizeof(double)) {
    return {_mm512_mask_expand_pd(v.raw, mask.raw, v.raw)};
  } else {
    return {_mm512_mask_expand_ps(v.raw, mask.raw, v.raw)};
  }
}

// The masks of two vectors of pairs, from that of their points.
template <class T>
HWY_INLINE std::array<hn::Mask<Tag<T>>, 2> Doubled(hn::Mask<Tag<T>> mask) {
  using Raw = decltype(mask.raw);
  const std::uint32_t bits = _pdep_u32(mask.raw, 0x55555555) * 3;
  return {{{static_cast<Raw>(bits)}, {static_cast<Raw>(bits >> kLanes<T>)}}};
}

template <class T>
HWY_INLINE Vector<T> LoadFirst(const T* from, std::size_t count, Vector<T> fill) {
  const auto used = hn::FirstN(Tag<T>(), count);
  return hn::IfThenElse(used, hn::MaskedLoad(used, Tag<T>(), from), fill);
}

template <class T>
HWY_INLINE void StoreFirst(Vector<T> values, std::size_t count, T* to) {
  hn::BlendedStore(values, hn::FirstN(Tag<T>(), count), Tag<T>(), to);
}

// In halves, from which Intel's cores forward a lane to a load sooner than from a whole vector.
template <class V, class Lane>
HWY_INLINE void Spill(V values, Lane* to) {
  const hn::Half<Tag<Lane>> half;
  hn::Store(hn::LowerHalf(half, values), half, to);
  hn::Store(hn::UpperHalf(half, values), half, to + kLanes<Lane> / 2);
}

// The four floats at table + offsets[4k], for k = 0…3, side by side.
HWY_INLINE Vector<float> LoadBlocks(const float* table, const std::int32_t* offsets) {
  const hn::Half<Tag<float>> half;
  const hn::Full128<float> block;
  const auto low =
      hn::Combine(half, hn::Load(block, table + offsets[4]), hn::Load(block, table + offsets[0]));
  const auto high =
      hn::Combine(half, hn::Load(block, table + offsets[12]), hn::Load(block, table + offsets[8]));
  return hn::Combine(Tag<float>(), high, low);
}

// Two rows share a vector, and each half is transposed as 4 × 4.
HWY_INLINE Quad<double> LoadColumns(const double* table, const std::int64_t* offsets) {
  const Tag<double> d;
  const hn::Half<Tag<double>> half;
  constexpr std::array<std::size_t, 4> kFirstLane = {0, 1, 4, 5};
  Quad<double> rows;
  VV_UNROLL
  for (std::size_t i = 0; i < 4; ++i) {
    rows[i] = hn::Combine(d, hn::Load(half, table + offsets[kFirstLane[i] + 2]),
                          hn::Load(half, table + offsets[kFirstLane[i]]));
  }
  const auto even_low = hn::InterleaveLower(d, rows[0], rows[1]);
  const auto odd_low = hn::InterleaveUpper(d, rows[0], rows[1]);
  const auto even_high = hn::InterleaveLower(d, rows[2], rows[3]);
  const auto odd_high = hn::InterleaveUpper(d, rows[2], rows[3]);
  constexpr int kEvenBlocks = 0x88;
  constexpr int kOddBlocks = 0xDD;
  return {
      Vector<double>{_mm512_maskz_shuffle_f64x2(0xFF, even_low.raw, even_high.raw, kEvenBlocks)},
      Vector<double>{_mm512_maskz_shuffle_f64x2(0xFF, odd_low.raw, odd_high.raw, kEvenBlocks)},
      Vector<double>{_mm512_maskz_shuffle_f64x2(0xFF, even_low.raw, even_high.raw, kOddBlocks)},
      Vector<double>{_mm512_maskz_shuffle_f64x2(0xFF, odd_low.raw, odd_high.raw, kOddBlocks)}};
}

template <std::size_t kQuads>
HWY_INLINE Quad<double> LookUp(const double* table, const std::int64_t* offsets,
                               [[maybe_unused]] const double* t4) {
  Quad<double> c = LoadColumns(table, offsets);
  if constexpr (kQuads == 2) {
    const Quad<double> high = LoadColumns(table + 4, offsets);
    VV_UNROLL
    for (std::size_t j = 0; j < 4; ++j)
      c[j] = hn::MulAdd(high[j], hn::Load(Tag<double>(), t4), c[j]);
  }
  return c;
}

template <std::size_t kQuads>
HWY_INLINE Quad<float> LookUp(const float* table, const std::int32_t* offsets, const float*) {
  static_assert(kQuads == 1);
  Quad<float> row;
  VV_UNROLL
  for (std::size_t i = 0; i < 4; ++i) row[i] = LoadBlocks(table, offsets + i);
  return TransposeBlocks(row);
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
