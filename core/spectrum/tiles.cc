#include "core/spectrum/tiles.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <string>

#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kLeafSteps;

// Throws unless the grid is sorted, and says whether it descends.
bool CheckOrder(std::span<const double> grid) {
  if (grid.empty()) return false;
  const auto check_point = [&](std::size_t i) {
    RequireWithin(grid[i], -kernels::kLargestLength, kernels::kLargestLength,
                  [i] { return "grid[" + std::to_string(i) + "]"; });
  };
  check_point(0);
  check_point(grid.size() - 1);
  const bool descends = grid.back() < grid.front();
  const double sign = descends ? -1 : 1;
  for (std::size_t i = 1; i < grid.size(); ++i) {
    if (std::isgreaterequal(sign * grid[i], sign * grid[i - 1])) continue;
    check_point(i);
    Refuse("the grid must be sorted, but grid[" + std::to_string(i) + "] = " + ToText(grid[i]) +
           " follows " + ToText(grid[i - 1]));
  }
  return descends;
}

// Each tile that a line's window touches costs a visit, so tiles are large. Where windows differ,
// processes can share only whole tiles, so there are more of them.
std::size_t MostTilePoints(std::size_t points, const Wing& wing) {
  constexpr std::size_t kMost = 1 << 18;
  return wing.halfwidths == 0 ? kMost : std::clamp<std::size_t>(points / 16, 1 << 15, kMost);
}

// The width of leaves that would hold about kLeafSteps of these points each, or 0 if no width suits
// nearly all of them.
double LeafWidthFor(std::span<const double> points) {
  std::vector<double> runs;  // the widths of kLeafSteps steps
  for (std::size_t i = kLeafSteps; i < points.size(); i += kLeafSteps) {
    runs.push_back(points[i] - points[i - kLeafSteps]);
  }
  const auto median = runs.begin() + static_cast<std::ptrdiff_t>(runs.size() / 2);
  std::nth_element(runs.begin(), median, runs.end());
  // The ends and the middles of blocks must be numbers that a double holds exactly.
  const double largest = std::max(std::abs(points.front()), std::abs(points.back()));
  if (*median < std::max(largest * 0x1p-42, kernels::kSmallestWidth)) return 0;

  const double width = FloorToPowerOfTwo(*median * std::numbers::sqrt2);
  const auto crowded =
      std::count_if(runs.begin(), runs.end(), [&](double run) { return run < width / 3; });
  const bool mostly_empty =
      points.back() - points.front() > 3 * width * static_cast<double>(runs.size());
  return mostly_empty || 8 * static_cast<std::size_t>(crowded) > runs.size() ? 0 : width;
}

// Where to cut points in two: at a gap that takes much of their range, or else in the middle.
std::size_t CutPlace(std::span<const double> points) {
  const double wide = (points.back() - points.front()) / 64;
  const std::size_t margin = std::max(points.size() / 8, kLeafSteps);
  std::size_t place = points.size() / 2;
  double widest = std::max(wide, 64 * 8 * wide / static_cast<double>(points.size()));
  for (std::size_t i = margin; i + margin <= points.size(); ++i) {
    if (points[i] - points[i - 1] <= widest) continue;
    widest = points[i] - points[i - 1];
    place = i;
  }
  return place;
}

}  // namespace

double FloorToPowerOfTwo(double value) { return std::ldexp(1.0, std::ilogb(value)); }

TiledGrid::TiledGrid(std::span<const double> points, Summation summation, const Wing& wing)
    : ascending_(points) {
  if (CheckOrder(points)) {
    reversed_.assign(points.rbegin(), points.rend());
    ascending_ = reversed_;
  }
  if (points.empty()) return;
  if (summation == Summation::direct) {
    CutForDirectSum({0, points.size()});
  } else {
    CutForTrees({0, points.size()}, MostTilePoints(points.size(), wing));
  }
  for (std::size_t tile = 0; tile < cuts_.size(); ++tile) {
    most_points_ = std::max(most_points_, cuts_[tile].points.size());
    largest_capacity_ = std::max(largest_capacity_, TileAt(tile).capacity);
  }
  // Each other tile has the next one for its padding.
  static_assert(kLeafSteps >= kernels::kPadding);
  const auto last_tile = ascending_.subspan(cuts_.back().points.begin);
  padded_last_tile_.reserve(last_tile.size() + kernels::kPadding);
  padded_last_tile_.assign(last_tile.begin(), last_tile.end());
  padded_last_tile_.resize(last_tile.size() + kernels::kPadding, last_tile.back());
}

