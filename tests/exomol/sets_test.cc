// ExoMol sets: small ones with invented numbers, and the public ones against a plain sum.
#include <filesystem>

#include "tests/exomol/plain_sum.h"
#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {
namespace {

using Numbers = std::vector<double>;
using Texts = std::vector<std::string>;

// Out of order, with a gap in the ids.
const std::string kStates =
    "1 0.0 1 0 e\n2 2100.5 3 1 e\n3 10.25 3 1 Inf\n6 2130 5 2 e\n5 2090 1 0 f\n7 30 5 2 e\n";
// In order of wavenumber, with J″ → J′ of 2 → 1, 1 → 0, 1 → 1, 0 → 1 and 1 → 2.
const std::string kTransitions = "2 7 1.0\n5 3 2.0\n2 3 3.0\n2 1 4.0E+00\n6 3 5.0\n";
const Numbers kPositions = {2070.5, 2079.75, 2090.25, 2100.5, 2119.75};

// A sound set, of which a test replaces or removes some files.
class Set : public Folder {
 public:
  explicit Set(std::string isotopologue = "12C-16O") : isotopologue_(std::move(isotopologue)) {
    Put(".states", kStates);
    Put(".trans", kTransitions);
    Put(".pf", "100 40\n296 100\n1000 400\n3000 1500\n");
    Put(".def", "28.0 4.6e-26\t# Isotopologue mass (Da) and (kg)\n NaN # Other\n");
    Broad("H2", "a0 0.1 0.6 0\n");
  }

  [[nodiscard]] std::string File(const std::string& end) const {
    return Path(isotopologue_ + "__Test" + end);
  }
  void Put(const std::string& end, const std::string& text) const {
    Write(isotopologue_ + "__Test" + end, text);
  }
  void Broad(const std::string& gas, const std::string& text) const {
    Write(isotopologue_ + "__" + gas + ".broad", text);
  }
  void Remove(const std::string& end) const { std::filesystem::remove(File(end)); }

  [[nodiscard]] LineTable Read(const ReadOptions& options = {}) const {
    return LineTable::read(Path(""), options);
  }
  [[nodiscard]] std::string Refused(ErrorCode code = ErrorCode::bad_input,
                                    const ReadOptions& options = {}) const {
    return Refusal(code, [&] { static_cast<void>(Read(options)); });
  }

 private:
  std::string isotopologue_;
};

Numbers ColumnOf(const LineTable& table, const std::string& name) {
  return {table.column(name).begin(), table.column(name).end()};
}

// The largest relative difference.
double Difference(const Numbers& found, const Numbers& expected, double scale = 1) {
  REQUIRE(found.size() == expected.size());
  double largest = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == scale * expected[i]) continue;
    const double difference = std::abs(found[i] / (scale * expected[i]) - 1);
    if (std::isnan(difference)) return difference;
    largest = std::max(largest, difference);
  }
  return largest;
}

std::string WarningsOf(const LineTable& table) {
  std::string all;
  for (const std::string& warning : table.warnings()) all += warning + "\n";
  return all;
}

Numbers CrossSection(const LineTable& table, const Numbers& grid, const Layer& layer) {
  Numbers row(grid.size());
  table.layer_spectra(grid, {&layer, 1}, Quantity::cross_section, row);
  return row;
}

TEST_CASE("a set gives lines in HITRAN's conventions") {
  const LineTable table = Set().Read();
  CHECK(WarningsOf(table).empty());
  CHECK(table.lines_read() == 5);
  CHECK(ColumnOf(table, "nu") == kPositions);
  CHECK(ColumnOf(table, "elower") == Numbers{30, 10.25, 10.25, 0, 10.25});
  const Numbers intensities = {
      Intensity(3, 1, 2070.5, 30, 296, 100), Intensity(1, 2, 2079.75, 10.25, 296, 100),
      Intensity(3, 3, 2090.25, 10.25, 296, 100), Intensity(3, 4, 2100.5, 0, 296, 100),
      Intensity(5, 5, 2119.75, 10.25, 296, 100)};
  CHECK(Difference(ColumnOf(table, "sw"), intensities) < 1e-14);
  CHECK(Difference(ColumnOf(table, "gamma_air"), Numbers(5, 0.07), 1.01325) < 1e-15);
  CHECK(ColumnOf(table, "gamma_self") == ColumnOf(table, "gamma_air"));
  CHECK(ColumnOf(table, "n_air") == Numbers(5, 0.5));
  CHECK(table.species().at(0).mass == 28);
  CHECK(table.species().at(0).name == "12C-16O");
}

