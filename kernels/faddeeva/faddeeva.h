// Which formula serves which part of the upper half plane. With m = max(|x|, y):
//
//   m < core radius       Strip (y < ¼) and Upper; or the spline for this y
//   m < kFarRadius        Ring; or the spline
//   m < kHugeRadius       FarSeries, or LowFarSeries for one small y
//   beyond                LeadingTerm
#pragma once

#include <cmath>

#include "kernels/faddeeva/domain.h"
#include "kernels/faddeeva/fraction.h"
#include "kernels/faddeeva/plane.h"
#include "kernels/faddeeva/rational.h"
#include "kernels/faddeeva/spline.h"
#include "kernels/faddeeva/subdivided_spline.h"

// Makes an expression in x, y and `spline` into a formula for Apply. The cost is in
// vector operations at the fine grade.
#define VV_FORMULA(Name, cost, expression)                                            \
  template <class Grade, class T>                                                     \
  struct Name {                                                                       \
    static constexpr int kCost = cost;                                                \
    HWY_INLINE explicit Name(const Job<T>& job) : spline(job.spline) {}               \
    HWY_INLINE Complex<T> operator()(Batch<T> x, [[maybe_unused]] Batch<T> y) const { \
      return expression;                                                              \
    }                                                                                 \
    Spline<T> spline;                                                                 \
  }

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

VV_FORMULA(StripFormula, 125, Strip<Grade>(x, y));
VV_FORMULA(UpperFormula, 65, Upper<Grade>(x, y));
VV_FORMULA(RingFormula, 45, Ring<Grade>(x, y));
VV_FORMULA(HugeFormula, 20, LeadingTerm(x, y));

// Everything in the series waits for its division, so that starts a batch ahead.
template <class Grade, class T>
struct FarFormula {
  static constexpr int kCost = 20;
  HWY_INLINE explicit FarFormula(const Job<T>& /*job*/) {}
  static HWY_INLINE Batch<T> Ahead(Batch<T> x, Batch<T> y) { return InverseNorm(x, y); }
  HWY_INLINE Complex<T> operator()(Batch<T> x, Batch<T> y, Batch<T> ahead) const {
    return FarSeries<Grade>(x, y, ahead);
  }
};

template <class Grade, class T>
struct LowFarFormula {
  static constexpr int kCost = 15;
  HWY_INLINE explicit LowFarFormula(const Job<T>& job) : series(job.one_y) {}
  static HWY_INLINE Batch<T> Ahead(Batch<T> x, Batch<T> y) { return InverseNorm(x, y); }
  HWY_INLINE Complex<T> operator()(Batch<T> x, Batch<T> /*y*/, Batch<T> ahead) const {
    return series(x, ahead);
  }
  LowFarSeries<Grade, T> series;
};

// Lays out the domains of a job with one y ≥ 0, from the origin outwards along x.
template <class T>
class OneYLayout {
 public:
  HWY_INLINE explicit OneYLayout(const Job<T>& job) : job_(job) { partition_.size = 0; }

  // Formula takes the points not yet taken that have |x| < end.
  template <class Formula>
  HWY_INLINE void AddUpTo(T end) {
    Add<Formula>(Range<T>(start_, end));
    start_ = end;
  }

  // Formula takes the points not yet taken that have max(|x|, y) < radius.
  template <class Formula>
  HWY_INLINE void AddSquare(double radius) {
    if (std::isless(job_.one_y, radius)) AddUpTo<Formula>(static_cast<T>(radius));
  }

  HWY_INLINE const Partition<T>& Finish() {
    Add<HugeFormula<Fine, T>>(Range<T>(start_));
    return partition_;
  }

 private:
  template <class Formula>
  HWY_INLINE void Add(Range<T> reach) {
    partition_.domains[partition_.size++] = {reach, start_, Formula::kCost,
                                             OneYLoop<Formula, T>(job_.part)};
  }

  const Job<T>& job_;
  Partition<T> partition_;
  T start_ = 0;
};

template <class Grade, class T>
constexpr Plane<T> MakePlane() {
  constexpr auto kCore = static_cast<T>(Grade::kCoreRadius);
  constexpr auto kStrip = static_cast<T>(kStripHeight);
  constexpr auto kFar = static_cast<T>(kFarRadius);
  constexpr auto kHuge = static_cast<T>(kHugeRadius<T>);
  const Range<T> core(T{0}, kCore);
  const Range<T> any(0);
  return {kCore,
          {{{core, Range<T>(T{0}, kStrip), ApplyInPlane<StripFormula<Grade, T>, T>},
            {core, Range<T>(kStrip), ApplyInPlane<UpperFormula<Grade, T>, T>},
            {Range<T>(kCore, kFar), any, ApplyInPlane<RingFormula<Grade, T>, T>},
            {Range<T>(kFar, kHuge), any, ApplyInPlane<FarFormula<Grade, T>, T>},
            {Range<T>(kHuge), any, ApplyInPlane<HugeFormula<Fine, T>, T>}}}};
}

template <class Grade, class T>
HWY_INLINE void AddSpline(const Spline<T>& spline, OneYLayout<T>& layout) {
  if constexpr (std::is_same_v<Grade, Fine>) {
    if (spline.subdivided) return layout.template AddSquare<SubdividedSpline>(kFarRadius);
  }
  if constexpr (!std::is_same_v<Grade, Finest>) {
    layout.template AddSquare<TunedSpline<Grade, T>>(kFarRadius);
  }
}

template <class Grade, class T>
HWY_INLINE void Faddeeva(const Job<T>& job) {
  static constexpr Plane<T> kPlane = MakePlane<Grade, T>();
  if (job.y != nullptr || job.pairs) return Evaluate(job, kPlane);
  OneYLayout<T> layout(job);
  if (job.spline.rows != nullptr) {
    AddSpline<Grade>(job.spline, layout);
  } else {
    if (std::isless(job.one_y, kStripHeight)) {
      layout.template AddSquare<StripFormula<Grade, T>>(Grade::kCoreRadius);
    } else {
      layout.template AddSquare<UpperFormula<Grade, T>>(Grade::kCoreRadius);
    }
    layout.template AddSquare<RingFormula<Grade, T>>(kFarRadius);
  }
  if (std::isless(job.one_y, kLowHeight)) {
    layout.template AddSquare<LowFarFormula<Grade, T>>(kHugeRadius<T>);
  } else {
    layout.template AddSquare<FarFormula<Grade, T>>(kHugeRadius<T>);
  }
  Evaluate(job, layout.Finish());
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
