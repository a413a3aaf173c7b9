// The 4 × 4 transposition of floats within each 16-byte block.
#pragma once

#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

HWY_INLINE Quad<float> TransposeBlocks(const Quad<float>& row) {
  const Tag<float> d;
  const auto first02 = hn::InterleaveLower(d, row[0], row[2]);
  const auto first13 = hn::InterleaveLower(d, row[1], row[3]);
  const auto last02 = hn::InterleaveUpper(d, row[0], row[2]);
  const auto last13 = hn::InterleaveUpper(d, row[1], row[3]);
  return {hn::InterleaveLower(d, first02, first13), hn::InterleaveUpper(d, first02, first13),
          hn::InterleaveLower(d, last02, last13), hn::InterleaveUpper(d, last02, last13)};
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
