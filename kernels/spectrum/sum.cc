// Voigt lines in the sum, one by one.

#include <cmath>

#include "kernels/spectrum/entry_points.h"
#include "kernels/spectrum/profile.h"
#include "kernels/spectrum/walk.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

// What turns a wavenumber into a line's u, and a formula's value into the line's share.
struct Frame {
  double centre;
  double shift;
  double per_unit;
  double pedestal;

  template <class Number>
  [[nodiscard]] HWY_INLINE Number U(Number wavenumber) const {
    return (wavenumber - centre - shift) * per_unit;
  }
};

template <class Formula>
struct BlockAdder {
  Formula formula;
  Frame frame;
  const double* nodes;

  HWY_INLINE void operator()(double middle, double half_width, double* sums) const {
    middle = frame.U(middle);
    half_width *= frame.per_unit;
    const auto& in_block = formula.From(std::abs(middle) - half_width);
    for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
      const Real u = MulAdd(Load(nodes + k), half_width, middle);
      Store(in_block(u, Load(sums + k) - frame.pedestal), sums + k);
    }
  }
};

// One line of a batch, as walk.h wants it.
class VoigtLine {
 public:
  HWY_INLINE VoigtLine(const LineBatch& lines, const Profiles& profiles,
                       const Smoothness& smoothness, std::size_t index, const SumRules& rules)
      : profiles_(profiles),
        i_(index),
        rules_(rules),
        frame_{lines.centre[index], lines.shift[index], profiles.per_unit[index], 0},
        core_u_(smoothness.core_reach[index] * frame_.per_unit),
        series_u_(smoothness.series_reach[index] * frame_.per_unit) {
    if (rules.subtract_pedestal)
      frame_.pedestal = ValueAt(smoothness.wing[index] * frame_.per_unit);
  }

  [[nodiscard]] HWY_INLINE auto ForZone(Zone<kCore> /*zone*/) const { return Adder(core<Fine>()); }
  [[nodiscard]] HWY_INLINE auto ForZone(Zone<kSeries> /*zone*/) const { return Adder(series()); }
  [[nodiscard]] HWY_INLINE auto ForZone(Zone<kFar> /*zone*/) const { return Adder(far()); }

  HWY_INLINE void AddToPoints(Points points) const {
    const Frame frame = frame_;
    const Far formula = far();
    while (points.any()) {
      if (HWY_UNLIKELY(GapOf(points) < series_u_)) {
        points = AddAroundPeak(points);
      } else {
        points.Add(formula(frame.U(points.batch()), -frame.pedestal));
      }
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Far far() const { return {profiles_, i_}; }
  [[nodiscard]] HWY_INLINE Series series() const { return {profiles_, i_, rules_}; }
  template <class Grade>
  [[nodiscard]] HWY_INLINE Core<Grade> core() const {
    return {profiles_, i_, rules_};
  }

  template <class Formula>
  [[nodiscard]] HWY_INLINE BlockAdder<Formula> Adder(const Formula& formula) const {
    return {formula, frame_, rules_.interpolation->nodes};
  }

  // The smallest |u| between the first and the last point of the next batch.
  [[nodiscard]] HWY_INLINE double GapOf(const Points& points) const {
    const double gap = HWY_MAX(frame_.U(points.first()), -frame_.U(points.last()));
    return HWY_MAX(gap, 0.0);
  }

  [[nodiscard]] HWY_NOINLINE double ValueAt(double u) const {
    return hn::GetLane((u < core_u_ ? core<Fine>()(u, 0.0) : series()(u, 0.0)).v[0]);
  }

  // Does the batches up to the next one in the far zone, and returns the rest.
  [[nodiscard]] HWY_NOINLINE Points AddAroundPeak(Points points) const {
    for (double gap = 0; points.any() && (gap = GapOf(points)) < series_u_;) {
      const Real u = frame_.U(points.batch());
      if (gap >= core_u_) {
        points.Add(series().From(gap)(u, -frame_.pedestal));
      } else if (rules_.coarse_core) {
        points.Add(core<Coarse>()(u, -frame_.pedestal));
      } else {
        points.Add(core<Fine>()(u, -frame_.pedestal));
      }
    }
    return points;
  }

  const Profiles& profiles_;
  std::size_t i_;
  const SumRules& rules_;
  Frame frame_;
  double core_u_;
  double series_u_;
};

}  // namespace

void AddLines(const LineBatch& lines, std::size_t n, const SumRules& rules, const Tile& tile) {
  Profiles profiles;
  Smoothness smoothness;
  SetProfiles(lines, n, rules, profiles, smoothness);
  AddEachLine(lines, profiles.strength, smoothness, n, rules, tile, [&](std::size_t i) HWY_ATTR {
    return VoigtLine(lines, profiles, smoothness, i, rules);
  });
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
