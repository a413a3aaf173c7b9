// w(z) in double to 1e-6.

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/faddeeva.h"
#include "kernels/faddeeva/spline_fit.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void FaddeevaCoarse(const Job<double>& job) { Faddeeva<Coarse>(job); }

void FitSplineCoarse(const double* x, const double* w, std::size_t groups, double* rows) {
  FitSpline<Coarse>(x, w, groups, rows);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
