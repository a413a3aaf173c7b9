// Lines of other shapes than Voigt's in the sum. tests/table checks where their parameters come
// from.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <vector>

#include "tests/hitran/fixtures.h"
#include "tests/shapes/profiles.h"
#include "tests/shapes/spectra.h"
#include "tests/support/catch.h"

namespace vecvoigt::test {
namespace {

constexpr Profile kSdv = Profile::speed_dependent_voigt;
constexpr Profile kHt = Profile::hartmann_tran;

void CheckRandomCases(std::uint64_t first_seed, std::uint64_t count, std::size_t most_points) {
  Worst worst;
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    const ShapedCase example = RandomShapedCase(seed, most_points);
    worst.Note(WorstInTolerances(TableOf(example.rows), example, {1e-5, 1e-6, 1e-8, 1e-10}),
               [&] { return "seed " + std::to_string(seed) + ": " + Describe(example); });
  }
  INFO(worst.where);
  CHECK(worst.error <= 1);
}

ShapedCase MixedList(std::size_t lines, double shaped_share, double pressure) {
  return {.rows = RandomShapedRows(lines, lines, 2098, 2112, shaped_share),
          .grid = uniform_grid(2100, 2110, 0.001),
          .layer = {.temperature = 250, .pressure = pressure, .self_fraction = 0.2},
          .options = {.wing = 3, .profile = kHt, .line_mixing = true}};
}

std::size_t NegativeValues(const std::vector<double>& values) {
  return static_cast<std::size_t>(
      std::count_if(values.begin(), values.end(), [](double value) { return value < 0; }));
}

TEST_CASE("a few shaped lines meet the tolerance", "[kernel]") { CheckRandomCases(0, 8, 300); }

TEST_CASE("shaped lines meet the tolerance on any grid and with any window") {
  CheckRandomCases(100, 300, 2000);
}

TEST_CASE("many shaped lines meet the tolerance", "[.][sweep]") {
  CheckRandomCases(1000, 1000, 2000);
}

TEST_CASE("shaped lines meet the tolerance from a vacuum to a million atmospheres") {
  for (const double pressure : {0.0, 1e-300, 1e-100, 1e-30, 1e-15, 1e-10, 1e6}) {
    Worst worst;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      const double step = seed % 3 == 0 ? 1e-3 : 4e-5;
      const ShapedCase example = {
          .rows = RandomShapedRows(seed, 1, 2100.01, 2100.02, 1),
          .grid = uniform_grid(2100, 2100 + 2500 * step, step),
          .layer = {.temperature = 250, .pressure = pressure, .self_fraction = 0.2},
          .options = {.profile = kHt, .line_mixing = seed % 2 == 0}};
      worst.Note(WorstInTolerances(TableOf(example.rows), example, {1e-6, 1e-10}),
                 [&] { return Describe(example); });
    }
    INFO(worst.where);
    CHECK(worst.error <= 1);
  }
}

TEST_CASE("lists that mix shaped lines and Voigt lines meet the tolerance") {
  for (const double pressure : {1e-5, 0.02, 1.0}) {
    ShapedCase example = MixedList(300, 0.5, pressure);
    const LineTable table = TableOf(example.rows);
    for (const Profile profile : {Profile::voigt, kSdv, kHt}) {
      example.options.profile = profile;
      INFO(Describe(example));
      CHECK(WorstInTolerances(table, example, {1e-6, 1e-10}, 200) <= 1);
    }
  }
}

TEST_CASE("shaped lines count once among Voigt lines that are summed in groups") {
  for (const double pressure : {0.01, 1.0}) {
    const ShapedCase example = MixedList(12000, 0.03, pressure);
    CHECK(WorstInTolerances(TableOf(example.rows), example, {1e-6, 1e-9}, 40) <= 1);
  }
}

TEST_CASE("threads change no bit of a shaped spectrum") {
  ShapedCase example = MixedList(6000, 0.7, 0.1);
  const LineTable table = TableOf(example.rows);
  example.options.threads = 1;
  const std::vector<double> one = CrossSection(table, example);
  for (const int threads : {2, 5}) {
    example.options.threads = threads;
    CHECK((CrossSection(table, example) == one));
  }
}

TEST_CASE("lines without further parameters keep the bits of a Voigt spectrum") {
  ShapedCase example = MixedList(300, 0, 0.1);
  example.rows.push_back(CoRow({{"nu", 2300}, {"sd_air", 0.1}, {"y_air", 0.01}}));
  const LineTable table = TableOf(example.rows);
  SpectrumReport report;
  const std::vector<double> asked = CrossSection(table, example, &report);
  CHECK(report.speed_dependent_lines + report.hartmann_tran_lines + report.mixed_lines == 0);
  example.options = {.wing = example.options.wing};
  CHECK((CrossSection(table, example) == asked));
}

