// Adds one line, of any shape, to a tile: to the blocks of its tree, and point by point.
//
// A block takes a line only if it lies wholly inside the line's window, and if the line is
// interpolated across it within the tolerance of the line's own smallest value there. So no error
// reaches a point that the line does not, or outweighs the line anywhere.
//
// A shape supplies a Line, whose values have the pedestal taken off:
//
//   line.AddToPoints(points)           adds it to some Points
//   line.ForZone(zone)                 for Zone<kCore>, Zone<kSeries> and Zone<kFar>, a function
//                                      (middle, half_width, sums) that adds it to the nodes of a
//                                      block in that zone; a core block may lie in any zone
#pragma once

#include <hwy/cache_control.h>

#include <bit>
#include <type_traits>

#include "kernels/spectrum/places.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

enum ZoneName { kCore, kSeries, kFar };
template <ZoneName kName>
using Zone = std::integral_constant<ZoneName, kName>;

// The points of a tile in low < ν ≤ high, a batch at a time.
class Points {
 public:
  // None of them lies before point `first`.
  HWY_INLINE Points(const Tile& tile, std::size_t first, double low, double high)
      : grid_(tile.grid + first),
        end_(tile.grid + tile.points),
        sums_(tile.sums + first),
        low_(low),
        high_(high) {
    while (grid_ < end_ && last() <= low) Skip();
  }

  [[nodiscard]] HWY_INLINE bool any() const { return grid_ < end_ && first() <= high_; }

  // The next batch, which may begin and end with points that do not count.
  [[nodiscard]] HWY_INLINE Real batch() const { return Load(grid_); }
  [[nodiscard]] HWY_INLINE double first() const { return grid_[0]; }
  [[nodiscard]] HWY_INLINE double last() const { return grid_[Real::kSize - 1]; }

  // Adds values to those points of the batch that count, and goes on to the next.
  HWY_INLINE void Add(Real values) {
    const Real points = batch();
    Store(Load(sums_) + Select(points > high_, 0.0, SelectOrZero(points > low_, values)), sums_);
    Skip();
  }

  HWY_INLINE void Skip() {
    grid_ += Real::kSize;
    sums_ += Real::kSize;
  }

 private:
  const double* grid_;
  const double* end_;
  double* sums_;
  double low_;
  double high_;
};

// `unit` is a power of two.
HWY_INLINE Edge RoundDown(Edge edge, Edge unit) { return edge & -unit; }
HWY_INLINE Edge RoundUp(Edge edge, Edge unit) { return (edge + unit - 1) & -unit; }
HWY_INLINE Edge PowerOfTwoBelow(Edge size) {
  return Edge{1} << (63 - std::countl_zero(static_cast<std::uint64_t>(size) | 1));
}

template <class Line>
class TreeWalk {
 public:
  HWY_INLINE TreeWalk(const Line& line, const Places& places, std::size_t index,
                      const SumRules& rules, const Tile& tile)
      : line_(line),
        places_(places),
        i_(index),
        tile_(tile),
        last_edge_(static_cast<Edge>(tile.leaves) * kLeaf),
        width_per_gap_(static_cast<Edge>(rules.width_per_distance * (1 << kFractionBits))),
        smooth_(PowerOfTwoBelow(static_cast<Edge>(places.smooth[index]))) {}

  // The two ends of the window low < ν ≤ high go to points, and so does the peak unless the grid
  // is fine for it. From there the blocks grow outwards, and shrink again to meet the ends.
  HWY_INLINE void Add(double low, double high) const {
    const Stretch window = places_.window[i_];
    const Stretch inside = places_.inside[i_];
    const Stretch leaves = {RoundUp(inside.begin, kLeaf), RoundDown(inside.end, kLeaf)};
    if (leaves.begin >= leaves.end) return AddToPoints(window.begin, low, high);
    if (leaves.begin > 0) AddToPoints(window.begin, low, At(leaves.begin));
    AddToPoints(leaves.end, At(leaves.end), high);

    const Stretch near = AddNear(leaves);
    const Stretch series = places_.series[i_];
    const Stretch peak = places_.peak_region[i_];
    Edge left = near.begin;
    Edge right = near.end;
    if (series.begin < series.end) {
      left = Walk<-1, kSeries>(left, series.begin, leaves.begin, peak.begin);
      right = Walk<1, kSeries>(right, series.end, leaves.end, peak.end);
    }
    Walk<-1, kFar>(left, leaves.begin, leaves.begin, peak.begin);
    Walk<1, kFar>(right, leaves.end, leaves.end, peak.end);
  }

 private:
  static constexpr Edge kFractionBits = 6;

  [[nodiscard]] HWY_INLINE double At(Edge edge) const {
    return tile_.origin + static_cast<double>(edge) * tile_.step;
  }

  // `low` is not before the leaf that holds the edge `from`.
  HWY_INLINE void AddToPoints(Edge from, double low, double high) const {
    if (from >= last_edge_) return;
    line_.AddToPoints(
        Points(tile_, tile_.first_point[static_cast<std::size_t>(from) / kLeafSteps], low, high));
  }

