// w(z) in double to 1e-13.

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/faddeeva.h"
#include "kernels/faddeeva/spline_fit.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

void FaddeevaFine(const Job<double>& job) { Faddeeva<Fine>(job); }

void FitSplineFine(const double* x, const double* w, std::size_t groups, double* rows) {
  FitSpline<Fine>(x, w, groups, rows);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
