// From a caller's options to the numbers that the spectrum kernels go by.
#pragma once

#include <algorithm>

#include "kernels/spectrum/table.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

// How far lines reach.
struct Wing {
  double fixed;
  double halfwidths;

  // W of a line with this larger half-width.
  [[nodiscard]] double Of(double hwhm) const { return std::max(fixed, halfwidths * hwhm); }
};

// Both throw on impossible options.
Wing WingFor(const SpectrumOptions& options);
kernels::SumRules RulesFor(const SpectrumOptions& options);

// Whether the lines' shapes can make values negative where the caller would not expect it.
bool CountsNegativeValues(const SpectrumOptions& options);

// How many terms the asymptotic series needs from x + iy outwards, or 0 if it does not hold there.
std::size_t SeriesTermsAt(double x, double y, const kernels::SumRules& rules);

}  // namespace vecvoigt::spectrum
