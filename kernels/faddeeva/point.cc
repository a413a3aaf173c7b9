// w(z) at one point: the same formulas and bits as for arrays of z, without their set-up.

#define VV_ONE_VECTOR

#include <cmath>

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/fraction.h"
#include "kernels/faddeeva/rational.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

template <class Grade>
HWY_INLINE Complex<double> AtPoint(double x, double y) {
  const auto within = [x, y](double radius) { return std::abs(x) < radius && y < radius; };
  if (within(Grade::kCoreRadius)) {
    return y < kStripHeight ? Strip<Grade, double>(x, y) : Upper<Grade, double>(x, y);
  }
  if (within(kFarRadius)) return Ring<Grade, double>(x, y);
  if (within(kHugeRadius<double>)) return FarSeries<Grade, double>(x, y, InverseNorm<double>(x, y));
  return LeadingTerm<double>(x, y);
}

}  // namespace
}  // namespace vecvoigt::kernels::VV_ISA

namespace vecvoigt::kernels::VV_TARGET {

void FaddeevaPoint(double x, double y, bool coarse, double* w) {
  const auto value = coarse ? one_vector::AtPoint<Coarse>(x, std::abs(y))
                            : one_vector::AtPoint<Fine>(x, std::abs(y));
  w[0] = one_vector::hn::GetLane(value.re.v[0]);
  w[1] = one_vector::hn::GetLane(value.im.v[0]);
}

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
