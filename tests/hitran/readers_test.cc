#include <sys/stat.h>

#include <array>
#include <cstdio>
#include <random>
#include <thread>
#include <tuple>
#include <utility>

#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"

namespace vecvoigt::test {
namespace {

using namespace std::string_literals;

HitranLine ReadOne(const std::string& record) { return ReadText(record + "\n").lines.at(0); }

std::string TextRefusal(const std::string& content) {
  return Refusal(ErrorCode::bad_input, [&] { ReadText(content); });
}

std::string Repeat(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

std::string Utf16(const std::string& ascii, bool little_endian) {
  std::string wide;
  for (const char c : ascii) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

std::size_t CountOfRightLines(const LineList& list) {
  std::size_t count = 0;
  for (const HitranLine& line : list.lines) count += Fields(line) == kRecordFields ? 1U : 0U;
  return count;
}

TEST_CASE("every form of a .par file gives the same lines") {
  REQUIRE(kRecord.size() == 160);
  REQUIRE(kOldRecord.size() == 100);
  const std::string line = kRecord + "\n";
  const std::string mark = "\xEF\xBB\xBF";
  const std::vector<std::pair<std::string, std::string>> forms = {
      {"plain", line + line},
      {"100 characters", kOldRecord + "\n" + kOldRecord},
      {"both lengths", line + kOldRecord + "\n"},
      {"CRLF", Repeat(kRecord + "\r\n", 2)},
      {"CR", Repeat(kRecord + "\r", 2)},
      {"CR CR LF", Repeat(kRecord + "\r\r\n", 2)},
      {"byte-order marks", Repeat(mark + line, 2)},
      {"UTF-16LE", "\xFF\xFE" + Utf16(Repeat(kRecord + "\r\n", 2), true)},
      {"UTF-16BE", "\xFE\xFF" + Utf16(line + line, false)},
      {"UTF-16 without a mark", Utf16(line + line, true)},
      {"UTF-32", "\xFF\xFE\0\0"s + Utf16(Utf16(line + line, true), true)},
      {"empty lines", "\n" + line + " \t \r\n\n" + line + "\n  "},
      {"comments", "# a title\n" + line + "#" + line + line},
      {"no final line end", line + kRecord},
      {"DOS's end of file", line + line + "\x1A"},
      {"stripped blanks", kRecord.substr(0, 121) + "\n" + kNumbers},
      {"further columns", kRecord + ",0.5,#\n" + kRecord + "   12.5 text\n"},
      {"an unused field that overflowed", Repeat(With(26, "**********") + "\n", 2)},
      {"Latin-1 among the quanta", Repeat(With(70, "\xB5") + "\n", 2)},
  };
  for (const auto& [name, content] : forms) {
    INFO(name);
    const LineList list = ReadText(content);
    CHECK(list.lines_read == 2);
    CHECK(CountOfRightLines(list) == 2);
  }
}

TEST_CASE("a record or a line end may straddle two reads") {
  const std::string records = Repeat(kRecord + "\r\n", 1700);
  const Folder folder;
  for (std::size_t shift = 0; shift < 162; ++shift) {
    const std::string text = std::string(shift, ' ') + "\r\n" + records + "bad";
    std::size_t right = 0;
    const auto count = [&](const HitranLine& line) {
      right += line.molecule == 5 && line.air_shift == -0.008358 ? 1U : 0U;
      return false;
    };
    const std::string path = folder.Write("a.par", text);
    const std::string message = Refusal(ErrorCode::bad_input, [&] { read_line_list(path, count); });
    CHECK((right == 1700 && Has(message, "line 1702:")));
  }
  CHECK(CountOfRightLines(ReadText(Utf16(records, false))) == 1700);
}

TEST_CASE("numbers are read as Fortran writes them") {
  const std::vector<std::pair<std::string, double>> intensities = {
      {" 1.234e-21", 1.234e-21}, {" 1.234D-21", 1.234e-21},  {" 1.234d-21", 1.234e-21},
      {" 2.700-164", 2.7e-164},  {"3.186E-127", 3.186e-127}, {"+1.234E+00", 1.234},
      {" .1234E-20", 1.234e-21}, {"1.E-21    ", 1e-21},      {" 0.000E+00", 0},
      {" 4.941-324", 5e-324},    {" 1.000-400", 0},          {" 1.500+003", 1500}};
  for (const auto& [text, value] : intensities) {
    INFO(text);
    CHECK(ReadOne(With(16, text)).intensity == value);
  }
  CHECK(ReadOne(With(3, "0")).isotopologue == 10);
  CHECK(ReadOne(With(3, "A")).isotopologue == 11);
  CHECK(ReadOne(With(3, "B")).isotopologue == 12);
  CHECK(ReadOne(With(4, " 0.000001901")).wavenumber == 1.901e-6);
  CHECK(ReadOne(With(4, "12847.186492")).wavenumber == 12847.186492);
  CHECK(ReadOne(With(41, "0.000")).self_hwhm == 0);
  CHECK(ReadOne(With(46, "   -1.0000")).lower_state_energy == -1);
  CHECK(ReadOne(With(56, "-.25")).air_exponent == -0.25);
}

TEST_CASE("every number is rounded as strtod rounds it") {
  std::mt19937 random(1);
  std::string text;
  std::vector<double> expected;
  for (int i = 0; i < 5000; ++i) {
    std::array<char, 64> fields{};
    const double intensity = std::uniform_real_distribution(1.0, 9.9)(random);
    const int exponent = std::uniform_int_distribution(-320, 30)(random);
    std::snprintf(fields.data(), fields.size(), "%12.6f%5.3fE%+04d",
                  std::uniform_real_distribution(0.0, 99999.0)(random), intensity, exponent);
    const std::string both = fields.data();
    text += With(4, both) + "\n";
    expected.push_back(std::strtod(both.substr(0, 12).c_str(), nullptr));
    expected.push_back(std::strtod(both.substr(12).c_str(), nullptr));
  }
  std::vector<double> read;
  const LineList list = ReadText(text);
  for (const HitranLine& line : list.lines)
    read.insert(read.end(), {line.wavenumber, line.intensity});
  CHECK((read == expected));
}

TEST_CASE("a faulty field is named with its file and line") {
  const std::vector<std::tuple<std::size_t, std::size_t, std::string>> fields = {
      {1, 2, "molec_id"}, {3, 1, "local_iso_id"}, {4, 12, "nu"},
      {16, 10, "sw"},     {36, 5, "gamma_air"},   {41, 5, "gamma_self"},
      {46, 10, "elower"}, {56, 4, "n_air"},       {60, 8, "delta_air"}};
  for (const auto& [column, width, name] : fields) {
    for (const char filler : {' ', '*'}) {
      const std::string message =
          TextRefusal(kRecord + "\n\n" + With(column, std::string(width, filler)) + "\n");
      INFO(message);
      CHECK(Has(message, "lines.par, line 3: field " + name + " ("));
      CHECK(Has(message, "is blank") == (filler == ' '));
    }
  }
  for (const char* text : {"       nan", "       inf", "-1.234E-21", " 1.234E-2x", " 1.234E   ",
                           " 1.234E999", "         .", " 1.2 4E-21", "   1234-21", "  0x1.8p-3",
                           " 1.2.4E-21", " 1,234E-21", "         #", "--1.23E-21"}) {
    INFO(text);
    CHECK(Has(TextRefusal(With(16, text)), "field sw (intensity, columns 16-25)"));
  }
  CHECK(Has(TextRefusal(With(36, "-.056")), "not negative"));
  CHECK(Has(TextRefusal(With(1, " 0")), "field molec_id"));
  CHECK(Has(TextRefusal(kRecord.substr(1)), "line 1: field"));
  CHECK(Has(TextRefusal(" " + kRecord), "line 1: field"));
  CHECK(Has(TextRefusal(With(36, "\x1B[2J\xFF")), "\"?[2J?\""));
}

TEST_CASE("a file that stops within a record is refused, wherever it stops") {
  for (const std::string& record : {kRecord, kOldRecord}) {
    for (std::size_t length = 2; length < record.size(); ++length) {
      const std::string message = TextRefusal(record + "\n" + record.substr(0, length));
      INFO(length << ": " << message);
      CHECK((Has(message, "lines.par, line 2: the record is cut short") && Has(message, "field")));
    }
  }
  CHECK(Has(TextRefusal(kRecord.substr(0, 50) + "\n" + kRecord), "field elower"));
  CHECK(Has(TextRefusal(kRecord.substr(0, 66) + "\n"), "field delta_air"));
}

TEST_CASE("what is no line list is refused by what it is") {
  const std::vector<std::pair<std::string, std::string>> files = {
      {"", "empty"},
      {"\n \r\n", "empty"},
      {"\x1F\x8B\x08\0"s, "gzip"},
      {"BZh91AY", "bzip2"},
      {"PK\x03\x04", "zip"},
      {"\x93NUMPY\x01", "NumPy"},
      {"\177ELF\x02\x01\x01\0\0\0"s, "binary"},
      {"\n<!DOCTYPE html>\n<html>", "HTML"},
      {"{\n  \"order\": []\n}", "JSON"},
      {"temperature,pressure\n296,1\n", "CSV"},
      {"version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
      {"Some notes on the band\n", "Is this a HITRAN line list?"},
      {kRecord + kRecord + "\n", "a second record"},
      {kOldRecord + kOldRecord + "\n", "a second record"},
      {kRecord + std::string(65536 - 159, ' ') + "\n", "limit of 65536"},
      {kRecord + "\n" + std::string(1 << 20, 'x'), "line 2: the record is longer"},
  };
  for (const auto& [content, cause] : files) {
    const std::string message = TextRefusal(content);
    INFO(message);
    CHECK((Has(message, "lines.par") && Has(message, cause)));
  }
  CHECK(ReadText(Repeat(kRecord + std::string(65536 - 160, ' ') + "\r\n", 3)).lines_read == 3);

  const Folder folder;
  CHECK(Has(Refusal(ErrorCode::io, [&] { read_line_list(folder.Path("none.par")); }), "none.par"));
  CHECK(Has(Refusal(ErrorCode::io, [&] { read_line_list(folder.Path(".")); }), "directory"));
  CHECK(
      Has(Refusal(ErrorCode::invalid_argument, [] { read_line_list(std::vector<std::string>()); }),
          "at least one"));
}

TEST_CASE("a filter chooses among the lines of several files, in their order") {
  const Folder folder;
  const std::vector paths = {
      folder.Write("a.par", With(1, "281  300.000000") + "\n" + With(1, " 11  100.000000")),
      folder.Write("b.par", With(1, " 21  200.000000") + "\n" + With(1, " 11  250.000000"))};
  const LineList list =
      read_line_list(paths, [](const HitranLine& line) { return line.wavenumber > 220; });
  CHECK(list.lines_read == 4);
  CHECK(list.molecules == std::vector{1, 2, 28});
  REQUIRE(list.lines.size() == 2);
  CHECK(list.lines[0].wavenumber == 300);
  CHECK(list.lines[1].wavenumber == 250);
  CHECK(read_line_list(paths, [](const HitranLine&) { return false; }).lines.empty());
}

TEST_CASE("a long list comes through a pipe in order") {
  constexpr std::size_t kLines = 70000;  // more than the reader's first block
  const Folder folder;
  const std::string path = folder.Path("pipe");
  REQUIRE(mkfifo(path.c_str(), 0600) == 0);
  std::thread writer([&] {
    std::ofstream pipe(path);
    for (std::size_t i = 0; i < kLines; ++i)
      pipe << With(5, std::to_string(100000 + i) + ".0000") << '\n';
  });
  const LineList list = read_line_list(path);
  writer.join();
  REQUIRE(list.lines.size() == kLines);
  std::size_t in_place = 0;
  for (std::size_t i = 0; i < kLines; ++i) {
    in_place += list.lines[i].wavenumber == static_cast<double>(100000 + i) ? 1U : 0U;
  }
  CHECK(in_place == kLines);
}

// HAPI tables.

const std::string kFixedColumns = R"(
  "order": ["molec_id", "local_iso_id", "nu", "sw", "a", "gamma_air", "gamma_self", "elower",
            "n_air", "delta_air", "rest"],
  "format": {"molec_id": "%2d", "local_iso_id": "%1d", "nu": "%12.6f", "sw": "%10.3E",
             "a": "%10.3E", "gamma_air": "%5.4f", "gamma_self": "%5.3f", "elower": "%10.4f",
             "n_air": "%4.2f", "delta_air": "%8.6f", "rest": "%93s"})";
const std::string kHeaderWithExtras = "{" + kFixedColumns + R"(,
  "extra": ["deltap_self", "y_air", "N_SELF", "delta_self", "deltap_air"]})";

LineList ReadTable(const std::string& header, const std::string& data) {
  const Folder folder;
  folder.Write("t.header", header);
  return read_line_list(folder.Write("t.data", data));
}

TEST_CASE("a HAPI table's extra columns are found by name") {
  const LineList list = ReadTable(
      kHeaderWithExtras, With(70, ",") + ",1.5e-05,text, 0.8000,-0.004,-2.5E-6\n" + kRecord +
                             ",#,#,#,#,#\n" + kRecord + ",,,nan, # ,\n" + kRecord + ",#,#,0,#,#");
  REQUIRE(list.lines.size() == 4);
  CHECK(Fields(list.lines[0]) == std::vector<double>{5, 2, 2100.123456, 1.234e-21, 123.4567, 0.056,
                                                     0.062, 0.71, 0.8, -0.008358, -0.004, -2.5e-6,
                                                     1.5e-5});
  CHECK(Fields(list.lines[1]) == kRecordFields);
  CHECK(Fields(list.lines[2]) == kRecordFields);
  CHECK(list.lines[3].self_exponent == 0);

  const auto refusal = [](const std::string& extras) {
    return Refusal(ErrorCode::bad_input, [&] { ReadTable(kHeaderWithExtras, kRecord + extras); });
  };
  CHECK(Has(refusal(",#,#"), "t.data, line 1: the record is cut short before field N_SELF"));
  CHECK(Has(refusal(""), "field deltap_self"));
  CHECK(Has(refusal(",#,#,#,abc,#"), "field delta_self"));
}

TEST_CASE("a HAPI table may have columns of its own choice, order and position") {
  const std::string columns = R"({
    "order": ["nu", "sw", "local_iso_id", "molec_id", "elower", "gamma_air", "n_air", "n_self"],
    "format": {"nu": "%8.2f", "sw": "%9.2e", "local_iso_id": "%3d", "molec_id": "%2d",
               "elower": "%6.1f", "gamma_air": "%5.2f", "n_air": "%4.1f", "n_self": "%4.1f"})";
  const std::vector<double> expected = {2, 12, 667.25, 3e-20, 45.5, 0.07, 0, 0.5, 0.9, 0, 0, 0, 0};
  CHECK(Fields(ReadTable(columns + "}", "  667.25 3.00e-20 12 2  45.5 0.07 0.5 0.9").lines.at(0)) ==
        expected);
  CHECK(Fields(ReadTable(columns + R"(, "position": {"nu": 12, "elower": 0, "n_air": 36}})",
                         "  45.5 0.07|  667.25 3.00e-20 12 2|| 0.5 0.9")
                   .lines.at(0)) == expected);
  CHECK(Fields(ReadTable(R"({"order": [], "extra_separator": ";", "extra": ["delta_air", "molec_id",
                             "local_iso_id", "nu", "sw", "elower", "gamma_air", "n_air", "n_self"]})",
                         "#;2;12;667.25000000000000000001;3e-20;45.5;0.07;0.5;0.9\n")
                   .lines.at(0)) == expected);
}

