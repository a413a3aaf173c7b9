// Sorts dense lines into groups of like widths.

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/places.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

HWY_INLINE Interval BoundsOfColumn(const double* values, std::size_t n) {
  Real low = values[0];
  Real high = low;
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    const Real batch = Load(values + i, n - i);
    low = Min(low, batch);
    high = Max(high, batch);
  }
  VV_EACH_VECTOR(i) {
    low.v[0] = hn::Min(low.v[0], low.v[i]);
    high.v[0] = hn::Max(high.v[0], high.v[i]);
  }
  return {hn::GetLane(hn::MinOfLanes(Tag<double>(), low.v[0])),
          hn::GetLane(hn::MaxOfLanes(Tag<double>(), high.v[0]))};
}

}  // namespace

LineBounds BoundsOfLines(const LineColumns& lines) {
  return {BoundsOfColumn(lines.shift, lines.n), BoundsOfColumn(lines.doppler, lines.n),
          BoundsOfColumn(lines.lorentz, lines.n)};
}

std::size_t SplitLines(const LineColumns& lines, const double* keys, double up_to,
                       const LineColumns& to) {
  const LineColumns from = lines;
  const LineColumns out = to;
  std::size_t firsts = 0;
  for (std::size_t i = 0; i < from.n; ++i) firsts += keys[i] <= up_to ? 1 : 0;
  std::size_t first = 0;
  for (std::size_t i = 0; i < from.n; ++i) {
    // By arithmetic, since no branch could be predicted.
    const std::size_t is_first = keys[i] <= up_to ? 1 : 0;
    const std::size_t second = firsts + i - first;
    const std::size_t place = second ^ ((first ^ second) & (0 - is_first));
    first += is_first;
    out.centre[place] = from.centre[i];
    out.shift[place] = from.shift[i];
    out.strength[place] = from.strength[i];
    out.doppler[place] = from.doppler[i];
    out.lorentz[place] = from.lorentz[i];
  }
  return firsts;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
