#include "kernels/shapes/table.h"

namespace vecvoigt::kernels::VV_TARGET {

extern constinit const ShapeKernels kShapeKernels = {};

}  // namespace vecvoigt::kernels::VV_TARGET
