// The complex error functions where the vector kernels stop.
#pragma once

#include <complex>

#include "kernels/erf/table.h"

namespace vecvoigt::core {

// The function at a point that the kernels have left over; see kernels::ErfLeftover.
std::complex<double> ErfOfLeftover(kernels::ErfFunction function, double x, double y,
                                   const kernels::FaddeevaKernels& faddeeva);

}  // namespace vecvoigt::core
