// Further columns, delimited tables, HAPI's quirks, and the choice of lines.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {
namespace {

const std::string kHeadings =
    "molec_id,local_iso_id,nu,sw,gamma_air,gamma_self,elower,n_air,delta_air";
const std::string kCells = "5,2,2100.123456,1.234e-21,0.056,0.062,123.4567,0.71,-0.008358";

std::string Replaced(std::string text, char old, const std::string& with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size()) {
    text.replace(at, 1, with);
  }
  return text;
}

std::string RefusalOf(const std::string& content) {
  return Refusal(ErrorCode::bad_input, [&] { ReadText(content); });
}

LineTable TableOf(const std::string& content, const ReadOptions& options = {}) {
  return LineTable::read(Folder().Write("lines.csv", content), options);
}

bool HasColumn(const LineTable& table, const std::string& name) {
  const std::vector<std::string> names = table.column_names();
  return std::count(names.begin(), names.end(), name) == 1;
}

TEST_CASE("every form of a delimited table gives the same lines") {
  const std::string row = kCells + "\n";
  const std::string plain = kHeadings + "\n" + row + row;
  const auto quoted = [](const std::string& cells) {
    return '"' + Replaced(cells, ',', "\",\"") + "\"\n";
  };
  const std::vector<std::pair<std::string, std::string>> forms = {
      {"commas", plain},
      {"tabs", Replaced(plain, ',', "\t")},
      {"blanks", Replaced(Replaced(plain, ',', "   "), '\n', " \n ")},
      {"bars", Replaced(plain, ',', " | ")},
      {"decimal commas", Replaced(Replaced(plain, ',', ";"), '.', ",")},
      {"quotes", quoted(kHeadings) + quoted(kCells) + row},
      {"a mark and CRLF", "\xEF\xBB\xBF" + Replaced(plain, '\n', "\r\n")},
      {"other spellings", "Molec ID,LOCAL-ISO-ID" + plain.substr(21)},
      {"titles", "CO from HITRAN, 2024-05-01\n\n# a note\n" + plain},
      {"headings in a comment", "# nu and sw are HITRAN's\n# " + plain},
      {"joined tables", kHeadings + "\n" + row + ",,,,\n# more\n" + kHeadings + "\n" + kCells},
      {"other columns", ",statep," + kHeadings + ",nu-err,\n0,\"J=1,\"\"v\"\"=2\"," + kCells +
                            ",5,\n#,#," + kCells + ",#,,\n"},
      {"whole numbers as reals", kHeadings + "\n5.0,2.0" + row.substr(3) + row},
      {"whole records", "par_line,trans_id\n" + With(70, ",") + ",1\n" + kRecord + ",2\n"},
      {"only whole records", "par_line\n" + kRecord + "\n" + kRecord},
      {"a .par file under a comment", "# " + kHeadings + "\n" + kRecord + "\n" + kRecord},
  };
  for (const auto& [name, content] : forms) {
    INFO(name);
    const LineList list = ReadText(content);
    REQUIRE(list.lines.size() == 2);
    CHECK((Fields(list.lines[0]) == kRecordFields && Fields(list.lines[1]) == kRecordFields));
  }
}

TEST_CASE("a faulty delimited table is refused with the cause") {
  const std::string start = kHeadings + "\n" + kCells + "\n";
  const std::vector<std::pair<std::string, std::string>> tables = {
      {"nu,sw,gamma_air\n1,2,3\n", "lacks: molec_id, local_iso_id, elower, n_air"},
      {kHeadings + ",NU\n", "more than once"},
      {kHeadings + ",gamma_H2 (cm-1/bar)\n", "has a unit"},
      {"trans_id,par_line,n_self\n", "par_line must be its first column"},
      {kHeadings + std::string(2000, ',') + "\n", "more than 2000 columns"},
      {kHeadings + "\n", "empty"},
      {kCells + "\n", "needs a first row with HITRAN's names"},
      {kCells + "\n" + start, "line 1"},
      {start + "5,2,2100.1,1e-21\n", "line 3: the record is cut short before field gamma_air"},
      {start + kCells + ",7\n", "line 3: the record has more cells"},
      {start + "5,2,#" + kCells.substr(15), "line 3: field nu (wavenumber) is \"#\""},
      {Replaced(Replaced(start, ',', ";"), '.', ",") + Replaced(kCells, ',', ";"),
       "line 3: field nu"},
  };
  for (const auto& [content, cause] : tables) {
    const std::string message = RefusalOf(content);
    INFO(message);
    CHECK(Has(message, cause));
  }
}

