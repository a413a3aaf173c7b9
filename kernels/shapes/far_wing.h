// The Hartmann–Tran profile in its far wing, with one division (see reduced.h for the symbols).
//
// With u = 1/(Γ₀ − id), inverting the first five terms of wing.h's series gives
//
//   πI = u + m₂u³ + … + m₆u⁷.
//
// With r = |u|², each Re uⁿ is a real polynomial in r, and each Im uⁿ is d times one. So the real
// part of any multiple of πI is r·(P(r) + d·Q(r)), and a tiny one keeps its accuracy.
#pragma once

#include "kernels/shapes/wing.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

class FarWing {
 public:
  // The |d| from which it holds, in the line's unit. It is kNever if it holds nowhere.
  static double Start(const Reduced& line, double tolerance);
  static constexpr double kNever = 1e150;

  FarWing() = default;
  // Gives Re(weight·πI).
  FarWing(const Reduced& line, const Wing& wing, Number weight);

  HWY_INLINE Reals operator()(Reals d) const {
    const Reals r = Reciprocal(MulAdd(d, d, gamma0_squared_));
    return MulAdd(d, Polynomial(r, q_), Polynomial(r, p_)) * r;
  }

  static constexpr std::size_t kTerms = 5;  // of wing.h's series
  static constexpr std::size_t kDegree = kTerms + 2;

 private:
  double gamma0_squared_ = 0;
  std::array<double, kDegree> p_{};
  std::array<double, kDegree> q_{};
};

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
