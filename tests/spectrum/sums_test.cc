// Grids, and sums of lines given as plain arrays.
#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>
#include <vector>

#include "tests/spectrum/exact.h"
#include "tests/support/catch.h"
#include "tests/support/guarded_buffer.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::test {
namespace {

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The worst error, in tolerances, that each instruction set and way of summing makes in any case.
class Survey {
 public:
  explicit Survey(std::vector<double> tolerances) : tolerances_(std::move(tolerances)) {}

  void Add(const Case& example) {
    Add(example, ExactSum(example.lines, example.grid, example.options));
  }

  void Add(const Case& example, const Exact& exact) {
    SpectrumOptions options = example.options;
    for (const Isa isa : TestedIsas()) {
      options.isa = isa;
      for (const Summation summation : {Summation::direct, Summation::automatic}) {
        options.summation = summation;
        for (const double tolerance : tolerances_) {
          options.tolerance = tolerance;
          Try(example, options, exact);
        }
      }
    }
  }

  void Check() const {
    INFO(worst_case_);
    CHECK(worst_ <= 1);
    CHECK(worst_ > 0);
  }

 private:
  void Try(const Case& example, const SpectrumOptions& options, const Exact& exact) {
    std::vector<double> sum;
    const bool trapped =
        RaisedBy(false, [&] { sum = LibrarySum(example.lines, example.grid, options); }) != 0;
    const double error = trapped ? kInfinity : WorstError(sum, exact) / options.tolerance;
    if (error <= worst_) return;
    worst_ = error;
    worst_case_ = example.description + " on " + isa_name(options.isa) + ", log10(tolerance) " +
                  std::to_string(std::log10(options.tolerance)) +
                  (options.summation == Summation::direct ? ", direct" : ", automatic") +
                  (trapped ? ": a floating-point exception" : "");
  }

