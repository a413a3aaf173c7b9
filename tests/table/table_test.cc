// The table of lines: its columns, broadening gases, the rules for shapes, reach and stretches.
#include <algorithm>
#include <cmath>
#include <complex>
#include <iostream>
#include <string>
#include <vector>

#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "tests/table/rows.h"
#include "vecvoigt/shapes.hpp"

namespace vecvoigt::test {
namespace {

using Values = std::vector<double>;
using Counts = std::vector<std::size_t>;

constexpr Quantity kCross = Quantity::cross_section;
constexpr Quantity kCoefficient = Quantity::absorption_coefficient;

Values Spectrum(const LineTable& table, const Values& grid, const Layer& layer, Quantity quantity,
                const SpectrumOptions& options = {}) {
  Values row(options.stretch.count != 0 ? options.stretch.count : grid.size(), -1);
  table.layer_spectra(grid, {&layer, 1}, quantity, row, options);
  return row;
}

SpectrumReport Report(const LineTable& table, const std::vector<Layer>& layers,
                      const SpectrumOptions& options = {}) {
  return table.check_spectra(Values{2099, 2101}, layers, kCross, options);
}

Values Column(const LineTable& table, const std::string& name) {
  Values values(table.column(name).begin(), table.column(name).end());
  std::replace_if(
      values.begin(), values.end(), [](double value) { return std::isnan(value); }, -9);
  return values;
}

// Keeps Catch2 from printing a million numbers.
bool Same(const Values& a, const Values& b) { return a == b; }

Layer Jovian(double temperature, double pressure) {
  return {.temperature = temperature,
          .pressure = pressure,
          .mole_fractions = {{1, 0.2}, {5, 0.01}},
          .broadening = {{"h2", 0.6}, {"he", 0.2}, {"air", 0.1}, {"ar", 0.1}}};
}

TEST_CASE("lists merge into sorted columns, with ties in the files' order") {
  const LineTable table = TableOfFiles(
      {{CoRow({{"nu", 7}, {"sw", 1}, {"local_iso_id", 2}}), CoRow({{"nu", 5}, {"sw", 2}})},
       {CoRow({{"nu", 7}, {"sw", 3}, {"gamma_H2", 0.1}}),
        CoRow({{"nu", 1}, {"sw", 4}, {"molec_id", 1}})},
       {CoRow({{"nu", 5}, {"sw", 5}, {"n_He", 0.3}})}});
  CHECK(Column(table, "nu") == Values{1, 5, 5, 7, 7});
  CHECK(Column(table, "sw") == Values{4, 2, 5, 1, 3});
  CHECK(Column(table, "GAMMA_H2") == Values{-9, -9, -9, -9, 0.1});
  CHECK(Column(table, "n_he") == Values{-9, -9, 0.3, -9, -9});
  CHECK(table.column_names().size() == 9);
  CHECK(
      Refuses([&] { (void)table.column("gamma_he"); }, "no column \"gamma_he\"; they have nu, sw"));

  std::vector<std::string> names;
  for (const std::size_t index : table.species_indices()) {
    const LineSpecies species = table.species().at(index);
    names.push_back(species.formula + "/" + std::to_string(species.isotopologue));
  }
  CHECK(names == std::vector<std::string>{"H2O/1", "CO/1", "CO/1", "CO/2", "CO/1"});
  CHECK(std::abs(table.species().front().mass - 18.010565) < 1e-6);
  CHECK(table.molecule_number("co2") == 2);
  CHECK(!table.molecule_number("AlH"));
}

TEST_CASE("a crowd of lines beside a far one is sorted stably") {
  for (const std::size_t count : {5000U, 1'100'000U}) {
    std::vector<HitranLine> lines(count, {.molecule = 5, .isotopologue = 1});
    for (std::size_t i = 0; i < count; ++i) {
      lines[i].wavenumber = static_cast<double>(i * 7919 % 1000);
      lines[i].intensity = static_cast<double>(i);
    }
    lines[count / 2].wavenumber = 1e11;
    const LineTable table = LineTable::from_lines(lines);
    const double* const nu = table.column("nu").data();
    const double* const sw = table.column("sw").data();
    bool right = table.size() == count;
    for (std::size_t i = 1; i < count; ++i) {
      right &= nu[i - 1] < nu[i] || (nu[i - 1] == nu[i] && sw[i - 1] < sw[i]);
      right &= nu[i] == lines[static_cast<std::size_t>(sw[i])].wavenumber;
    }
    CHECK(right);
  }
}

TEST_CASE("a table gives the bits of its records, and outlives them") {
  std::vector<HitranLine> lines = RandomHitranLines(1, 700, 2098, 2105);
  const Values grid = uniform_grid(2100, 2103, 0.01);
  const std::vector<Layer> layers = {{.temperature = 700, .pressure = 0.3, .self_fraction = 0.2}};
  Values expected(grid.size());
  layer_spectra(lines, grid, layers, kCross, expected);
  const LineTable table = LineTable::from_lines(lines);
  std::fill(lines.begin(), lines.end(), HitranLine{});
  CHECK(Same(Spectrum(table, grid, layers[0], kCross), expected));
  CHECK(Same(Spectrum(LineTable::from_lines({}), grid, layers[0], kCross), Values(grid.size())));
}

TEST_CASE("lines are right in any mixture, whichever values they lack", "[kernel]") {
  for (const std::size_t count : {1U, 19U, 131U}) {
    const std::vector<Row> rows = RandomRows(count, count, 2099, 2102);
    const LineTable table = TableOf(rows);
    const Values grid = uniform_grid(2100, 2101, 0.25);
    for (const Layer& layer : {Jovian(70, 2), Jovian(2500, 0.01)}) {
      const Exact exact = ExactRows(rows, grid, layer, kCoefficient, {});
      for (const Isa isa : TestedIsas()) {
        CAPTURE(count, layer.temperature, isa_name(isa));
        Values row;
        CHECK(0 == RaisedBy(true, [&] {
                row = Spectrum(table, grid, layer, kCoefficient, {.tolerance = 1e-10, .isa = isa});
              }));
        CHECK(WorstError(row, exact) <= 1e-10);
      }
    }
  }
}

TEST_CASE("intensities are right from microwaves to the ultraviolet", "[kernel]") {
  for (const double nu : {1e-7, 0.02, 3.0, 71.3, 700.0, 9e3, 6e4}) {
    const std::vector<Row> rows = {CoRow({{"nu", nu}, {"elower", 900}, {"delta_air", 0}})};
    const LineTable table = TableOf(rows);
    for (const double temperature : {10.0, 295.0, 8000.0}) {
      const Layer layer = {.temperature = temperature, .pressure = 1};
      const Exact exact = ExactRows(rows, {nu + 20}, layer, kCross, {});
      for (const Isa isa : TestedIsas()) {
        CAPTURE(nu, temperature, isa_name(isa));
        const SpectrumOptions options = {.tolerance = 1e-10, .isa = isa};
        CHECK(WorstError(Spectrum(table, {nu + 20}, layer, kCross, options), exact) <= 1e-10);
      }
    }
  }
}

TEST_CASE("far lines with other columns and molecules change no bit", "[kernel]") {
  std::vector<Row> near;
  near.reserve(40);
  for (int i = 0; i < 40; ++i) {
    near.push_back(CoRow({{"nu", 2100 + i * 0.03}, {"gamma_h2", 0.07}, {"delta_air", 0}}));
  }
  std::vector<Row> far = RandomRows(2, 21, 100, 200);
  far[0]["gamma_sdv_2_air_296"] = 0.001;
  far[1]["gamma_default"] = 0.07;
  const Values grid = uniform_grid(2100, 2101, 0.05);
  for (const Isa isa : TestedIsas()) {
    const SpectrumOptions options = {.isa = isa, .profile = Profile::hartmann_tran};
    CHECK(Spectrum(TableOfFiles({far, near}), grid, Jovian(500, 1), kCoefficient, options) ==
          Spectrum(TableOf(near), grid, Jovian(500, 1), kCoefficient, {.isa = isa}));
  }
}

TEST_CASE("lines that lack a gas's width take another, and are counted") {
  const std::vector<Row> rows = {
      CoRow({{"gamma_h2", 0.07}, {"gamma_he", 0.04}}), CoRow({{"gamma_h2", 0.09}, {"n_he", 0.1}}),
      CoRow({{"gamma_default", 0.2}, {"n_default", 0.5}}), CoRow({{"nu", 3000}})};
  const LineTable table = TableOf(rows);
  const auto in = [](const std::map<std::string, double>& gases, double self = 0) {
    return Layer{.temperature = 200, .pressure = 1, .self_fraction = self, .broadening = gases};
  };
  const auto lacking = [&](const std::vector<Layer>& layers) {
    return Report(table, layers).lines_without_foreign_width;
  };
  CHECK(lacking({in({})}) == 0);
  CHECK(lacking({in({{"H2", 1}, {"He", 0}})}) == 1);
  CHECK(lacking({in({{"H2", 1}}), in({{"hE", 0.5}, {"Air", 0.5}})}) == 2);
  CHECK(lacking({in({{"Xe", 1}})}) == 3);
  CHECK(lacking({in({{"Xe", 1}}, 1)}) == 0);

  const Values grid = uniform_grid(2099, 2101, 0.1);
  const Layer layer = in({{"he", 0.7}, {"air", 0.3}}, 0.1);
  CHECK(WorstError(Spectrum(table, grid, layer, kCross),
                   ExactRows(rows, grid, layer, kCross, {})) <= 1e-6);
  CHECK(Spectrum(table, grid, in({{"AIR", 1}}), kCross) == Spectrum(table, grid, in({}), kCross));
}

TEST_CASE("an impossible broadening is refused") {
  const LineTable table = TableOf({CoRow({{"gamma_h2", 0.07}, {"gamma_he", -0.04}})});
  const auto refused = [&](const std::map<std::string, double>& gases, const char* words) {
    return Refuses([&] { Report(table, {{.temperature = 296, .broadening = gases}}); }, words);
  };
  CHECK(refused({{"H2", 0.85}, {"air", 0.1}}, "add up to 0.95"));
  CHECK(refused({{"H2", 85}, {"air", 15}}, "fraction of H2 is 85"));
  CHECK(refused({{"H2", NAN}}, "fraction of H2 is nan"));
  CHECK(refused({{"H2", 0.5}, {"He", 0}, {"h2", 0.5}}, "h2 twice"));
  CHECK(refused({{"AIR", 0.5}, {"H2", 0}, {"air", 0.5}}, "air twice"));
  CHECK(refused({{"Self", 1}}, "self fraction"));
  CHECK(refused({{"", 1}}, "no name of a gas"));
  CHECK(refused({{"He", 1}}, "gamma_he of the CO line at 2100 cm-1 is -0.04"));
  CHECK(Report(table, {{.temperature = 296, .broadening = {{"H2", 1}}}}).lines_used == 1);
  CHECK(Has(Refusal(ErrorCode::bad_input,
                    [] {
                      TableOf({CoRow({{"n_air", 11}})});
                    }),
            "air exponent of the CO line at 2100"));
}

TEST_CASE("a molecule that HITRAN lacks has a number, a mass and partition sums of its own") {
  const Folder folder;
  (void)folder.Write("27Al-1H__Test.states", "1 0.0 12 0\n2 1600.0 36 1\n");
  (void)folder.Write("27Al-1H__Test.pf", "100 10\n296 20\n1000 80\n");
  const LineTable table =
      LineTable::read(folder.Write("27Al-1H__Test.trans", "2 1 5.0\n"), {.mass = 28});
  REQUIRE(table.molecule_number("alh") == 1001);
  CHECK(table.species().at(0).name == "27Al-1H");
  Layer layer = {.temperature = 1000, .pressure = 1};
  CHECK(Refuses([&] { Spectrum(table, {1600}, layer, kCoefficient); }, "lines of AlH but no mole"));

  // With no pressure, the peak is the intensity over √π·σ√2.
  layer.pressure = 0;
  const double intensity =
      36 * 5.0 / (8 * M_PI * 2.99792458e10 * 1600 * 1600) * (1 - std::exp(-1.438776877 * 1.6)) / 80;
  const double doppler = 1600 * std::sqrt(2 * 8.314462618 * 1000 / 0.028) / 2.99792458e8;
  CHECK(std::abs(Spectrum(table, {1600}, layer, kCross)[0] * std::sqrt(M_PI) * doppler / intensity -
                 1) < 1e-6);
  layer.temperature = 1001;
  CHECK(Refuses([&] { Spectrum(table, {1600}, layer, kCross); }, "27Al-1H, which covers 100 to"));
}

TEST_CASE("stretches read only their own lines, and give the whole grid's bits and counts") {
  std::vector<Row> rows = RandomRows(3, 1500, 2000, 2400);
  for (std::size_t i = 0; i < rows.size(); i += 7) rows[i]["gamma_self"] = 0;
  for (std::size_t i = 0; i < rows.size(); i += 11) rows[i]["elower"] = -1;
  Values grid = uniform_grid(2100, 2300, 0.001);
  SpectrumOptions options = {.wing = 2};
  SECTION("ascending") {}
  SECTION("descending, by half-widths") {
    std::reverse(grid.begin(), grid.end());
    options = {.wing_halfwidths = 20};
  }
  const std::vector<Layer> layers = {Jovian(150, 2)};
  const auto add_counts = [&](const LineTable& table, Counts& counts) {
    const SpectrumReport report = table.check_spectra(grid, layers, kCoefficient, options);
    counts[0] += report.lines_used;
    counts[1] += report.lines_without_self_width;
    counts[2] += report.lines_without_energy;
    counts[3] += report.lines_without_foreign_width;
  };
  Counts expected(4);
  for (const Row& row : rows) {
    const double wing = std::max(
        options.wing, options.wing_halfwidths * InLayer(row, layers[0], kCoefficient).lorentz_hwhm);
    if (row.at("nu") + wing < 2100 || row.at("nu") - wing >= 2300) continue;
    ++expected[0];
    if (row.at("gamma_self") == 0) ++expected[1];
    if (row.at("elower") < 0) ++expected[2];
    ++expected[3];  // none has a width in argon
  }
  const LineTable all = TableOf(rows);
  const Values whole = Spectrum(all, grid, layers[0], kCoefficient, options);
  Counts of_whole(4);
  add_counts(all, of_whole);
  CHECK(of_whole == expected);

  Values joined;
  Counts of_stretches(4);
  const std::vector<GridStretch> stretches = split_grid(grid, 3, options);
  REQUIRE(stretches.size() > 1);
  for (const GridStretch stretch : stretches) {
    options.stretch = stretch;
    const LineTable own = TableOf(rows, {.reach = reach_of(grid, layers, options)});
    CHECK(own.size() < rows.size() * 2 / 3);
    const Values row = Spectrum(own, grid, layers[0], kCoefficient, options);
    joined.insert(joined.end(), row.begin(), row.end());
    add_counts(own, of_stretches);
  }
  CHECK(Same(joined, whole));
  CHECK(of_stretches == expected);
}

TEST_CASE("a reach in half-widths keeps a line that is wide only in one gas or profile") {
  const std::vector<Row> rows = {CoRow({{"gamma_h2o", 0.5}}), CoRow({{"gamma_ht_0_air_700", 0.3}}),
                                 CoRow()};
  LineReach reach = {.first = 2104, .last = 2105, .wing_halfwidths = 10, .highest_pressure = 1};
  CHECK(TableOf(rows, {.reach = reach}).size() == 2);
  reach.last = 2000;
  CHECK(Refuses([&] { TableOf(rows, {.reach = reach}); }, "last wavenumber is 2000"));
}

// A line with columns beyond Voigt's, and what each test expects them to give.
struct ShapedLine {
  [[nodiscard]] double Power(double value, double exponent, double reference = 296) const {
    return layer.pressure * value * std::pow(reference / layer.temperature, exponent);
  }
  [[nodiscard]] double Linear(double value, double slope, double reference = 296) const {
    return layer.pressure * (value + slope * (layer.temperature - reference));
  }

