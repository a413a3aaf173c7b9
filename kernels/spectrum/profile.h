// One line's share of a spectrum, by three formulas that get cheaper away from its peak.
//
// With a = σ√2 and the Lorentz half-width γ, lengths are measured in the larger of the two, so that
// either may be zero. At a distance u from the peak, with r = 1/(u² + γ²) and sin²θ = γ²r,
//
//   V = K(u/a, γ/a)/(a√π)                                         Core
//     ~ (γ/π)·r·Σ (2k − 1)!!·(a²r/2)^k·sin((2k + 1)θ)/sin θ       Series, and Far up to r³
//
// SumRules says where each holds. The series has no part in the Gaussian, so the core reaches
// as far as that counts, which for γ = 0 is until it underflows.
#pragma once

#include <numbers>

#include "kernels/faddeeva/rational.h"
#include "kernels/simd/memory.h"
#include "kernels/spectrum/places.h"
#include "kernels/spectrum/series.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// What the formulas need of each line of a batch.
struct alignas(64) Profiles {
  Column strength;  // 0 for a line with no width
  Column per_unit;  // turns a distance into u
  Column doppler_squared;
  Column lorentz_squared;
  Column far[3];  // V = Σ far[k]·r^(k+1)
  Column x_per_u;
  Column y;
  Column core_height;  // V over K
};

HWY_INLINE Real Root(Real a) {
  VV_EACH_VECTOR(i) a.v[i] = hn::Sqrt(a.v[i]);
  return a;
}

// At least ln(1/y), and at most 0.7 more; 709 for y = 0.
HWY_INLINE Real LogOfInverse(Real y) {
  const hn::RebindToUnsigned<Tag<double>> bits;
  VV_EACH_VECTOR(i) {
    const auto exponent = hn::ShiftRight<52>(hn::BitCast(bits, hn::Abs(y.v[i])));
    y.v[i] = hn::Or(hn::BitCast(Tag<double>(), exponent), hn::Set(Tag<double>(), 0x1p52));
  }
  return (Real(0x1p52 + 1023) - y) * std::numbers::ln2;
}

// Sets how smooth the lines from `i` on are, whose y is given.
HWY_INLINE void SetSmoothness(Real doppler, Real lorentz, Real y, const SumRules& rules,
                              std::size_t i, Smoothness& smoothness) {
  // exp(−x²) must fall below the error allowed in y/(√π·x²). At the series' radius it has done so
  // for ln(1/y) < 5, and the factor x² grows by less than y^(−0.05) from there.
  const Real gaussian_excess = Max(MulSub(LogOfInverse(y), 1.05, 5), 0);
  const Real core_squared = gaussian_excess + rules.series_radius * rules.series_radius;
  const Real core = Root(Max(NegMulAdd(y, y, core_squared), 0));
  // Far leaves out at most (13.2 + 15y²)/|z|⁶, and (1 + 15y²/13.2)^(1/3) < √(1 + 0.77y²).
  const Real far_squared = Min(Root(MulAdd(y * 0.77, y, 1)) * (rules.far_radius * rules.far_radius),
                               rules.far_radius_for_any_y * rules.far_radius_for_any_y);
  const Real series = Root(Max(NegMulAdd(y, y, far_squared), 0));
  Store(core * doppler, smoothness.core_reach + i);
  Store(Max(core, series) * doppler, smoothness.series_reach + i);
  Store(doppler, smoothness.peak_reach + i);
  // Over this distance the Gaussian falls by a factor e, one block past where it counts.
  const Real gaussian_scale = doppler / MulAdd(Max(core, rules.series_radius), 2, 2);
  Store(Max(lorentz * rules.width_per_lorentz, gaussian_scale * rules.gaussian_exponent),
        smoothness.widest + i);
}