TEST_CASE("negative values are kept and counted, and so is each kind of line") {
  const ShapedCase example = {
      .rows = {CoRow({{"sd_air", 0.1}, {"y_air", 0.05}}), CoRow({{"nu", 2101}, {"sw", 1e-23}}),
               CoRow({{"nu", 2102}, {"sw", 1e-23}, {"sd_air", 0.1}}),
               CoRow({{"nu", 2103}, {"sw", 1e-23}, {"nu_ht_air", 0.02}})},
      .grid = uniform_grid(2090, 2110, 0.01),
      .layer = {.temperature = 296, .pressure = 1},
      .options = {.profile = kHt, .line_mixing = true}};
  const LineTable table = TableOf(example.rows);
  CHECK(WorstInTolerances(table, example, {1e-6}) <= 1);
  SpectrumReport report;
  const std::vector<double> values = CrossSection(table, example, &report);
  CHECK(report.negative_values == NegativeValues(ExactShapedSum(example, example.grid).values));
  CHECK(report.negative_values == NegativeValues(values));
  CHECK(report.negative_values > 800);  // all below 2100 − Γ₀/Y
  CHECK(report.lines_used == 4);
  CHECK(report.speed_dependent_lines == 2);
  CHECK(report.hartmann_tran_lines == 1);
  CHECK(report.mixed_lines == 1);
}

TEST_CASE("a Hartmann-Tran line that is negative without mixing is kept and counted too") {
  const ShapedCase example = {
      .rows = {CoRow({{"sd_air", 0.18}, {"delta_ht_2_air_296", 0.54}, {"eta_ht_air", 0.99}})},
      .grid = uniform_grid(2099.95, 2100.05, 0.0001),
      .layer = {.temperature = 296, .pressure = 0.006},
      .options = {.profile = kHt}};
  const LineTable table = TableOf(example.rows);
  CHECK(WorstInTolerances(table, example, {1e-6, 1e-10}) <= 1);
  SpectrumReport report;
  const std::vector<double> values = CrossSection(table, example, &report);
  CHECK(report.negative_values == NegativeValues(values));
  CHECK(report.negative_values > 0);
}

TEST_CASE("a packed list keeps the columns of the shapes") {
  const Folder folder;
  const std::vector<std::string> list = {
      folder.Write("list.csv",
                   "molec_id,local_iso_id,nu,sw,elower,gamma_air,n_air,gamma_SDV_2_air_296,"
                   "delta_HT_2_air_296,nu_HT_air,eta_HT_air,Y_SDV_air_296\n"
                   "5,1,2104,1e-20,100,0.06,0.7,0.007,0.001,0.02,0.2,0.01\n"
                   "5,1,2103,1e-20,100,0.06,0.7,0.006,#,#,#,-0.02\n"
                   "5,1,2105,1e-20,100,0.06,0.7,#,#,#,#,#\n")};
  pack_lines(list, folder.Path("list.npz"));
  ShapedCase example = MixedList(0, 0, 1);
  example.layer.self_fraction = 0;
  SpectrumReport report;
  CHECK((CrossSection(LineTable::read(folder.Path("list.npz")), example, &report) ==
         CrossSection(LineTable::read(list), example)));
  CHECK(report.speed_dependent_lines == 1);
  CHECK(report.hartmann_tran_lines == 1);
  CHECK(report.mixed_lines == 2);
}

// Each pressure meets each temperature, grid, window and mixture once.
void CheckRealTable(const std::string& stem, const std::map<std::string, double>& broadening) {
  ShapedCase example;
  example.rows = ReadHapiRows(stem);
  std::erase_if(example.rows, [](const Row& row) { return row.at("molec_id") != 2; });
  const LineTable table = LineTable::read(stem + ".data", {.molecule = "CO2"});
  REQUIRE(table.size() == example.rows.size());
  const std::vector<SpectrumOptions> windows = {
      {}, {.wing_halfwidths = 50}, {.wing = 5, .wing_halfwidths = 20, .subtract_pedestal = true}};
  std::size_t turn = 0;
  for (const double pressure : {1e-5, 1e-3, 0.03, 0.3, 1.0, 10.0}) {
    for (const double temperature : {200.0, 296.0, 700.0}) {
      const std::size_t kind = (turn + turn / 3) % 3;
      const double first = 6200.0000003 + 9 * static_cast<double>(turn++);
      example.grid = kind == 1 ? resolving_power_grid(first, first + 30, 3e6)
                               : uniform_grid(first, first + 30, kind == 0 ? 0.001 : 0.01);
      example.layer = {.temperature = temperature, .pressure = pressure};
      if (turn % 2 == 0) example.layer.self_fraction = 0.3;
      if (kind == 2) example.layer.broadening = broadening;
      example.options = windows[(turn + turn / 9) % 3];
      example.options.profile = kSdv;
      example.options.line_mixing = turn % 4 != 0;
      INFO(stem << ": " << Describe(example));
      CHECK(WorstInTolerances(table, example, {1e-6, 1e-10}, 160) <= 1);
    }
  }
}

TEST_CASE("HITRAN's CO2 tables meet the tolerance", "[.][public]") {
  const std::string folder = VECVOIGT_DATA_DIR "/shapes/";
  if (!std::filesystem::exists(folder)) {
    std::cout << "skipped: there is no " << folder << '\n';
    return;
  }
  CheckRealTable(folder + "co2_6200_sdv", {});
  CheckRealTable(folder + "co2_6200_broadeners", {{"air", 0.7}, {"he", 0.1}, {"h2o", 0.2}});
}

}  // namespace
}  // namespace vecvoigt::test
