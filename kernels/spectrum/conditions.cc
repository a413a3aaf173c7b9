// Lines at a temperature T and at the pressures p of some gases, from their values at T₀ and 1 atm:
//
//   S = intensity · weight · exp(c₂E″(1/T₀ − 1/T)) · (1 − exp(−c₂ν₀/T)) / (1 − exp(−c₂ν₀/T₀))
//   γ = Σ p · hwhm · (T₀/T)ⁿ
//   δ = Σ p · (shift + slope · (T − T₀))
//
// Each is within 1e-12, most of which is the rounding of a large exponent.

#include "kernels/spectrum/conditions.h"

#include <hwy/cache_control.h>

#include <numbers>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/memory.h"
#include "kernels/spectrum/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace conditions {
namespace {

using Real = Batch<double>;

// (exp(r) − 1)/r for |r| ≤ ln2/2: the polynomial for exp, without its constant term.
constexpr auto kExcess = [] {
  std::array<double, Fine::kExp.size() - 1> rest{};
  for (std::size_t k = 0; k < rest.size(); ++k) rest[k] = Fine::kExp[k + 1];
  return rest;
}();

// exp(t) = power·(1 + excess) for |t| ≤ 708, where the power is one of two.
struct Exponential {
  HWY_INLINE explicit Exponential(Real t) {
    const Real k = Round(t * std::numbers::log2e);
    const Real rest = NegMulAdd(k, std::numbers::ln2, t);
    power = PowerOfTwo(k, 0);
    excess = rest * Polynomial(rest, kExcess);
  }

  [[nodiscard]] HWY_INLINE Real Value() const { return MulAdd(power, excess, power); }
  // Nothing cancels for a small t, because the power is then 1.
  [[nodiscard]] HWY_INLINE Real MinusOne() const { return MulAdd(power, excess, power - 1); }

  Real power;
  Real excess;
};

// Also asks for the next batch's part of the column, so that memory works beside the arithmetic.
HWY_INLINE Real LoadColumn(const double* column, std::size_t i, std::size_t n) {
  constexpr std::size_t kCacheLine = 64;
  const auto ahead = reinterpret_cast<std::uintptr_t>(column + i) + kBatchLines * sizeof(double);
  if constexpr (sizeof(Real) >= kCacheLine) {
    for (std::size_t offset = 0; offset < sizeof(Real); offset += kCacheLine) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): the address may lie beyond the column.
      hwy::Prefetch(reinterpret_cast<const double*>(ahead + offset));
    }
  }
  return Load(column + i, n - i);
}

void StartLines(const IntensityColumns& columns, std::size_t n, const Temperature& at,
                LineBatch& lines) {
  constexpr double kNearZero = 1e-100;  // gives the emission's limit at ν₀ = 0
  constexpr double kVanishes = -708;
  const auto* const factors = reinterpret_cast<const double*>(columns.factors);
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real centre = LoadColumn(columns.wavenumber, i, n);
    const auto [weight, doppler] = LoadPairs(factors + 2 * i, n - i);
    Store(centre, lines.centre + i);
    Store(centre * doppler, lines.doppler + i);
    Store(Real(0.0), lines.lorentz + i);
    Store(Real(0.0), lines.shift + i);

    constexpr double kOpaque = -50;  // below it, 1 − exp rounds to 1
    const Real positive = Max(centre, kNearZero);
    const Real emission = Exponential(Max(positive * -at.c2_over_actual, kOpaque)).MinusOne() /
                          Exponential(Max(positive * -at.c2_over_reference, kOpaque)).MinusOne();
    Store(weight * emission, lines.strength + i);
  }
  // The Boltzmann factor goes in as two halves, so that only the product can underflow.
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real log_half = LoadColumn(columns.energy, i, n) * (0.5 * at.gain_per_energy);
    const Real half = Exponential(Max(log_half, kVanishes)).Value();
    Store((LoadColumn(columns.intensity, i, n) * half) * (Load(lines.strength + i) * half),
          lines.strength + i);
  }
}

void AddGas(const GasColumns& gas, std::size_t n, const Temperature& at, double* powers,
            LineBatch& lines) {
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    if (gas.exponent != nullptr) {
      Store(Exponential(LoadColumn(gas.exponent, i, n) * at.log_ratio).Value(), powers + i);
    }
    const Real pressure =
        gas.pressures != nullptr ? Load(gas.pressures + i, n - i) : Real(gas.pressure);
    const Real hwhm = LoadColumn(gas.hwhm, i, n) * Load(powers + i);
    Store(MulAdd(pressure, hwhm, Load(lines.lorentz + i)), lines.lorentz + i);

    if (gas.shift == nullptr && gas.slope == nullptr) continue;
    Real shift = gas.shift != nullptr ? LoadColumn(gas.shift, i, n) : Real(0.0);
    if (gas.slope != nullptr) shift = MulAdd(LoadColumn(gas.slope, i, n), at.warming, shift);
    Store(MulAdd(pressure, shift, Load(lines.shift + i)), lines.shift + i);
  }
}

}  // namespace
}  // namespace conditions

constinit const ConditionKernels kConditionKernels = {conditions::StartLines, conditions::AddGas};

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