TEST_CASE("a set is named by its folder or by any of its files, and counts once") {
  const Set set;
  set.Put(".trans.bz2", "the plain file is taken in its place");
  Texts names = {set.Path("."), set.Path("12C-16O__H2.broad")};
  for (const char* end : {".states", ".trans", ".trans.bz2", ".def", ".pf"}) {
    names.push_back(set.File(end));
  }
  for (const std::string& name : names) CHECK(LineTable::read(name).size() == 5);
  CHECK(LineTable::read(names).size() == 5);
  CHECK(Has(Refusal(ErrorCode::io, [&] { LineTable::read(set.File("2.trans")); }), "No such file"));

  set.Write("12C-16O__Other.states", kStates);
  CHECK(Has(set.Refused(ErrorCode::invalid_argument), "2 ExoMol sets"));
  CHECK(LineTable::read(set.File(".states")).size() == 5);
  CHECK(Has(Refusal(ErrorCode::io, [&] { LineTable::read(set.Path("12C-16O__Other.states")); }),
            "lacks its .trans"));
}

TEST_CASE("ExoMol's tree has the .broad files one folder up") {
  const Folder tree;
  std::filesystem::create_directories(tree.Path("12C-16O/Test"));
  tree.Write("12C-16O/Test/12C-16O__Test.states", kStates);
  tree.Write("12C-16O/Test/12C-16O__Test.trans", kTransitions);
  tree.Write("12C-16O/13C-16O__He.broad", "a0 0.3 0.3 0\n");
  const std::string broad = tree.Write("12C-16O/12C-16O__He.broad", "a0 0.04 0.4 0\n");
  for (const std::string& name : {tree.Path(""), broad}) {
    CHECK(ColumnOf(LineTable::read(name, {.mass = 28}), "n_he") == Numbers(5, 0.4));
  }
}

TEST_CASE("only the pieces that reach the range are opened") {
  const Set set;
  set.Remove(".trans");
  set.Put("__01900-02000.trans", "not read\n");
  set.Put("__02000-02100.trans", "2 7 1.0\n5 3 2.0\n2 3 3.0\n");
  set.Put("__02100-02200.trans", "2 1 4.0\n6 3 5.0\n");
  set.Put("__02200-02300.trans.bz2", "BZh9 not read");
  const LineTable table = set.Read({.reach = LineReach{2080, 2090}});
  CHECK(ColumnOf(table, "nu") == Numbers(kPositions.begin(), kPositions.end() - 1));
  CHECK(WarningsOf(table).empty());
  CHECK(Has(set.Refused(), "__01900-02000.trans, line 1"));

  // 1000 half-widths in H2 at 1 atm are 101 cm⁻¹.
  LineReach wide = {.first = 2090, .last = 2091, .wing_halfwidths = 1000, .highest_pressure = 1};
  CHECK(Has(set.Refused(ErrorCode::bad_input, {.reach = wide}), "__01900-02000.trans"));
  wide.highest_pressure = 0.5;
  CHECK(set.Read({.reach = wide}).size() == 5);

  const LineTable beyond = set.Read({.reach = LineReach{3000, 3100}});
  CHECK(beyond.size() == 0);
  CHECK(Has(WarningsOf(beyond), "no .trans file above 2300"));
  CHECK(Has(WarningsOf(set.Read({.reach = LineReach{10, 20}})), "no .trans file below 1900"));
  set.Put("__02100-02200.trans", "2 7 1.0\n");
  CHECK(Has(WarningsOf(set.Read({.reach = LineReach{2140, 2150}})), "up to 30 cm-1 outside"));
  set.Remove("__01900-02000.trans");
  set.Remove("__02200-02300.trans.bz2");
  set.Put("__02400-02500.trans", "");
  CHECK(Has(WarningsOf(set.Read()), "no .trans file for 2200 to 2400"));
  set.Put(".trans", kTransitions);
  CHECK(Has(set.Refused(), "would count twice"));
}

