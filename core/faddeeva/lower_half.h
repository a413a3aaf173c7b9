// The lower half plane, from w(z) = 2·exp(−z²) − w(−z).
#pragma once

#include <cstddef>

#include "kernels/faddeeva/table.h"

namespace vecvoigt::core {

inline constexpr std::size_t kReflectionChunk = 256;

// `w` and `dw` hold w and w′ at x[i] + i·|y[i]|, for n ≤ kReflectionChunk points; either may be
// null. Where y[i] < 0 they are replaced by the values at x[i] + i·y[i].
template <class T>
void ReflectBelowAxis(const kernels::FaddeevaKernels& kernels, const T* x, const T* y,
                      std::size_t n, T* w, T* dw);

}  // namespace vecvoigt::core
