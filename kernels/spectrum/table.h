// What core and the spectrum kernels hand each other.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::kernels {

struct CellKernels;
struct ConditionKernels;

// The fast sum cuts the wavenumbers of a tile into a binary tree of blocks, and keeps the sum of
// the lines that are smooth across a block at its Chebyshev nodes. A block holds its upper end and
// not its lower, as a window does.
inline constexpr std::size_t kNodes = 16;
// Places on a tile are counted in steps, of which a leaf has this many, and about as many points.
inline constexpr std::size_t kLeafSteps = 2 * kNodes;
// Kernels read and write up to this many values past the last point that they are asked for.
inline constexpr std::size_t kPadding = 16;

struct alignas(64) Interpolation {
  double nodes[kNodes];  // ascending, in (−1, 1)
  // From a block's values v to its children's. At node k of the right child, and at its mirror
  // image, the polynomial is Σ even[j][k]·(v[j] + v[15 − j]) ± odd[j][k]·(v[j] − v[15 − j]).
  double even[kNodes / 2][kNodes];
  double odd[kNodes / 2][kNodes];
  // From v to the polynomial E(u) + t·O(u) with u = 2t² − 1. Row j holds what v[j] adds to the
  // eight coefficients of E, and then to those of O.
  double to_powers[kNodes][kNodes];
};

// A stretch of the grid, and the sums on it.
struct Tile {
  const double* grid;  // ascending, and padded
  std::size_t points;  // at least one
  double* sums;        // for each point, and padded

  // The tree. A tile that is summed directly has no leaves.
  std::size_t leaves;                // up to the last that holds a point
  std::size_t capacity;              // the steps of the root: a power of two
  double origin;                     // where the first leaf begins: a multiple of its width
  double step;                       // a power of two, so that the ends of all blocks are exact
  const std::uint32_t* first_point;  // of each leaf, and then `points`
  // In heap order: block b has its nodes from nodes[kNodes·b], and the children 2b and 2b + 1.
  // There are `capacity` values, aligned to 64 bytes.
  double* nodes;
};

// How many points of a tile are at most `limit`.
inline std::size_t PointsUpTo(const Tile& tile, double limit) {
  if (tile.grid[0] > limit) return 0;
  std::size_t last = 0;
  for (std::size_t rest = tile.points; rest > 1; rest -= rest / 2) {
    last += tile.grid[last + rest / 2] <= limit ? rest / 2 : 0;
  }
  return last + 1;
}

struct Interval {
  double low;
  double high;
};

inline constexpr double kHwhmPerDoppler = 0.8325546111576978;  // √ln 2

inline constexpr int kMostSeriesTerms = 20;
inline constexpr std::size_t kSeriesRings = 32;

// The windows of lines, and what keeps their sum within the tolerance. core/spectrum/rules.cc
// derives each number.
struct SumRules {
  double wing;
  double wing_halfwidths;
  bool subtract_pedestal;
  bool may_be_negative;  // through the pedestal or line mixing
  double tolerance;

  // Which formula serves at z = (distance + i·lorentz)/doppler.
  bool coarse_core;      // whether the 1e-6 grade of K will do
  double series_radius;  // the asymptotic series holds from this |z|
  double far_radius;     // from this |z| its first three powers of r will do, for y = 0
  double far_radius_for_any_y;
  int series_terms[kSeriesRings];  // how many it needs from |z| = 0, 1, 2, …, where it holds

  // How wide a block may be. One of the three conditions suffices.
  double width_per_distance;  // times its gap from the line
  double width_per_lorentz;   // times the Lorentz width
  double gaussian_exponent;   // the logarithm of the Gaussian may change by this across it
  const Interpolation* interpolation;
};

struct SpectrumKernels {
  // What takes lines to the conditions of a layer.
  const ConditionKernels* conditions;
  // What sums dense lines in groups.
  const CellKernels* cells;
  // Adds n Voigt lines to the largest blocks that the rules allow, and elsewhere to points.
  void (*add_lines)(const LineBatch& lines, std::size_t n, const SumRules& rules, const Tile& tile);
  // Does the same for the lines of another shape, and sets their strengths to 0.
  void (*add_shaped_lines)(LineBatch& lines, std::size_t n, const SumRules& rules,
                           const Tile& tile);
  // Adds what the blocks hold to the points of the leaves begin … end − 1.
  void (*flatten_tree)(const SumRules& rules, const Tile& tile, std::size_t begin, std::size_t end);
};

}  // namespace vecvoigt::kernels
