// Where a Hartmann–Tran line may be interpolated (see reduced.h for the symbols).
//
// πI = ⟨1|(L − id)⁻¹|1⟩, where the operator L on functions of velocity holds the Doppler shift and
// the collisions. If its Hermitian part is at least γ, then I is a mean, with positive weights, of
// complex Lorentzians of half-width γ. Any rule that bounds a Lorentzian's relative error therefore
// holds for the line, if it holds wherever those Lorentzians lie: in the peak's region.
#pragma once

#include "kernels/shapes/reduced.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

// All are in the grid's unit.
struct Scales {
  double peak_reach;  // of the region, from the shifted centre
  double lorentz;     // γ, or 0
  double gaussian;    // the Doppler core falls by at most a factor e over this; 0 if it is no guide
};

HWY_INLINE Scales ScalesOf(const Reduced& line, double mixing, double tolerance) {
  const double speed = TopSpeed(line, tolerance);
  double reach = (std::abs(line.c.im) * speed + line.doppler) * speed;
  double lorentz = line.gamma0 - 1.5 * line.c.re;
  double coupling = 0;
  if (line.kappa_size != 0 || line.h_size != 0) {
    // Changes of velocity couple the functions 1 and v² − 3/2, by the matrix [[−κ, √1.5·h], [0,
    // 0]].
    const double half = line.kappa.re / 2;
    lorentz += half - std::sqrt(half * half + 0.375 * line.h_size * line.h_size);
    coupling = line.kappa_size + 3 * line.h_size;
    // They also give the weights a tail, κ·D²/d⁴ or so, which must fade beside Γ₀/d².
    const double tail = std::sqrt(coupling / HWY_MAX(line.least_width, 1e-100 * coupling + 1e-300));
    reach +=
        2 * (line.doppler + 2 * line.c_size) * tail + std::abs(line.kappa.im) + 10 * line.h_size;
  }
  // The core is exp(Z₁²), and Z₁ is close to s/D while collisions are weak beside D.
  const bool doppler_core = 4 * line.c_size < line.doppler && 2 * coupling < line.doppler &&
                            8 * speed * std::abs(line.c.im) < line.doppler;
  // Where Im I passes through 0, mixing brings its error into the result.
  mixing = std::abs(mixing);
  const double unit = mixing > 1 ? line.unit / RoughExp2(RoughLog2(mixing) / 12) : line.unit;
  return {.peak_reach = HWY_MIN(reach, 1e150) * line.unit,
          .lorentz = HWY_MAX(lorentz, 0.0) * unit,
          .gaussian = doppler_core ? 0.8 * unit / (2 * speed + 2) : 0};
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
