// What the kernel that takes lines to the conditions of a layer is handed.
#pragma once

#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::kernels {

// HITRAN lines, with all that does not need an exponential already applied for one layer.
struct alignas(64) HitranBatch {
  double wavenumber[kBatchLines];  // cm⁻¹
  double intensity[kBatchLines];   // S₀·Q(296)/Q(T), times the amount of gas
  double energy[kBatchLines];      // E″, cm⁻¹
  double air_hwhm[kBatchLines];    // p·(1 − s)·γ_air, cm⁻¹
  double self_hwhm[kBatchLines];   // p·s·γ_self, cm⁻¹
  double air_exponent[kBatchLines];
  double self_exponent[kBatchLines];
};

struct ConditionKernels {
  // Sets the strength and the Lorentz width of n lines at a temperature in K.
  void (*apply_temperature)(const HitranBatch& hitran, std::size_t n, double temperature,
                            LineBatch& lines);
};

inline constexpr double kReferenceTemperature = 296;            // K
inline constexpr double kSecondRadiation = 1.4387768775039337;  // c₂ = hc/k, cm·K

}  // namespace vecvoigt::kernels
