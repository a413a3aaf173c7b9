#include "kernels/shapes/table.h"

#include "kernels/shapes/hartmann_tran.h"

namespace vecvoigt::kernels::VV_TARGET {

extern constinit const ShapeKernels kShapeKernels = {.hartmann_tran = shapes::HartmannTranProfile};

}  // namespace vecvoigt::kernels::VV_TARGET
