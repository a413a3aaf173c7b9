// Dense lists, which are summed in cells, and stretches of a grid.
#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "tests/spectrum/crowds.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {
namespace {

// Tries `choices` lines of each crowd, and wants this share of them to have been summed in cells.
void CheckSingleLines(std::uint64_t first_seed, std::size_t crowds, std::size_t lines,
                      std::size_t points, std::size_t choices, double share_in_cells) {
  double worst = 0;
  std::string worst_case;
  double tried = 0;
  double in_cells = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + crowds; ++seed) {
    Crowd crowd = RandomCrowd(seed, lines, points);
    for (std::size_t choice = seed; choice < seed + choices; ++choice) {
      crowd.options.isa = TestedIsas()[(choice - seed) % TestedIsas().size()];
      const Finding finding = TryOneLine(crowd, choice);
      ++tried;
      in_cells += finding.in_cells ? 1 : 0;
      if (finding.error <= worst) continue;
      worst = finding.error;
      worst_case = crowd.description + ", choice " + std::to_string(choice) + " on " +
                   isa_name(crowd.options.isa);
    }
  }
  INFO(worst_case);
  CHECK(worst <= 1);
  CHECK(in_cells / tried >= share_in_cells);
}

TEST_CASE("cells keep each line within the tolerance", "[kernel]") {
  CheckSingleLines(1, 14, 1500, 400, 1, 0.3);
}

// The tails then need few terms or many, and end in no order.
TEST_CASE("cells keep windows that differ a little or much", "[kernel]") {
  const std::vector<double> grid = uniform_grid(0, 12, 0.01);
  for (const double spread : {1e-4, 0.15}) {
    std::vector<PlainLine> lines(1500);
    for (int i = 0; PlainLine & line : lines) {
      line = {6.01 + 2e-5 * i, 1, 0.01, 0.1 * (1 + spread * (i * 37 % 101) / 101)};
      ++i;
    }
    const std::vector<double> direct = LibrarySum(
        lines, grid, {.wing_halfwidths = 45, .tolerance = 1e-10, .summation = Summation::direct});
    for (const double tolerance : {1e-6, 1e-10}) {
      const std::vector<double> fast =
          LibrarySum(lines, grid, {.wing_halfwidths = 45, .tolerance = tolerance});
      CHECK(WorstError(fast, {direct, direct}) <= tolerance);
    }
  }
}

TEST_CASE("cells keep each line of awkward lists within the tolerance") {
  CheckSingleLines(100, 120, 6000, 2000, 3, 0.4);
}

TEST_CASE("a wide sweep of dense lists finds no error beyond the tolerance", "[.][sweep]") {
  CheckSingleLines(1000, 700, 12'000, 4000, 3, 0.5);
}

TEST_CASE("awkward dense lists are summed within the tolerance") {
  for (std::uint64_t seed = 300; seed < 324; ++seed) {
    const Crowd crowd = RandomCrowd(seed, 4000, 3000);
    INFO(crowd.description);
    CHECK(ErrorAtSomePoints(crowd, 24) <= 1);
  }
}

TEST_CASE("dense plain lines keep exact cut-offs beside far stronger ones") {
  // Each window ends on a point, and each line is a hundred times weaker than the one before.
  const std::vector<double> grid = uniform_grid(0, 64, 1.0 / 64);
  for (const double gaussian : {0.0, 0.05}) {
    std::vector<PlainLine> lines;
    for (int i = 0; i < 100; ++i)
      lines.insert(lines.end(), 30, {30 + i / 64.0, std::pow(0.01, i - 50), gaussian, 0.1});
    const std::vector<double> sum = LibrarySum(lines, grid, {.wing = 20});
    CHECK(sum[640] == 0);
    CHECK(sum[3200 + 100] == 0);
    const auto ends = std::span(grid).subspan(3190, 120);
    CHECK(WorstError(std::span(sum).subspan(3190, 120), ExactSum(lines, ends, {.wing = 20})) <=
          1e-6);
  }
}

TEST_CASE("threads change no bit of a dense sum") {
  for (std::uint64_t seed = 400; seed < 404; ++seed) {
    Crowd crowd = RandomCrowd(seed, 100'000, 3000);
    crowd.options.threads = 1;
    const std::vector<double> alone = crowd.Sum();
    crowd.options.threads = 5;
    CHECK((crowd.Sum() == alone));
  }
}

TEST_CASE("stretches have the bits of the whole grid, from the lines in their reach alone") {
  std::size_t with_fewer_lines = 0;
  for (std::uint64_t seed = 500; seed < 540; ++seed) {
    Crowd crowd = RandomCrowd(seed, 20'000, seed % 4 == 0 ? 70'000 : 5000);
    INFO(crowd.description);
    const std::vector<double> whole = crowd.Sum();
    std::vector<double> joined;
    for (const GridStretch stretch : split_grid(crowd.grid, 3, crowd.options)) {
      Crowd part = crowd;
      part.options.stretch = stretch;
      const LineReach reach = reach_of(part.grid, {&part.layer, 1}, part.options);
      const LineFilter reaches =
          lines_reaching(reach.first, reach.last, {&part.layer, 1}, part.options);
      with_fewer_lines +=
          std::erase_if(part.lines, [&](const HitranLine& line) { return !reaches(line); }) > 0
              ? 1U
              : 0U;
      REQUIRE(stretch.first == joined.size());
      const std::vector<double> values = part.Sum();
      joined.insert(joined.end(), values.begin(), values.end());
    }
    CHECK((joined == whole));
  }
  CHECK(with_fewer_lines >= 10);
}

TEST_CASE("a grid is split into no more stretches than is worthwhile") {
  const std::vector<double> grid = uniform_grid(0, 4999, 1);
  CHECK(split_grid(grid, 1).size() == 1);
  CHECK(split_grid(grid, 2).at(1).first == 2500);
  CHECK(split_grid(grid, 1000).size() == 4);
  CHECK(split_grid({}, 3).empty());
  CHECK(Refuses([&] { split_grid(grid, 0); }, "0 parts"));
}

TEST_CASE("a grid of constant resolving power has equal ratios") {
  const std::vector<double> grid = resolving_power_grid(2000, 2400, 1e5);
  REQUIRE(grid.size() == 18233);  // ln 1.2 = 0.1823215…
  CHECK(grid.front() == 2000);
  CHECK(std::abs(grid[10000] / 2210.341836151295 - 1) < 1e-15);
  CHECK(resolving_power_grid(1, std::exp(3.0), 10).size() == 31);
  CHECK(Refuses([] { resolving_power_grid(0, 1, 100); }, "start above 0"));
  CHECK(Refuses([] { resolving_power_grid(2, 1, 100); }, "reversed"));
  CHECK(Refuses([] { resolving_power_grid(1, 2, 0); }, "resolving power is 0"));
  CHECK(Refuses([] { resolving_power_grid(1, 1e4, 1e9); }, "limit of 250000000"));
}

}  // namespace
}  // namespace vecvoigt::test
