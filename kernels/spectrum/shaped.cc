// Lines of other shapes than Voigt's in the sum.

#include "kernels/spectrum/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void AddShapedLines(LineBatch& /*lines*/, std::size_t /*n*/, const SumRules& /*rules*/,
                    const Tile& /*tile*/) {}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
