// From the values at a block's nodes to the points that the block holds, wherever they lie.
#pragma once

#include "kernels/spectrum/places.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// Adds the polynomial through `values` to the points begin … end − 1 of a tile, which are all
// those in low < ν ≤ low + width.
HWY_INLINE void AddBlockToPoints(const Interpolation& interpolation, const double* values,
                                 double low, double width, std::size_t begin, std::size_t end,
                                 const Tile& tile) {
  constexpr std::size_t kPairs = kNodes / 2;
  HWY_ALIGN double powers[kNodes];
  VV_UNROLL
  for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
    Real left = Load(interpolation.to_powers[0] + k) * values[0];
    Real right = Load(interpolation.to_powers[kPairs] + k) * values[kPairs];
    VV_UNROLL
    for (std::size_t j = 1; j < kPairs; ++j) {
      left = MulAdd(Load(interpolation.to_powers[j] + k), values[j], left);
      right = MulAdd(Load(interpolation.to_powers[kPairs + j] + k), values[kPairs + j], right);
    }
    Store(left + right, powers + k);
  }

  const double high = low + width;
  const double middle = low + width / 2;
  const double per_half_width = 2 / width;
  for (std::size_t i = begin; i < end; i += Real::kSize) {
    const Real point = Load(tile.grid + i);
    const Real t = (Min(point, high) - middle) * per_half_width;
    const Real u = MulSub(t + t, t, 1);
    Real even = powers[kPairs - 1];
    Real odd = powers[kNodes - 1];
    VV_UNROLL
    for (std::size_t k = 2; k <= kPairs; ++k) {
      even = MulAdd(even, u, powers[kPairs - k]);
      odd = MulAdd(odd, u, powers[kNodes - k]);
    }
    Store(Load(tile.sums + i) + Select(point > high, 0.0, MulAdd(odd, t, even)), tile.sums + i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