void TiledGrid::CutForTrees(IndexRange range, std::size_t most_points) {
  if (range.size() <= 2 * kLeafSteps) return CutForDirectSum(range);
  const auto points = ascending_.subspan(range.begin, range.size());
  std::size_t place = range.size() / 2;
  if (range.size() <= most_points) {
    if (const double width = LeafWidthFor(points); width > 0) return AddTree(range, width);
    place = CutPlace(points);
  }
  CutForTrees({range.begin, range.begin + place}, most_points);
  CutForTrees({range.begin + place, range.end}, most_points);
}

// The direct sum passes over a tile once for each line: grid and sums fill a first-level cache.
void TiledGrid::CutForDirectSum(IndexRange range) {
  constexpr std::size_t kMostPoints = 2048;
  if (!cuts_.empty() && cuts_.back().first_point.empty() &&
      cuts_.back().points.size() + range.size() <= kMostPoints) {
    cuts_.back().points.end = range.end;
  } else if (range.size() <= kMostPoints) {
    cuts_.push_back({.points = range});
  } else {
    const std::size_t middle = range.begin + range.size() / 2;
    CutForDirectSum({range.begin, middle});
    CutForDirectSum({middle, range.end});
  }
}

void TiledGrid::AddTree(IndexRange range, double leaf_width) {
  const auto points = ascending_.subspan(range.begin, range.size());
  double origin = std::floor(points.front() / leaf_width) * leaf_width;
  if (origin >= points.front()) origin -= leaf_width;
  Cut cut = {.points = range, .origin = origin, .leaf_width = leaf_width, .first_point = {0}};
  for (std::size_t point = 0; point < points.size();) {
    constexpr std::size_t kStride = 8;
    const double end = origin + static_cast<double>(cut.first_point.size()) * leaf_width;
    while (point + kStride < points.size() && points[point + kStride - 1] <= end) point += kStride;
    while (point < points.size() && points[point] <= end) ++point;
    cut.first_point.push_back(static_cast<std::uint32_t>(point));
  }
  cuts_.push_back(std::move(cut));
}

IndexRange TiledGrid::Oriented(IndexRange points) const {
  if (!reversed()) return points;
  return {ascending_.size() - points.end, ascending_.size() - points.begin};
}

IndexRange TiledGrid::TilesOf(IndexRange points) const {
  const auto tile_of = [&](std::size_t point) {
    const auto is_before = [&](const Cut& cut) { return cut.points.end <= point; };
    return static_cast<std::size_t>(std::partition_point(cuts_.begin(), cuts_.end(), is_before) -
                                    cuts_.begin());
  };
  return {tile_of(points.begin), tile_of(points.end - 1) + 1};
}

kernels::Tile TiledGrid::TileAt(std::size_t tile) const {
  const Cut& cut = cuts_[tile];
  const std::size_t leaves = cut.first_point.empty() ? 0 : cut.first_point.size() - 1;
  return {
      .grid = tile + 1 == cuts_.size() ? padded_last_tile_.data() : &ascending_[cut.points.begin],
      .points = cut.points.size(),
      .sums = nullptr,
      .leaves = leaves,
      .capacity = leaves == 0 ? 0 : kLeafSteps * std::bit_ceil(leaves),
      .origin = cut.origin,
      .step = cut.leaf_width / kLeafSteps,
      .first_point = cut.first_point.data(),
      .nodes = nullptr};
}

}  // namespace vecvoigt::spectrum
