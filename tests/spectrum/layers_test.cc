// HITRAN lines in layers: physics, threads, streaming, reports and refusals.
#include <sys/resource.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "tests/spectrum/exact.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::test {
namespace {

constexpr int kWater = 1;
constexpr int kCo = 5;

using Values = std::vector<double>;

Values Rows(std::span<const HitranLine> lines, const Values& grid, const std::vector<Layer>& layers,
            Quantity quantity, const SpectrumOptions& options = {}) {
  Values rows(grid.size() * layers.size(), -1);
  layer_spectra(lines, grid, layers, quantity, rows, options);
  return rows;
}

// Keeps Catch2 from printing a million numbers.
bool Same(const Values& a, const Values& b) { return a == b; }

void CheckLayer(std::span<const HitranLine> lines, const Values& grid, const Layer& layer,
                Quantity quantity, SpectrumOptions options) {
  CAPTURE(layer.temperature, layer.pressure);
  const Exact exact = ExactLayer(lines, grid, layer, quantity, options);
  REQUIRE(*std::max_element(exact.scale.begin(), exact.scale.end()) > 0);
  for (const Isa isa : TestedIsas()) {
    for (const double tolerance : {1e-6, 1e-10}) {
      CAPTURE(isa_name(isa), tolerance);
      options.isa = isa;
      options.tolerance = tolerance;
      Values row;
      CHECK(RaisedBy(true, [&] { row = Rows(lines, grid, {layer}, quantity, options); }) == 0);
      CHECK(WorstError(row, exact) <= tolerance);
    }
  }
}

std::vector<Layer> Atmosphere(int count) {
  std::vector<Layer> layers;
  layers.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) {
    layers.push_back({.temperature = 290.0 - i % 90,
                      .pressure = std::pow(1e-4, static_cast<double>(i) / count),
                      .mole_fractions = {{kCo, 1e-6}},
                      .path_length = 1e5});
  }
  return layers;
}

TEST_CASE("a line at 296 K has the height that its fields give by hand") {
  // So low a wavenumber has no Doppler width to speak of: the peak is S/(πγ).
  const std::vector<HitranLine> line = {
      {.molecule = kCo, .isotopologue = 1, .wavenumber = 1, .intensity = 2e-20, .air_hwhm = 0.05}};
  const Layer layer = {
      .temperature = 296, .pressure = 2, .mole_fractions = {{kCo, 1e-9}}, .path_length = 500};
  const auto peak = [&](Quantity quantity) { return Rows(line, {1}, {layer}, quantity)[0]; };
  const double cross_section = 6.366197724e-20;
  const double density = 2e-9 * 2.686780111e19 * 273.15 / 296;  // from Loschmidt's constant
  CHECK(std::abs(peak(Quantity::cross_section) / cross_section - 1) < 1e-8);
  CHECK(std::abs(peak(Quantity::absorption_coefficient) / (cross_section * density) - 1) < 1e-8);
  CHECK(std::abs(peak(Quantity::optical_depth) / (cross_section * density * 500) - 1) < 1e-8);
  CHECK(peak(Quantity::transmittance) == std::exp(-peak(Quantity::optical_depth)));
}

TEST_CASE("cross-sections are right from a vacuum to 100 atm") {
  const std::vector<HitranLine> lines = RandomHitranLines(2, 12, 2098, 2105);
  const Values grid = uniform_grid(2100, 2103, 0.001);
  for (const double pressure : {0.0, 1e-6, 1e-2, 1.0, 100.0}) {
    CheckLayer(lines, grid, {.temperature = 150, .pressure = pressure}, Quantity::cross_section,
               {.wing = 2});
    CheckLayer(lines, grid, {.temperature = 1500, .pressure = pressure, .self_fraction = 0.3},
               Quantity::cross_section, {.wing_halfwidths = 50, .subtract_pedestal = true});
  }
}

TEST_CASE("a window stays where it is when a shift takes the peak out of it") {
  const Values grid = uniform_grid(2100, 2101, 0.0002);
  for (HitranLine line : RandomHitranLines(17, 8, 2100.3, 2100.7)) {
    line.air_shift *= 3000;  // up to 0.3 cm⁻¹ at this pressure
    CheckLayer({&line, 1}, grid, {.temperature = 250, .pressure = 0.01}, Quantity::cross_section,
               {.wing = 0.1});
  }
}

