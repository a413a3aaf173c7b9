// k-distributions, against their definition.
#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <utility>
#include <vector>

#include "tests/support/catch.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::test {
namespace {

using Numbers = std::vector<double>;

Numbers KOf(const Numbers& grid, const Numbers& edges, const Numbers& spectrum, int threads = 1) {
  const KDistribution distribution(grid, edges);
  Numbers k(distribution.bins() * KDistribution::points, -9);
  distribution.compute(spectrum, k, threads);
  return k;
}

// Sorts each bin whole, with every point's cell cut to the bin.
Numbers PlainK(const Numbers& grid, const Numbers& edges, const Numbers& spectrum) {
  Numbers k;
  for (std::size_t bin = 0; bin + 1 < edges.size(); ++bin) {
    std::vector<std::pair<double, double>> cells;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      const double low = i == 0 ? grid[i] : (grid[i - 1] + grid[i]) / 2;
      const double high = i + 1 == grid.size() ? grid[i] : (grid[i] + grid[i + 1]) / 2;
      const double width = std::min(high, edges[bin + 1]) - std::max(low, edges[bin]);
      if (width > 0) cells.emplace_back(spectrum[i], width / (edges[bin + 1] - edges[bin]));
    }
    std::sort(cells.begin(), cells.end());
    for (const double g : KDistribution::samples()) {
      std::size_t i = 0;
      for (double sum = cells[0].second; sum < g; sum += cells[i].second) ++i;
      k.push_back(cells[i].first);
    }
  }
  return k;
}

TEST_CASE("the quadrature is exact to degree 15 on each side of g = 0.9") {
  const auto g = KDistribution::samples();
  const auto weights = KDistribution::weights();
  CHECK(std::is_sorted(g.begin(), g.end()));
  for (int degree = 0; degree <= 15; ++degree) {
    double low = 0;
    double high = 0;
    for (std::size_t i = 0; i < g.size(); ++i) {
      (g[i] < 0.9 ? low : high) += weights[i] * std::pow(g[i], degree);
    }
    const double split = std::pow(0.9, degree + 1);
    CHECK(std::abs(low - split / (degree + 1)) < 1e-15);
    CHECK(std::abs(high - (1 - split) / (degree + 1)) < 1e-15);
  }
}

TEST_CASE("a point weighs as much as its share of the bin") {
  // The points stand for 10…10.5, 10.5…15.5 and 15.5…20, of which the bin has 0.3, 5 and 0.7.
  const Numbers k = KOf({10, 11, 20}, {10.2, 16.2}, {3, 1, 2});
  for (std::size_t i = 0; i < k.size(); ++i) {
    const double width = 6 * KDistribution::samples()[i];
    CHECK(k[i] == (width < 5 ? 1 : width < 5.7 ? 2 : 3));
  }
}

TEST_CASE("k is that of a full sort, whatever the values and the grid") {
  const int kind = GENERATE(range(0, 7));
  CAPTURE(kind);
  std::mt19937_64 random(static_cast<unsigned>(kind));
  const auto uniform = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  Numbers grid = {1000};
  while (grid.size() < 6000) grid.push_back(grid.back() + 1e-3 * std::exp(4 * uniform()));
  Numbers spectrum;
  for (const double wavenumber : grid) {
    const double u = uniform();
    const Numbers kinds = {1e-20 / (1e-4 + std::pow(std::sin(wavenumber), 2)),  // lines
                           u < 0.7 ? 0 : 1e-300 * u,                            // gaps
                           (u - 0.4) * 1e-25,                                   // line mixing
                           std::floor(4 * u),                                   // ties
                           1 + std::floor(300 * u) * 0x1p-52,                   // neighbours
                           std::copysign(std::exp2(2090 * u - 1070), uniform() - 0.5),
                           7};
    spectrum.push_back(kinds[static_cast<std::size_t>(kind)]);
  }
  const Numbers edges = {grid[0],          grid[1],    grid[3] + 1e-4, grid[26],   grid[60] - 1e-4,
                         grid[400] + 1e-9, grid[1400], grid[1401],     grid.back()};
  Numbers k;
  CHECK(RaisedBy(false, [&] { k = KOf(grid, edges, spectrum); }) == 0);
  CHECK(k == PlainK(grid, edges, spectrum));
}

TEST_CASE("threads change no bit of k, and report a value that is not finite") {
  const Numbers grid = resolving_power_grid(1000, 1150, 1e6);
  const Numbers edges = resolving_power_grid(1000, grid.back(), 1000);
  Numbers spectrum;
  for (const double wavenumber : grid) spectrum.push_back(std::exp(20 * std::sin(9 * wavenumber)));
  const bool same = KOf(grid, edges, spectrum, 1) == KOf(grid, edges, spectrum, 4);
  CHECK(same);
  spectrum[100'000] = std::numeric_limits<double>::quiet_NaN();
  CHECK(Refuses([&] { KOf(grid, edges, spectrum, 4); }, "value 100000 of the spectrum is nan"));
}

TEST_CASE("impossible bins and arrays are refused") {
  const Numbers grid = {1, 2, 3, 4};
  const auto refuses = [&](const Numbers& edges, const char* words) {
    return Refuses([&] { KOf(grid, edges, grid); }, words);
  };
  CHECK(refuses({}, "two bin edges"));
  CHECK(refuses({2}, "two bin edges"));
  CHECK(refuses({3, 2}, "in order"));
  CHECK(refuses({1, 2, 2}, "none twice"));
  CHECK(refuses({1, std::nan("")}, "value 1 of the bin edges is nan"));
  CHECK(refuses({0.5, 2}, "within the grid"));
  CHECK(refuses({2, 4.5}, "within the grid"));
  CHECK(refuses({1, 2.2, 2.8, 4}, "from 2.2 to 2.8 cm-1 holds no point"));
  CHECK(Refuses([&] { KOf({}, grid, {}); }, "empty"));
  CHECK(Refuses([&] { KOf({1, 3, 2, 4}, grid, grid); }, "value 2 of the grid"));
  CHECK(Refuses([&] { KOf(grid, grid, {1, 2, 3}); }, "the spectrum"));

  const KDistribution distribution(grid, Numbers{1, 4});
  Numbers k(KDistribution::points);
  CHECK(Refuses([&] { distribution.compute(grid, std::span(k).first(15)); }, "k has 15 values"));
  CHECK(Refuses([&] { distribution.compute(std::span(k).last(4), k); }, "overlaps"));
}

}  // namespace
}  // namespace vecvoigt::test
