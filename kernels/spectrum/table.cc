#include "kernels/spectrum/table.h"

#include "kernels/spectrum/entry_points.h"

namespace vecvoigt::kernels::VV_ISA {

extern constinit const SpectrumKernels kSpectrumKernels = {&kConditionKernels, AddLines,
                                                           AddShapedLines, FlattenTree};

}  // namespace vecvoigt::kernels::VV_ISA
