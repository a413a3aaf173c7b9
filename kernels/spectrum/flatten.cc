// The pass down a tile's tree. Each block hands its polynomial to its two children, which hold it
// exactly, and each leaf to its points. Nodes that no line has reached stay exactly zero.

#include <limits>

#include "kernels/simd/memory.h"
#include "kernels/spectrum/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Real = Batch<double>;

HWY_INLINE Real Reversed(Real a) {
  Real reversed;
  VV_EACH_VECTOR(i) reversed.v[i] = hn::Reverse(Tag<double>(), a.v[arch::kUnroll - 1 - i]);
  return reversed;
}

// Adds the polynomial through kNodes values to twice as many, and raises those to `floor`.
HWY_INLINE void Refine(const Refinement& weights, const double* values, double floor,
                       double* finer) {
  constexpr std::size_t kPairs = kNodes / 2;
  double sums[kPairs];
  double differences[kPairs];
  VV_UNROLL
  for (std::size_t j = 0; j < kPairs; ++j) {
    sums[j] = values[j] + values[kNodes - 1 - j];
    differences[j] = values[j] - values[kNodes - 1 - j];
  }
  VV_UNROLL
  for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
    Real even = Load(weights.even[0] + k) * sums[0];
    Real odd = Load(weights.odd[0] + k) * differences[0];
    VV_UNROLL
    for (std::size_t j = 1; j < kPairs; ++j) {
      even = MulAdd(Load(weights.even[j] + k), sums[j], even);
      odd = MulAdd(Load(weights.odd[j] + k), differences[j], odd);
    }
    double* const right = finer + kNodes + k;
    double* const left = finer + kNodes - k - Real::kSize;
    Store(Max(Load(right) + (even + odd), floor), right);
    Store(Max(Load(left) + Reversed(even - odd), floor), left);
  }
}

}  // namespace

void FlattenTree(const SumRules& rules, const Tile& tile) {
  const Interpolation& interpolation = *rules.interpolation;
  // Where a sum underflows, rounding could take it below zero.
  const double floor = rules.subtract_pedestal ? std::numeric_limits<double>::lowest() : 0;
  for (std::size_t width = tile.capacity; width >= kLeafPoints; width /= 2) {
    const Refinement& weights =
        width == kLeafPoints ? interpolation.to_points : interpolation.to_children;
    const std::size_t first = tile.capacity / width;
    const std::size_t end = first + (tile.points + width - 1) / width;
    for (std::size_t block = first; block < end; ++block) {
      Refine(weights, tile.sums + kNodes * block, floor, tile.sums + 2 * kNodes * block);
    }
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