TEST_CASE("each molecule is broadened by its own mole fraction") {
  std::vector<HitranLine> lines = RandomHitranLines(3, 12, 2098, 2105);
  for (std::size_t i = 0; i < lines.size(); i += 2) lines[i].molecule = kWater;
  const Layer layer = {.temperature = 400,
                       .pressure = 0.5,
                       .self_fraction = 1,
                       .mole_fractions = {{kWater, 0.3}, {kCo, 0.01}, {7, 0.2}},
                       .path_length = 25};
  const Values grid = uniform_grid(2100, 2103, 0.002);
  CheckLayer(lines, grid, layer, Quantity::absorption_coefficient, {});
  CheckLayer(lines, grid, layer, Quantity::optical_depth, {.wing = 0.5, .wing_halfwidths = 10});
}

TEST_CASE("odd lines are used as they stand") {
  std::vector<HitranLine> lines = RandomHitranLines(4, 5, 0.5, 3);
  lines[0].wavenumber = 0;
  lines[1].wavenumber = 1e-6;
  lines[2].lower_state_energy = -1;
  lines[3].self_hwhm = 0;
  lines[4].intensity = 2.7e-164;
  lines[4].lower_state_energy = 70'000;
  for (const double temperature : {5.0, 296.0, 4000.0}) {
    CheckLayer(lines, uniform_grid(0, 4, 0.002),
               {.temperature = temperature, .pressure = 0.01, .self_fraction = 0.5},
               Quantity::cross_section, {.wing = 0.1});
  }
}

TEST_CASE("a line at zero in a vacuum has no width and adds nothing") {
  const std::vector<HitranLine> line = {{.molecule = kCo, .isotopologue = 1, .intensity = 1e-20}};
  Values row;
  CHECK(0 == RaisedBy(true, [&] {
          row = Rows(line, {0, 1, 2}, {{.temperature = 200}}, Quantity::cross_section);
        }));
  CHECK(row == Values(3, 0.0));
}

