// The error functions of a real argument, within 4e-15. Two rational functions, each fitted over a
// whole half line, give erfcx for x ≥ 0 and Dawson's function D. Then
//
//   erfc(x)  = exp(−x²)·erfcx(x)             erfc(−x)  = 2 − erfc(x)
//   erfi(x)  = (2/√π)·exp(x²)·D(x)           erfcx(−x) = 2·exp(x²) − erfcx(x)
//   erf(x)   = 1 − erfc(x), or a polynomial for |x| < 1, where that would cancel.
#pragma once

#include <numbers>

#include "kernels/erf/coefficients.h"
#include "kernels/erf/sign.h"
#include "kernels/erf/table.h"
#include "kernels/faddeeva/coefficients.h"
#include "kernels/simd/exponential.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::real_erf {

using Real = Batch<double>;

// Unlike Min, this keeps a NaN on every instruction set.
HWY_INLINE Real AtMost(Real x, double limit) { return Select(x > limit, limit, x); }

// Horner's scheme on the even and the odd terms side by side, which halves a single value's wait.
template <std::size_t kTerms>
HWY_INLINE Real ByHalves(Real t, const std::array<double, kTerms>& c) {
  const Real tt = t * t;
  Real last = c[kTerms - 1];  // the terms of the same parity as the last one
  Real others = c[kTerms - 2];
  VV_UNROLL
  for (std::size_t k = 3; k <= kTerms; k += 2) last = MulAdd(last, tt, c[kTerms - k]);
  VV_UNROLL
  for (std::size_t k = 4; k <= kTerms; k += 2) others = MulAdd(others, tt, c[kTerms - k]);
  return kTerms % 2 == 0 ? MulAdd(last, t, others) : MulAdd(others, t, last);
}

// `fitted` up to kFitReach, and leading/x beyond.
HWY_INLINE Real WithAsymptote(Real fitted, double leading, Real x) {
  const Mask<double> far = x > kFitReach;
  if (HWY_LIKELY(!Any(far))) return fitted;
  return Select(far, Real(leading) / Max(x, 1), fitted);
}

// For x ≥ 0.
HWY_INLINE Real Erfcx(Real x) {
  const Real t = AtMost(x, kFitReach);
  const Real fitted = ByHalves(t, kErfcxP) / ByHalves(t, kErfcxQ);
  return WithAsymptote(fitted, std::numbers::inv_sqrtpi, x);
}

// For x ≥ 0.
HWY_INLINE Real Dawson(Real x) {
  const Real t = AtMost(x, kFitReach);
  const Real tt = t * t;
  return WithAsymptote(t * (ByHalves(tt, kDawsonP) / ByHalves(tt, kDawsonQ)), 0.5, x);
}

// factor·exp(x²) for x ≥ 0. It overflows only if the product does, which it must from x = 27 on.
HWY_INLINE Real TimesExpOfSquare(Real factor, Real x) {
  x = AtMost(x, 27);
  const Real xx = x * x;
  return Exp<Fine>(xx, ProductError(x, x, xx), -32) * (factor * 0x1p32);
}

// For x ≥ 0.
HWY_INLINE Real Erf(Real x) {
  const Mask<double> small = x < 1;
  const Real t = SelectOrZero(small, x);
  const Real series = t * ByHalves(t * t, kErfP);
  if (All(small)) return series;
  return Select(small, series, NegMulAdd(Gaussian<Fine>(x, x < 6), Erfcx(x), 1));
}

HWY_INLINE Real Evaluate(ErfFunction function, Real x) {
  const Real size = Abs(x);
  if (function == ErfFunction::erf) return TimesSignOf(Erf(size), x);
  if (function == ErfFunction::dawson) return TimesSignOf(Dawson(size), x);
  if (function == ErfFunction::erfi) {
    const Real factor = Dawson(AtMost(size, 27)) * (2 * std::numbers::inv_sqrtpi);
    return TimesSignOf(TimesExpOfSquare(factor, size), x);
  }
  const Mask<double> negative = x < 0;
  const Real erfcx = Erfcx(size);
  if (function == ErfFunction::erfc) {
    const Real erfc = Gaussian<Fine>(size, x > -6) * erfcx;
    return Select(negative, Real(2) - erfc, erfc);
  }
  if (!Any(negative)) return erfcx;
  return Select(negative, TimesExpOfSquare(2, SelectOrZero(negative, size)) - erfcx, erfcx);
}

}  // namespace vecvoigt::kernels::VV_ISA::real_erf
HWY_AFTER_NAMESPACE();
