#include "kernels/table.h"

namespace vecvoigt::kernels::VV_TARGET {

// Each is defined in the table.cc of its folder.
extern const FaddeevaKernels kFaddeevaKernels;
extern const ErfKernels kErfKernels;
extern const ShapeKernels kShapeKernels;
extern const SpectrumKernels kSpectrumKernels;

// constinit: nothing of an instruction set may run before the dispatcher has found it on the CPU.
constinit const Table kTable = {
    .faddeeva = kFaddeevaKernels,
    .erf = kErfKernels,
    .shapes = kShapeKernels,
    .spectrum = kSpectrumKernels,
};

}  // namespace vecvoigt::kernels::VV_TARGET
