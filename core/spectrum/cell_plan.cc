#include "core/spectrum/cell_plan.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/spectrum/cell_errors.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kLargestFractionFrom;
using kernels::kMostMoments;

// Shares of the tolerance. A point gets a line from a block or from a tail, never from both, and
// rules.cc has 0.2 each for the series and the pedestal.
constexpr double kShareOfNodes = 0.45;
constexpr double kShareOfMoments = 0.35;
constexpr double kShareOfTails = 0.4;

constexpr std::int64_t kEverywhere = std::int64_t{1} << 60;
constexpr double kCostOfGroup = 50'000;

double LargestSize(Interval interval) {
  return std::max(std::abs(interval.low), std::abs(interval.high));
}

// The share of the group's range that lies on the tile.
double ShareOnTile(const LineGroup& group, const kernels::Tile& tile) {
  const double overlap = std::min(group.centres.high, tile.grid[tile.points - 1]) -
                         std::max(group.centres.low, tile.grid[0]);
  return overlap < 0 ? 0
                     : (overlap + tile.step) / (group.centres.high - group.centres.low + tile.step);
}

double CostOfBlocks(const LineGroup& group, const kernels::Tile& tile, double width, double terms,
                    double neighbours) {
  const double blocks = (group.centres.high - group.centres.low) / width;
  return blocks * terms * (8 + 3.2 * neighbours * ShareOnTile(group, tile));
}

// The fraction needs 2·depth < x², and the upward recurrence is best left early.
double FractionFrom(std::size_t terms) {
  return std::clamp(std::sqrt(2 * static_cast<double>(terms + 4)) + 0.3, 6.0, kLargestFractionFrom);
}

class Planner {
 public:
  Planner(const LineGroup& group, const Settings& settings, const kernels::Tile& tile)
      : group_(group),
        settings_(settings),
        tile_(tile),
        errors_(group.bounds, *settings.kernels.cells),
        wings_(WingsOf(group.bounds, settings.wing)),
        largest_shift_(LargestSize(group.bounds.shift)),
        root_width_(tile.step * static_cast<double>(tile.capacity)),
        largest_place_(std::max({LargestSize(group.centres), std::abs(tile.origin),
                                 std::abs(tile.origin + root_width_)})) {}

  // Tries ever narrower blocks, until that no longer pays.
  [[nodiscard]] std::optional<CellPlan> Best() const {
    const double widest = 2.9 * std::max(group_.bounds.doppler.high, group_.bounds.lorentz.high);
    const double first = std::min(FloorToPowerOfTwo(widest), root_width_);
    const double narrowest =
        std::max(first / 256, largest_place_ * 0x1p-44);  // ends of cells stay exact
    std::optional<CellPlan> best;
    for (double width = first; width >= narrowest; width /= 2) {
      std::optional<CellPlan> plan = WithBlocksOf(width);
      if (best && (!plan || plan->cost >= best->cost)) break;
      best = std::move(plan);
    }
    return best;
  }

 private:
  [[nodiscard]] double Allowed(double share) const { return share * settings_.rules.tolerance; }

  // Whether blocks of this width may take the lines of a block that is `between` blocks away.
  [[nodiscard]] bool CanSkip(std::int64_t between, double width, std::size_t terms) const {
    const double gap = static_cast<double>(between) * width;
    const double distance = gap + width / 4 - std::abs(errors_.middle().shift);
    return errors_.OfMoments(terms, width / 2, std::max(distance, 0.0), FractionFrom(terms)) <=
               Allowed(kShareOfMoments) &&
           errors_.OfNodes(width, std::max(gap - largest_shift_, 0.0)) <= Allowed(kShareOfNodes);
  }

