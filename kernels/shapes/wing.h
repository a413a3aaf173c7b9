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

class Wing {
 public:
  Wing(const Reduced& line, double tolerance);

  // The |s̄|² from which the series holds.
  [[nodiscard]] HWY_INLINE double StartSquared() const { return squared_radii_[kWingTerms]; }

  // 1/(πI) at d, where |s̄|² is `norm`. That must be at least `least`, itself ≥ StartSquared().
  [[nodiscard]] HWY_INLINE Pairs Inverse(const Reduced& line, Reals d, Reals norm,
                                         double least) const {
    std::size_t k = 1;
    while (least < squared_radii_[k]) ++k;
    const Reals per_norm = Reciprocal(norm);
    const Pairs u = {per_norm * line.mean_s.re, per_norm * (d - line.mean_s.im)};
    const Pairs lorentzian = {line.gamma0, -d};
    if (only_odd_terms_) {
      const Pairs uu = u * u;
      k = (k - 1) | 1;
      Pairs sum = Spread(e_[k]);
      for (; k > 1; k -= 2) sum = ProductPlus(sum, uu, Spread(e_[k - 2]));
      return ProductPlus(sum, u, lorentzian);
    }
    Pairs sum = Spread(e_[k]);
    for (; k > 1; --k) sum = ProductPlus(sum, u, Spread(e_[k - 1]));
    return ProductPlus(sum, u, lorentzian);
  }

 private:
  void SetCoefficients(const Reduced& line);
  void SetRadii(const Reduced& line, double tolerance);

  // Entry k is for term k, and for where k terms are enough. Entry 0 is unused.
  std::array<Number, kWingTerms + 1> e_;
  std::array<double, kWingTerms + 1> squared_radii_;
  bool only_odd_terms_;  // without speed dependence
};

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
