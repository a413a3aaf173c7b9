// The members of KDistribution.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <string>

#include "core/base/arguments.h"
#include "core/base/threads.h"
#include "core/opacity/axes.h"
#include "core/opacity/quantiles.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::opacity {
namespace {

using GValues = std::array<double, KDistribution::points>;

struct Quadrature {
  GValues samples;
  GValues weights;
};

// The rule of Gauss and Legendre with 8 points on each side of g = 0.9, so that half of the points
// go to the line centres.
constexpr Quadrature kQuadrature = [] {
  // The positive roots x of the Legendre polynomial P₈, and 2 / ((1 − x²) · P₈′(x)²).
  constexpr std::array kRoots = {0.18343464249564980494, 0.52553240991632898582,
                                 0.79666647741362673959, 0.96028985649753623168};
  constexpr std::array kWeights = {0.36268378337836198297, 0.31370664587788728734,
                                   0.22238103445337447054, 0.10122853629037625915};
  constexpr std::array kCentres = {0.45, 0.95};
  constexpr std::array kHalfWidths = {0.45, 0.05};
  Quadrature rule{};
  for (std::size_t i = 0; i < KDistribution::points; ++i) {
    const std::size_t side = i / 8;
    const bool is_left = i % 8 < 4;
    const std::size_t root = is_left ? 3 - i % 4 : i % 4;
    rule.samples[i] = kCentres[side] + kHalfWidths[side] * (is_left ? -1 : 1) * kRoots[root];
    rule.weights[i] = kHalfWidths[side] * kWeights[root];
  }
  return rule;
}();

// Finds the k of one bin after another. Each thread has one.
class BinReducer {
 public:
  BinReducer(std::span<const double> grid, std::span<const double> spectrum)
      : grid_(grid), spectrum_(spectrum) {}

  void Reduce(double low, double high, double* k) {
    const std::size_t first = PointAt(low);
    const std::size_t count = PointAt(high) - first + 1;
    if (room_.size() < 2 * count) room_.resize(2 * count);
    double start = low;
    for (std::size_t i = 0; i < count; ++i) {
      const double end = i + 1 < count ? BorderAfter(first + i) : high;
      const double value = spectrum_[first + i];
      if (!std::isfinite(value)) RefuseValue(first + i);
      room_[i] = Sample::Of(value, end - start);
      start = end;
    }
    GValues targets = kQuadrature.samples;
    for (double& target : targets) target *= high - low;
    FindQuantiles({room_.data(), count}, room_.data() + count, targets, k);
  }

 private:
  [[nodiscard]] double BorderAfter(std::size_t point) const {
    return (grid_[point] + grid_[point + 1]) / 2;
  }

  // The point that stands for a wavenumber within the grid.
  [[nodiscard]] std::size_t PointAt(double wavenumber) const {
    const auto above = static_cast<std::size_t>(
        std::lower_bound(grid_.begin(), grid_.end(), wavenumber) - grid_.begin());
    return above > 0 && wavenumber < BorderAfter(above - 1) ? above - 1 : above;
  }

  [[noreturn]] void RefuseValue(std::size_t point) const {
    core::Refuse("value " + std::to_string(point) + " of the spectrum is " +
                 core::ToText(spectrum_[point]) + "; it must be finite");
  }

  std::span<const double> grid_;
  std::span<const double> spectrum_;
  std::vector<Sample> room_;
};

}  // namespace
}  // namespace vecvoigt::opacity

namespace vecvoigt {

std::array<double, KDistribution::points> KDistribution::samples() {
  return opacity::kQuadrature.samples;
}

std::array<double, KDistribution::points> KDistribution::weights() {
  return opacity::kQuadrature.weights;
}

KDistribution::KDistribution(std::span<const double> grid, std::span<const double> bin_edges)
    : grid_(grid), edges_(bin_edges.begin(), bin_edges.end()) {
  opacity::CheckBins(grid, bin_edges);
}

void KDistribution::compute(std::span<const double> spectrum, std::span<double> k,
                            int threads) const {
  core::CheckLengths({"the grid", grid_}, {"the spectrum", spectrum});
  if (k.size() != bins() * points) {
    core::Refuse("k has " + std::to_string(k.size()) + " values; it needs " +
                 std::to_string(points) + " for each of " + std::to_string(bins()) + " bins");
  }
  const std::less<> before;
  for (const std::span<const double> input : {spectrum, grid_}) {
    if (before(input.data(), k.data() + k.size()) &&
        before(k.data(), input.data() + input.size())) {
      core::Refuse("k overlaps the spectrum or the grid; it needs an array of its own");
    }
  }

  const std::size_t team = std::min({static_cast<std::size_t>(active_threads({.threads = threads})),
                                     bins(), grid_.size() / core::kLeastPointsPerThread + 1});
  const std::size_t batch = bins() / (16 * team) + 1;
  std::atomic<std::size_t> next = 0;
  std::vector<std::exception_ptr> failures(team);
  core::RunTeam(team, [&](std::size_t thread) {
    try {
      opacity::BinReducer reducer(grid_, spectrum);
      for (std::size_t bin = next.fetch_add(batch); bin < bins(); bin = next.fetch_add(batch)) {
        for (const std::size_t end = std::min(bin + batch, bins()); bin < end; ++bin) {
          reducer.Reduce(edges_[bin], edges_[bin + 1], &k[bin * points]);
        }
      }
    } catch (...) {
      failures[thread] = std::current_exception();
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace vecvoigt
