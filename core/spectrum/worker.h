// One thread's means of summing a piece of lines onto a tile.
#pragma once

#include <cstddef>
#include <memory>

#include "core/spectrum/buffer.h"
#include "core/spectrum/crowd.h"
#include "core/spectrum/pieces.h"

namespace vecvoigt::spectrum {

class Worker {
 public:
  explicit Worker(const Settings& settings) : settings_(settings), crowd_(settings) {}

  // Sets `sums` at the points of the tile that the piece may reach, and returns those.
  IndexRange Sum(std::size_t tile, const LinePiece& piece, const LayerLines& lines, Buffer& sums);

 private:
  kernels::Tile TileIn(std::size_t tile_number, Buffer& sums, Buffer& nodes) const;

  const Settings& settings_;
  Buffer nodes_;
  Buffer shaped_sums_;
  Buffer shaped_nodes_;
  Crowd crowd_;
  std::unique_ptr<kernels::LineBatch> batch_ = std::make_unique<kernels::LineBatch>();
};

}  // namespace vecvoigt::spectrum
