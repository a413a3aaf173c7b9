// w(z) in float to 2e-6.

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/faddeeva.h"
#include "kernels/faddeeva/spline_fit.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void FaddeevaSingle(const Job<float>& job) { Faddeeva<Coarse>(job); }

void FitSplineSingle(const double* x, const double* w, std::size_t groups, float* rows) {
  FitSpline<Coarse>(x, w, groups, rows);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
