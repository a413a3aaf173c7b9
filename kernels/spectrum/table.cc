#include "kernels/spectrum/table.h"

#include "kernels/spectrum/entry_points.h"

namespace vecvoigt::kernels::VV_ISA {

extern constinit const SpectrumKernels kSpectrumKernels = {&kConditionKernels, AddLinesToPoints,
                                                           AddLinesToTree, FlattenTree};

}  // namespace vecvoigt::kernels::VV_ISA
