// Where on a tile a line's window and its formulas begin and end.
#pragma once

#include "kernels/spectrum/points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// The direct sum finds a line's stretches by bisection, on any sorted grid.

// How many points have (point − centre) − shift ≤ distance, rounded as the formulas round it.
HWY_INLINE Edge PointsUpTo(const Tile& tile, double centre, double shift, double distance) {
  const auto within = [&](std::size_t i) { return tile.grid[i] - centre - shift <= distance; };
  if (!within(0)) return 0;
  if (within(tile.points - 1)) return static_cast<Edge>(tile.points);
  std::size_t last = 0;
  for (std::size_t rest = tile.points; rest > 1; rest -= rest / 2) {
    last += within(last + rest / 2) ? rest / 2 : 0;
  }
  return static_cast<Edge>(last + 1);
}

HWY_INLINE Stretch PointsAround(const Tile& tile, double centre, double shift, double reach) {
  if (reach == 0) return {0, 0};
  return {PointsUpTo(tile, centre, shift, -reach), PointsUpTo(tile, centre, shift, reach)};
}

// The fast sum finds them by arithmetic, for a whole batch of lines at once.

// Edges as they come out of vectors. Their fractions are still to be dropped.
struct Stretches {
  Column begin;
  Column end;

  HWY_INLINE Stretch operator[](std::size_t i) const {
    return {static_cast<Edge>(begin[i]), static_cast<Edge>(end[i])};
  }
};

struct alignas(64) Places {
  Column peak;            // counted in edges
  Stretches window;       // holds every point of the window
  Stretches inside;       // holds none but those
  Stretches core;         // as for Line::AddToPoints
  Stretches series;       // likewise
  Stretches near;         // where blocks cannot take Series or Far
  Stretches peak_region;  // from which a block's gap counts; may lie outside the tile
  Column smooth;          // blocks of up to this many points are allowed anywhere
};

// Half a step of slack at each end covers the jitter of the points.
HWY_INLINE void SetPlaces(const LineBatch& lines, const Profiles& profiles, std::size_t n,
                          const SumRules& rules, const Tile& tile, Places& places) {
  constexpr double kFarOutside = 0x1p24;
  constexpr double kSteepestWing = 2.5;  // |d ln V / d ln distance| outside the core
  const double origin = tile.grid[0];
  const double per_step = 1 / tile.step;
  const auto last_edge = static_cast<double>(RoundUp(static_cast<Edge>(tile.points), kLeaf));
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const auto set = [&](Stretches& stretches, const Real& begin, const Real& end, double lowest,
                         double highest) HWY_ATTR {
      Store(Min(Max(begin, lowest), highest), stretches.begin + i);
      Store(Min(Max(end, lowest), highest), stretches.end + i);
    };
    const Real centre = Load(lines.centre + i);
    const Real wing = Load(profiles.wing + i);
    const Real low = MulAdd(centre - wing - origin, per_step, 0.5);
    const Real high = MulAdd(centre + wing - origin, per_step, 0.5);
    set(places.window, low, high + 1, 0, last_edge);
    set(places.inside, low + 1, high, 0, last_edge);

    const Real peak = MulAdd(centre - origin + Load(lines.shift + i), per_step, 0.5);
    const auto set_around_peak = [&](Stretches& stretches, const Real& reach) HWY_ATTR {
      const Real end = MulAdd(reach, per_step, peak) + SelectOrZero(reach > 0, 1.0);
      set(stretches, NegMulAdd(reach, per_step, peak), end, 0, last_edge);
    };
    const Real doppler = Load(lines.doppler + i);
    const Real lorentz = Load(lines.lorentz + i);
    const Real core_reach = Load(profiles.core_reach + i);
    Store(peak, places.peak + i);
    set_around_peak(places.core, core_reach);
    set_around_peak(places.series, Load(profiles.series_reach + i));
    set(places.peak_region, NegMulAdd(doppler, per_step, peak) - 1,
        MulAdd(doppler, per_step, peak) + 1, -kFarOutside, kFarOutside);

    // Over this distance the Gaussian falls by a factor e, one block past where it counts.
    const Real gaussian_scale = doppler / MulAdd(Load(profiles.core_x + i), 2, 2);
    const Mask<double> too_steep = Max(lorentz, gaussian_scale) < rules.shortest_scale;
    const Real widest =
        Max(lorentz * rules.width_per_lorentz, gaussian_scale * rules.gaussian_exponent);
    const Real smooth = Select(too_steep, 0.0, Min(widest * per_step, kFarOutside));
    const Real first_leaf = doppler + kLeaf * tile.step / rules.width_per_distance;
    Store(smooth, places.smooth + i);
    set_around_peak(places.near,
                    Max(Max(core_reach, SelectOrZero(smooth < kLeaf, first_leaf)),
                        SelectOrZero(too_steep, kSteepestWing * rules.shortest_scale)));
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
