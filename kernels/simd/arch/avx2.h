// AVX2 with FMA; see arch.h. Gathers are several times slower than loading rows and transposing.
#pragma once

#include "kernels/simd/arch/lanewise_tails.h"
#include "kernels/simd/arch/transpose.h"
#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

// Four spill some registers, yet are about 15% faster than two on the long formulas (Zen 3).
inline constexpr std::size_t kUnroll = Unrolled(4);
inline constexpr bool kStreams = true;

using hn::MulAdd, hn::MulSub, hn::NegMulAdd;

// The divider works beside the multipliers, so a true division is the cheapest.
template <class T>
HWY_INLINE Vector<T> Reciprocal(Vector<T> v) {
  return hn::Div(hn::Set(Tag<T>(), T{1}), v);
}

template <class T>
HWY_INLINE void Zip(Vector<T> a, Vector<T> b, Vector<T>& low, Vector<T>& high) {
  const Tag<T> d;
  const auto even = hn::InterleaveLower(d, a, b);
  const auto odd = hn::InterleaveUpper(d, a, b);
  low = hn::ConcatLowerLower(d, odd, even);
  high = hn::ConcatUpperUpper(d, odd, even);
}

// A row's four coefficients fill a vector, so folding before the transposition halves the shuffles.
template <std::size_t kQuads>
HWY_INLINE Quad<double> LookUp(const double* table, const std::int64_t* offsets,
                               [[maybe_unused]] const double* t4) {
  const Tag<double> d;
  Quad<double> row;
  VV_UNROLL
  for (std::size_t lane = 0; lane < 4; ++lane) {
    const double* c = table + offsets[lane];
    row[lane] = hn::Load(d, c);
    if constexpr (kQuads == 2) {
      row[lane] = hn::MulAdd(hn::Load(d, c + 4), hn::Set(d, t4[lane]), row[lane]);
    }
  }
  const auto first02 = hn::ConcatLowerLower(d, row[2], row[0]);
  const auto first13 = hn::ConcatLowerLower(d, row[3], row[1]);
  const auto last02 = hn::ConcatUpperUpper(d, row[2], row[0]);
  const auto last13 = hn::ConcatUpperUpper(d, row[3], row[1]);
  return {hn::InterleaveLower(d, first02, first13), hn::InterleaveUpper(d, first02, first13),
          hn::InterleaveLower(d, last02, last13), hn::InterleaveUpper(d, last02, last13)};
}

template <std::size_t kQuads>
HWY_INLINE Quad<float> LookUp(const float* table, const std::int32_t* offsets, const float*) {
  static_assert(kQuads == 1);
  const Tag<float> d;
  const hn::Half<Tag<float>> half;
  Quad<float> row;
  VV_UNROLL
  for (std::size_t i = 0; i < 4; ++i) {
    row[i] =
        hn::Combine(d, hn::Load(half, table + offsets[i + 4]), hn::Load(half, table + offsets[i]));
  }
  return TransposeBlocks(row);
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
