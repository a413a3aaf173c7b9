// Adds a line to a tile point by point. Each point is compared with the ends of the window, so the
// stretches that are handed in need only be long enough.
#pragma once

#include <bit>

#include "kernels/spectrum/profile.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// A place between the points of a tile: edge i is half a step before point i.
using Edge = std::ptrdiff_t;

constexpr auto kLeaf = static_cast<Edge>(kLeafPoints);
constexpr auto kBatch = static_cast<Edge>(Real::kSize);

struct Stretch {
  Edge begin;
  Edge end;
};

// `unit` is a power of two.
HWY_INLINE Edge RoundDown(Edge edge, Edge unit) { return edge & -unit; }
HWY_INLINE Edge RoundUp(Edge edge, Edge unit) { return (edge + unit - 1) & -unit; }
HWY_INLINE Edge PowerOfTwoBelow(Edge size) {
  return Edge{1} << (63 - std::countl_zero(static_cast<std::uint64_t>(size) | 1));
}

// One line of a batch, and how it is added to points.
class Line {
 public:
  HWY_INLINE Line(const LineBatch& lines, const Profiles& profiles, std::size_t index,
                  const SumRules& rules, const Tile& tile)
      : lines_(lines), profiles_(profiles), i_(index), rules_(rules), tile_(tile) {
    if (rules.subtract_pedestal) pedestal_ = ValueAtWing();
  }

  [[nodiscard]] HWY_INLINE Far far() const { return {profiles_, i_}; }
  [[nodiscard]] HWY_INLINE Series series() const { return {profiles_, i_, rules_}; }
  template <class Grade>
  [[nodiscard]] HWY_INLINE Core<Grade> core() const {
    return {profiles_, i_, rules_};
  }
  [[nodiscard]] HWY_INLINE bool has_core() const { return profiles_.core_reach[i_] > 0; }
  [[nodiscard]] HWY_INLINE double per_unit() const { return profiles_.per_unit[i_]; }
  [[nodiscard]] HWY_INLINE double pedestal() const { return pedestal_; }

  // Adds the line to those points of `where` that its window holds. `core` and `series` include
  // the points within the reach of those formulas.
  HWY_INLINE void AddToPoints(Stretch where, Stretch core, Stretch series) const {
    where.end = HWY_MIN(where.end, static_cast<Edge>(tile_.points));
    if (where.begin >= where.end) return;
    where = {RoundDown(where.begin, kBatch), RoundUp(where.end, kBatch)};
    if (where.end <= series.begin || where.begin >= series.end) {
      AddUpTo(where.end, far(), where);
    } else {
      AddAcrossPeak(where, core, series);
    }
  }

 private:
  [[nodiscard]] HWY_NOINLINE double ValueAtWing() const {
    const Real u = profiles_.wing[i_] * profiles_.per_unit[i_];
    const Real value =
        profiles_.wing[i_] < profiles_.core_reach[i_] ? core<Fine>()(u) : series()(u);
    return hn::GetLane(value.v[0]);
  }

  HWY_NOINLINE void AddAcrossPeak(Stretch where, Stretch core_points, Stretch series_points) const {
    AddUpTo(RoundDown(series_points.begin, kBatch), far(), where);
    if (has_core()) {
      AddUpTo(RoundDown(core_points.begin, kBatch), series(), where);
      if (rules_.coarse_core) {
        AddUpTo(core_points.end, core<Coarse>(), where);
      } else {
        AddUpTo(core_points.end, core<Fine>(), where);
      }
    }
    AddUpTo(series_points.end, series(), where);
    AddUpTo(where.end, far(), where);
  }

  // Does the batches of `rest` that start before `limit`, and takes them off it.
  template <class Formula>
  HWY_INLINE void AddUpTo(Edge limit, const Formula formula, Stretch& rest) const {
    const double centre = lines_.centre[i_];
    const double shift = lines_.shift[i_];
    const double per_unit = profiles_.per_unit[i_];
    const double lowest = centre - profiles_.wing[i_];
    const double highest = centre + profiles_.wing[i_];
    const double pedestal = pedestal_;
    const double* const grid = tile_.grid;
    double* const sums = tile_.sums + tile_.capacity;
    Edge at = rest.begin;
    for (const Edge end = HWY_MIN(limit, rest.end); at < end; at += kBatch) {
      const Real point = Load(grid + at);
      const Real value = formula((point - centre - shift) * per_unit) - pedestal;
      const Real counted = Select(point > highest, 0.0, SelectOrZero(point > lowest, value));
      Store(Load(sums + at) + counted, sums + at);
    }
    rest.begin = at;
  }

  const LineBatch& lines_;
  const Profiles& profiles_;
  std::size_t i_;
  const SumRules& rules_;
  const Tile& tile_;
  double pedestal_ = 0;
};

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
