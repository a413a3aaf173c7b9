// HITRAN lines at a temperature T, from their values at T₀ = 296 K:
//
//   S = intensity · exp(−c₂E″(1/T − 1/T₀)) · (1 − exp(−c₂ν₀/T)) / (1 − exp(−c₂ν₀/T₀))
//   γ = air_hwhm·(T₀/T)^n_air + self_hwhm·(T₀/T)^n_self
//
// Each is within 1e-12, most of which is the rounding of a large exponent.

#include <cmath>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/memory.h"
#include "kernels/spectrum/conditions.h"
#include "kernels/spectrum/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Real = Batch<double>;

// exp(t) for t < 708, or the smallest normal number or so if that is more.
HWY_INLINE Real ExpOrTiny(Real t) { return Exp<Fine>(Max(t, -708), Real(0.0)); }

// weight·exp(t) for t < 1400, in two halves so that only the product can underflow.
HWY_INLINE Real TimesExp(Real weight, Real t) {
  const Real half = ExpOrTiny(t * 0.5);
  return weight * half * half;
}

// (1 − exp(−t))/t for t ≥ 0, by its Taylor series where the difference cancels.
HWY_INLINE Real EmissionOverArgument(Real t) {
  constexpr double kSmall = 1.0 / 64;
  constexpr std::array<double, 6> kTaylor = {1,         -1.0 / 2,  1.0 / 6,
                                             -1.0 / 24, 1.0 / 120, -1.0 / 720};
  return Select(t < kSmall, Polynomial(Min(t, kSmall), kTaylor),
                (Real(1.0) - ExpOrTiny(-t)) / Max(t, kSmall));
}

void ApplyTemperature(const HitranBatch& hitran, std::size_t n, double temperature,
                      LineBatch& lines) {
  const double ratio = kReferenceTemperature / temperature;
  const double log_ratio = std::log(ratio);
  const double per_wavenumber = kSecondRadiation / kReferenceTemperature;
  const double per_energy = per_wavenumber * (temperature - kReferenceTemperature) / temperature;
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real t = Load(hitran.wavenumber + i) * per_wavenumber;
    const Real emission = EmissionOverArgument(t * ratio) * ratio / EmissionOverArgument(t);
    Store(TimesExp(Load(hitran.intensity + i) * emission, Load(hitran.energy + i) * per_energy),
          lines.strength + i);

    const Real air = ExpOrTiny(Load(hitran.air_exponent + i) * log_ratio);
    const Real self = ExpOrTiny(Load(hitran.self_exponent + i) * log_ratio);
    Store(MulAdd(Load(hitran.air_hwhm + i), air, Load(hitran.self_hwhm + i) * self),
          lines.lorentz + i);
  }
}

}  // namespace

constinit const ConditionKernels kConditionKernels = {ApplyTemperature};

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
