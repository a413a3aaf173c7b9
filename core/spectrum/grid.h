// Making wavenumber grids.
#pragma once

#include <cstddef>
#include <span>

#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

std::size_t UniformGridSize(double first, double last, double step);

// `grid` has UniformGridSize(first, last, step) points.
void FillUniformGrid(double first, double last, double step, std::span<double> grid);

// The same pair for a constant resolving power.
std::size_t ResolvingPowerGridSize(double first, double last, double resolving_power);
void FillResolvingPowerGrid(double first, double last, double resolving_power,
                            std::span<double> grid);

}  // namespace vecvoigt::spectrum
