// w(z) in double to 4e-15. Rounding makes up most of that, which leaves no room for a spline.

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/faddeeva.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void FaddeevaFinest(const Job<double>& job) { Faddeeva<Finest>(job); }

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
