#include "kernels/spectrum/table.h"

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/entry_points.h"

namespace vecvoigt::kernels::VV_ISA {

constexpr CellKernels kCellKernels = {BoundsOfLines,   SplitLines,        SetPedestals,
                                      CellMoments,     MergeCells,        ScaledDerivatives,
                                      TranslateBlocks, AddBlocksToPoints, AddTails};

extern constinit const SpectrumKernels kSpectrumKernels = {&kConditionKernels, &kCellKernels,
                                                           AddLines, AddShapedLines, FlattenTree};

}  // namespace vecvoigt::kernels::VV_ISA
