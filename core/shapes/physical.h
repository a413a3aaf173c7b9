// Which parameters make a Hartmann–Tran profile.
#pragma once

#include <cmath>

#include "kernels/shapes/table.h"

namespace vecvoigt::core {

// Null if the kernels take these finite parameters, or else the rule that they break. Every rule
// but the last keeps the width from being negative at some speed, where the profile has no meaning.
inline const char* BrokenRule(const kernels::HtLine& line) {
  if (line.gamma2 < 0) return "gamma2 must not be negative";
  const double slowest = line.gamma0 - 1.5 * line.gamma2;
  const double rounding = 1e-14 * (line.gamma0 + std::abs(line.delta0) + std::abs(line.delta2));
  if (slowest < -1e-14 * line.gamma0) return "gamma2 must be at most 2/3 of gamma0";
  const double kept = 1 - line.eta[0];
  if (kept * line.gamma2 + line.eta[1] * line.delta2 < -rounding) {
    return "(1 - eta)(gamma2 + i delta2) must not have a negative real part";
  }
  if (kept * slowest + line.eta[1] * (line.delta0 - 1.5 * line.delta2) + line.nu_vc[0] <
      -rounding) {
    return "(1 - eta)(gamma0 + i delta0 - 1.5 (gamma2 + i delta2)) + nu_vc must not have a "
           "negative real part";
  }
  // Beyond this, Re I drowns in the rounding errors of Im I.
  if (std::abs(line.delta2) > 32 * line.gamma0) {
    return "delta2 must be at most 32 times gamma0 in size";
  }
  return nullptr;
}

}  // namespace vecvoigt::core
