// The two domains of Abrarov et al. (2022) for one y: a cubic spline for |z| ≤ 35 and four levels
// of the continued fraction beyond.

#include <cmath>

#include "kernels/faddeeva/entry_points.h"
#include "kernels/faddeeva/faddeeva.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

// The collapsed fraction holds |z|^20. From here on its series, which cannot overflow, is the same
// to rounding.
constexpr double kFractionLimit = 0x1p20;

VV_FORMULA(PaperSplineFormula, 50, PaperSpline(x, spline));
VV_FORMULA(FourLevelFormula, 30, CollapsedFraction<PaperTail>(x, y));

}  // namespace

void FaddeevaPaper(const Job<double>& job) {
  OneYLayout<double> layout(job);
  if (job.spline.rows != nullptr) {
    const double half_chord = std::sqrt((kPaperRadius - job.one_y) * (kPaperRadius + job.one_y));
    layout.AddUpTo<PaperSplineFormula<Fine, double>>(std::nextafter(half_chord, 2 * kPaperRadius));
  }
  layout.AddSquare<FourLevelFormula<Fine, double>>(kFractionLimit);
  layout.AddSquare<FarFormula<Fine, double>>(kHugeRadius<double>);
  Evaluate(job, layout.Finish());
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
