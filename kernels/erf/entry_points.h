// The functions behind this instruction set's ErfKernels; table.h describes them.
#pragma once

#include "kernels/erf/table.h"
#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_TARGET {

std::size_t ComplexErfArray(const ErfJob& job, ErfLeftover* leftovers);
bool ComplexErfPoint(ErfFunction function, double x, double y, double* out);
void RealErfArray(ErfFunction function, const double* x, std::size_t n, double* out);
double RealErfPoint(ErfFunction function, double x);

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
