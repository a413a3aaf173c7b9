#include "core/spectrum/worker.h"

#include <algorithm>
#include <optional>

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

// Visits the nodes of the blocks that hold these leaves, and of their siblings, level by level.
template <class Visit>
void ForEachLevel(const kernels::Tile& tile, IndexRange leaves, const Visit& visit) {
  if (tile.leaves == 0) return;
  const std::size_t first_leaf = tile.capacity / kernels::kLeafSteps;
  for (std::size_t first = first_leaf + leaves.begin, last = first_leaf + leaves.end - 1; last > 0;
       first /= 2, last /= 2) {
    visit(kernels::kNodes * (first & ~std::size_t{1}), kernels::kNodes * ((last | 1) + 1));
  }
}

void ClearSums(const kernels::Tile& tile, IndexRange points, IndexRange leaves) {
  std::fill(tile.sums + points.begin, tile.sums + points.end + kernels::kPadding, 0.0);
  ForEachLevel(tile, leaves, [&](std::size_t begin, std::size_t end) {
    std::fill(tile.nodes + begin, tile.nodes + end, 0.0);
  });
}

void AddSums(const kernels::Tile& from, const kernels::Tile& to, IndexRange points,
             IndexRange leaves) {
  for (std::size_t i = points.begin; i < points.end; ++i) to.sums[i] += from.sums[i];
  ForEachLevel(to, leaves, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) to.nodes[i] += from.nodes[i];
  });
}

}  // namespace

kernels::Tile Worker::TileIn(std::size_t tile_number, Buffer& sums, Buffer& nodes) const {
  kernels::Tile tile = settings_.grid.TileAt(tile_number);
  tile.sums = sums.Room(settings_.grid.most_points() + kernels::kPadding);
  if (tile.leaves > 0) tile.nodes = nodes.Room(settings_.grid.largest_capacity());
  return tile;
}

IndexRange Worker::Sum(std::size_t tile_number, const LinePiece& piece, const LayerLines& lines,
                       Buffer& sums) {
  if (piece.lines.size() == 0) return {};
  const kernels::Tile tile = TileIn(tile_number, sums, nodes_);
  IndexRange leaves;
  IndexRange points = {0, tile.points};
  if (tile.leaves > 0) {
    leaves = LeavesAround(tile, lines.Centre(piece.lines.begin) - lines.LongestWing(),
                          lines.Centre(piece.lines.end - 1) + lines.LongestWing());
    points = {tile.first_point[leaves.begin], tile.first_point[leaves.end]};
  }
  ClearSums(tile, points, leaves);
  // Shaped lines have sums of their own. In shared ones, their turn among the Voigt lines would
  // depend on where the batches begin, which differs between processes, and so would the last bits.
  std::optional<kernels::Tile> shaped;

  const kernels::SpectrumKernels& kernels = settings_.kernels;
  const bool crowded = piece.crowded && tile.leaves > 0;
  if (crowded) crowd_.Clear(piece.lines.size());
  for (std::size_t first = piece.lines.begin; first < piece.lines.end;
       first += kernels::kBatchLines) {
    const std::size_t count = std::min(kernels::kBatchLines, piece.lines.end - first);
    lines.Fill(first, count, *batch_);
    if (batch_->shaped) {
      if (!shaped) {
        shaped = TileIn(tile_number, shaped_sums_, shaped_nodes_);
        ClearSums(*shaped, points, leaves);
      }
      kernels.add_shaped_lines(*batch_, count, settings_.rules, *shaped);
    }
    if (crowded) {
      crowd_.Append(*batch_, count);
    } else {
      kernels.add_lines(*batch_, count, settings_.rules, tile);
    }
  }
  if (crowded) crowd_.AddTo(tile, *batch_);
  if (shaped) AddSums(*shaped, tile, points, leaves);
  lines.Release(piece.lines.begin, piece.lines.size());
  if (tile.leaves > 0) kernels.flatten_tree(settings_.rules, tile, leaves.begin, leaves.end);
  return points;
}

}  // namespace vecvoigt::spectrum
