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

// For each mask, its lanes. One look-up serves five columns, and is far cheaper than what GCC makes
// of Highway's Compress on AVX2.
alignas(64) constexpr auto kChosenLanes = [] {
  std::array<std::array<std::int64_t, kLanes<double>>, std::size_t{1} << kLanes<double>> table{};
  for (std::size_t mask = 0; mask < table.size(); ++mask) {
    for (std::size_t lane = 0, count = 0; lane < kLanes<double>; ++lane) {
      if ((mask >> lane & 1) != 0) table[mask][count++] = static_cast<std::int64_t>(lane);
    }
  }
  return table;
}();

// Fills the places `place` … end − 1, and no others, with the lines on one side of `up_to`.
template <bool kFirsts>
HWY_INLINE void CopyChosen(const LineColumns from, const double* keys, double up_to,
                           const LineColumns to, std::size_t place, std::size_t end) {
  const Tag<double> d;
  std::size_t i = 0;
  for (; place + kLanes<double> <= end; i += kLanes<double>) {
    const auto first = hn::Le(hn::LoadU(d, keys + i), hn::Set(d, up_to));
    const auto chosen = kFirsts ? first : hn::Not(first);
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, chosen, bits.data());
    const auto order = hn::SetTableIndices(d, kChosenLanes[bits[0]].data());
    const auto copy = [&](const double* column, double* out) HWY_ATTR {
      hn::StoreU(hn::TableLookupLanes(hn::LoadU(d, column + i), order), d, out + place);
    };
    copy(from.centre, to.centre);
    copy(from.shift, to.shift);
    copy(from.strength, to.strength);
    copy(from.doppler, to.doppler);
    copy(from.lorentz, to.lorentz);
    place += hn::CountTrue(d, chosen);
  }
  for (; place < end; ++i) {
    if ((keys[i] <= up_to) != kFirsts) continue;
    to.centre[place] = from.centre[i];
    to.shift[place] = from.shift[i];
    to.strength[place] = from.strength[i];
    to.doppler[place] = from.doppler[i];
    to.lorentz[place++] = from.lorentz[i];
  }
}

}  // namespace

LineBounds BoundsOfLines(const LineColumns& lines) {
  return {BoundsOfColumn(lines.shift, lines.n), BoundsOfColumn(lines.doppler, lines.n),
          BoundsOfColumn(lines.lorentz, lines.n)};
}

std::size_t SplitLines(const LineColumns& lines, const double* keys, double up_to,
                       const LineColumns& to) {
  const Tag<double> d;
  std::size_t firsts = 0;
  std::size_t i = 0;
  for (; i + kLanes<double> <= lines.n; i += kLanes<double>)
    firsts += hn::CountTrue(d, hn::Le(hn::LoadU(d, keys + i), hn::Set(d, up_to)));
  for (; i < lines.n; ++i) firsts += keys[i] <= up_to ? 1 : 0;
  CopyChosen<true>(lines, keys, up_to, to, 0, firsts);
  CopyChosen<false>(lines, keys, up_to, to, firsts, lines.n);
  return firsts;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
