// From how smooth lines are to where on a tile's tree their windows and zones begin and end.
#pragma once

#include "kernels/simd/memory.h"
#include "kernels/spectrum/table.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

using Real = Batch<double>;
static_assert(kNodes % Real::kSize == 0 && kBatchLines % Real::kSize == 0 &&
              kPadding >= Real::kSize);

// A number for each line of a batch.
using Column = double[kBatchLines];

// What a shape tells the sum of each line. All are distances, in the grid's unit.
struct alignas(64) Smoothness {
  Column wing;          // W
  Column core_reach;    // nearer the peak than this is the core, where `widest` alone allows blocks
  Column series_reach;  // from there to this is the series zone, and beyond it the far zone
  Column peak_reach;    // a block's gap from the line counts from this far off the peak
  Column widest;        // blocks of up to this width are allowed anywhere
};

HWY_INLINE Real WingOf(Real doppler, Real lorentz, const SumRules& rules) {
  return Max(Max(doppler * kHwhmPerDoppler, lorentz) * rules.wing_halfwidths, rules.wing);
}

// A place on a tile, in steps from its origin.
using Edge = std::ptrdiff_t;

inline constexpr auto kLeaf = static_cast<Edge>(kLeafSteps);

struct Stretch {
  Edge begin;
  Edge end;
};

// Edges as they come out of vectors. Their fractions are still to be dropped.
struct Stretches {
  Column begin;
  Column end;

  HWY_INLINE Stretch operator[](std::size_t i) const {
    return {static_cast<Edge>(begin[i]), static_cast<Edge>(end[i])};
  }
};

struct alignas(64) Places {
  Stretches window;       // holds all of the window
  Stretches inside;       // holds nothing else
  Stretches series;       // holds all that is not in the far zone
  Stretches near;         // where blocks cannot grow with their gap
  Stretches peak_region;  // from which a block's gap counts; may lie outside the tile
  Column smooth;          // blocks of up to this many steps are allowed anywhere
};

HWY_INLINE void SetPlaces(const LineBatch& lines, const Smoothness& smoothness, std::size_t n,
                          const SumRules& rules, const Tile& tile, Places& places) {
  constexpr double kFarOutside = 0x1p30;
  constexpr double kSlack = 0x1p-10;  // of a step, for rounding
  const double per_step = 1 / tile.step;
  const auto last_edge = static_cast<double>(tile.capacity);
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const auto set = [&](Stretches& stretches, const Real& begin, const Real& end, double lowest,
                         double highest) HWY_ATTR {
      Store(Min(Max(begin, lowest), highest), stretches.begin + i);
      Store(Min(Max(end, lowest), highest), stretches.end + i);
    };
    const Real centre = Load(lines.centre + i);
    const Real wing = Load(smoothness.wing + i);
    const Real low = (centre - wing - tile.origin) * per_step;
    const Real high = (centre + wing - tile.origin) * per_step;
    set(places.window, low - kSlack, high + (1 + kSlack), 0, last_edge);
    set(places.inside, low + (1 + kSlack), high - kSlack, 0, last_edge);

    const Real peak = (centre - tile.origin + Load(lines.shift + i)) * per_step;
    const auto set_around_peak = [&](Stretches& stretches, const Real& reach) HWY_ATTR {
      const Real end = MulAdd(reach, per_step, peak) + SelectOrZero(reach > 0, 1.0);
      set(stretches, NegMulAdd(reach, per_step, peak), end, 0, last_edge);
    };
    const Real peak_reach = Load(smoothness.peak_reach + i);
    set_around_peak(places.series, Load(smoothness.series_reach + i));
    set(places.peak_region, NegMulAdd(peak_reach, per_step, peak) - 1,
        MulAdd(peak_reach, per_step, peak) + 1, -kFarOutside, kFarOutside);

    const Real smooth = Min(Load(smoothness.widest + i) * per_step, kFarOutside);
    const Real first_leaf = peak_reach + kLeaf * tile.step / rules.width_per_distance;
    Store(smooth, places.smooth + i);
    set_around_peak(places.near,
                    Max(Load(smoothness.core_reach + i), SelectOrZero(smooth < kLeaf, first_leaf)));
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