HWY_INLINE void SetProfiles(const LineBatch& lines, std::size_t n, const SumRules& rules,
                            Profiles& profiles, Smoothness& smoothness) {
  constexpr double kLargestY = 1024;  // beyond every radius, so that y need not be right there
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real doppler = Load(lines.doppler + i);
    const Real lorentz = Load(lines.lorentz + i);
    const Real unit = Max(Max(doppler, lorentz), kSmallestWidth / 2);
    const Real strength = SelectOrZero(unit > kSmallestWidth / 2, Load(lines.strength + i));
    const Real per_unit = Real(1.0) / unit;
    const Real per_doppler = Real(1.0) / Max(doppler, unit * (1 / kLargestY));
    const Real y = lorentz * per_doppler;
    Store(strength, profiles.strength + i);
    Store(WingOf(doppler, lorentz, rules), smoothness.wing + i);
    SetSmoothness(doppler, lorentz, y, rules, i, smoothness);

    Store(per_unit, profiles.per_unit + i);
    Store(unit * per_doppler, profiles.x_per_u + i);
    Store(y, profiles.y + i);
    Store(strength * per_doppler * std::numbers::inv_sqrtpi, profiles.core_height + i);

    const Real aa = (doppler * per_unit) * (doppler * per_unit);
    const Real gg = (lorentz * per_unit) * (lorentz * per_unit);
    const Real height = strength * per_unit * (lorentz * per_unit) * std::numbers::inv_pi;
    Store(aa, profiles.doppler_squared + i);
    Store(gg, profiles.lorentz_squared + i);
    Store(height, profiles.far[0] + i);
    Store(height * aa * 1.5, profiles.far[1] + i);
    Store(height * aa * MulSub(aa, 3.75, gg + gg), profiles.far[2] + i);
  }
}

// The formulas are functions of u for line i, and add their value to `base`. From(u) gives one that
// may be cheaper, for distances of at least u.

class Far {
 public:
  HWY_INLINE Far(const Profiles& profiles, std::size_t i)
      : lorentz_squared_(profiles.lorentz_squared[i]),
        c_{profiles.far[0][i], profiles.far[1][i], profiles.far[2][i]} {}

  [[nodiscard]] HWY_INLINE const Far& From(double /*u*/) const { return *this; }

  HWY_INLINE Real operator()(Real u, Real base) const {
    const Real r = Reciprocal(MulAdd(u, u, lorentz_squared_));
    return MulAdd(r, Polynomial(r, c_), base);
  }

 private:
  double lorentz_squared_;
  std::array<double, 3> c_;
};

class Series {
 public:
  HWY_INLINE Series(const Profiles& profiles, std::size_t i, const SumRules& rules)
      : doppler_squared_(profiles.doppler_squared[i]),
        lorentz_squared_(profiles.lorentz_squared[i]),
        height_(profiles.far[0][i]),
        x_per_u_(profiles.x_per_u[i]),
        y_(profiles.y[i]),
        terms_by_ring_(rules.series_terms),
        terms_(TermsFrom(0)) {}

  [[nodiscard]] HWY_INLINE Series From(double u) const {
    Series shorter = *this;
    shorter.terms_ = TermsFrom(u);
    return shorter;
  }

  HWY_INLINE Real operator()(Real u, Real base) const {
    const Real r = Reciprocal(MulAdd(u, u, lorentz_squared_));
    return MulAdd(r * height_, SeriesFactor(r, doppler_squared_, lorentz_squared_, terms_), base);
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t TermsFrom(double u) const {
    const double ring = HWY_MIN(HWY_MAX(u * x_per_u_, y_), double{kSeriesRings - 1});
    return static_cast<std::size_t>(terms_by_ring_[static_cast<int>(ring)]);
  }

  double doppler_squared_;
  double lorentz_squared_;
  double height_;
  double x_per_u_;
  double y_;
  const int* terms_by_ring_;
  std::size_t terms_;
};

// Holds at any u, for a line that has a core.
template <class Grade>
class Core {
 public:
  HWY_INLINE Core(const Profiles& profiles, std::size_t i, const SumRules& rules)
      : series_(profiles, i, rules),
        x_per_u_(profiles.x_per_u[i]),
        y_(profiles.y[i]),
        height_(profiles.core_height[i]) {}

  [[nodiscard]] HWY_INLINE const Core& From(double /*u*/) const { return *this; }

  HWY_INLINE Real operator()(Real u, Real base) const {
    const Real x = u * x_per_u_;
    const Mask<double> inner = Abs(x) < Grade::kCoreRadius;
    Real value = 0.0;
    if (HWY_LIKELY(Any(inner))) value = MulAdd(K(SelectOrZero(inner, x)), height_, base);
    if (HWY_LIKELY(All(inner))) return value;
    const Real outer = MulAdd(Gaussian<Grade>(x, !inner), height_,
                              series_(Select(inner, Grade::kCoreRadius, u), base));
    return Select(inner, value, outer);
  }

 private:
  [[nodiscard]] HWY_INLINE Real K(Real x) const {
    return y_ < kStripHeight ? Strip<Grade>(x, Real(y_)).re : Upper<Grade>(x, Real(y_)).re;
  }

  Series series_;
  double x_per_u_;
  double y_;
  double height_;
};

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
