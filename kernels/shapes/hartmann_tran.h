// One Hartmann–Tran line, ready to give its values. The profile call and the sum both use this.
//
// wing.h and centre.h hold the two formulas. The error of Re I is within the tolerance relative to
// Re I, and that of Im I relative to |I|.
#pragma once

#include "kernels/shapes/centre.h"
#include "kernels/shapes/reduced.h"
#include "kernels/shapes/wing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

// A line's values must be asked for within this many of its units from the centre.
inline constexpr double kFarthest = 1e145;

class HartmannTran {
 public:
  HartmannTran(const HtLine& line, double tolerance);

  // strength·(1 − iY)·I at n distances from the shifted centre, in any order, though it is fastest
  // if neighbours are alike. `re` may be `distances`, and `im` may be null. Lengths within the
  // limits of HtLine are never too far.
  void Values(const double* distances, std::size_t n, double strength, double* re,
              double* im = nullptr) const;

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
