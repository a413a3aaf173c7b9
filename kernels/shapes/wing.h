// The Hartmann–Tran profile far from its centre, or anywhere if Re s̄ is large (see reduced.h).
//
// A and B have asymptotic series in u = 1/s̄, whose coefficients are the moments of
// X = c·(v² − 3/2) + iD·v_z. Dividing them leaves
//
//   1/(πI) = Γ₀ − id + e₁u + e₂u² + …,      e₁ = D²/2 − 3c·(c + h)/2.
//
// ν_VC has left the leading term, so nothing cancels, and a tiny real part keeps its accuracy.
// By Minkowski's inequality, the norm of order n of X is at most W = |c|·‖v² − 3/2‖ + D·‖v_z‖. So
// k terms leave an error of about (W + 3|h|)·(W/|s̄|)^(k+1), with W of order k + 2.
#pragma once

#include "kernels/shapes/coefficients.h"
#include "kernels/shapes/reduced.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

// W, for the error of this many terms.
HWY_INLINE double NormOfSpeeds(const Reduced& line, std::size_t terms) {
  return line.c_size * kSpeedNorms[terms][0] + line.doppler * kSpeedNorms[terms][1];
}

// What keeps k terms within a tolerance. They hold from |s̄| = `resonant`, if log₂(|s̄|/W) is at
// least against_width/(k + 1) or against_first/k.
struct WingErrors {
  // `more_spread` is added to W.
  WingErrors(const Reduced& line, double more_spread, double tolerance);

  double against_width;
  double against_first;
  double resonant = 0;
};

class Wing {
 public:
  static_assert(kWingTerms % 2 == 0);

  Wing(const Reduced& line, double tolerance);

  [[nodiscard]] HWY_INLINE Number Coefficient(std::size_t k) const { return e_[k]; }

  // The |s̄|² from which the series holds.
  [[nodiscard]] HWY_INLINE double StartSquared() const { return squared_radii_[kWingTerms]; }

  // 1/(πI) at d, where |s̄|² is `norm`. That must be at least `least`, itself ≥ StartSquared().
  [[nodiscard]] HWY_INLINE Pairs Inverse(const Reduced& line, Reals d, Reals norm,
                                         double least) const {
    std::size_t k = 2;
    while (least < squared_radii_[k]) k += 2;
    const Reals per_norm = Reciprocal(norm);
    const Reals u_re = per_norm * line.mean_s.re;
    const Reals u_im = per_norm * (d - line.mean_s.im);
    const Pairs real = Series<&Number::re>(u_re, u_im, per_norm, k);
    Reals re = real.re + line.gamma0;
    Reals im = real.im - d;
    if (!is_real_) {
      const Pairs imaginary = Series<&Number::im>(u_re, u_im, per_norm, k);
      re = re - imaginary.im;
      im = im + imaginary.re;
    }
    return {re, im};
  }

 private:
  // An even number of terms, with one part of each coefficient, by Goertzel's scheme: two
  // operations a term.
  template <double Number::*kPart>
  [[nodiscard]] HWY_INLINE Pairs Series(Reals u_re, Reals u_im, Reals u_norm, std::size_t k) const {
    const Reals twice = u_re + u_re;
    Reals last = 0.0;
    Reals previous = 0.0;
    for (; k > 0; k -= 2) {
      previous = MulAdd(twice, last, NegMulAdd(u_norm, previous, e_[k].*kPart));
      last = MulAdd(twice, previous, NegMulAdd(u_norm, last, e_[k - 1].*kPart));
    }
    return {MulSub(u_re, last, u_norm * previous), u_im * last};
  }

  void SetCoefficients(const Reduced& line);
  void SetRadii(const Reduced& line, double tolerance);

  // Entry k is for term k, and for where k terms are enough, if k is even.
  std::array<Number, kWingTerms + 1> e_;
  std::array<double, kWingTerms + 1> squared_radii_;
  bool is_real_;  // whether all coefficients are
};

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
