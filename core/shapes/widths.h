// Line widths in the measures that the formulas use.
#pragma once

#include "vecvoigt/profile.hpp"

namespace vecvoigt::core {

// A Gaussian's half width at half maximum over its standard deviation, √(2·ln 2).
inline constexpr double kHwhmPerSigma = 1.1774100225154747;

// dσ/d(value) and dγ/d(value): σ is the standard deviation and γ the Lorentzian's half-width.
double SigmaPerUnit(GaussianWidth width);
double GammaPerUnit(LorentzWidth width);

// σ and γ. They throw if the width is negative or not finite.
double Sigma(GaussianWidth width);
double Gamma(LorentzWidth width);

}  // namespace vecvoigt::core
