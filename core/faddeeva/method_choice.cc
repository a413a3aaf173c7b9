#include "core/faddeeva/method_choice.h"

#include <algorithm>
#include <cmath>

#include "core/faddeeva/spline_table.h"
#include "kernels/faddeeva/coefficients.h"

namespace vecvoigt::core {
namespace {

// Nanoseconds a point with AVX-512 on a Skylake Xeon. Only their ratios matter, and those are much
// the same with AVX2, except for look-ups. The sweep of bench/run shows how well they choose.
struct Costs {
  double strip;
  double upper;
  double ring;
  double one_row;  // the spline, where a batch lies in one segment
  double look_up;  // and where it does not
  double mixing;   // of a step from one side of the core radius to the other
};
constexpr Costs kFineW = {7.2, 4.3, 3.0, 1.4, 4.6, 6.5};
constexpr Costs kFinePart = {6.1, 3.9, 2.7, 0.9, 3.1, 5};
constexpr Costs kCoarseW = {5.0, 2.9, 2.2, 1.1, 3.1, 6.5};
constexpr Costs kCoarsePart = {4.4, 2.6, 1.8, 0.7, 2.3, 5};
constexpr Costs kSingleW = {2.4, 1.5, 1.2, 0.7, 2.4, 4.5};
constexpr Costs kSinglePart = {2.1, 1.3, 1.0, 0.5, 1.5, 4};
constexpr double kFineFit = 8.5;  // of making one sample into coefficients
constexpr double kCoarseFit = 6;
constexpr double kTableSetUp = 1100;

constexpr std::size_t kFewestPoints = 512;  // that any table pays for
constexpr double kUnseenSaving = 0.02;      // on points too rare for the probes to find
constexpr double kBatchBytes = 128;

template <class T>
Costs CostsFor(kernels::Part part, const Settings& settings) {
  constexpr bool kSingle = sizeof(T) == sizeof(float);
  const bool both = part == kernels::Part::w;
  Costs costs = both ? kFineW : kFinePart;
  if (settings.coarse) costs = both ? kCoarseW : kCoarsePart;
  if (kSingle) costs = both ? kSingleW : kSinglePart;
  if (settings.isa != Isa::avx512) costs.look_up *= kSingle ? 0.65 : 0.85;
  return costs;
}

double CoreCost(const Costs& costs, double height, const Settings& settings) {
  if (height >= CoreRadius(settings)) return costs.ring;
  return height < kernels::kStripHeight ? costs.strip : costs.upper;
}

template <class T>
double TableCost(double height, const Settings& settings) {
  const SplineSamples samples = CountSplineSamples(height, settings);
  const Costs& sampler = sizeof(T) == sizeof(float) ? kCoarseW : kFineW;
  const double fit = settings.coarse ? kCoarseFit : kFineFit;
  return kTableSetUp +
         static_cast<double>(samples.core) * (CoreCost(sampler, height, settings) + fit) +
         static_cast<double>(samples.outer) * (sampler.ring + fit);
}

// Looking at every point would cost more than computing it.
std::size_t Probes(std::size_t points) {
  return std::min(points / 64, std::clamp<std::size_t>(points / 256, 128, 512));
}

// What a table saves on a point. Distances are from the centre, in the grid's units.
class Saving {
 public:
  Saving(const Costs& costs, double height, double unit, double batch, const Settings& settings)
      : costs_(costs),
        core_cost_(CoreCost(costs, height, settings)),
        core_reach_(height < CoreRadius(settings) ? CoreRadius(settings) * unit : 0),
        reach_(kernels::kFarRadius * unit),
        narrow_(batch * SplineDensity(height, settings) / unit),
        wide_(batch * kernels::kOuterDensity / unit) {}

  [[nodiscard]] double At(double distance, double neighbour) const {
    const bool in_core = distance < core_reach_;
    // Without a table, stray points among far ones are divided once more, into half-empty batches.
    const bool stray = core_reach_ > 0 && (distance < reach_) != (neighbour < reach_);
    const bool crossing = in_core != (neighbour < core_reach_);
    const double mixing = crossing ? costs_.mixing : stray ? costs_.mixing / 4 : 0;
    if (!(distance < reach_)) return mixing;
    const double step = std::abs(std::min(reach_, neighbour) - distance);
    const double look_ups = std::min(1.0, step * (in_core ? narrow_ : wide_));
    const double spline = costs_.one_row + look_ups * (costs_.look_up - costs_.one_row);
    return (in_core ? core_cost_ : costs_.ring) + mixing - spline;
  }

 private:
  Costs costs_;
  double core_cost_;
  double core_reach_;
  double reach_;
  double narrow_;  // segments that a batch spans, for each unit between its points
  double wide_;
};

}  // namespace

template <class T>
bool SplinePays(std::span<const T> grid, T centre, T unit, T y, kernels::Part part,
                const Settings& settings) {
  const T height = std::abs(y);
  if (settings.finest) return false;
  if (settings.method != Method::automatic || grid.size() < kFewestPoints || !HasSpline(height))
    return false;
  const double budget = TableCost<T>(height, settings) / static_cast<double>(grid.size());
  const Costs costs = CostsFor<T>(part, settings);
  if (budget > CoreCost(costs, height, settings)) return false;

  const Saving saving(costs, height, unit, kBatchBytes / sizeof(T), settings);
  const std::size_t probes = Probes(grid.size());
  const std::size_t stride = grid.size() / probes;
  const T* point = &grid[(grid.size() - (probes - 1) * stride) / 2];
  double saved = 0;
  for (std::size_t probe = 0; probe < probes; ++probe) {
    const T* const pair = point + probe * stride;
    saved += saving.At(std::abs(pair[0] - centre), std::abs(pair[1] - centre));
  }
  return saved > (budget - kUnseenSaving) * static_cast<double>(probes);
}

bool SubdividingPays(std::span<const double> x, double density) {
  constexpr std::size_t kPointsPerCell = 256;  // twice as many as repay a move to another cell
  constexpr std::size_t kProbes = 128;
  const std::size_t stride = x.size() / kProbes;
  if (stride < 8 * kPointsPerCell) return false;
  const double cell = 1 / (density * kernels::kCellsPerSegment);
  bool any_near = false;
  for (std::size_t probe = 0; probe < kProbes; ++probe) {
    const double* const at = &x[probe * stride + stride / 2];
    if (!std::isless(std::abs(at[0]), kernels::kFarRadius)) continue;
    any_near = true;
    if (!std::isless(std::abs(at[1] - at[0]), 2 * cell / kPointsPerCell) ||
        !std::isless(std::abs(at[kPointsPerCell] - at[0]), cell)) {
      return false;
    }
  }
  return any_near;
}

template bool SplinePays(std::span<const double>, double, double, double, kernels::Part,
                         const Settings&);
template bool SplinePays(std::span<const float>, float, float, float, kernels::Part,
                         const Settings&);

}  // namespace vecvoigt::core