  std::vector<double> tolerances_;
  double worst_ = 0;
  std::string worst_case_;
};

void CheckCase(const Case& example) {
  Survey survey({1e-6, 1e-10});
  survey.Add(example);
  survey.Check();
}

TEST_CASE("both sums meet the tolerance on each kind of line", "[kernel]") {
  Survey survey({1e-6, 1e-10});
  for (const double y : {0.0, 1e-12, 1e-3, 0.2, 0.7, 4.0, 9.0, 300.0}) {
    for (const double step : {0.004, 0.15}) {
      const double width = 0.005 * std::max(y, 1.0);
      survey.Add({.lines = {{2000 + 333.3 * step * width, 1e-20, 0.005, 0.005 * y}},
                  .grid = uniform_grid(2000, 2000 + 1500 * step * width, step * width),
                  .options = {.wing = 1100 * step * width, .subtract_pedestal = y == 0.7},
                  .description = "y " + std::to_string(y) + ", step " + std::to_string(step)});
    }
  }
  for (std::uint64_t seed = 0; seed < 12; ++seed) survey.Add(RandomCase(seed, 3, 700));
  survey.Check();
}

TEST_CASE("lines are taken to a layer's temperature and pressure", "[kernel]") {
  std::vector<HitranLine> lines = RandomHitranLines(1, 150, 0.01, 9);  // more than one batch
  lines[0].wavenumber = 0;
  const std::vector<double> grid = uniform_grid(0, 9, 0.01);
  const std::vector<Layer> layers = {{.temperature = 150, .pressure = 0.3, .self_fraction = 0.4}};
  SpectrumOptions options = {.wing = 0.2, .tolerance = 1e-10};
  const Exact exact = ExactLayer(lines, grid, layers[0], Quantity::cross_section, options);
  for (const Isa isa : TestedIsas()) {
    CAPTURE(isa_name(isa));
    options.isa = isa;
    std::vector<double> row(grid.size());
    layer_spectra(lines, grid, layers, Quantity::cross_section, row, options);
    CHECK(WorstError(row, exact) <= 1e-10);
  }
}

TEST_CASE("random lines and grids are summed within the tolerance") {
  Survey survey({1e-3, 1e-6, 9e-7, 1e-10});
  for (std::uint64_t seed = 100; seed < 300; ++seed) survey.Add(RandomCase(seed, 4, 1500));
  survey.Check();
}

TEST_CASE("a wide sweep finds no error beyond the tolerance", "[.][sweep]") {
  Survey survey({1e-5, 1e-6, 9e-7, 1e-8, 1e-10});
  for (std::uint64_t seed = 1000; seed < 2500; ++seed) survey.Add(RandomCase(seed, 3, 2000));
  for (std::uint64_t seed = 3000; seed < 3030; ++seed) survey.Add(RandomCase(seed, 2, 150'000));
  survey.Check();
}

TEST_CASE("a line keeps its accuracy across the seams between tiles") {
  const std::vector<double> grid = uniform_grid(3000, 3070, 0.001);
  CheckCase({.lines = {{grid[32768], 1, 0.005, 1e-5}, {3065.53, 1e-9, 0.005, 0.07}},
             .grid = grid,
             .options = {.wing = 20},
             .description = "seams"});
}

TEST_CASE("a Gaussian is right until it underflows, on a grid far finer than it") {
  // Blocks come in powers of two, so it takes steps across an octave to meet the widest allowed.
  for (const double step : {8e-6, 9.2e-6, 1.06e-5, 1.21e-5, 1.39e-5}) {
    CheckCase({.lines = {{4000.01, 1, 0.004, 0}},
               .grid = uniform_grid(4000, 4000.16, step),
               .options = {},
               .description = "step " + std::to_string(step)});
  }
}

TEST_CASE("a strong line leaks nothing past its cut-off") {
  const std::vector<PlainLine> lines = {{100.2501, 1e100, 1e-3, 0.05},
                                        {103.0001, 1e-150, 1e-3, 0.05}};
  const std::vector<double> grid = uniform_grid(95, 110, 0.001);
  CheckCase({lines, grid, {.wing = 2.5}, "250 decades"});
  const std::vector<double> sum = LibrarySum(lines, grid, {.wing = 2.5});
  CHECK(std::count(sum.begin(), sum.end(), 0.0) == 15001 - (10500 - 2750));
}

TEST_CASE("a window holds its upper end and not its lower") {
  const std::vector<double> grid = uniform_grid(0, 64, 1.0 / 64);
  for (const Summation summation : {Summation::direct, Summation::fast}) {
    // Each end meets every place in a leaf of the tree.
    for (std::size_t centre = 2000; centre < 2033; ++centre) {
      CAPTURE(centre);
      const std::vector<PlainLine> line = {{grid[centre], 1, 0.1, 0.1}};
      const std::vector<double> sum = LibrarySum(line, grid, {.summation = summation});
      CHECK(sum[centre - 1600] == 0);
      CHECK(sum[centre - 1599] > 0);
      CHECK(sum[centre + 1600] > 0);
      CHECK(sum[centre + 1601] == 0);
    }
  }
}

TEST_CASE("a window that only touches the grid's first point counts there") {
  const std::vector<double> grid = uniform_grid(100, 110, 0.125);
  const std::vector<PlainLine> lines = {{75, 1, 0.1, 0.1}, {135, 1, 0.1, 0.1}};
  const std::vector<double> sum = LibrarySum(lines, grid, {});
  CHECK(sum.front() > 0);
  CHECK(std::count(sum.begin(), sum.end(), 0.0) == 80);
}

TEST_CASE("each measure of a width gives the textbook profile") {
  const std::vector<double> centre = {10};
  const std::vector<double> strength = {3};
  const std::vector<double> none = {0};
  const std::vector<double> width = {2};
  const std::vector<double> grid = {10, 11, 12};
  std::vector<double> sum(3);
  const auto value = [&](GaussianWidths gaussian, LorentzWidths lorentz, std::size_t point) {
    sum_lines({centre, strength, gaussian, lorentz}, grid, sum, {.tolerance = 1e-10});
    return sum[point];
  };
  const auto near = [](double a, double b) { return std::abs(a / b - 1) < 2e-10; };
  const auto no_lorentz = LorentzWidths::hwhm(none);
  const auto no_gaussian = GaussianWidths::hwhm(none);
  const double peak = 3 / (2 * std::sqrt(2 * std::numbers::pi));
  CHECK(near(value(GaussianWidths::sigma(width), no_lorentz, 2), peak * std::exp(-0.5)));
  CHECK(near(2 * value(GaussianWidths::hwhm(width), no_lorentz, 2),
             value(GaussianWidths::hwhm(width), no_lorentz, 0)));
  CHECK(near(2 * value(GaussianWidths::fwhm(width), no_lorentz, 1),
             value(GaussianWidths::fwhm(width), no_lorentz, 0)));
  CHECK(near(value(no_gaussian, LorentzWidths::hwhm(width), 2), 3 / (4 * std::numbers::pi)));
  CHECK(near(value(no_gaussian, LorentzWidths::fwhm(width), 1), 3 / (2 * std::numbers::pi)));
}

TEST_CASE("any sorted grid will do") {
  const std::vector<PlainLine> lines = {{1003, 1, 0.002, 1e-4}, {1010, 1e-5, 0.002, 0.1}};
  std::vector<double> grid;
  SECTION("equal steps in wavelength") {
    for (int i = 0; i < 5000; ++i) grid.push_back(1e4 / (9.8 + 4e-5 * i));
  }
  SECTION("uniform and descending") {
    for (int i = 0; i < 40'000; ++i) grid.push_back(1020 - 5e-4 * i);
  }
  SECTION("uniform but for rounding to few digits") {
    for (int i = 0; i < 5000; ++i) grid.push_back(std::round(1e4 * (1000 + i / 300.0)) / 1e4);
  }
  SECTION("repeated points") { grid = {1003, 1003, 1003, 1003.001, 1010, 1010}; }
  SECTION("one point many times") { grid.assign(100, 1003.001); }
  CheckCase({lines, grid, {.wing = 8}, "sorted grid"});
}

TEST_CASE("short grids of every length stay within their arrays") {
  GuardedBuffer grid_buffer;
  GuardedBuffer sum_buffer;
  double worst = 0;
  for (std::size_t n = 0; n < 70; ++n) {
    const std::span<double> grid = grid_buffer.Place<double>(n);
    const std::span<double> sum = sum_buffer.Place<double>(n);
    for (std::size_t i = 0; i < n; ++i) grid[i] = static_cast<double>(i);
    // A narrow Gaussian on the last point, where a lane past the end could divide by zero.
    const std::vector<double> centres = {static_cast<double>(n) - 1, -40};
    const std::vector<double> gaussian = {0.01, 1};
    const std::vector<double> lorentz = {0, 3};
    const std::vector<PlainLine> lines = {{centres[0], 0.01, 0.01, 0}, {-40, 1, 1, 3}};
    const Exact exact = ExactSum(lines, grid, {.wing = 200});
    for (const Isa isa : TestedIsas()) {
      for (const Summation summation : {Summation::direct, Summation::fast}) {
        REQUIRE(0 == RaisedBy(true, [&] {
                  sum_lines({centres, gaussian, GaussianWidths::hwhm(gaussian),
                             LorentzWidths::hwhm(lorentz)},
                            grid, sum, {.wing = 200, .summation = summation, .isa = isa});
                }));
        worst = std::max(worst, WorstError(sum, exact));
      }
    }
    REQUIRE(sum_buffer.SurroundingsIntact());
  }
  CHECK(worst <= 1e-6);
}

TEST_CASE("lengths of any size neither overflow nor lose accuracy") {
  Survey survey({1e-6, 1e-10});
  for (const double unit : {1e-50, 1e-9, 1e50}) {
    for (const double width : {1e-59, 1e-20, 1.0, 1e59}) {
      for (const double share : {0.0, 1e-30, 1.0}) {
        survey.Add({.lines = {{0, 1, width, width * share}, {-1e59, 1, width * share, width}},
                    .grid = uniform_grid(-64 * unit, 64 * unit, unit),
                    .options = {.wing = kInfinity},
                    .description = "log10 of step " + std::to_string(std::log10(unit)) +
                                   ", of width " + std::to_string(std::log10(width))});
      }
    }
  }
  survey.Check();
}

TEST_CASE("no lines give zeros") {
  CHECK(LibrarySum({}, uniform_grid(0, 1, 0.01), {}) == std::vector<double>(101, 0.0));
}

TEST_CASE("a uniform grid includes both ends when they fall on a step") {
  const auto check = [](double first, double last, double step, std::size_t size, double back) {
    CAPTURE(first, last, step);
    const std::vector<double> grid = uniform_grid(first, last, step);
    REQUIRE(grid.size() == size);
    CHECK(grid.front() == first);
    CHECK(grid.back() == back);
  };
  check(2000, 2300, 0.001, 300'001, 2300);
  check(0, 0.3, 0.1, 4, 0.3);
  check(0.1, 0.7, 0.2, 4, 0.7);
  check(-0.9, 0, 0.3, 4, 0);
  check(2000.0000003, 2001.0000003, 0.01, 101, 2001.0000003);
  check(13000.1, 13000.4, 1e-5, 30'001, 13000.4);
  check(0, 1.2, 0.5, 3, 1);
  check(2000, 2000.9999999, 0.5, 2, 2000.5);
  check(5, 6, 10, 1, 5);
}

TEST_CASE("an impossible range is refused") {
  CHECK(Refuses([] { uniform_grid(2, 2, 1); }, "empty"));
  CHECK(Refuses([] { uniform_grid(3, 2, 1); }, "3:2 is reversed"));
  CHECK(Refuses([] { uniform_grid(kNan, 2, 1); }, "start of the range"));
  CHECK(Refuses([] { uniform_grid(0, kInfinity, 1); }, "end of the range"));
  for (const double step : {0.0, -1.0, kNan, kInfinity}) {
    CHECK(Refuses([&] { uniform_grid(0, 1, step); }, "must be positive"));
  }
  CHECK(Refuses([] { uniform_grid(0, 250e6, 1); }, "limit of 250000000"));
  CHECK(Refuses([] { uniform_grid(0, 1e50, 1e-300); }, "limit of 250000000"));
  CHECK(Refuses([] { uniform_grid(4000, 4000 + 1e-9, 1e-13); }, "too fine"));
}

TEST_CASE("impossible arguments are refused, and nothing is written") {
  std::vector<double> centres = {1, 2};
  std::vector<double> strengths = {1, 1};
  std::vector<double> gaussian = {0.1, 0.1};
  std::vector<double> lorentz = {0.1, 0};
  std::vector<double> grid = {0, 1, 3};
  std::vector<double> output(3, 7.0);
  const auto refuses = [&](const SpectrumOptions& options, const char* words,
                           std::span<double> sum) {
    const LineArrays lines = {centres, strengths, GaussianWidths::hwhm(gaussian),
                              LorentzWidths::hwhm(lorentz)};
    return Refuses([&] { sum_lines(lines, grid, sum, options); }, words);
  };
  const auto refuses_value = [&](double& field, double value, const char* words) {
    std::swap(field, value);
    const bool refused = refuses({}, words, output);
    field = value;
    return refused;
  };
  CHECK(refuses({.wing = -1}, "the wing is -1", output));
  CHECK(refuses({.wing_halfwidths = kNan}, "half-widths", output));
  CHECK(refuses({.tolerance = 1e-11}, "at least 1e-10", output));
  CHECK(refuses({.tolerance = kNan}, "tolerance", output));
  CHECK(refuses({.stretch = {2, 2}}, "no part of a grid of 3", output));
  CHECK(refuses({.summation = static_cast<Summation>(3)}, "summation is 3", output));
  CHECK(refuses({.threads = -2}, "threads", output));
  CHECK(refuses({}, "it needs 3", std::span(output).first(2)));
  CHECK(refuses({}, "overlaps the grid", grid));
  CHECK(refuses_value(grid[1], 4, "grid[2] = 3 follows 4"));
  CHECK(refuses_value(grid[1], kNan, "grid[1]"));
  CHECK(refuses_value(centres[1], kInfinity, "centre of line 1"));
  CHECK(refuses_value(strengths[0], -1, "strength of line 0"));
  CHECK(refuses_value(lorentz[0], -1, "Lorentz width of line 0"));
  CHECK(refuses_value(gaussian[1], 0, "two widths of line 1"));
  lorentz.pop_back();
  CHECK(refuses({}, "2 centres but 1 Lorentz widths", output));
  CHECK(output == std::vector<double>(3, 7.0));
}

}  // namespace
}  // namespace vecvoigt::test
