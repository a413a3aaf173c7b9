// w and the Voigt profile at one point of any kind. Nothing here fails or allocates.
#pragma once

#include <complex>

#include "core/base/settings.h"

namespace vecvoigt::core {

std::complex<double> EvaluatePoint(double x, double y, const Settings& settings);

// For the arguments that kernels/faddeeva/loop_table.h does not call ordinary. They leave errno as
// it was.
std::complex<double> UnusualPoint(double x, double y) noexcept;
double UnusualProfile(double x, double sigma, double gamma) noexcept;

}  // namespace vecvoigt::core