TEST_CASE("a caller's masses and partition sums are used") {
  std::vector<HitranLine> lines = RandomHitranLines(5, 3, 2100, 2101);
  lines[0].molecule = 99;
  lines[1].molecule = 99;
  lines[2].molecule = 99;
  IsotopologueData data;
  for (const int isotopologue : {1, 2}) {
    data.set_mass(99, isotopologue, 400);
    data.set_partition_sums(99, isotopologue, Values{100, 20'000}, Values{10, 5000});
  }
  CheckLayer(lines, uniform_grid(2100, 2101, 0.001), {.temperature = 15'000, .pressure = 0.1},
             Quantity::cross_section, {.isotopologues = &data});
}

TEST_CASE("lines that several threads share on one tile are each added once") {
  const std::vector<HitranLine> lines = RandomHitranLines(6, 3000, 2100, 2110);
  CheckLayer(lines, uniform_grid(2100, 2110, 0.01), {.temperature = 250, .pressure = 1},
             Quantity::cross_section, {.wing = 0.3, .threads = 3});
}

TEST_CASE("neither the threads nor the other layers change a bit") {
  const std::vector<HitranLine> lines = RandomHitranLines(7, 9000, 2095, 2175);
  const std::vector<Layer> layers = Atmosphere(3);
  SpectrumOptions options = {.wing = 0.05, .wing_halfwidths = 10, .threads = 1};
  Values grid = uniform_grid(2100, 2170, 0.002);
  SECTION("fast") {}
  SECTION("direct") { options.summation = Summation::direct; }
  SECTION("descending") { std::reverse(grid.begin(), grid.end()); }
  const Values serial = Rows(lines, grid, layers, Quantity::transmittance, options);
  for (const int threads : {2, 7}) {
    options.threads = threads;
    CHECK(Same(Rows(lines, grid, layers, Quantity::transmittance, options), serial));
  }
  Values one_by_one;
  for (const Layer& layer : layers) {
    const Values row = Rows(lines, grid, {layer}, Quantity::transmittance, options);
    one_by_one.insert(one_by_one.end(), row.begin(), row.end());
  }
  CHECK(Same(one_by_one, serial));
}

TEST_CASE("all threads round as the caller does, and its mode stays") {
  const std::vector<HitranLine> lines = RandomHitranLines(8, 3000, 2100, 2110);
  const Values grid = uniform_grid(2100, 2110, 0.01);
  const auto rows = [&](int threads) {
    return Rows(lines, grid, Atmosphere(4), Quantity::cross_section, {.threads = threads});
  };
  rows(3);  // starts the threads in the default mode
  std::fesetround(FE_UPWARD);
  const bool same = Same(rows(1), rows(3));
  const int mode = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(same);
  CHECK(mode == FE_UPWARD);
}

TEST_CASE("calls from inside the caller's parallel region agree") {
  const std::vector<HitranLine> lines = RandomHitranLines(9, 1000, 2100, 2110);
  const Values grid = uniform_grid(2100, 2110, 0.01);
  const std::vector<Layer> layers = Atmosphere(4);
  Values rows(4 * grid.size());
#pragma omp parallel for num_threads(2)
  for (std::size_t i = 0; i < 4; ++i) {  // NOLINT(openmp-exception-escape): it would fail the test
    layer_spectra(lines, grid, std::span(layers).subspan(i, 1), Quantity::optical_depth,
                  std::span(rows).subspan(i * grid.size(), grid.size()));
  }
  CHECK(Same(rows, Rows(lines, grid, layers, Quantity::optical_depth)));
}

TEST_CASE("rows are streamed in order on the calling thread, and add up to the path") {
  const std::vector<HitranLine> lines = RandomHitranLines(10, 30, 2100, 2110);
  const Values grid = uniform_grid(2100, 2110, 0.01);
  const std::vector<Layer> layers = Atmosphere(200);
  const std::thread::id caller = std::this_thread::get_id();
  Values streamed;
  Values total(grid.size());
  Values fractions;
  bool orderly = true;
  const auto progress = [&](double fraction) {
    orderly &= std::this_thread::get_id() == caller;
    fractions.push_back(fraction);
  };
  const auto receive = [&](std::size_t layer, std::span<const double> row) {
    orderly &= std::this_thread::get_id() == caller && layer * grid.size() == streamed.size();
    streamed.insert(streamed.end(), row.begin(), row.end());
    for (std::size_t i = 0; i < row.size(); ++i) total[i] += row[i];
  };
  stream_spectra(lines, grid, layers, Quantity::optical_depth, receive,
                 {.threads = 4, .progress = progress});
  CHECK(orderly);
  CHECK(Same(streamed, Rows(lines, grid, layers, Quantity::optical_depth)));
  REQUIRE(fractions.size() >= 2);
  CHECK(std::is_sorted(fractions.begin(), fractions.end()));
  CHECK(fractions.back() == 1);

  Values path(grid.size(), -1);
  path_spectrum(lines, grid, layers, Quantity::optical_depth, path);
  CHECK(Same(path, total));
  path_spectrum(lines, grid, layers, Quantity::transmittance, path);
  for (double& depth : total) depth = std::exp(-depth);
  CHECK(Same(path, total));
}

TEST_CASE("an exception from a callback ends the call and reaches the caller") {
  const std::vector<HitranLine> lines = RandomHitranLines(11, 2000, 2100, 2110);
  const Values grid = uniform_grid(2100, 2110, 0.01);
  for (const int threads : {1, 4}) {
    std::size_t received = 0;
    const auto receive = [&](std::size_t layer, std::span<const double>) {
      ++received;
      if (layer == 2) throw std::length_error("the disk is full");
    };
    SpectrumOptions options = {.threads = threads};
    const auto stream = [&] {
      stream_spectra(lines, grid, Atmosphere(500), Quantity::cross_section, receive, options);
    };
    CHECK_THROWS_AS(stream(), std::length_error);
    CHECK(received == 3);
    options.progress = [](double) { throw std::range_error("interrupted"); };
    CHECK_THROWS_AS(stream(), std::range_error);  // before the third row can throw again
  }
}

TEST_CASE("the report counts lines that reach the grid, and doubtful fields that matter") {
  std::vector<HitranLine> lines = RandomHitranLines(12, 6, 2100, 2110);
  lines[0].wavenumber = 2075;  // its window ends on the first point
  lines[1].wavenumber = 2135;  // its window starts just after the last
  lines[1].self_hwhm = lines[2].self_hwhm = 0;
  lines[1].lower_state_energy = lines[3].lower_state_energy = lines[4].lower_state_energy = -1;
  const auto counts = [&](const std::vector<Layer>& layers, Quantity quantity) {
    const SpectrumReport report = check_spectra(lines, Values{2100, 2110}, layers, quantity);
    return std::vector{report.lines_used, report.lines_without_self_width,
                       report.lines_without_energy};
  };
  using Counts = std::vector<std::size_t>;
  const Layer standard = {.temperature = 296, .pressure = 1, .mole_fractions = {{kCo, 0.1}}};
  const Layer cold = {.temperature = 200, .pressure = 1, .mole_fractions = {{kCo, 0}}};
  const Layer pure = {.temperature = 296, .pressure = 1, .self_fraction = 1};
  CHECK(counts({standard}, Quantity::cross_section) == Counts{5, 0, 0});
  CHECK(counts({standard, cold}, Quantity::cross_section) == Counts{5, 0, 2});
  CHECK(counts({pure}, Quantity::cross_section) == Counts{5, 1, 0});
  CHECK(counts({standard, cold}, Quantity::absorption_coefficient) == Counts{5, 1, 0});
}

TEST_CASE("the filter drops far lines and none that count") {
  const std::vector<HitranLine> lines = RandomHitranLines(13, 600, 2000, 2200);
  const Values grid = uniform_grid(2100, 2101, 0.1);
  const std::vector<Layer> layers = {{.temperature = 150, .pressure = 1, .self_fraction = 1},
                                     {.temperature = 900, .pressure = 3},
                                     {.temperature = 2000, .pressure = 0}};
  for (const SpectrumOptions& options :
       {SpectrumOptions{}, SpectrumOptions{.wing = 1, .wing_halfwidths = 20}}) {
    const LineFilter keep = lines_reaching(2100, 2101, layers, options);
    std::size_t kept = 0;
    std::size_t counting = 0;
    std::size_t lost = 0;
    for (const HitranLine& line : lines) {
      const bool counts = std::any_of(layers.begin(), layers.end(), [&](const Layer& layer) {
        const Exact exact = ExactLayer({&line, 1}, grid, layer, Quantity::cross_section, options);
        return exact.values != Values(grid.size(), 0.0);
      });
      kept += keep(line) ? 1U : 0U;
      counting += counts ? 1U : 0U;
      lost += counts && !keep(line) ? 1U : 0U;
    }
    CHECK(lost == 0);
    CHECK(kept < lines.size() / 2);
    CHECK(check_spectra(lines, grid, layers, Quantity::cross_section, options).lines_used ==
          counting);
  }
}

TEST_CASE("a fault in any layer or line is refused before anything is written") {
  std::vector<HitranLine> lines = RandomHitranLines(14, 3, 2100, 2110);
  std::vector<Layer> layers = Atmosphere(3);
  const Values grid = {2100, 2101};
  Values rows(6, 7.0);
  Quantity quantity = Quantity::optical_depth;
  std::string words;
  SECTION("hot") {
    layers[2].temperature = 20'000, words = "layer 3 of 3: the temperature 20000 K";
  }
  SECTION("no temperature") { layers[1].temperature = 0, words = "temperature is 0 K"; }
  SECTION("pressure") { layers[1].pressure = -1, words = "pressure in atm is -1"; }
  SECTION("no fraction") { layers[2].mole_fractions.clear(), words = "CO but no mole fraction"; }
  SECTION("fraction") { layers[0].mole_fractions[kCo] = 400, words = "fraction of CO is 400"; }
  SECTION("no path") { layers[1].path_length.reset(), words = "needs a path length"; }
  SECTION("path") { layers[1].path_length = -5, words = "path length in cm is -5"; }
  SECTION("isotopologue") { lines[1].isotopologue = 30, words = "isotopologue 30 of CO"; }
  SECTION("width") { lines[2].air_hwhm = -0.1, words = "air width of the CO line at"; }
  SECTION("energy") { lines[2].lower_state_energy = 99'999, words = "impossible"; }
  SECTION("quantity") { quantity = static_cast<Quantity>(4), words = "quantity is 4"; }
  SECTION("rows") { layers.pop_back(), words = "it needs 2 rows of 2"; }
  SECTION("cross-section") {
    quantity = Quantity::cross_section;
    SECTION("molecules") { lines[0].molecule = kWater, words = "lines of H2O, CO"; }
    SECTION("self fraction") { layers[0].self_fraction = 1.5, words = "self fraction is 1.5"; }
  }
  CHECK(Refuses([&] { layer_spectra(lines, grid, layers, quantity, rows); }, words));
  CHECK(rows == Values(6, 7.0));
}

TEST_CASE("a path has no cross-section, and a stream needs a callback") {
  Values one(1);
  const Values grid = {1};
  CHECK(Refuses([&] { path_spectrum({}, grid, Atmosphere(2), Quantity::cross_section, one); },
                "whole path"));
  CHECK(Refuses([&] { stream_spectra({}, grid, Atmosphere(2), Quantity::cross_section, {}); },
                "callback"));
}

// Checks the whole fast spectrum at some of its points.
void CheckPublicList(const std::filesystem::path& path) {
  CAPTURE(path.filename().string());
  const std::vector<HitranLine> lines = read_line_list(path.string()).lines;
  const double middle = std::floor(lines[lines.size() / 2].wavenumber);
  const Values grid = uniform_grid(middle - 20, middle + 20, 0.001);
  for (const Layer& layer : {Layer{.temperature = 150, .pressure = 1e-6},
                             Layer{.temperature = 1000, .pressure = 30, .self_fraction = 0.2}}) {
    const Values row = Rows(lines, grid, {layer}, Quantity::cross_section);
    Values points;
    Values sample;
    for (std::size_t i = 0; i < grid.size(); i += 397) {
      points.push_back(grid[i]);
      sample.push_back(row[i]);
    }
    CHECK(WorstError(sample, ExactLayer(lines, points, layer, Quantity::cross_section, {})) <=
          1e-6);
    const Values direct = Rows(lines, grid, {layer}, Quantity::cross_section,
                               {.tolerance = 1e-10, .summation = Summation::direct});
    CHECK(WorstError(row, {direct, direct}) <= 1e-6);
  }
}

TEST_CASE("the public line lists are summed within the tolerance", "[.][public]") {
  const std::filesystem::path folder = std::filesystem::path(VECVOIGT_DATA_DIR) / "lines";
  if (!std::filesystem::is_directory(folder)) {
    std::cout << "skipped: there is no " << folder << '\n';
    return;
  }
  int lists = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() != ".par" && entry.path().extension() != ".data") continue;
    CheckPublicList(entry.path());
    ++lists;
  }
  CHECK(lists > 0);
}

double PeakMegabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

TEST_CASE("memory grows little with the lines and not with the layers", "[.][memory]") {
  const Values grid = uniform_grid(2000, 2500, 0.001);
  const auto stream = [&](std::span<const HitranLine> lines, int layers) {
    stream_spectra(lines, grid, Atmosphere(layers), Quantity::optical_depth,
                   [](std::size_t, std::span<const double>) {}, {.wing = 0.1, .threads = 2});
    return PeakMegabytes();
  };
  const std::vector<HitranLine> few = RandomHitranLines(15, 100, 2000, 2500);
  const double with_ten_layers = stream(few, 10);
  CHECK(stream(few, 300) < with_ten_layers + 12);  // three rows
  CHECK(stream(RandomHitranLines(16, 5'000'000, 2000, 2500), 1) < 700);
}

}  // namespace
}  // namespace vecvoigt::test