TEST_CASE("an empty piece never shortens a set in silence") {
  const Set set;
  set.Remove(".trans");
  set.Put("__02000-02100.trans", "2 7 1.0\n");
  set.Put("__02100-02200.trans", "");
  CHECK(Has(WarningsOf(set.Read()), "__02100-02200.trans has no lines"));
  set.Remove("__02100-02200.trans");
  for (const std::string end : {".bz2", ".gz", ".xz", ".zip"}) {
    set.Put("__02100-02200.trans" + end, "");
    CHECK(Has(set.Refused(), end + " is a damaged or incomplete compressed file: it is empty"));
    set.Remove("__02100-02200.trans" + end);
  }
}

TEST_CASE("a packed list knows which pieces it was made from") {
  const Set set;
  CHECK(std::isinf(std::get<1>(set.Read().wavenumbers_covered())));
  set.Remove(".trans");
  set.Put("__02000-02100.trans", "2 7 1.0\n");
  set.Put("__02100-02200.trans", "2 1 4.0\n");
  pack_lines(Texts{set.Path("")}, set.Path("part.npz"));
  const auto [lowest, highest] = LineTable::read(set.Path("part.npz")).wavenumbers_covered();
  CHECK(lowest == 2000);
  CHECK(highest == 2200);
}

TEST_CASE("molecules are known by their atoms") {
  const std::vector<std::tuple<std::string, std::string, int>> cases = {
      {"12C-16O", "CO", 5},     {"16O-12C-18O", "CO2", 2}, {"1H-2H-16O", "H2O", 1},
      {"1H-16O", "OH", 13},     {"1H-12C-14N", "HCN", 23}, {"1H-14N-12C", "HNC", 1001},
      {"14N-16O_p", "NO+", 36}, {"1H2-2H_p", "H3+", 56},   {"16O-1H_p", "OH+", 1001},
      {"27Al-1H", "AlH", 1001}, {"1H-35Cl", "HCl", 15},    {"cis-31P2-1H2", "P2H2", 1001},
      {"59Co-1H", "CoH", 1001}, {"mine", "mine", 1001}};
  for (const auto& [name, formula, number] : cases) {
    CAPTURE(name);
    const LineTable table = Set(name).Read({.molecule = formula});
    REQUIRE(table.size() == 5);
    CHECK(table.species().at(0).formula == formula);
    CHECK(table.species().at(0).molecule == number);
    CHECK(table.molecule_number(formula) == number);
  }
  CHECK(Set("27Al-1H").Read({.molecule = "CO"}).size() == 0);
}

TEST_CASE("the mass and the default width come from the .def or the .def.json") {
  const Set set;
  set.Put(".def",
          "NaN NaN # Isotopologue mass (Da) and (kg)\r\n"
          "0.05\t# Default value of Lorentzian half-width for all lines (in cm-1/bar)\r\n"
          "0.25 # Default value of temperature exponent for all lines");
  CHECK(Has(set.Refused(ErrorCode::invalid_argument), "--mass"));
  CHECK(Has(set.Refused(ErrorCode::invalid_argument, {.mass = -1}), "the mass is -1"));
  LineTable table = set.Read({.mass = 27.99});
  CHECK(table.species().at(0).mass == 27.99);
  CHECK(Difference(ColumnOf(table, "gamma_air"), Numbers(5, 0.05), 1.01325) < 1e-15);
  CHECK(ColumnOf(table, "n_air") == Numbers(5, 0.25));
  CHECK(Has(WarningsOf(set.Read({.mass = 44})), "about 28"));
  set.Put(".def",
          "28 #\u00A0Isotopologue\u00A0 mass\n-1 # Default value of Lorentzian half width\n");
  table = set.Read();
  CHECK(table.species().at(0).mass == 28);
  CHECK(Has(WarningsOf(table), "gives -1 as its default value of lorentzian half-width"));
  set.Put(".def", "27,99 # Isotopologue mass (Da) and (kg)\n");
  CHECK(Has(set.Refused(), ".def, line 1"));

  set.Remove(".def");
  set.Put(".def.json", R"({"isotopologue": {"mass_in_Da": 28.1, "x": [NaN, {"mass_in_Da": 3}]},
      "broad": {"default_Lorentzian_half-width": "0.02", "default_temperature_exponent": 1}})");
  table = set.Read({.mass = 28});
  CHECK(table.species().at(0).mass == 28.1);
  CHECK(Has(WarningsOf(table), "has its own mass"));
  CHECK(Difference(ColumnOf(table, "gamma_air"), Numbers(5, 0.02), 1.01325) < 1e-15);
  CHECK(ColumnOf(table, "n_air") == Numbers(5, 1));
  set.Put(".def.json", "{");
  CHECK(Has(set.Refused(), ".def.json is not JSON"));
}

