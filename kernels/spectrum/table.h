// What core and the spectrum kernels hand each other.
#pragma once

#include <cstddef>

#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::kernels {

struct ConditionKernels;

// The fast sum cuts a tile of the grid into a binary tree of blocks, and keeps the sum of the
// lines that are smooth across a block at its Chebyshev nodes.
inline constexpr std::size_t kNodes = 16;
inline constexpr std::size_t kLeafPoints = 2 * kNodes;

// Interpolates from a block's nodes to kNodes places s[k] in its right half and their mirror
// images: p(±s[k]) = Σ even[j][k]·(v[j] + v[15 − j]) ± odd[j][k]·(v[j] − v[15 − j]).
struct alignas(64) Refinement {
  double even[kNodes / 2][kNodes];
  double odd[kNodes / 2][kNodes];
};

struct alignas(64) Interpolation {
  double nodes[kNodes];  // ascending, in (−1, 1)
  Refinement to_children;
  Refinement to_points;
};

// A stretch of the grid, and the sums on it.
//
// `sums` is the tree in heap order. Block b has its nodes from sums[kNodes·b], and its children
// are 2b and 2b + 1. The points, from sums[capacity], thus lie where a leaf's children would.
struct Tile {
  const double* grid;    // ascending; readable up to the next multiple of kLeafPoints
  std::size_t points;    // at least one
  std::size_t capacity;  // a power of two, at least `points` and kLeafPoints
  double step;           // of a uniform grid
  double* sums;          // 2·capacity values, aligned to 64 bytes
};

inline constexpr int kMostSeriesTerms = 20;
inline constexpr std::size_t kSeriesRings = 32;

// The windows of lines, and what keeps their sum within the tolerance. core/spectrum/rules.cc
// derives each number.
struct SumRules {
  double wing;
  double wing_halfwidths;
  bool subtract_pedestal;

  // Which formula serves at z = (distance + i·lorentz)/doppler.
  bool coarse_core;                // whether the 1e-6 grade of K will do
  double series_radius;            // the asymptotic series holds from this |z|
  double far_radius;               // from this |z| it needs three terms
  int series_terms[kSeriesRings];  // how many it needs from |z| = 0, 1, 2, …, where it holds

  // How wide a block may be. One of the three conditions suffices.
  double width_per_distance;  // times its gap from the line
  double width_per_lorentz;   // times the Lorentz width
  double gaussian_exponent;   // the logarithm of the Gaussian may change by this across it
  // Grid points are rounded, so a line is interpolated only where it takes at least this distance
  // to change by a factor e.
  double shortest_scale;
  const Interpolation* interpolation;
};

struct SpectrumKernels {
  // What takes lines to the conditions of a layer.
  const ConditionKernels* conditions;
  // Adds n lines to the points of a tile.
  void (*add_to_points)(const LineBatch& lines, std::size_t n, const SumRules& rules,
                        const Tile& tile);
  // Adds n lines to the largest blocks that the rules allow, on a uniform grid.
  void (*add_to_tree)(const LineBatch& lines, std::size_t n, const SumRules& rules,
                      const Tile& tile);
  // Adds what the blocks hold to the points.
  void (*flatten_tree)(const SumRules& rules, const Tile& tile);
};

}  // namespace vecvoigt::kernels