TEST_CASE("a table keeps the columns of broadeners and line shapes") {
  const std::string headings =
      kHeadings + ",gamma_H2,Y_SDV_air_296,nu_HT_air,gamma_He,gamma_H2-err,gp,SD_air\n";
  std::string rows;
  for (int i = 0; i < 5000; ++i) rows += kCells + ",#,-1.5e-3,,#,4,3.0,NaN\n";
  const LineTable table = TableOf(headings + rows + kCells + ",0.125,#,0.02,#,4,3.0,unknown\n");
  REQUIRE(table.size() == 5001);
  CHECK(std::isnan(table.column("gamma_h2")[0]));
  CHECK(table.column("gamma_h2")[5000] == 0.125);
  CHECK(table.column("y_sdv_air_296")[4999] == -1.5e-3);
  CHECK(std::isnan(table.column("y_sdv_air_296")[5000]));
  CHECK(table.column("nu_ht_air")[5000] == 0.02);
  for (const char* name : {"gamma_he", "gamma_h2_err", "gp", "sd_air"})
    CHECK(!HasColumn(table, name));
  REQUIRE(table.warnings().size() == 1);
  CHECK(Has(table.warnings()[0], "text in place of 1 of its parameters"));

  const LineTable fewer = TableOf(
      "molec_id nu sw local_iso_id gamma_air elower n_air delta\n"
      "2 667.25 3e-20 12 0.07 45.5 0.5 0.001\n");
  CHECK(fewer.species().at(0).isotopologue == 12);
  CHECK(fewer.column("gamma_self")[0] == 0);
  CHECK(Has(fewer.warnings().at(1), "has no column delta_air"));
}

TEST_CASE("the options choose molecules, an isotopologue and a reach") {
  const std::string text = With(1, " 11  100.000000") + "\n" + With(1, " 21  200.000000") + "\n" +
                           With(1, " 22  300.000000") + "\n" + With(1, " 51  400.000000");
  const auto kept = [&](const ReadOptions& options) {
    const LineTable table = TableOf(text, options);
    CHECK(table.lines_read() == 4);
    CHECK(table.molecules_read().size() == 3);
    return std::vector(table.column("nu").begin(), table.column("nu").end());
  };
  CHECK(kept({.molecule = "co2"}) == std::vector{200.0, 300.0});
  CHECK(kept({.molecule = "5, H2O"}) == std::vector{100.0, 400.0});
  CHECK(kept({.molecule = "CO2", .isotopologue = 2}) == std::vector{300.0});
  CHECK(kept({.reach = LineReach{.first = 210, .last = 250, .wing = 20}}) == std::vector{200.0});
  CHECK(kept({.molecule = "AlH"}).empty());
  CHECK(TableOf(text, {.reach = LineReach{.first = 1, .last = 2}, .molecule = "2"})
            .wavenumbers_read() == std::pair(200.0, 300.0));
  CHECK(Has(Refusal(ErrorCode::invalid_argument, [&] { kept({.molecule = "CO,"}); }), "empty"));
}

// A header with these fixed columns and formats.
std::string HeaderWith(const std::vector<std::pair<std::string, std::string>>& columns,
                       const std::string& more = "") {
  std::string order;
  std::string formats;
  for (const auto& [name, format] : columns) {
    order.append(order.empty() ? "\"" : ", \"").append(name).append("\"");
    formats.append(formats.empty() ? "\"" : ", \"").append(name).append("\": \"" + format + "\"");
  }
  return "{\"order\": [" + order + "], \"format\": {" + formats + "}" + more + "}";
}

std::vector<double> FieldsOf(const std::string& header, const std::string& record) {
  const Folder folder;
  folder.Write("t.header", header);
  return Fields(read_line_list(folder.Write("t.data", record + "\n")).lines.at(0));
}

const std::vector<std::pair<std::string, std::string>> kIsotopologueLast = {
    {"nu", "%12.6f"},   {"sw", "%10.3E"},    {"gamma_air", "%5.4f"}, {"elower", "%10.4f"},
    {"n_air", "%4.2f"}, {"molec_id", "%2d"}, {"local_iso_id", "%1d"}};

TEST_CASE("a value that HAPI wrote wider than its format is read whole") {
  const std::string header = HeaderWith(kIsotopologueLast);
  const auto line = [](double iso, double nu, double width, double exponent) {
    return std::vector<double>{2, iso, nu, 7e-26, 14.5, width, 0, exponent, exponent, 0, 0, 0, 0};
  };
  CHECK(FieldsOf(header, " 2243.050000 7.000E-26.0854   14.50000.75 210") ==
        line(10, 2243.05, 0.0854, 0.75));
  CHECK(FieldsOf(header, " 2243.050000 7.000E-26.0854   14.50000.75 21 ") ==
        line(1, 2243.05, 0.0854, 0.75));
  CHECK(FieldsOf(header, "102243.050000 7.000E-261.0854   14.5000-1.25 212") ==
        line(12, 102243.05, 1.0854, -1.25));
  CHECK(Has(Refusal(ErrorCode::bad_input,
                    [&] { FieldsOf(header, " 2243.050000 7.000E-26.0854   14.50000.75 210  "); }),
            "local_iso_id (isotopologue, column 44) is followed by more digits"));
  auto exponent_last = kIsotopologueLast;
  std::rotate(exponent_last.begin(), exponent_last.end() - 2, exponent_last.end());
  const auto ending_in = [&](const std::string& end) {
    return FieldsOf(HeaderWith(exponent_last), " 21 2243.050000 7.000E-26.0854   14.5000" + end);
  };
  CHECK(ending_in("0.75123") == line(1, 2243.05, 0.0854, 0.75));
  CHECK(Has(Refusal(ErrorCode::bad_input, [&] { ending_in("-1.25 "); }), "more digits"));

  // HAPI's standard table, also without its header.
  const auto saved = [](const std::string& start) {
    const HitranLine read = ReadText(start + kRecord.substr(15)).lines.at(0);
    CHECK(read.air_shift == -0.008358);
    return std::pair(read.isotopologue, read.wavenumber);
  };
  CHECK(saved(" 210 2100.123456") == std::pair(10, 2100.123456));
  CHECK(saved(" 21112100.123456") == std::pair(11, 12100.123456));
  CHECK(saved("451112100.123456") == std::pair(1, 112100.123456));
  CHECK(ReadText(With(1, " 2112100.123456") + " ").lines.at(0).isotopologue == 1);
}

