#include "core/spectrum/grid.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <string>

#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kLargestLength;
using kernels::kLeafPoints;

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

// What rounding the ends and the step from decimals can move a point of the range by.
double RoundingOfRange(double first, double last) {
  return 2 * kEpsilon * (std::abs(first) + std::abs(last));
}

void CheckRange(double first, double last, double step) {
  RequireWithin(first, -kLargestLength, kLargestLength, [] { return "the start of the range"; });
  RequireWithin(last, -kLargestLength, kLargestLength, [] { return "the end of the range"; });
  if (last <= first) {
    Refuse("the range " + ToText(first) + ":" + ToText(last) + " is " +
           (last == first ? "empty" : "reversed") + "; its end must be above its start");
  }
  if (!std::isfinite(step) || step <= 0) {
    Refuse("the step is " + ToText(step) + "; it must be positive and finite");
  }
}

[[noreturn]] void RefuseTooManyPoints(double first, double last, double step) {
  Refuse("the range " + ToText(first) + ":" + ToText(last) + " with step " + ToText(step) +
         " has more points than the limit of " + std::to_string(max_uniform_grid_size) +
         "; take a larger step or split the range");
}

// Throws unless the grid is sorted, and says whether it descends.
bool CheckOrder(std::span<const double> grid) {
  if (grid.empty()) return false;
  const auto check_point = [&](std::size_t i) {
    RequireWithin(grid[i], -kLargestLength, kLargestLength,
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

// Each tile that a line's window touches costs a visit, so tiles are large. They still leave a
// long grid in enough pieces to share out, and a thread's tree in at most 4 MB.
std::size_t FastTilePoints(std::size_t points) {
  return std::clamp<std::size_t>(std::bit_floor(points / 16), 1 << 15, 1 << 18);
}

// The direct sum passes over a tile once for each line: grid and sums fill a first-level cache.
constexpr std::size_t kDirectTilePoints = 2048;

std::size_t CapacityFor(std::size_t points) { return std::max(std::bit_ceil(points), kLeafPoints); }

}  // namespace

std::size_t UniformGridSize(double first, double last, double step) {
  CheckRange(first, last, step);
  const double rounding = RoundingOfRange(first, last);
  if ((last - first) / (2.0 * max_uniform_grid_size) > step) RefuseTooManyPoints(first, last, step);
  if (step <= 2 * rounding) {
    Refuse("the step " + ToText(step) + " is too fine for double precision near " + ToText(last) +
           "; it must be above " + ToText(2 * rounding));
  }
  const auto size = static_cast<std::size_t>((last - first + rounding) / step) + 1;
  if (size > max_uniform_grid_size) RefuseTooManyPoints(first, last, step);
  return size;
}

std::size_t ResolvingPowerGridSize(double first, double last, double resolving_power) {
  constexpr double kHighestPower = 1e14;  // above it, neighbouring points could round alike
  if (!Within(resolving_power, kernels::kSmallestWidth, kHighestPower)) {
    Refuse("the resolving power is " + ToText(resolving_power) +
           "; it must be positive and at most " + ToText(kHighestPower));
  }
  CheckRange(first, last, 1);
  if (first < kernels::kSmallestWidth) {
    Refuse("the range starts at " + ToText(first) +
           "; with a constant resolving power it must start above 0");
  }
  const double span = std::log1p((last - first) / first);
  const double steps = (span + 4 * kEpsilon * (1 + span)) * resolving_power;
  if (steps >= max_uniform_grid_size) {
    Refuse("the range " + ToText(first) + ":" + ToText(last) + " at the resolving power " +
           ToText(resolving_power) + " has more points than the limit of " +
           std::to_string(max_uniform_grid_size) + "; take a lower one or split the range");
  }
  return static_cast<std::size_t>(steps) + 1;
}

void FillResolvingPowerGrid(double first, double last, double resolving_power,
                            std::span<double> grid) {
  for (std::size_t i = 0; i < grid.size(); ++i) {
    grid[i] = std::min(first * std::exp(static_cast<double>(i) / resolving_power), last);
  }
}

void FillUniformGrid(double first, double last, double step, std::span<double> grid) {
  for (std::size_t i = 0; i < grid.size(); ++i) grid[i] = first + static_cast<double>(i) * step;
  if (grid.size() > 1 && grid.back() >= last - RoundingOfRange(first, last)) grid.back() = last;
}

TiledGrid::TiledGrid(std::span<const double> points, Summation summation) : ascending_(points) {
  if (CheckOrder(points)) {
    reversed_.assign(points.rbegin(), points.rend());
    ascending_ = reversed_;
  }
  tile_points_ = FastTilePoints(points.size());
  if (summation == Summation::direct || !AdoptUniformStep()) {
    if (summation == Summation::fast && points.size() > 2) {
      Refuse("the fast summation needs equally spaced points; sum this grid directly");
    }
    tile_points_ = kDirectTilePoints;
  }
  tile_points_ = std::min(tile_points_, CapacityFor(points.size()));
  if (points.empty()) return;
  const auto last_tile = ascending_.subspan((tile_count() - 1) * tile_points_);
  padded_last_tile_.assign(last_tile.size() + kLeafPoints, last_tile.back());
  std::copy(last_tile.begin(), last_tile.end(), padded_last_tile_.begin());
}

// A grid counts as uniform if each point is within a tenth of a step of its place. The rules of
// the sum allow for the distance found, so it costs time and never accuracy.
bool TiledGrid::AdoptUniformStep() {
  const std::size_t size = ascending_.size();
  if (size < 2) return false;
  const double step = (ascending_.back() - ascending_.front()) / static_cast<double>(size - 1);
  double jitter = 0;
  for (std::size_t start = 0; start < size; start += tile_points_) {
    const auto points = static_cast<int>(std::min(tile_points_, size - start));
    const double* tile = &ascending_[start];
    for (int i = 0; i < points; ++i) {
      jitter = std::max(jitter, std::abs(tile[i] - tile[0] - i * step));
    }
  }
  if (step < kernels::kSmallestWidth || jitter > step / 10) return false;
  step_ = step;
  // Positions within a tile are themselves rounded, here and in the kernels.
  jitter_ = jitter + 3 * kEpsilon * step * static_cast<double>(std::min(tile_points_, size));
  return true;
}

std::size_t TiledGrid::tile_count() const {
  return (ascending_.size() + tile_points_ - 1) / tile_points_;
}

kernels::Tile TiledGrid::TileAt(std::size_t index, double* sums) const {
  const std::size_t start = index * tile_points_;
  const std::size_t points = std::min(tile_points_, ascending_.size() - start);
  return {.grid = index + 1 == tile_count() ? padded_last_tile_.data() : &ascending_[start],
          .points = points,
          .capacity = CapacityFor(points),
          .step = step_,
          .sums = sums};
}

}  // namespace vecvoigt::spectrum

std::vector<double> vecvoigt::uniform_grid(double first, double last, double step) {
  std::vector<double> grid(spectrum::UniformGridSize(first, last, step));
  spectrum::FillUniformGrid(first, last, step, grid);
  return grid;
}

std::vector<double> vecvoigt::resolving_power_grid(double first, double last,
                                                   double resolving_power) {
  std::vector<double> grid(spectrum::ResolvingPowerGridSize(first, last, resolving_power));
  spectrum::FillResolvingPowerGrid(first, last, resolving_power, grid);
  return grid;
}
