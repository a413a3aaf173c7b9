// The ragged ends of dense lines' windows.
//
// Near its cut-off a line is a short polynomial. A running sum of these, towards the lines, gives
// each point just those that reach it. Nothing is ever subtracted, so a strong line leaves no trace
// past its cut-off.

#include <cstring>
#include <limits>
#include <numbers>

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/series.h"
#include "kernels/spectrum/sorted.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

// A batch of lines, beyond their cores.
class Wings {
 public:
  HWY_INLINE Wings(const LineColumns& lines, std::size_t i, std::size_t series_terms)
      : doppler(Load(lines.doppler + i, lines.n - i)),
        lorentz(Load(lines.lorentz + i, lines.n - i)),
        height_(Load(lines.strength + i, lines.n - i) * lorentz * std::numbers::inv_pi),
        doppler_squared_(doppler * doppler),
        lorentz_squared_(lorentz * lorentz),
        terms_(series_terms) {}

  HWY_INLINE Real operator()(Real distance) const {
    const Real r = Reciprocal(MulAdd(distance, distance, lorentz_squared_));
    if (HWY_UNLIKELY(terms_ > 2))
      return r * height_ * SeriesFactor(r, doppler_squared_, lorentz_squared_, terms_);
    return r * height_ * MulAdd(r * doppler_squared_, MulAdd(r, lorentz_squared_ * -2, 1.5), 1);
  }

  Real doppler;
  Real lorentz;

 private:
  Real height_;
  Real doppler_squared_;
  Real lorentz_squared_;
  std::size_t terms_;
};

// Where each line's window ends, and its polynomial in t = (ν − middle)/half_width. Each column of
// coefficients has a batch of zeros before it and after it.
class TailColumns {
 public:
  HWY_INLINE TailColumns(const LineColumns& lines, const Tails& tails, const SumRules& rules,
                         std::size_t powers)
      : n(lines.n), ends(tails.scratch), stride_(TailColumnSize(n)) {
    const Tails own = tails;
    for (std::size_t i = 0; i < n; i += Real::kSize) {
      const Wings wings(lines, i, own.series_terms);
      const Real centre = Load(lines.centre + i, n - i);
      Store(MulAdd(WingOf(wings.doppler, wings.lorentz, rules), own.on_right ? 1 : -1, centre),
            ends + i);
      const Real distance = Real(own.middle) - centre - Load(lines.shift + i, n - i);
      Real values[kMostTailNodes];
      for (std::size_t node = 0; node < own.nodes; ++node)
        values[node] = wings(distance + own.places[node] * own.half_width);
      for (std::size_t k = 0; k < powers; ++k) {
        Real sum =
            k > 0 || lines.pedestal == nullptr ? Real(0.0) : -Load(lines.pedestal + i, n - i);
        for (std::size_t node = 0; node < own.nodes; ++node)
          sum = MulAdd(values[node], own.to_powers[node * kMostTailNodes + k], sum);
        Store(sum, Power(k) + i);
      }
    }
    for (std::size_t k = 0; k < powers; ++k) {
      Store(Real(0.0), Power(k) - Real::kSize);
      Store(Real(0.0), Power(k) + n);
      Store(Real(0.0), Power(k) + n + Real::kSize);
    }
  }

  [[nodiscard]] HWY_INLINE double* Power(std::size_t k) const {
    return ends + (k + 1) * stride_ + kPadding;
  }

  std::size_t n;
  double* ends;

 private:
  std::size_t stride_;
};

// For windows that end in the order of the lines. Each lane has its own running sum, so the batch
// next to a point's place among the ends holds all the lines that reach it.
HWY_NOINLINE void AddInOrder(const LineColumns& lines, const Tails& tails, const SumRules& rules,
                             const Tile& tile) {
  const TailColumns columns(lines, tails, rules, tails.nodes);
  const std::size_t batches = (columns.n + Real::kSize - 1) / Real::kSize;
  for (std::size_t k = 0; k < tails.nodes; ++k) {
    Real running = 0.0;
    for (std::size_t step = 0; step < batches; ++step) {
      double* const batch =
          columns.Power(k) + (tails.on_right ? batches - 1 - step : step) * Real::kSize;
      running = running + Load(batch);
      Store(running, batch);
    }
  }
  const double per_half_width = 1 / tails.half_width;
  const std::size_t back = tails.on_right ? 0 : Real::kSize;
  std::size_t place = 0;
  for (std::size_t i = tails.first_point; i < tails.first_point + tails.points; ++i) {
    place = Pass<kBelow>(columns.ends, place, columns.n, tile.grid[i]);
    const double t = (tile.grid[i] - tails.middle) * per_half_width;
    Real value = Load(columns.Power(tails.nodes - 1) + place - back);
    for (std::size_t k = tails.nodes - 1; k-- > 0;)
      value = MulAdd(value, t, Load(columns.Power(k) + place - back));
    for (std::size_t j = 1; j < arch::kUnroll; ++j) value.v[0] = hn::Add(value.v[0], value.v[j]);
    tile.sums[i] += hn::GetLane(hn::SumOfLanes(Tag<double>(), value.v[0]));
  }
}