TEST_CASE("a width is that of a1, or else m0, or else a0") {
  const Set set;
  const auto exponents = [&](const std::string& rows) {
    set.Broad("H2", rows);
    return ColumnOf(set.Read(), "n_h2");
  };
  CHECK(exponents("a0 1 0.1 0\n\na0 1 0.2 1\n") == Numbers{0.2, 0.2, 0.2, 0.1, 0.2});
  CHECK(exponents("a0 1 0.1 0\nm0 1 0.3 2\na1 1 0.4 1 1\n") == Numbers{0.3, 0.1, 0.4, 0.1, 0.3});
  CHECK(exponents("a1 1 0.4 1 2\nm0 1 0.3 1\n") == Numbers{0.3, 0.3, 0.3, 0.3, 0.4});
  CHECK(WarningsOf(set.Read()).empty());
  CHECK(exponents("a3 1 0.9 0 1 1 0\na0 1 0.2 1\n") == Numbers{0.2, 0.2, 0.2, 0.5, 0.2});
  CHECK(Has(WarningsOf(set.Read()), "skipped 1 of its rows (code \"a3\")"));
  CHECK(Has(WarningsOf(set.Read()), "no row for 1 line"));
  set.Broad("H2", "a0 1 0.1 0\na0 1 0.1\n");
  CHECK(Has(set.Refused(), "H2.broad, line 2"));

  set.Put(".states", "1 0 2 0.5\n2 5 4 1.5\n3 2000 4 1.5\n");
  set.Put(".trans", "3 2 1\n3 1 1\n");
  CHECK(exponents("a0 1 0.1 0.5\na0 1 0.2 1.5\n") == Numbers{0.2, 0.1});
  std::filesystem::remove(set.Path("12C-16O__H2.broad"));
  CHECK(Has(WarningsOf(set.Read()), "no .broad file, so all lines have the default half-width of"));
}

TEST_CASE("air and self have their own files, and a gas without one takes the default") {
  const Set set;
  const Numbers grid = uniform_grid(2070, 2120, 0.5);
  const Layer in_helium = {.temperature = 1000, .pressure = 1, .broadening = {{"He", 1}}};
  const Numbers by_default = CrossSection(set.Read(), grid, {1000, 1});
  set.Broad("air", "a0 0.02 0.7 0\n");
  const LineTable table = set.Read();
  CHECK(ColumnOf(table, "n_air") == Numbers(5, 0.7));
  CHECK(ColumnOf(table, "n_self") == Numbers(5, 0.5));
  CHECK(Difference(CrossSection(table, grid, in_helium), by_default) < 2e-6);
  CHECK(table.check_spectra(grid, {&in_helium, 1}, Quantity::cross_section)
            .lines_without_foreign_width == 5);
  set.Broad("self", "a0 0.3 0.9 0\n");
  CHECK(Difference(ColumnOf(set.Read(), "gamma_self"), Numbers(5, 0.3), 1.01325) < 1e-15);
}