TEST_CASE("a HAPI table is named by either of its files") {
  const Folder folder;
  const std::string record = kRecord + ",#,#,0.8,#,#\n";
  const std::string data = folder.Write("t.data", record);
  CHECK(read_line_list(data).lines.at(0).self_exponent == 0.71);

  const std::string header = folder.Write("t.header", "\xFF\xFE" + Utf16(kHeaderWithExtras, true));
  CHECK(read_line_list(data).lines.at(0).self_exponent == 0.8);
  CHECK(read_line_list(header).lines.at(0).self_exponent == 0.8);
  CHECK(read_line_list(std::vector{data, header}).lines_read == 1);

  const std::string par = folder.Write("t.par", record);
  CHECK(read_line_list(par).lines.at(0).self_exponent == 0.71);
  std::filesystem::remove(data);
  CHECK(read_line_list(par).lines.at(0).self_exponent == 0.8);
  std::filesystem::remove(par);
  CHECK(Has(Refusal(ErrorCode::io, [&] { read_line_list(header); }), "t.data is missing"));
}

TEST_CASE("a faulty HAPI header is refused with the cause") {
  const std::vector<std::pair<std::string, std::string>> headers = {
      {"", "not valid JSON"},
      {"{\n\"order\": [", "line 3"},
      {R"({"order": 1e999})", "not valid JSON"},
      {std::string(30000, '[') + std::string(30000, ']'), "lists: molec_id"},
      {R"({"order": "nu"})", "list of"},
      {R"({"order": [1]})", "list of"},
      {R"({"order": ["nu"], "format": {"nu": "%f"}})", "\"nu\" needs a format"},
      {R"({"extra": ["molec_id", "local_iso_id", "nu", "sw", "gamma_air"]})", "elower, n_air"},
      {"{" + kFixedColumns + R"(, "position": {"sw": -1}})", "position of \"sw\""},
      {"{" + kFixedColumns + R"(, "extra": ["nu"]})", "more than once"},
      {"{" + kFixedColumns + R"(, "extra": ["x"], "extra_separator": ""})", "extra_separator"},
      {"{" + kFixedColumns + R"(, "position": {"sw": 17}})", "field sw"},
      {Repeat(std::string(1023, ' ') + "\n", 1025), "1 MiB"},
  };
  for (const auto& entry : headers) {
    const std::string message =
        Refusal(ErrorCode::bad_input, [&] { ReadTable(entry.first, kRecord); });
    INFO(message);
    CHECK((Has(message, "t.header") && Has(message, entry.second)));
  }
}

}  // namespace
}  // namespace vecvoigt::test
