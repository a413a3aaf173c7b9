// One Hartmann–Tran line, ready to give its values. The profile call and the sum both use this.
//
// centre.h, wing.h and far_wing.h hold the formulas. The error of Re I is within the tolerance
// relative to Re I, and that of Im I relative to |I|.
#pragma once

#include "kernels/shapes/centre.h"
#include "kernels/shapes/far_wing.h"
#include "kernels/shapes/reduced.h"
#include "kernels/shapes/wing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

// A line's values must be asked for within this many of its units from the centre.
inline constexpr double kFarthest = 1e145;

// Where Im I passes through 0, mixing brings its error into the result.
HWY_INLINE double BeforeMixing(double mixing, double tolerance) {
  return tolerance / (1 + HWY_MIN(std::abs(mixing), 1e3));
}

class HartmannTran {
 public:
  HartmannTran(const Reduced& line, double mixing, double tolerance);

  // strength·(1 − iY)·I at n distances from the shifted centre, in any order, though it is fastest
  // if neighbours are alike. `re` may be `distances`, and `im` may be null. Lengths within the
  // limits of HtLine are never too far.
  void Values(const double* distances, std::size_t n, double strength, double* re,
              double* im = nullptr) const;

  // A quicker way to the real part of (1 − iY)·I, or to its imaginary part, in the line's unit.
  [[nodiscard]] HWY_INLINE FarWing Far(bool imaginary = false) const {
    const Number weight = imaginary ? Number{-mixing_, -1} : Number{1, -mixing_};
    return {line_, wing_, weight * std::numbers::inv_pi};
  }

  [[nodiscard]] HWY_INLINE double Unit() const { return line_.unit; }

 private:
  void ValuesOfChunk(const double* distances, std::size_t n, double height, double* re,
                     double* im) const;

  Reduced line_;
  double mixing_;
  Wing wing_;
  Centre centre_;
};

// The entry point of table.h.
void HartmannTranProfile(const ShapeJob& job);

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
