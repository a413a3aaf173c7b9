#include "core/spectrum/worker.h"

#include <algorithm>

namespace vecvoigt::spectrum {
namespace {

// The leaves that hold low…high, and one more at each end for rounding. There is at least one.
IndexRange LeavesAround(const kernels::Tile& tile, double low, double high) {
  const auto leaf_of = [&](double wavenumber, double slack) {
    const double leaf = (wavenumber - tile.origin) / (kernels::kLeafSteps * tile.step) + slack;
    return static_cast<std::size_t>(std::clamp(leaf, 0.0, static_cast<double>(tile.leaves - 1)));
  };
  return {leaf_of(low, -1), leaf_of(high, 1) + 1};
}

// Clears the blocks that hold these leaves, and their siblings.
void ClearTree(const kernels::Tile& tile, IndexRange leaves) {
  const std::size_t first_leaf = tile.capacity / kernels::kLeafSteps;
  for (std::size_t first = first_leaf + leaves.begin, last = first_leaf + leaves.end - 1; last > 0;
       first /= 2, last /= 2) {
    std::fill(tile.nodes + kernels::kNodes * (first & ~std::size_t{1}),
              tile.nodes + kernels::kNodes * ((last | 1) + 1), 0.0);
  }
}

}  // namespace

IndexRange Worker::Sum(std::size_t tile_number, const LinePiece& piece, const LayerLines& lines,
                       Buffer& sums) {
  if (piece.lines.size() == 0) return {};
  kernels::Tile tile = settings_.grid.TileAt(tile_number);
  tile.sums = sums.Room(settings_.grid.most_points() + kernels::kPadding);
  IndexRange leaves;
  IndexRange points = {0, tile.points};
  if (tile.leaves > 0) {
    leaves = LeavesAround(tile, lines.Centre(piece.lines.begin) - lines.LongestWing(),
                          lines.Centre(piece.lines.end - 1) + lines.LongestWing());
    points = {tile.first_point[leaves.begin], tile.first_point[leaves.end]};
    tile.nodes = nodes_.Room(settings_.grid.largest_capacity());
    ClearTree(tile, leaves);
  }
  std::fill(tile.sums + points.begin, tile.sums + points.end + kernels::kPadding, 0.0);

  const kernels::SpectrumKernels& kernels = settings_.kernels;
  const bool crowded = piece.crowded && tile.leaves > 0;
  if (crowded) crowd_.Clear(piece.lines.size());
  for (std::size_t first = piece.lines.begin; first < piece.lines.end;
       first += kernels::kBatchLines) {
    const std::size_t count = std::min(kernels::kBatchLines, piece.lines.end - first);
    lines.Fill(first, count, *batch_);
    if (batch_->shaped) kernels.add_shaped_lines(*batch_, count, settings_.rules, tile);
    if (crowded) {
      crowd_.Append(*batch_, count);
    } else {
      kernels.add_lines(*batch_, count, settings_.rules, tile);
    }
  }
  if (crowded) crowd_.AddTo(tile, *batch_);
  lines.Release(piece.lines.begin, piece.lines.size());
  if (tile.leaves > 0) kernels.flatten_tree(settings_.rules, tile, leaves.begin, leaves.end);
  return points;
}

}  // namespace vecvoigt::spectrum