// For windows that end in any order: each line is added to the slot between the two points where
// its window ends. Slot s lies after the first s points. It has two copies, which lines use in
// turn, so that an addition need not wait for the one before.
template <std::size_t kPowers>
class Slots {
 public:
  HWY_INLINE Slots(const Tails& tails, const Tile& tile, double* scratch)
      : points_(tails.points), sums_(scratch), fences_(sums_ + 2 * kPowers * (points_ + 1)) {
    std::memset(sums_, 0, 2 * kPowers * (points_ + 1) * sizeof(double));
    std::memcpy(fences_ + 1, tile.grid + tails.first_point, points_ * sizeof(double));
    fences_[0] = -std::numeric_limits<double>::infinity();
    fences_[points_ + 1] = std::numeric_limits<double>::infinity();
    const double span = fences_[points_] - fences_[1];
    per_step_ = static_cast<double>(points_ - 1) / HWY_MAX(span, tile.step * 0x1p-20);
  }

  // Adds the batch of lines from `first` on.
  HWY_INLINE void Add(const TailColumns& columns, std::size_t first) {
    // Four coefficients of each line, then the next four of each, and so on.
    alignas(64) double quads[kPowers * Real::kSize];
    for (std::size_t k = 0; k < kPowers; k += 4) {
      VV_EACH_VECTOR(i) {
        const Tag<double> d;
        const auto power = [&](std::size_t j) HWY_ATTR {
          return hn::Load(d, columns.Power(k + j) + first + i * kLanes<double>);
        };
        hn::StoreInterleaved4(power(0), power(1), power(2), power(3), d,
                              quads + k * Real::kSize + 4 * i * kLanes<double>);
      }
    }
    const double* const ends = columns.ends + first;
    alignas(64) double guesses[Real::kSize];  // right if the points are evenly spaced
    Store(Min(Max(MulAdd(Load(ends) - fences_[1], per_step_, 1), 0), static_cast<double>(points_)),
          guesses);

    const hn::CappedTag<double, 4> quad;
    for (std::size_t line = 0; line < HWY_MIN(Real::kSize, columns.n - first); ++line) {
      auto slot = static_cast<std::size_t>(static_cast<Edge>(guesses[line]));
      if (HWY_UNLIKELY(fences_[slot] > ends[line] || ends[line] >= fences_[slot + 1]))
        slot = Find(ends[line]);
      double* const sums = sums_ + kPowers * (2 * slot + line % 2);
      VV_UNROLL
      for (std::size_t k = 0; k < kPowers; k += hn::MaxLanes(quad)) {
        const double* own = quads + k / 4 * 4 * Real::kSize + 4 * line + k % 4;
        hn::Store(hn::Add(hn::Load(quad, sums + k), hn::Load(quad, own)), quad, sums + k);
      }
    }
  }

  HWY_INLINE void AddToPoints(const Tails& tails, const Tile& tile) const {
    const double per_half_width = 1 / tails.half_width;
    double running[kPowers] = {};
    for (std::size_t step = 0; step < points_; ++step) {
      const std::size_t point = tails.on_right ? points_ - 1 - step : step;
      const double* sums = sums_ + 2 * kPowers * (tails.on_right ? point + 1 : point);
      const double t = (fences_[point + 1] - tails.middle) * per_half_width;
      double value = 0;
      VV_UNROLL
      for (std::size_t k = 1; k <= kPowers; ++k) {
        running[kPowers - k] += sums[kPowers - k] + sums[2 * kPowers - k];
        value = value * t + running[kPowers - k];
      }
      tile.sums[tails.first_point + point] += value;
    }
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t Find(double end) const {
    std::size_t slot = 0;
    for (std::size_t rest = points_ + 1; rest > 1; rest -= rest / 2) {
      slot += fences_[slot + rest / 2] <= end ? rest / 2 : 0;
    }
    return slot;
  }

  std::size_t points_;
  double* sums_;
  double* fences_;  // the points, between two infinities
  double per_step_;
};

template <std::size_t kPowers>
HWY_NOINLINE void AddThroughSlots(const LineColumns& lines, const Tails& tails,
                                  const SumRules& rules, const Tile& tile) {
  const TailColumns columns(lines, tails, rules, kPowers);
  Slots<kPowers> slots(tails, tile, columns.Power(kPowers));
  for (std::size_t first = 0; first < lines.n; first += Real::kSize) slots.Add(columns, first);
  slots.AddToPoints(tails, tile);
}

}  // namespace

void SetPedestals(const LineColumns& lines, const SumRules& rules, std::size_t series_terms) {
  for (std::size_t i = 0; i < lines.n; i += Real::kSize) {
    const Wings wings(lines, i, series_terms);
    Store(wings(WingOf(wings.doppler, wings.lorentz, rules)), lines.pedestal + i);
  }
}

void AddTails(const LineColumns& lines, const Tails& tails, const SumRules& rules,
              const Tile& tile) {
  if (tails.in_order && lines.n >= tails.points) return AddInOrder(lines, tails, rules, tile);
  if (tails.nodes <= 4) return AddThroughSlots<4>(lines, tails, rules, tile);
  if (tails.nodes <= 8) return AddThroughSlots<8>(lines, tails, rules, tile);
  AddThroughSlots<kMostTailNodes>(lines, tails, rules, tile);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
