// The Voigt profile, as the limit of other shapes.
#pragma once

#include <span>

#include "core/base/settings.h"
#include "vecvoigt/profile.hpp"

namespace vecvoigt::core {

// Writes or adds strength × V(grid[i] − shift). The arrays have been checked.
void ShiftedVoigtProfile(std::span<const double> grid, const VoigtShape& shape, double shift,
                         double strength, bool add, double* out, const Settings& settings);

}  // namespace vecvoigt::core
