// Carries out a CellPlan: adds lines of like widths to a tile through the moments of their cells.
#pragma once

#include <cstdint>

#include "core/spectrum/buffer.h"
#include "core/spectrum/cell_plan.h"

namespace vecvoigt::spectrum {

// The lines may span at most this many blocks of the lowest level.
inline constexpr double kMostCellBlocks = 2048;

// What one thread keeps from one group of lines to the next.
struct CellScratch {
  Buffer moments;
  Buffer nodes;
  Buffer pedestals;
  Buffer tails;
};

void AddInCells(kernels::LineColumns lines, const CellPlan& plan, const Settings& settings,
                const kernels::Tile& tile, CellScratch& scratch);

// The lines first … first + count − 1.
kernels::LineColumns PartOf(const kernels::LineColumns& lines, std::size_t first,
                            std::size_t count);

}  // namespace vecvoigt::spectrum
