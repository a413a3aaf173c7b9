// The pass down a tile's tree. Each block hands its polynomial to its two children, which hold it
// exactly, and each leaf to its points. Nodes that no line has reached stay exactly zero.

#include "kernels/spectrum/block.h"
#include "kernels/spectrum/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

HWY_INLINE Real Reversed(Real a) {
  Real reversed;
  VV_EACH_VECTOR(i) reversed.v[i] = hn::Reverse(Tag<double>(), a.v[arch::kUnroll - 1 - i]);
  return reversed;
}

// Adds the polynomial through a block's values to those of its children.
HWY_INLINE void Refine(const Interpolation& weights, const double* values, double* children) {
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
    double* const right = children + kNodes + k;
    double* const left = children + kNodes - k - Real::kSize;
    Store(Load(right) + (even + odd), right);
    Store(Load(left) + Reversed(even - odd), left);
  }
}

}  // namespace

void FlattenTree(const SumRules& rules, const Tile& tile, std::size_t begin, std::size_t end) {
  const Interpolation& interpolation = *rules.interpolation;
  const std::size_t first_leaf = tile.capacity / kLeafSteps;
  for (std::size_t leaves = first_leaf; leaves > 1; leaves /= 2) {
    for (std::size_t block = (first_leaf + begin) / leaves;
         block <= (first_leaf + end - 1) / leaves; ++block) {
      Refine(interpolation, tile.nodes + kNodes * block, tile.nodes + 2 * kNodes * block);
    }
  }
  const double width = kLeafSteps * tile.step;
  for (std::size_t leaf = begin; leaf < end; ++leaf) {
    if (tile.first_point[leaf] == tile.first_point[leaf + 1]) continue;
    AddBlockToPoints(interpolation, tile.nodes + kNodes * (first_leaf + leaf),
                     tile.origin + static_cast<double>(leaf) * width, width, tile.first_point[leaf],
                     tile.first_point[leaf + 1], tile);
  }
  if (rules.may_be_negative) return;
  // Where a sum underflows, rounding could take it below zero.
  for (std::size_t i = tile.first_point[begin]; i < tile.first_point[end]; i += Real::kSize) {
    Store(Max(Load(tile.sums + i), 0), tile.sums + i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
