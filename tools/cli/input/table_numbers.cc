// The numbers in a column of a Table, and the choice between a decimal point and a decimal comma.
#include <algorithm>
#include <cmath>

#include "tools/cli/input/number.h"
#include "tools/cli/input/table.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// The two readings of a cell: with a decimal point, and with a decimal comma.
struct Readings {
  explicit Readings(std::string_view cell)
      : point(ParseNumberWithMark(cell, '.')), comma(ParseNumberWithMark(cell, ',')) {}

  std::optional<double> point;
  std::optional<double> comma;
};

bool Contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }

// Whether `cell` has a mark before its last three characters, as all have that read in two ways.
bool MayBeThousands(std::string_view cell) {
  return cell.size() > 4 && Contains(".,", cell[cell.size() - 4]);
}

const char* WhyNoNumber(std::string_view cell) {
  const std::size_t letter = cell.find_first_not_of("0123456789+-., ");
  if (letter == std::string_view::npos || letter == 0) return " is not a number";
  if (IsUnit(cell.substr(letter))) return " is not a number; a unit belongs in the heading";
  const bool overflows = Contains("eE", cell[letter]) && IsNumber(cell.substr(0, letter)) &&
                         ParseNumber(cell.substr(letter + 1)) > 0;
  return overflows ? " is too large for a double" : " is not a number";
}

}  // namespace

// What the numbers that have only one reading say about the file.
struct Table::MarkUse {
  bool decimal_point = false;
  bool decimal_comma = false;
  bool thousands_point = false;
  bool thousands_comma = false;
};

std::optional<std::size_t> Table::RowAbove(std::size_t column, double limit) const {
  for (std::size_t row = 0; row < rows(); ++row) {
    const Readings readings(Cell(row, column));
    const double value = readings.point.value_or(readings.comma.value_or(0));
    if (std::isfinite(value) && std::min(value, readings.comma.value_or(value)) > limit) return row;
  }
  return std::nullopt;
}

Table::MarkUse Table::SurveyMarks() const {
  MarkUse use;
  for (const std::string_view cell : cells_) {
    const Readings readings(cell);
    if (readings.point && !readings.comma) {
      use.decimal_point = use.decimal_point || Contains(cell, '.');
      use.thousands_comma = use.thousands_comma || Contains(cell, ',');
    } else if (readings.comma && !readings.point) {
      use.decimal_comma = use.decimal_comma || Contains(cell, ',');
      use.thousands_point = use.thousands_point || Contains(cell, '.');
    }
  }
  return use;
}

// 1,013 and 1.013 may each be a little over one or over a thousand.
char Table::DecimalMarkFor(std::size_t row, std::size_t column, const MarkUse& use) const {
  if (decimal_mark_) return *decimal_mark_;
  const std::string_view cell = Cell(row, column);
  const bool points = use.decimal_point || use.thousands_comma;
  const bool commas = use.decimal_comma || use.thousands_point;
  if (Contains(cell, '.')) {
    // Semicolons suggest a country where the point groups thousands.
    if (!commas && (points || separator_ != ';')) return '.';
    if (use.thousands_point && !points) return ',';
  } else {
    if (commas && !points) return ',';
    if (points && !commas && (use.thousands_comma || separator_ == ',')) return '.';
  }
  const Readings readings(cell);
  RefuseInput(Where(row, column) + ": " + Quoted(cell) + " is ambiguous: it is " +
              ToText(readings.comma.value_or(0)) + " with --decimal-mark comma and " +
              ToText(readings.point.value_or(0)) + " with --decimal-mark point");
}

std::vector<double> Table::Numbers(std::size_t column) const {
  std::vector<double> numbers(rows());
  std::optional<MarkUse> use;
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string_view cell = Cell(row, column);
    if (cell.empty()) RefuseInput(Where(row, column) + ": the cell is empty; it needs a number");
    std::optional<double> number = ParseNumber(cell);
    if (!number || MayBeThousands(cell)) {
      const Readings readings(cell);
      number = readings.point ? readings.point : readings.comma;
      if (readings.point && readings.comma && *readings.point != *readings.comma) {
        if (!use) use = SurveyMarks();
        if (DecimalMarkFor(row, column, *use) == ',') number = readings.comma;
      }
    }
    if (!number) RefuseInput(Where(row, column) + ": " + Quoted(cell) + WhyNoNumber(cell));
    numbers[row] = *number;
  }
  return numbers;
}

std::vector<double> Table::Values(std::size_t column, const ColumnKind& kind) const {
  const Unit unit = UnitOf(column, kind).value_or(Unit{});
  std::vector<double> values = Numbers(column);
  for (double& value : values) value = unit.ToBase(value);
  return values;
}

}  // namespace vecvoigt::cli
