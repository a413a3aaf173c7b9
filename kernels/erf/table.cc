#include "kernels/erf/table.h"

#include "kernels/erf/entry_points.h"

namespace vecvoigt::kernels::VV_TARGET {

extern constinit const ErfKernels kErfKernels = {
    .complex_array = ComplexErfArray,
    .complex_point = ComplexErfPoint,
    .real_array = RealErfArray,
    .real_point = RealErfPoint,
};

}  // namespace vecvoigt::kernels::VV_TARGET
