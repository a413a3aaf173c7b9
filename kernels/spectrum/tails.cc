// The ragged ends of dense lines' windows.
//
// Near its cut-off a line is a short polynomial. That is added to the slot between the two points
// where its window ends, and a running sum towards the lines gives each point just those that reach
// it. Nothing is ever subtracted, so a strong line leaves no trace past its cut-off.

#include <cstring>
#include <limits>
#include <numbers>

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/places.h"
#include "kernels/spectrum/series.h"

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
        terms_(series_terms) {}

  HWY_INLINE Real operator()(Real distance) const {
    const Real lorentz_squared = lorentz * lorentz;
    const Real r = Reciprocal(MulAdd(distance, distance, lorentz_squared));
    if (terms_ == 1) return r * height_;
    return r * height_ * SeriesFactor(r, doppler * doppler, lorentz_squared, terms_);
  }

  Real doppler;
  Real lorentz;

 private:
  Real height_;
  std::size_t terms_;
};

// Slot s lies after the first s points. It has two copies, which lines use in turn, so that an
// addition need not wait for the one before.
template <std::size_t kPowers>
class Slots {
 public:
  HWY_INLINE Slots(const Tails& tails, const Tile& tile)
      : points_(tails.points), sums_(tails.scratch), fences_(sums_ + 2 * kPowers * (points_ + 1)) {
    std::memset(sums_, 0, 2 * kPowers * (points_ + 1) * sizeof(double));
    std::memcpy(fences_ + 1, tile.grid + tails.first_point, points_ * sizeof(double));
    fences_[0] = -std::numeric_limits<double>::infinity();
    fences_[points_ + 1] = std::numeric_limits<double>::infinity();
    const double span = fences_[points_] - fences_[1];
    per_step_ = static_cast<double>(points_ - 1) / HWY_MAX(span, tile.step * 0x1p-20);
  }

  // The slots of these wavenumbers if the points were evenly spaced.
  [[nodiscard]] HWY_INLINE Real Guess(Real ends) const {
    return Min(Max(MulAdd(ends - fences_[1], per_step_, 1), 0), static_cast<double>(points_));
  }

  // `powers` has four coefficients of each line, then the next four of each, and so on.
  HWY_INLINE void Add(const double* ends, const double* guesses, const double* powers,
                      std::size_t count) {
    const hn::CappedTag<double, 4> quad;
    for (std::size_t line = 0; line < count; ++line) {
      auto slot = static_cast<std::size_t>(static_cast<Edge>(guesses[line]));
      if (HWY_UNLIKELY(fences_[slot] > ends[line] || ends[line] >= fences_[slot + 1]))
        slot = Find(ends[line]);
      double* const sums = sums_ + kPowers * (2 * slot + line % 2);
      VV_UNROLL
      for (std::size_t k = 0; k < kPowers; k += hn::MaxLanes(quad)) {
        const double* own = powers + k / 4 * 4 * kBatchLines + 4 * line + k % 4;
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

// Writes the polynomials of the lines from `i` on in the order that Slots::Add takes.
template <std::size_t kPowers>
HWY_INLINE void SetPowers(const Wings& wings, Real distance, Real pedestal, const Tails& tails,
                          double* powers) {
  Real values[kPowers];
  for (std::size_t node = 0; node < tails.nodes; ++node) {
    values[node] = wings(distance + tails.places[node] * tails.half_width) - pedestal;
  }
  for (std::size_t k = 0; k < kPowers; k += 4) {
    VV_EACH_VECTOR(i) {
      const Tag<double> d;
      Quad<double> sums = {hn::Zero(d), hn::Zero(d), hn::Zero(d), hn::Zero(d)};
      for (std::size_t node = 0; node < tails.nodes; ++node) {
        const double* weights = tails.to_powers + node * kMostTailNodes + k;
        VV_UNROLL
        for (std::size_t j = 0; j < 4; ++j)
          sums[j] = arch::MulAdd(values[node].v[i], hn::Set(d, weights[j]), sums[j]);
      }
      hn::StoreInterleaved4(sums[0], sums[1], sums[2], sums[3], d,
                            powers + k * kBatchLines + 4 * i * kLanes<double>);
    }
  }
}

template <std::size_t kPowers>
HWY_NOINLINE void AddTailsWith(const LineColumns& lines, const Tails& tails, const SumRules& rules,
                               const Tile& tile) {
  Slots<kPowers> slots(tails, tile);
  alignas(64) Column ends;
  alignas(64) Column guesses;
  alignas(64) double powers[kPowers * kBatchLines];
  for (std::size_t first = 0; first < lines.n; first += kBatchLines) {
    const std::size_t count = HWY_MIN(kBatchLines, lines.n - first);
    for (std::size_t j = 0; j < count; j += Real::kSize) {
      const std::size_t i = first + j;
      const Wings wings(lines, i, tails.series_terms);
      const Real centre = Load(lines.centre + i, lines.n - i);
      const Real end =
          MulAdd(WingOf(wings.doppler, wings.lorentz, rules), tails.on_right ? 1 : -1, centre);
      Store(end, ends + j);
      Store(slots.Guess(end), guesses + j);
      const Real distance = Real(tails.middle) - centre - Load(lines.shift + i, lines.n - i);
      const Real pedestal =
          lines.pedestal == nullptr ? Real(0.0) : Load(lines.pedestal + i, lines.n - i);
      SetPowers<kPowers>(wings, distance, pedestal, tails, powers + 4 * j);
    }
    slots.Add(ends, guesses, powers, count);
  }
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
  if (tails.nodes <= 4) return AddTailsWith<4>(lines, tails, rules, tile);
  AddTailsWith<kMostTailNodes>(lines, tails, rules, tile);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