  // Enough for the nearest blocks, and for the high levels to skip one block only.
  [[nodiscard]] std::optional<std::size_t> TermsFor(double width) const {
    const double high =
        1e4 * std::max({errors_.middle().doppler, errors_.middle().lorentz, largest_shift_});
    for (std::size_t terms = 8; terms <= kMostMoments; terms += 2) {
      if ((terms == kMostMoments ||
           errors_.OfMoments(terms, high / 2, 1.25 * high, kLargestFractionFrom) <=
               Allowed(kShareOfMoments)) &&
          errors_.OfMoments(terms, width / 2, 0, kLargestFractionFrom) <=
              Allowed(kShareOfMoments)) {
        return terms;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<CellPlan> WithBlocksOf(double width) const {
    constexpr std::int64_t kMostNear = 16;
    if (errors_.OfNodes(width, 0) > Allowed(kShareOfNodes)) return std::nullopt;
    const std::optional<std::size_t> terms = TermsFor(width);
    if (!terms) return std::nullopt;
    CellPlan plan = {
        errors_.middle(), *terms, {{width, -1, kEverywhere, kLargestFractionFrom}}, {}, 0};
    for (double wider = 2 * width; wider <= std::min(root_width_, wings_.low); wider *= 2) {
      std::int64_t near = std::max<std::int64_t>((plan.levels.back().near + 1) / 2, 1);
      while (near <= kMostNear && !CanSkip(near, wider, *terms)) ++near;
      if (near > kMostNear) break;
      plan.levels.push_back({wider, near, kEverywhere, FractionFrom(*terms)});
    }
    const std::optional<double> cost_of_tails = PlanTails(plan);
    if (!cost_of_tails) return std::nullopt;

    // Each offset on the highest level costs a table.
    const CellLevel& top = plan.levels.back();
    const double offsets =
        std::min(2 * static_cast<double>(top.far),
                 (group_.centres.high - group_.centres.low + root_width_) / top.width);
    const double neighbours =
        plan.levels.size() > 1 ? 4 * static_cast<double>(plan.levels[1].near) + 5 : offsets;
    const auto moments = static_cast<double>(*terms);
    plan.cost = kCostOfGroup + 800 * offsets + *cost_of_tails +
                static_cast<double>(group_.count) * 0.45 * moments +
                CostOfBlocks(group_, tile_, width, moments, neighbours);
    return plan;
  }

  // The terms of the asymptotic series from this distance on, or 0 where it does not hold.
  [[nodiscard]] std::size_t SeriesTermsFrom(double distance) const {
    const double unit = std::max(group_.bounds.doppler.high, errors_.middle().doppler);
    return distance <= 0
               ? 0
               : SeriesTermsAt(distance / unit, group_.bounds.lorentz.low / unit, settings_.rules);
  }

  // With the windows of a block's lines reaching `far` blocks beyond it.
  [[nodiscard]] std::optional<TailPlan> TailsOn(std::size_t level, double block, double far,
                                                double slack) const {
    constexpr double kMostPoints = 8192;
    TailPlan tails = {level, wings_.high + slack - far * block, 2,
                      SeriesTermsFrom(far * block - largest_shift_), wings_.low == wings_.high};
    if (tails.series_terms == 0 || tails.width > kMostPoints * tile_.step) return std::nullopt;
    // Chebyshev interpolation of a Lorentzian, whose n-th derivative is at most (n + 1)!/poleⁿ of
    // it.
    const double pole = std::hypot(far * block - largest_shift_, group_.bounds.lorentz.low);
    const double z = pole / std::max(group_.bounds.doppler.high, errors_.middle().doppler);
    const double ratio = tails.width / pole;
    if (ratio > 2) return std::nullopt;
    for (; tails.nodes <= kernels::kMostTailNodes; ++tails.nodes) {
      const auto n = static_cast<double>(tails.nodes);
      const double error = 2 * (n + 1) * std::pow(ratio / 4, n) * (1 + ratio) * (1 + ratio) *
                           GaussianGain(tails.nodes, z * z);
      if (error <= Allowed(kShareOfTails)) return tails;
    }
    return std::nullopt;
  }

  // Sets the plan's tails and how far its levels reach, and returns what the tails cost.
  [[nodiscard]] std::optional<double> PlanTails(CellPlan& plan) const {
    const double slack = largest_place_ * 0x1p-48;  // for the rounding of a window's ends
    const double to_cover = std::max(tile_.grid[tile_.points - 1] - group_.centres.low,
                                     group_.centres.high - tile_.grid[0]);
    if (wings_.low > to_cover + slack) {
      plan.tails = {.level = plan.levels.size() - 1, .series_terms = SeriesTermsFrom(wings_.low)};
      return plan.tails.series_terms == 0 ? std::nullopt : std::optional(0.0);
    }
    std::optional<double> least;
    std::int64_t far_of_least = 0;
    for (std::size_t level = 0; level < plan.levels.size(); ++level) {
      const double block = plan.levels[level].width;
      // No slack is needed here: rounding cannot take a window's end past the end of a block.
      const double far = std::floor(wings_.low / block) - 1;
      if (far < static_cast<double>(plan.levels[level].near)) continue;
      const std::optional<TailPlan> tails = TailsOn(level, block, far, slack);
      if (!tails) continue;
      const auto nodes = static_cast<double>(tails->nodes);
      const double per_line = nodes * (0.9 + nodes / 12) + (tails->in_order ? 0 : 3 + nodes / 2);
      const double blocks = (group_.centres.high - group_.centres.low) / block + 1;
      const double cost = static_cast<double>(group_.count) * per_line +
                          blocks * (1000 + (6 + 2 * nodes) * tails->width / tile_.step);
      if (least && cost >= *least) continue;
      least = cost;
      plan.tails = *tails;
      far_of_least = static_cast<std::int64_t>(far);
    }
    if (least) LimitLevels(plan, far_of_least);
    return least;
  }

  // A pair of blocks lies within the windows if each pair of their children does.
  static void LimitLevels(CellPlan& plan, std::int64_t far) {
    std::size_t level = plan.tails.level;
    do {
      plan.levels[level++].far = far;
      far = (far - 1) / 2;
    } while (level < plan.levels.size() && far > plan.levels[level].near);
    plan.levels.resize(level);
  }

  const LineGroup& group_;
  const Settings& settings_;
  const kernels::Tile& tile_;
  CellErrors errors_;
  Interval wings_;
  double largest_shift_;
  double root_width_;
  double largest_place_;
};

}  // namespace

Interval WingsOf(const kernels::LineBounds& bounds, const Wing& wing) {
  return {wing.Of(std::max(bounds.doppler.low * kernels::kHwhmPerDoppler, bounds.lorentz.low)),
          wing.Of(std::max(bounds.doppler.high * kernels::kHwhmPerDoppler, bounds.lorentz.high))};
}

double CostOneByOne(const LineGroup& group, const Settings& settings, const kernels::Tile& tile) {
  const double wing = WingsOf(group.bounds, settings.wing).high;
  const double points = std::min(2 * wing / tile.step, static_cast<double>(tile.points));
  const double with_peak = std::min(80 + points, 100 + 27 * std::log2(1 + points));
  return static_cast<double>(group.count) *
         std::lerp(std::min(with_peak, 120.0), with_peak, ShareOnTile(group, tile));
}

double LeastCostInCells(const LineGroup& group, const kernels::Tile& tile) {
  const double width = 2 * std::max(group.bounds.doppler.high, group.bounds.lorentz.high);
  return kCostOfGroup + 15 * static_cast<double>(group.count) +
         CostOfBlocks(group, tile, width, 14, 9);
}

std::optional<CellPlan> PlanCells(const LineGroup& group, const Settings& settings,
                                  const kernels::Tile& tile) {
  return std::make_unique<Planner>(group, settings, tile)->Best();  // too large for a small stack
}

}  // namespace vecvoigt::spectrum