  // Does the leaves near the peak, and returns them.
  HWY_INLINE Stretch AddNear(Stretch leaves) const {
    // Nodes need the fine grade of K, since interpolation magnifies their errors. That pays from
    // four points a node.
    const bool by_blocks = smooth_ >= 2 * kLeaf;
    const Edge unit = by_blocks ? smooth_ : kLeaf;
    const auto within_leaves = [&](Edge edge) {
      return HWY_MIN(HWY_MAX(edge, leaves.begin), leaves.end);
    };
    const Stretch exact = places_.near[i_];
    const Edge begin = within_leaves(RoundDown(exact.begin, unit));
    if (exact.begin >= exact.end) return {begin, begin};
    const Stretch near = {begin, within_leaves(RoundUp(exact.end, unit))};
    if (by_blocks) {
      AddCoreToBlocks(near);
    } else if (near.begin < near.end) {
      AddToPoints(near.begin, At(near.begin), At(near.end));
    }
    return near;
  }

  HWY_NOINLINE void AddCoreToBlocks(Stretch near) const {
    Walk<1, kCore>(near.begin, near.end, near.end, near.end);
  }

  // Goes from `from` to the right (kWay = 1) or the left (−1), each time over the largest block
  // that the gap from `peak` allows and that does not pass `end`. Returns the first edge that it
  // finds at or past `stop`, or past the last leaf.
  template <Edge kWay, ZoneName kZone>
  HWY_INLINE Edge Walk(Edge from, Edge stop, Edge end, Edge peak) const {
    const auto add = line_.ForZone(Zone<kZone>());
    const Edge anywhere = HWY_MAX(smooth_, kLeaf);
    const auto capacity = static_cast<Edge>(tile_.capacity);
    const double origin = tile_.origin;
    const double step = tile_.step;
    double* const nodes = tile_.nodes;
    stop = kWay > 0 ? HWY_MIN(HWY_MIN(stop, end), last_edge_) : HWY_MAX(stop, end);
    struct Block {
      int level;
      double middle;
      double half_width;
    };
    const auto block_from = [&](Edge edge) {
      const Edge allowed =
          HWY_MAX(kWay * (edge - peak) * width_per_gap_ >> kFractionBits, anywhere);
      const Edge fits = PowerOfTwoBelow(HWY_MIN(allowed, kWay * (end - edge)) | 2);
      const int level = std::countr_zero(static_cast<std::uint64_t>(edge | fits));
      const Edge half = Edge{1} << (level - 1);
      return Block{level, origin + static_cast<double>(edge + kWay * half) * step,
                   static_cast<double>(half) * step};
    };
    // Each block is found while the one before it is added, which shortens the wait for its place.
    for (Block next = block_from(from); kWay * from < kWay * stop;) {
      const Block block = next;
      double* const sums = nodes + Edge{kNodes} * ((capacity + from - (kWay < 0)) >> block.level);
      from += kWay * (Edge{1} << block.level);
      next = block_from(from);
      if (kWay > 0 || from < last_edge_) add(block.middle, block.half_width, sums);
    }
    return from;
  }

  const Line& line_;
  const Places& places_;
  std::size_t i_;
  const Tile& tile_;
  Edge last_edge_;
  Edge width_per_gap_;  // with kFractionBits
  Edge smooth_;
};

// Sparse lines skip through a tile too irregularly for the CPU to foresee.
HWY_INLINE void PrefetchAround(Edge edge, const Tile& tile) {
  constexpr std::size_t kPerCacheLine = 8;
  const std::size_t leaf = static_cast<std::size_t>(edge) / kLeafSteps;
  if (leaf == 0 || leaf >= tile.leaves) return;
  const std::size_t first = HWY_MIN(tile.first_point[leaf], tile.points - kLeafSteps);
  VV_UNROLL
  for (std::size_t k = 0; k <= kLeafSteps; k += kPerCacheLine) {
    hwy::Prefetch(tile.grid + first + k);
    hwy::Prefetch(tile.sums + first + k);
  }
}

// Adds those of n lines that have a strength and reach the tile. make_line(i) gives a Line.
template <class MakeLine>
HWY_INLINE void AddEachLine(const LineBatch& lines, const Column& strength,
                            const Smoothness& smoothness, std::size_t n, const SumRules& rules,
                            const Tile& tile, const MakeLine& make_line) {
  Places places;
  if (tile.leaves > 0) SetPlaces(lines, smoothness, n, rules, tile, places);
  for (std::size_t i = 0; i < n; ++i) {
    const double low = lines.centre[i] - smoothness.wing[i];
    const double high = lines.centre[i] + smoothness.wing[i];
    if (strength[i] == 0 || high < tile.grid[0] || low >= tile.grid[tile.points - 1]) continue;
    if (tile.leaves > 0 && i + 2 < n) {
      PrefetchAround(places.window[i + 2].begin, tile);
      PrefetchAround(places.window[i + 2].end, tile);
    }
    const auto line = make_line(i);
    if (tile.leaves > 0) {
      TreeWalk(line, places, i, rules, tile).Add(low, high);
    } else {
      line.AddToPoints(Points(tile, PointsUpTo(tile, low), low, high));
    }
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
