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

template <class Grade>
HWY_INLINE void WriteAtPoint(double x, double y, double* w) {
  const Complex<double> value = AtPoint<Grade>(x, std::abs(y));
  w[0] = hn::GetLane(value.re.v[0]);
  w[1] = hn::GetLane(value.im.v[0]);
}

}  // namespace
}  // namespace vecvoigt::kernels::VV_ISA

namespace vecvoigt::kernels::VV_TARGET {

void FaddeevaPoint(double x, double y, bool coarse, double* w) {
  coarse ? one_vector::WriteAtPoint<Coarse>(x, y, w) : one_vector::WriteAtPoint<Fine>(x, y, w);
}

void FaddeevaFinestPoint(double x, double y, double* w) {
  one_vector::WriteAtPoint<Finest>(x, y, w);
}

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
