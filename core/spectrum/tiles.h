// A caller's grid, checked, in ascending order and cut into tiles.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/spectrum/rules.h"
#include "kernels/spectrum/table.h"

namespace vecvoigt::spectrum {

// The points, lines or leaves begin … end − 1.
struct IndexRange {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] IndexRange Within(IndexRange other) const {
    const std::size_t first = std::max(begin, other.begin);
    return {first, std::max(first, std::min(end, other.end))};
  }
};

using kernels::Interval;

// Within a tile the points are about evenly dense, so that leaves of one width suit them all. The
// cuts depend on the grid and the options alone. It refers to the caller's array.
class TiledGrid {
 public:
  TiledGrid(std::span<const double> points, Summation summation, const Wing& wing);
  TiledGrid(const TiledGrid&) = delete;
  TiledGrid& operator=(const TiledGrid&) = delete;

  [[nodiscard]] std::span<const double> ascending() const { return ascending_; }
  [[nodiscard]] bool reversed() const { return !reversed_.empty(); }
  // Turns places in the caller's array into places in `ascending`, and back.
  [[nodiscard]] IndexRange Oriented(IndexRange points) const;

  [[nodiscard]] std::size_t tile_count() const { return cuts_.size(); }
  [[nodiscard]] IndexRange PointsOf(std::size_t tile) const { return cuts_[tile].points; }
  // The tiles that hold some of these points, of which there is at least one.
  [[nodiscard]] IndexRange TilesOf(IndexRange points) const;
  // It has no `sums` and no `nodes` yet.
  [[nodiscard]] kernels::Tile TileAt(std::size_t tile) const;

  [[nodiscard]] std::size_t most_points() const { return most_points_; }
  [[nodiscard]] std::size_t largest_capacity() const { return largest_capacity_; }

 private:
  struct Cut {
    IndexRange points;
    double origin = 0;
    double leaf_width = 0;
    std::vector<std::uint32_t> first_point = {};  // empty if the tile is summed directly
  };

  void CutForTrees(IndexRange range, std::size_t most_points);
  void CutForDirectSum(IndexRange range);
  void AddTree(IndexRange range, double leaf_width);

  std::vector<double> reversed_;
  std::span<const double> ascending_;
  std::vector<Cut> cuts_;
  std::vector<double> padded_last_tile_;
  std::size_t most_points_ = 0;
  std::size_t largest_capacity_ = 0;
};

// The largest power of two that is at most `value`, which is positive.
double FloorToPowerOfTwo(double value);

}  // namespace vecvoigt::spectrum
