// What core and the kernels of line shapes hand each other.
#pragma once

namespace vecvoigt::kernels {

struct ShapeKernels {};

}  // namespace vecvoigt::kernels