TEST_CASE("sums over the states stand in for a .pf that is missing or stops short of 296 K") {
  const auto state_sum = [](double t) {
    const auto share = [&](double g, double energy) { return g * std::exp(-kC2 * energy / t); };
    return 1 + share(3, 2100.5) + share(3, 10.25) + share(5, 2130) + share(1, 2090) + share(5, 30);
  };
  const Set set;
  const Numbers grid = uniform_grid(2070, 2120, 0.5);
  for (const double t : {3.3, 77.7, 1234.5, 9000.1}) {
    CAPTURE(t);
    // With a constant Q of 1.
    set.Put(".pf", "0 0\n1 1\n10000 1\n");
    const Numbers unscaled = CrossSection(set.Read(), grid, {t, 1});
    set.Remove(".pf");
    CHECK(Difference(CrossSection(set.Read(), grid, {t, 1}), unscaled, 1 / state_sum(t)) < 1e-8);
    CHECK(Has(WarningsOf(set.Read()), "no .pf file, so its partition sums are sums over its"));

    set.Put(".pf", std::to_string(t - 1) + " 49\n" + std::to_string(t) + " 50\n" +
                       std::to_string(t + 1) + " 51\n");
    const LineTable table = set.Read();
    CHECK(Has(WarningsOf(table), "from there to 296 K"));
    CHECK(Difference(CrossSection(table, grid, {t, 1}), unscaled, 1 / 50.0) < 1e-8);
    const double q = t < 296 ? 51 / state_sum(t + 1) : 49 / state_sum(t - 1);
    CHECK(Difference({table.column("sw")[3]},
                     {Intensity(3, 4, 2100.5, 0, 296, q * state_sum(296))}) < 1e-9);
  }
}

TEST_CASE("lines lie at E' - E'' or where they are listed, and none is lost in silence") {
  const Set set;
  const ReadOptions listed = {.line_positions = LinePositions::listed};
  CHECK(Has(set.Refused(ErrorCode::bad_input, listed), "line 1: no wavenumber is listed"));
  set.Put(".states", kStates + "123456789012 160000 1 0\n9 162000 3 1\n10 120000 1 0\n");
  set.Put(".trans", "2 1 4.0 2100.4\n1 2 1.0 -2100.4\n9 123456789012 1 2000\n9 10 1 42000\n");
  CHECK(ColumnOf(set.Read(listed), "nu") == Numbers{2100.4, 42000});
  const LineTable table = set.Read();
  CHECK(ColumnOf(table, "nu") == Numbers{2100.5, 42000});
  CHECK(Difference({table.column("sw")[1]}, {Intensity(3, 1, 42000, 120000, 296, 100)}) < 1e-12);
  CHECK(table.lines_read() == 4);
  CHECK(Has(WarningsOf(table), "1 line with no positive wavenumber"));
  CHECK(Has(WarningsOf(table), "1 line with an intensity at 296 K below 2e-308"));
}

TEST_CASE("a faulty file is named, with its line") {
  const std::vector<std::array<std::string, 3>> cases = {
      {".trans", "2 1 4\n\n2 4 1\n", ".trans, line 3: the state 4 is not in"},
      {".trans", "99 1 4\n", "line 1: the state 99 is not in"},
      {".trans", "0 1 4\n", "line 1: the state 0 is not in"},
      {".trans", "2 1\n", "line 1: the Einstein A is missing"},
      {".trans", "2 1 -4\n", "line 1: the Einstein A is \"-4\""},
      {".trans", "2.5 1 4\n", "line 1: the upper state's id is \"2.5\""},
      {".trans", "  2  1 4.0E-06\n  2  3 3.0E-06\n  6  3 5.0", "line 3: the file seems cut short"},
      {".trans", "\n", ".trans has no lines"},
      {".states", kStates + "3 5 1 0\n", "two states with the id 3"},
      {".states", kStates + "900 5 1 0\n900 5 1 0\n", "two states with the id 900"},
      {".states", "1 NaN 1 0\n", ".states, line 1: the energy is \"NaN\""},
      {".states", "1 0 1 0.3\n", "J is \"0.3\"; it must be a multiple of 0.5"},
      {".states", "", ".states has no states"},
      {".pf", "100 1\n100 2\n", ".pf, line 2: the temperature is not above"},
      {".pf", "100 1\n200 0\n", ".pf, line 2: the partition sum is zero"},
      {".pf", "296 1\n", "at least two rows"}};
  for (const auto& [end, text, phrase] : cases) {
    const Set set;
    set.Put(end, text);
    const std::string message = set.Refused();
    CAPTURE(message, phrase);
    CHECK(Has(message, phrase));
  }
}

