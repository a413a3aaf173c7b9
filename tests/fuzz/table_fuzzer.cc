// The input is a table that the command reads: layers, points, a grid or partition sums.
// Its first byte chooses what the caller expects.
#include <cstdint>

#include "tests/fuzz/check.h"
#include "tools/cli/input/table.h"

namespace vecvoigt::test {
namespace {

cli::TableFormat FormatFor(unsigned choice) {
  using cli::Dimension;
  cli::TableFormat format = {
      .kinds = {{"temperature", {"temperature", "t"}, Dimension::kTemperature},
                {"pressure", {"pressure", "p"}, Dimension::kPressure},
                {"path_length", {"pathlength", "length"}, Dimension::kLength},
                {"CO", {"co"}, Dimension::kFraction},
                {"wavelength", {"wavelength"}, Dimension::kSpectral},
                {"wavenumber", {}, Dimension::kSpectral},
                {"x", {"x"}, Dimension::kNone}},
      .needs_header = (choice & 1U) != 0,
      .comma_is_decimal = (choice & 2U) != 0};
  if ((choice & 4U) != 0) format.decimal_mark = (choice & 8U) != 0 ? ',' : '.';
  return format;
}

// Any other exception than a refusal ends the program.
template <class Call>
void MayRefuse(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    Require(Has(error.what(), "table.csv"), "a refusal names the file");
  }
}

void ReadAll(const std::string& text, const cli::TableFormat& format) {
  const cli::Table table(text, "table.csv", format);
  Require(table.rows() > 0, "a table has a row");
  for (std::size_t column = 0; column < table.columns(); ++column) {
    MayRefuse([&] { Require(table.Numbers(column).size() == table.rows(), "no row is dropped"); });
  }
  for (const cli::ColumnKind& kind : format.kinds) {
    MayRefuse([&] {
      const std::size_t column = table.Require(kind);
      Require(column < table.columns(), "a column that is found exists");
      Require(Has(table.DoubtOfUnit(column, kind).value_or("table.csv"), "table.csv"),
              "a warning names the file");
      Require(table.Values(column, kind).size() == table.rows(), "no row is dropped");
    });
  }
}

}  // namespace
}  // namespace vecvoigt::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using vecvoigt::test::FormatFor;
  if (size == 0) return 0;
  vecvoigt::test::MayRefuse(
      [&] { vecvoigt::test::ReadAll(std::string(data + 1, data + size), FormatFor(data[0])); });
  return 0;
}
