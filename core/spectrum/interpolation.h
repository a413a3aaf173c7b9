// The weights of interpolation at Chebyshev nodes.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/spectrum/cells.h"

namespace vecvoigt::spectrum {

const kernels::Interpolation& BlockInterpolation();

// As kernels::Tails takes it.
struct ShortInterpolation {
  std::array<double, kernels::kMostTailNodes> nodes;
  std::array<double, kernels::kMostTailNodes * kernels::kMostTailNodes> to_powers;
};

const ShortInterpolation& ShortInterpolationOn(std::size_t nodes);

}  // namespace vecvoigt::spectrum
