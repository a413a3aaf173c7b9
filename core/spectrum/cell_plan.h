// Chooses the cells for lines of like widths, so that they keep the tolerance at the least cost.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/spectrum/settings.h"
#include "kernels/spectrum/cells.h"

namespace vecvoigt::spectrum {

// Blocks of one width, counted from the tile's origin. The lines of block b go to those blocks
// b ± offset, with near < offset ≤ far, that the next level has not served.
struct CellLevel {
  double width;
  std::int64_t near;  // −1 on the lowest level
  std::int64_t far;
  double fraction_from;  // for its ExpansionRequest
};

// The windows of a block's lines hold all the blocks up to `far` on this level, and end within
// `width` beyond them. Lower levels serve only blocks that are near.
struct TailPlan {
  std::size_t level;
  double width = 0;  // 0 if every window covers the tile
  std::size_t nodes = 0;
  std::size_t series_terms = 0;
  bool in_order = false;  // whether all windows are equally wide
};

struct CellPlan {
  kernels::MiddleLine middle;
  std::size_t terms;  // even
  std::vector<CellLevel> levels;
  TailPlan tails;
  double cost;  // as all costs here: nanoseconds on a Zen 3, of which only ratios matter
};

// Some lines, as far as planning needs to know them.
struct LineGroup {
  std::size_t count;
  Interval centres;
  kernels::LineBounds bounds;
};

// The range of W.
Interval WingsOf(const kernels::LineBounds& bounds, const Wing& wing);

double CostOneByOne(const LineGroup& group, const Settings& settings, const kernels::Tile& tile);
// No plan costs less.
double LeastCostInCells(const LineGroup& group, const kernels::Tile& tile);

// None if no cells can keep the tolerance.
std::optional<CellPlan> PlanCells(const LineGroup& group, const Settings& settings,
                                  const kernels::Tile& tile);

}  // namespace vecvoigt::spectrum
