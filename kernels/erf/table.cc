#include "kernels/erf/table.h"

namespace vecvoigt::kernels::VV_TARGET {

extern constinit const ErfKernels kErfKernels = {};

}  // namespace vecvoigt::kernels::VV_TARGET
