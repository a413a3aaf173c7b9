// A Hartmann–Tran line in the symbols and the unit that its formulas share.
//
// With C₀ = Γ₀ + iΔ₀ and C₂ = Γ₂ + iΔ₂, at a distance d from the shifted centre, let
//
//   c = (1 − η)·C₂      h = η·C₂      κ = ν_VC − η·C₀      s̄ = Γ₀ + κ − id      s = s̄ − 3c/2.
//
// A and B are the means of 1/q and of v²/q, q = s + c·v² + iD·v_z, over Maxwell's distribution of
// the velocity v, in units of the most probable speed. Then
//
//   1/(πI) = 1/A − κ + h·(B/A − 3/2).
//
// Errors are spent against the real part of that, which is about Γ₀ − Γ₂ or more.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "kernels/shapes/table.h"
#include "kernels/simd/batch.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

using Reals = Batch<double>;
using Pairs = Complex<double>;

// One complex number.
struct Number {
  double re;
  double im;
};

HWY_INLINE Number operator+(Number a, Number b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Number operator-(Number a, Number b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE Number operator*(Number a, double b) { return {a.re * b, a.im * b}; }
HWY_INLINE Number operator*(Number a, Number b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
HWY_INLINE double Size(Number a) {
  return a.im == 0 ? std::abs(a.re) : std::sqrt(a.re * a.re + a.im * a.im);
}
HWY_INLINE Pairs Spread(Number a) { return {a.re, a.im}; }

// a·b + c
HWY_INLINE Pairs ProductPlus(const Pairs& a, const Pairs& b, const Pairs& c) {
  return {MulAdd(a.re, b.re, NegMulAdd(a.im, b.im, c.re)),
          MulAdd(a.re, b.im, MulAdd(a.im, b.re, c.im))};
}

// 1/|a|², which is finite for a = 0 too.
HWY_INLINE Reals PerNorm(const Pairs& a) {
  return Reciprocal(MulAdd(a.re, a.re, MulAdd(a.im, a.im, 1e-290)));
}

// a·conj(b)
HWY_INLINE Pairs TimesConjugate(const Pairs& a, const Pairs& b) {
  return {MulAdd(a.re, b.re, a.im * b.im), MulSub(a.im, b.re, a.re * b.im)};
}

HWY_INLINE Pairs Scaled(const Pairs& a, Reals by) { return {a.re * by, a.im * by}; }

// At most 0.09 below log₂ x, for x ≥ 0. It is −1023 at 0.
HWY_INLINE double RoughLog2(double x) {
  return static_cast<double>(std::bit_cast<std::int64_t>(std::abs(x))) * 0x1p-52 - 1023;
}

// Its inverse: at most 7% above 2ˣ, for |x| < 1000.
HWY_INLINE double RoughExp2(double x) {
  return std::bit_cast<double>(static_cast<std::int64_t>((x + 1023) * 0x1p52));
}

// Lengths are in the unit of the larger of D and c's parts.
struct Reduced {
  double unit;
  double per_unit;
  double doppler;
  double gamma0;
  double least_width;  // Γ₀ − Γ₂
  Number c;
  Number h;
  Number kappa;
  Number mean_s;  // s̄ at d = 0
  Number s;       // at d = 0
  double c_size;
  double h_size;
  double kappa_size;
};

HWY_INLINE Reduced Reduce(const HtLine& line) {
  const Number eta = {line.eta[0], line.eta[1]};
  const Number nu_vc = {line.nu_vc[0], line.nu_vc[1]};
  const Number c2 = {line.gamma2, line.delta2};
  const Number uncorrelated = Number{1, 0} - eta;
  const Number c = uncorrelated * c2;
  // A Doppler width this far below Γ₀ changes nothing, so the Lorentzian needs no formula.
  const double doppler = HWY_MAX(line.doppler, 1e-20 * line.gamma0);

  Reduced r;
  r.unit = HWY_MAX(doppler, HWY_MAX(c.re, std::abs(c.im)));
  r.per_unit = 1 / r.unit;
  r.doppler = doppler * r.per_unit;
  r.gamma0 = line.gamma0 * r.per_unit;
  r.least_width = HWY_MAX(line.gamma0 - line.gamma2, line.gamma0 / 3) * r.per_unit;
  // Rounding must not take Re c or Re s below +0, which would pick the wrong square root.
  r.c = Number{c.re > 0 ? c.re : 0, c.im} * r.per_unit;
  r.h = eta * c2 * r.per_unit;
  r.kappa = (nu_vc - eta * Number{line.gamma0, line.delta0}) * r.per_unit;
  r.mean_s = (uncorrelated * line.gamma0 + nu_vc - eta * Number{0, line.delta0}) * r.per_unit;
  r.s = r.mean_s - r.c * 1.5;
  r.s.re = r.s.re > 0 ? r.s.re : 0;
  r.c_size = Size(r.c);
  r.h_size = Size(r.h);
  r.kappa_size = Size(r.kappa);
  return r;
}

// The speed beyond which molecules are too few to count, even in resonance, beside the line's wing.
HWY_INLINE double TopSpeed(const Reduced& line, double tolerance) {
  constexpr double kUnderflows = 750;
  // Collisions that change velocity give the wing a real part too.
  const double wing_width = line.least_width + HWY_MIN(line.s.re, 1.0) / 2000;
  const double log2_rarity = HWY_MAX(-RoughLog2(wing_width), 0.0) - RoughLog2(tolerance);
  // The factor before exp(−v²) is up to v² for the Doppler shift, and v⁵ for a shift by c.
  const double log_factor = 7.5 + HWY_MIN(10 * std::abs(line.c.im), 3.0);
  return std::sqrt(HWY_MIN(log2_rarity * std::numbers::ln2 + log_factor, kUnderflows));
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
