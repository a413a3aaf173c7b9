// NEON on AArch64; see arch.h.
#pragma once

#include "kernels/simd/arch/lanewise_tails.h"
#include "kernels/simd/arch/transpose.h"
#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

// Vectors are short and registers many, and cores have up to four pipes to fill.
inline constexpr std::size_t kUnroll = Unrolled(4);
// Arm cores notice a run of whole-line writes and stop allocating by themselves.
inline constexpr bool kStreams = false;

using hn::MulAdd, hn::MulSub, hn::NegMulAdd;

// The estimate has 8 bits, so refining it costs more than dividing.
template <class T>
HWY_INLINE Vector<T> Reciprocal(Vector<T> v) {
  return hn::Div(hn::Set(Tag<T>(), T{1}), v);
}

template <class T>
HWY_INLINE void Zip(Vector<T> a, Vector<T> b, Vector<T>& low, Vector<T>& high) {
  low = hn::InterleaveLower(Tag<T>(), a, b);
  high = hn::InterleaveUpper(Tag<T>(), a, b);
}

// Rows are folded in pairs of coefficients, and then transposed as 2 × 2.
template <std::size_t kQuads>
HWY_INLINE Quad<double> LookUp(const double* table, const std::int64_t* offsets,
                               [[maybe_unused]] const double* t4) {
  const Tag<double> d;
  Quad<double> c;
  VV_UNROLL
  for (std::size_t j = 0; j < 4; j += 2) {
    auto first = hn::Load(d, table + offsets[0] + j);
    auto second = hn::Load(d, table + offsets[1] + j);
    if constexpr (kQuads == 2) {
      first = hn::MulAdd(hn::Load(d, table + offsets[0] + j + 4), hn::Set(d, t4[0]), first);
      second = hn::MulAdd(hn::Load(d, table + offsets[1] + j + 4), hn::Set(d, t4[1]), second);
    }
    Zip<double>(first, second, c[j], c[j + 1]);
  }
  return c;
}

template <std::size_t kQuads>
HWY_INLINE Quad<float> LookUp(const float* table, const std::int32_t* offsets, const float*) {
  static_assert(kQuads == 1);
  Quad<float> row;
  VV_UNROLL
  for (std::size_t lane = 0; lane < 4; ++lane)
    row[lane] = hn::Load(Tag<float>(), table + offsets[lane]);
  return TransposeBlocks(row);
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