TEST_CASE("a HAPI header may hold Python's NaN and Infinity") {
  const std::string more = R"(, "note": "a \" NaN", "default": {"nu": NaN, "a": [-Infinity]})";
  CHECK(FieldsOf(HeaderWith(kIsotopologueLast, more),
                 " 2243.050000 7.000E-26.0854   14.50000.75 21")[2] == 2243.05);
}

TEST_CASE("the files of other line databases are named") {
  const std::string coupling =
      " 2-1.111111E-03 0.0000E+00 2.222222E-05 0.0000E+00-3.333333E-04 0.0000E+00-4.444444E-03 "
      "0.0000E+00-1\n";
  CHECK(Has(RefusalOf(kOldRecord + "\n" + coupling),
            "line 2: this is a line-coupling record of AER"));
  CHECK(Has(RefusalOf("> A line file for LBLRTM\n%%%%%%%%\n" + kOldRecord), "AER"));
  CHECK(Has(RefusalOf(" 2100.123456 1.2340D-210.0560  123.4567" + std::string(213, ' ')), "GEISA"));
  CHECK(Has(RefusalOf("2100.12345 1.234D-210.056  123.4567" + std::string(85, ' ')), "GEISA"));
  CHECK(Has(RefusalOf("          84           42 1.1550E-06     2.405586\n"), "ExoMol's .trans"));
  CHECK(Has(RefusalOf("! Lines for the model\n" + kRecord), "RFM"));
  CHECK(Has(RefusalOf(std::string("\1\0\0\0\7\7\7\7", 8) + "made by HITBIN"), "RFM"));
  CHECK(Has(RefusalOf("a.par" + std::string(252, '\0') + "ustar"), "tar archive"));
}

TEST_CASE("a record's usual form is read as any other form of the same numbers") {
  // Under a header that has the columns in another place, each field is parsed by itself.
  const Folder folder;
  folder.Write("t.header", HeaderWith({{"pad", "%1s"},
                                       {"molec_id", "%2d"},
                                       {"local_iso_id", "%1d"},
                                       {"nu", "%12s"},
                                       {"sw", "%10s"},
                                       {"a", "%10s"},
                                       {"gamma_air", "%5s"},
                                       {"gamma_self", "%5s"},
                                       {"elower", "%10s"},
                                       {"n_air", "%4s"},
                                       {"delta_air", "%8s"}}));
  const auto outcome = [&](const std::string& name, const std::string& record) {
    std::vector<double> fields;
    Refusal(ErrorCode::bad_input,
            [&] { fields = Fields(read_line_list(folder.Write(name, record)).lines.at(0)); });
    return fields;
  };
  std::string differing;
  for (const std::string& usual :
       {kNumbers, With(16, "3.186E-127 3.000E+01.05600.062   -1.0000")}) {
    for (std::size_t column = 0; column < kNumbers.size(); ++column) {
      for (const char c : std::string(" -+.07:/eD")) {
        std::string record = usual.substr(0, kNumbers.size());
        record[column] = c;
        if (outcome("u.par", record) != outcome("t.data", "|" + record)) differing += record + "\n";
      }
    }
  }
  INFO(differing);
  CHECK(differing.empty());
}

TEST_CASE("the public tables of line shapes give their columns", "[.public]") {
  const std::string folder = VECVOIGT_DATA_DIR "/shapes/";
  if (!std::filesystem::exists(folder)) {
    std::puts("skipped: VECVOIGT_DATA_DIR has no tables of line shapes");
    return;
  }
  const LineTable sdv = LineTable::read(folder + "co2_6200_sdv.data");
  CHECK(sdv.size() == 6857);
  CHECK(sdv.column("gamma_sdv_2_air_296")[0] == 0.00749);
  CHECK(sdv.column("y_sdv_air_296")[0] == 0.013969);
  const LineTable broadeners = LineTable::read(folder + "co2_6200_broadeners.header");
  CHECK(broadeners.size() == 6857);
  CHECK(broadeners.column("gamma_h2")[0] == 0.1336);
  CHECK(broadeners.column("n_h2o")[0] == 0.76);
  CHECK(std::isnan(broadeners.column("gamma_co2")[0]));
  CHECK(!HasColumn(broadeners, "eta_ht_air"));
  CHECK((sdv.warnings().empty() && broadeners.warnings().empty()));
}

}  // namespace
}  // namespace vecvoigt::test
