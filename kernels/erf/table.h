// What core and the kernels of the error functions hand each other.
#pragma once

namespace vecvoigt::kernels {

struct ErfKernels {};

}  // namespace vecvoigt::kernels
