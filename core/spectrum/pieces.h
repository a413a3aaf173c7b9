// Cuts the lines that reach a tile into the pieces that threads take.
//
// The axis is cut into zones of one width. A crowded zone is cut into equal pieces, and the zones
// between crowded ones are joined, up to fixed places. So which lines are summed together, near any
// point, depends only on the zones that reach that point. A process that computes a stretch of the
// grid, and holds no other lines than those, gets the bits of one that holds them all.
#pragma once

#include <cstddef>

#include "core/spectrum/lines.h"
#include "core/spectrum/settings.h"

namespace vecvoigt::spectrum {

// A crowded piece has no more lines than this.
inline constexpr std::size_t kMostPieceLines = 1 << 16;

struct LinePiece {
  IndexRange lines;
  bool crowded = false;  // whether to look for dense lines in it
};

// It refers to the lines.
class PieceCutter {
 public:
  PieceCutter(const Settings& settings, std::size_t tile, const LayerLines& lines);

  // The next piece, which has no lines if none reach the tile.
  LinePiece Next();
  [[nodiscard]] bool done() const { return next_ >= near_.end; }
  // The share of the tile's work that is in a piece.
  [[nodiscard]] double ShareOf(const LinePiece& piece) const;

 private:
  // The lines of the zone that holds this line.
  [[nodiscard]] IndexRange ZoneOf(std::size_t line) const;
  [[nodiscard]] double ZoneNumber(double wavenumber) const;
  [[nodiscard]] bool IsCrowded(IndexRange zone) const;

  const LayerLines* lines_;
  double zone_width_;
  Interval whole_zones_{};  // the numbers of the zones of which every process has all lines or none
  double joined_zones_;     // the most in one piece
  std::size_t most_lines_;
  IndexRange near_;  // the lines that may reach the points
  std::size_t next_;
};

}  // namespace vecvoigt::spectrum
