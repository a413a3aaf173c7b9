// Adds lines to a tile of the grid: point by point, or to the blocks of its tree.
//
// A block takes a line only if it lies wholly inside the line's window, and if the line is
// interpolated across it within the tolerance of the line's own smallest value there. So no error
// reaches a point that the line does not, or outweighs the line anywhere.

#include <bit>
#include <cmath>

#include "kernels/spectrum/entry_points.h"
#include "kernels/spectrum/places.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

// Adds one line to the blocks of a tile.
class TreeLine {
 public:
  HWY_INLINE TreeLine(const Line& line, const Places& places, std::size_t index,
                      const SumRules& rules, const Tile& tile)
      : line_(line),
        places_(places),
        i_(index),
        nodes_(rules.interpolation->nodes),
        sums_(tile.sums),
        capacity_(static_cast<Edge>(tile.capacity)),
        u_per_step_(line.per_unit() * tile.step),
        width_per_gap_(static_cast<Edge>(rules.width_per_distance * kFixedPoint)),
        smooth_(PowerOfTwoBelow(static_cast<Edge>(places.smooth[index]))) {}

  // The two ends of the window go to points, and so does the peak unless the grid is fine for it.
  // From there the blocks grow outwards on both sides, and shrink again to meet the ends.
  HWY_INLINE void Add() const {
    const Stretch window = places_.window[i_];
    const Stretch inside = places_.inside[i_];
    const Stretch leaves = {RoundUp(inside.begin, kLeaf), RoundDown(inside.end, kLeaf)};
    if (leaves.begin >= leaves.end) return AddToPoints(window);
    AddToPoints({window.begin, leaves.begin});
    AddToPoints({leaves.end, window.end});

    const Stretch near = AddNear(leaves);
    const Stretch series = places_.series[i_];
    const Stretch peak = places_.peak_region[i_];
    Edge left = near.begin;
    Edge right = near.end;
    if (series.begin < series.end) {
      left = Walk<-1>(left, series.begin, leaves.begin, peak.begin, line_.series());
      right = Walk<1>(right, series.end, leaves.end, peak.end, line_.series());
    }
    Walk<-1>(left, leaves.begin, leaves.begin, peak.begin, line_.far());
    Walk<1>(right, leaves.end, leaves.end, peak.end, line_.far());
  }

 private:
  static constexpr Edge kFixedPoint = 64;

  HWY_INLINE void AddToPoints(Stretch where) const {
    line_.AddToPoints(where, places_.core[i_], places_.series[i_]);
  }

  // Does the leaves near the peak, and returns them.
  HWY_INLINE Stretch AddNear(Stretch leaves) const {
    // Nodes need the fine grade of K, since interpolation magnifies their errors. That pays from
    // four points a node.
    const bool by_blocks = smooth_ >= 2 * kLeaf;
    const Edge unit = by_blocks ? smooth_ : kLeaf;
    const auto within_leaves = [&](Edge edge) {
      return HWY_MIN(HWY_MAX(edge, leaves.begin), leaves.end);
    };
    const Stretch exact = places_.near[i_];
    const Edge begin = within_leaves(RoundDown(exact.begin, unit));
    if (exact.begin >= exact.end) return {begin, begin};
    const Stretch near = {begin, within_leaves(RoundUp(exact.end, unit))};
    if (by_blocks) {
      AddCoreToBlocks(near);
    } else {
      AddToPoints(near);
    }
    return near;
  }

  HWY_NOINLINE void AddCoreToBlocks(Stretch near) const {
    Walk<1>(near.begin, near.end, near.end, near.end, line_.core<Fine>());
  }

  // Goes from `from` to the right (kWay = 1) or the left (−1), each time over the largest block
  // that the gap from `peak` allows and that does not pass `end`. Returns the first edge that it
  // finds at or past `stop`.
  template <Edge kWay, class Formula>
  HWY_INLINE Edge Walk(Edge from, Edge stop, Edge end, Edge peak, const Formula formula) const {
    const double peak_place = places_.peak[i_];
    const double pedestal = line_.pedestal();
    const Edge anywhere = HWY_MAX(smooth_, kLeaf);
    stop = kWay * HWY_MIN(kWay * stop, kWay * end);
    while (kWay * from < kWay * stop) {
      const Edge allowed = HWY_MAX(kWay * (from - peak) * width_per_gap_ / kFixedPoint, anywhere);
      const Edge fits = PowerOfTwoBelow(HWY_MIN(allowed, kWay * (end - from)));
      const int level = std::countr_zero(static_cast<std::uint64_t>(from | fits));
      const Edge width = Edge{1} << level;
      double* const sums = sums_ + Edge{kNodes} * ((capacity_ + from - (kWay < 0)) >> level);
      const double middle =
          (static_cast<double>(from + kWay * (width >> 1)) - peak_place) * u_per_step_;
      const double half_width = static_cast<double>(width >> 1) * u_per_step_;
      const auto& in_block = formula.From(std::abs(middle) - half_width);
      for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
        const Real value = in_block(MulAdd(Load(nodes_ + k), half_width, middle));
        Store(value - pedestal + Load(sums + k), sums + k);
      }
      from += kWay * width;
    }
    return from;
  }

  const Line& line_;
  const Places& places_;
  std::size_t i_;
  const double* nodes_;
  double* sums_;
  Edge capacity_;
  double u_per_step_;
  Edge width_per_gap_;  // times kFixedPoint
  Edge smooth_;
};

}  // namespace

void AddLinesToPoints(const LineBatch& lines, std::size_t n, const SumRules& rules,
                      const Tile& tile) {
  Profiles profiles;
  SetProfiles(lines, n, rules, profiles);
  for (std::size_t i = 0; i < n; ++i) {
    if (profiles.strength[i] == 0) continue;
    const double centre = lines.centre[i];
    const Stretch window = {PointsUpTo(tile, 0, 0, centre - profiles.wing[i]),
                            PointsUpTo(tile, 0, 0, centre + profiles.wing[i])};
    if (window.begin == window.end) continue;
    Line(lines, profiles, i, rules, tile)
        .AddToPoints(window, PointsAround(tile, centre, lines.shift[i], profiles.core_reach[i]),
                     PointsAround(tile, centre, lines.shift[i], profiles.series_reach[i]));
  }
}

void AddLinesToTree(const LineBatch& lines, std::size_t n, const SumRules& rules,
                    const Tile& tile) {
  Profiles profiles;
  Places places;
  SetProfiles(lines, n, rules, profiles);
  SetPlaces(lines, profiles, n, rules, tile, places);
  for (std::size_t i = 0; i < n; ++i) {
    if (profiles.strength[i] == 0 || places.window.begin[i] == places.window.end[i]) continue;
    TreeLine(Line(lines, profiles, i, rules, tile), places, i, rules, tile).Add();
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