  // `counts` are those of speed-dependent, Hartmann–Tran and mixed lines.
  void Expect(Profile profile, HtShape shape, const Counts& counts) const {
    const SpectrumOptions options = {.tolerance = 1e-10, .profile = profile, .line_mixing = mixing};
    const LineTable table = TableOf({row, CoRow({{"nu", 2100.5}, {"sw", 0}})});
    const Values grid = uniform_grid(2099.8, 2100.2, 0.01);
    const PlainLine voigt = InLayer(row, layer, kCross);
    shape.centre = voigt.centre;
    shape.doppler_hwhm = voigt.doppler_hwhm;
    Values expected(grid.size());
    add_ht_profile(grid, shape, voigt.strength, expected);
    Values found;
    CHECK(0 == RaisedBy(true, [&] { found = Spectrum(table, grid, layer, kCross, options); }));
    CHECK(WorstError(found, {expected, expected}) <= 3e-10);  // each side has its tolerance
    const SpectrumReport report = Report(table, {layer}, options);
    CHECK(Counts{report.speed_dependent_lines, report.hartmann_tran_lines, report.mixed_lines} ==
          counts);
  }

  Row row;
  Layer layer = {.temperature = 220, .pressure = 0.4};
  bool mixing = false;
};

constexpr Profile kSdv = Profile::speed_dependent_voigt;
constexpr Profile kHt = Profile::hartmann_tran;

TEST_CASE_METHOD(ShapedLine, "each parameter comes from the most refined set that has it",
                 "[shapes]") {
  row = CoRow({{"y_air", 0.01},
               {"n_y_air", 0.3},
               {"deltap_air", 1e-5},
               {"gamma_sdv_0_air_296", 0.062},
               {"gamma_sdv_2_air_296", 0.007},
               {"delta_sdv_0_air_296", -0.004},
               {"y_sdv_air_296", 0.02},
               {"gamma_ht_0_air_296", 0.064},
               {"n_ht_air_296", 0.6},
               {"delta_ht_2_air_296", 0.001},
               {"deltap_ht_2_air_296", 2e-6},
               {"nu_ht_air", 0.02},
               {"kappa_ht_air", 1.1},
               {"eta_ht_air", 0.2}});
  HtShape voigt = {.gamma0 = Power(0.06, 0.7), .delta0 = Linear(-0.003, 1e-5)};
  HtShape sdv = {
      .gamma0 = Power(0.062, 0.7), .delta0 = Linear(-0.004, 0), .gamma2 = Power(0.007, 0.7)};
  HtShape ht = {.gamma0 = Power(0.064, 0.6),
                .delta0 = sdv.delta0,
                .gamma2 = Power(0.007, 0.6),
                .delta2 = Linear(0.001, 2e-6),
                .nu_vc = Power(0.02, 1.1),
                .eta = 0.2};
  Expect(Profile::voigt, voigt, {0, 0, 0});
  Expect(kSdv, sdv, {1, 0, 0});
  Expect(kHt, ht, {0, 1, 0});
  mixing = true;
  voigt.mixing = Power(0.01, 0.3);
  sdv.mixing = ht.mixing = Power(0.02, 0);
  Expect(Profile::voigt, voigt, {0, 0, 1});
  Expect(kSdv, sdv, {1, 0, 1});
  Expect(kHt, ht, {0, 1, 1});
}

TEST_CASE_METHOD(ShapedLine, "a ratio gives the speed dependence from Voigt's width", "[shapes]") {
  row = CoRow({{"sd_air", 0.1}, {"gamma_sdv_0_air_296", 0.07}, {"n_sdv_air_296", 0.5}});
  Expect(kHt,
         {.gamma0 = Power(0.07, 0.5), .delta0 = Linear(-0.003, 0), .gamma2 = Power(0.006, 0.7)},
         {1, 0, 0});
}

TEST_CASE_METHOD(ShapedLine, "the temperature chooses the Hartmann-Tran set", "[shapes]") {
  row = CoRow({{"gamma_ht_0_air_50", 0.2},
               {"gamma_ht_0_air_296", 0.064},
               {"gamma_ht_0_air_700", 0.03},
               {"n_ht_air_700", 0.5},
               {"delta_ht_0_air_700", 0.002},
               {"deltap_ht_air_700", 1e-6}});
  layer.temperature = 99;
  Expect(kHt, {.gamma0 = Power(0.2, 0.7, 50), .delta0 = Linear(-0.003, 0)}, {0, 1, 0});
  for (const double temperature : {100.0, 399.0}) {
    layer.temperature = temperature;
    Expect(kHt, {.gamma0 = Power(0.064, 0.7), .delta0 = Linear(-0.003, 0)}, {0, 1, 0});
  }
  layer.temperature = 400;
  Expect(kHt, {.gamma0 = Power(0.03, 0.5, 700), .delta0 = Linear(0.002, 1e-6, 700)}, {0, 1, 0});
}

TEST_CASE_METHOD(ShapedLine, "a mixture makes eta and nu_vc complex", "[shapes]") {
  row = CoRow({{"gamma_ht_2_air_296", 0.006},
               {"delta_ht_2_air_296", 0.002},
               {"eta_ht_air", 0.3},
               {"nu_ht_air", 0.03},
               {"gamma_ht_2_self_296", 0.01},
               {"eta_ht_self", 0.1},
               {"nu_ht_self", 0.02},
               {"delta_self", 0.005}});
  // Helium has no width, so it takes all that air has.
  layer = {.temperature = 296, .pressure = 1, .self_fraction = 0.25, .broadening = {{"he", 1}}};
  using Complex = std::complex<double>;
  const Complex air_c0(0.06, -0.003);
  const Complex self_c0(0.08, 0.005);
  const Complex c0 = 0.75 * air_c0 + 0.25 * self_c0;
  const Complex c2 = 0.75 * Complex(0.006, 0.002) + 0.25 * 0.01;
  const Complex eta = (0.75 * 0.3 * Complex(0.006, 0.002) + 0.25 * 0.1 * 0.01) / c2;
  const Complex nu_vc =
      0.75 * (0.03 + (eta - 0.3) * air_c0) + 0.25 * (0.02 + (eta - 0.1) * self_c0);
  Expect(kHt, {0, 0, c0.real(), c0.imag(), c2.real(), c2.imag(), nu_vc, eta}, {0, 1, 0});
}

TEST_CASE("unphysical shapes are refused by name, if their lines count") {
  const std::vector<Layer> layers = {{.temperature = 296, .pressure = 1},
                                     {.temperature = 100, .pressure = 1}};
  const auto refused = [&](const Row& changes, const char* words) {
    const LineTable table = TableOf({CoRow(changes)});
    return Report(table, layers).lines_used == 1 &&
           Refuses([&] { Report(table, layers, {.profile = kHt}); }, words);
  };
  CHECK(refused({{"gamma_sdv_2_air_296", 0.03}, {"n_gamma_sdv_2_air_296", 2}},
                "layer 2 of 2: the CO line at 2100 cm-1 is unphysical in air at 100 K: gamma2"));
  CHECK(refused({{"gamma_sdv_2_air_296", -0.01}}, "gamma_sdv_2_air_296 of the CO line"));
  CHECK(refused({{"eta_ht_air", 1.5}}, "eta_ht_air of the CO line at 2100 cm-1 is 1.5"));
  CHECK(refused({{"delta_ht_2_air_296", -2}}, "in air at 296 K: delta2"));
  CHECK(refused({{"nu_ht_air", -1}}, "nu_ht_air of the CO line"));
  const LineTable far = TableOf({CoRow(), CoRow({{"nu", 2200}, {"sd_air", 0.9}})});
  CHECK(Report(far, layers, {.profile = kSdv}).lines_used == 1);
  CHECK(
      Refuses([&] { Report(far, layers, {.profile = static_cast<Profile>(3)}); }, "profile is 3"));

  const Values one = {1};
  Values sum(1);
  const LineArrays arrays = {one, one, GaussianWidths::sigma(one), LorentzWidths::hwhm(one)};
  CHECK(Refuses([&] { sum_lines(arrays, one, sum, {.profile = kSdv}); }, "only Voigt's"));
  CHECK(Refuses([&] { sum_lines(arrays, one, sum, {.line_mixing = true}); }, "only Voigt's"));
}

TEST_CASE("HITRAN's CO2 and CO are right in H2, He and H2O", "[.][public]") {
  const std::string stem = VECVOIGT_DATA_DIR "/shapes/co2_6200_broadeners";
  const std::vector<Row> rows = ReadHapiRows(stem);
  if (rows.empty()) {
    std::cout << "skipped: there is no " << stem << ".data\n";
    return;
  }
  const LineTable table = LineTable::read(stem + ".data");
  REQUIRE(table.size() == rows.size());
  const Values grid = uniform_grid(6290.0000003, 6370, 0.4003);
  using Gases = std::map<std::string, double>;
  double temperature = 200;
  for (const Gases& gases : {Gases{{"h2", 1}}, Gases{{"he", 1}}, Gases{{"h2o", 1}},
                             Gases{{"h2", 0.6}, {"he", 0.1}, {"h2o", 0.1}, {"co2", 0.2}}}) {
    CAPTURE(temperature);
    const Layer layer = {.temperature = temperature,
                         .pressure = 0.8,
                         .mole_fractions = {{2, 0.02}, {5, 0.05}},
                         .broadening = gases};
    CHECK(WorstError(Spectrum(table, grid, layer, kCoefficient),
                     ExactRows(rows, grid, layer, kCoefficient, {})) <= 1e-6);
    const SpectrumReport report =
        table.check_spectra(Values{6000, 7000}, {&layer, 1}, kCoefficient);
    CHECK(report.lines_without_foreign_width == (gases.contains("co2") ? 6857 - 305 : 0));
    temperature += 300;
  }
}

}  // namespace
}  // namespace vecvoigt::test