TEST_CASE("threads change neither the lines nor the line that is blamed") {
  const Set set;
  std::string rows;
  for (int i = 0; i < 60000; ++i) rows += "    2    3   " + std::to_string(i + 1) + "\n";
  set.Put(".trans", rows);
  const Numbers intensities = ColumnOf(set.Read({.threads = 3}), "sw");
  CHECK(intensities.size() == 60000);
  CHECK(std::is_sorted(intensities.begin(), intensities.end()));
  set.Put(".trans", rows + "2 4 1\n" + rows + "2 8 1\n");
  CHECK(Has(set.Refused(ErrorCode::bad_input, {.threads = 3}), "line 60001: the state 4"));
}

TEST_CASE("a packed set keeps its molecule, sums, widths and warnings") {
  const Set set("27Al-1H");
  set.Remove(".pf");
  const Folder folder;
  const std::string packed = folder.Path("AlH.npz");
  const PackReport report = pack_lines(Texts{set.Path("")}, packed);
  const LineTable table = LineTable::read(packed);
  CHECK(report.warnings.size() == 1);
  CHECK(table.warnings() == report.warnings);
  CHECK(table.molecule_number("AlH") == 1001);
  const Numbers grid = uniform_grid(2070, 2120, 0.1);
  const Layer layer = {.temperature = 1500, .pressure = 1, .broadening = {{"H2", 1}}};
  CHECK(CrossSection(table, grid, layer) == CrossSection(set.Read(), grid, layer));
  CHECK(Has(WarningsOf(LineTable::read(packed, {.line_positions = LinePositions::listed})),
            "that it was packed with"));
}

void CompareWithPlainSum(const std::string& folder, const PlainSet& plain, const Numbers& grid) {
  const std::map<std::string, double> giant = {{"H2", 0.85}, {"He", 0.15}};
  const std::vector<Layer> layers = {{.temperature = 1000, .pressure = 1, .broadening = giant},
                                     {.temperature = 4000, .pressure = 1e-3, .broadening = giant},
                                     {.temperature = 200, .pressure = 0.1}};
  for (const auto positions : {LinePositions::energies, LinePositions::listed}) {
    const LineTable table =
        LineTable::read(folder, {.reach = reach_of(grid, layers), .line_positions = positions});
    for (const Layer& layer : layers) {
      CAPTURE(positions, layer.temperature);
      const Numbers expected =
          plain.CrossSection(grid, layer.temperature, layer.pressure * 1.01325, layer.broadening,
                             positions == LinePositions::listed);
      CHECK(*std::max_element(expected.begin(), expected.end()) > 0);
      CHECK(Difference(CrossSection(table, grid, layer), expected) < 1e-6);
    }
  }
}

TEST_CASE("the public sets agree with a plain sum", "[.][public]") {
  const std::string data = VECVOIGT_DATA_DIR "/exomol/";
  if (!std::filesystem::exists(data)) {
    std::printf("skipped: %s is absent\n", data.c_str());
    return;
  }
  const PlainSet co(data + "CO/12C-16O", "__Li2015", "", 27.9949);
  CompareWithPlainSum(data + "CO", co, uniform_grid(1900.0000003, 2350, 1.83));
  CompareWithPlainSum(data + "CO", co, uniform_grid(4287.0000003, 4288.5, 0.02));
  const PlainSet water(data + "H2O_sample/1H2-16O", "__SAMPLE", "__04300-04400", 18.010565);
  CompareWithPlainSum(data + "H2O_sample", water, uniform_grid(4300.0000003, 4400, 0.25));
  CHECK(LineTable::read(data + "CO").lines_read() == 125496);

  const Set set("14N-16O");
  set.Put(".states", "1 0 2 0.5\n2 5 4 200.5\n3 2000 4 1.5\n");
  set.Put(".trans", "3 2 1\n3 1 1\n");
  set.Broad("air", TextOf(data + "odd_broad/14N-16O__air.broad"));
  set.Broad("H2", TextOf(data + "odd_broad/1H-12C-14N__H2.broad"));
  CHECK(Difference(ColumnOf(set.Read(), "gamma_air"), {0.045, 0.06691}, 1.01325) < 1e-15);
  CHECK(Has(WarningsOf(set.Read()), "skipped 5 of its rows"));
}

}  // namespace
}  // namespace vecvoigt::test
