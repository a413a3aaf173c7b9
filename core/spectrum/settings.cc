#include "core/spectrum/settings.h"

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "core/spectrum/refusal.h"
#include "dispatch/dispatch.h"

namespace vecvoigt::spectrum {
namespace {

IndexRange CheckedStretch(GridStretch stretch, std::size_t points) {
  if (stretch.first == 0 && stretch.count == 0) return {0, points};
  if (stretch.count == 0 || stretch.first >= points || stretch.count > points - stretch.first) {
    Refuse("a stretch of " + std::to_string(stretch.count) + " points from point " +
           std::to_string(stretch.first) + " is no part of a grid of " + std::to_string(points) +
           "; take it from split_grid");
  }
  return {stretch.first, stretch.first + stretch.count};
}

}  // namespace

Settings::Settings(std::span<const double> all_points, const SpectrumOptions& options)
    : wing(WingFor(options)),
      grid(all_points, options.summation, wing),
      stretch(grid.Oriented(CheckedStretch(options.stretch, all_points.size()))),
      rules(RulesFor(options)),
      counts_negative_values(CountsNegativeValues(options)),
      kernels(dispatch::Choose(options.isa).kernels->spectrum),
      threads(active_threads({.threads = options.threads, .isa = options.isa})),
      progress(options.progress) {}

Interval Settings::NeededRange() const {
  const std::span<const double> all = grid.ascending();
  // The lines that the stretch owns count in its report.
  Interval needed = {all[stretch.begin], all[std::min(stretch.end, all.size() - 1)]};
  const IndexRange tiles = grid.TilesOf(stretch);
  for (std::size_t tile = tiles.begin; tile < tiles.end; ++tile) {
    const IndexRange part =
        wing.halfwidths == 0 ? grid.PointsOf(tile).Within(stretch) : grid.PointsOf(tile);
    const double margin = ZoneWidth(grid.TileAt(tile), wing) * (1 + 1e-6);
    needed = {std::min(needed.low, all[part.begin] - margin),
              std::max(needed.high, all[part.end - 1] + margin)};
  }
  return needed;
}

Interval Settings::OwnedRange() const {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const std::span<const double> all = grid.ascending();
  return {stretch.begin == 0 ? -kInfinity : all[stretch.begin],
          stretch.end == all.size() ? kInfinity : all[stretch.end]};
}

double ZoneWidth(const kernels::Tile& tile, const Wing& wing) {
  const double first = tile.grid[0];
  const double last = tile.grid[tile.points - 1];
  const double exact = std::max(std::abs(first), std::abs(last)) * 0x1p-30;
  return FloorToPowerOfTwo(
      std::max({(last - first) / 32, wing.fixed / 2, exact, kernels::kSmallestWidth}));
}

}  // namespace vecvoigt::spectrum

std::vector<vecvoigt::GridStretch> vecvoigt::split_grid(std::span<const double> grid,
                                                        std::size_t parts,
                                                        const SpectrumOptions& options) {
  using spectrum::IndexRange;
  constexpr std::size_t kLeastPoints = 1024;
  if (parts == 0) spectrum::Refuse("a grid cannot be split into 0 parts; ask for at least one");
  const spectrum::Wing wing = spectrum::WingFor(options);
  const spectrum::TiledGrid tiled(grid, options.summation, wing);
  parts = std::clamp<std::size_t>(grid.size() / kLeastPoints, 1, parts);
  std::vector<GridStretch> stretches;
  for (std::size_t part = 1, begin = 0; begin < grid.size(); ++part) {
    std::size_t end = grid.size() / parts * part + std::min(part, grid.size() % parts);
    if (wing.halfwidths != 0) {
      const IndexRange tile = tiled.PointsOf(tiled.TilesOf({end - 1, end}).begin);
      end = end - tile.begin < tile.end - end ? tile.begin : tile.end;
    }
    if (end <= begin) continue;
    const IndexRange own = tiled.Oriented({begin, end});
    stretches.push_back({own.begin, own.size()});
    begin = end;
  }
  if (tiled.reversed()) std::reverse(stretches.begin(), stretches.end());
  return stretches;
}
