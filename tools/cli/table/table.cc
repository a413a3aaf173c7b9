#include "tools/cli/table/table.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <memory>
#include <utility>

#include "tools/cli/table/aligned.h"
#include "tools/cli/table/encoding.h"
#include "tools/cli/table/layout.h"
#include "tools/cli/table/number.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kMostBytes = std::size_t{1} << 31;
constexpr std::size_t kMostCells = 200'000'000;

std::string ReadAll(std::FILE* file, const std::string& name) {
  constexpr std::size_t kChunk = std::size_t{1} << 16;
  std::string bytes;
  while (std::feof(file) == 0) {
    const std::size_t size = bytes.size();
    if (size >= kMostBytes) RefuseInput(name + " is larger than the limit of 2 GiB for a table");
    bytes.resize(size + kChunk);
    bytes.resize(size + std::fread(bytes.data() + size, 1, kChunk, file));
    if (std::ferror(file) != 0) FailOnFile("read", name);
    // No text has eight zero bytes in a row, so there is no need to read on before refusing it.
    if (bytes.find(std::string_view("\0\0\0\0\0\0\0\0", 8), size) != std::string::npos) break;
  }
  return bytes;
}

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

bool TableFormat::Knows(std::string_view heading) const {
  return std::any_of(kinds.begin(), kinds.end(), [&](const ColumnKind& kind) {
    return MatchHeading(heading, kind).has_value();
  });
}

// What the numbers that have only one reading say about the file.
struct Table::MarkUse {
  bool decimal_point = false;
  bool decimal_comma = false;
  bool thousands_point = false;
  bool thousands_comma = false;
};

Table::Table(std::string bytes, std::string name, const TableFormat& format)
    : name_(std::move(name)),
      text_(DecodeText(std::move(bytes), name_)),
      example_(format.example),
      decimal_mark_(format.decimal_mark) {
  const std::vector<Line> lines = SplitLines(text_);
  Layout layout = FindLayout(lines, format, name_);
  separator_ = layout.separator;
  header_ = layout.header;
  remarks_ = std::move(layout.remarks);
  headings_ = std::move(layout.headings);
  warnings_ = std::move(layout.warnings);
  columns_ = headings_.size();
  ReadRows(std::span(lines).subspan(layout.first_row));
  RefuseSummaryRows();
}

void Table::ReadRows(std::span<const Line> lines) {
  Cells cells;
  std::optional<Alignment> alignment;
  std::vector<std::size_t> short_rows;
  std::size_t margin = 0;  // empty columns on the left of a table with no header
  const auto is_empty = [](std::string_view cell) { return cell.empty(); };
  for (const Line& line : lines) {
    if (line.is_comment) continue;
    line_numbers_.push_back(line.number);
    const std::size_t row = rows() - 1;
    if (!SplitCells(line.text, separator_, cells)) {
      RefuseInput(Where(row) + ": a quote is not closed in " + Quoted(line.text));
    }
    const auto blank = static_cast<std::size_t>(
        std::find_if_not(cells.begin(), cells.end(), is_empty) - cells.begin());
    if (row == 0 && !has_header()) {
      margin = blank;
      columns_ = cells.size() - margin;
    }
    if (cells.empty()) RefuseInput(Where(row) + ": the cell is empty; it needs a number");
    if (blank < margin) {
      RefuseInput(Where(0) + ": the first cell is empty, unlike in line " +
                  std::to_string(line.number));
    }
    cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(margin));
    const bool may_be_short = has_header() && separator_ != kBlanks;
    if (cells.size() < columns_ && has_header() && !may_be_short) {
      if (!alignment) alignment.emplace(header_, lines, columns_);
      if (!alignment->empty()) alignment->Spread(line.text, cells);
    }
    if (cells.size() > columns_ || (cells.size() < columns_ && !may_be_short)) {
      RefuseCellCount(line, cells.size());
    }
    const auto separators = std::count(line.text.begin(), line.text.end(), separator_);
    if (may_be_short && static_cast<std::size_t>(separators) + 1 < columns_) {
      short_rows.push_back(row);
    }
    if (cells_.size() + columns_ > kMostCells) {
      RefuseInput(name_ + " has more than the limit of " + Counted(kMostCells, "cell"));
    }
    cells.resize(columns_);
    cells_.insert(cells_.end(), cells.begin(), cells.end());
  }
  RefuseShiftedRows(short_rows);
}

void Table::RefuseCellCount(const Line& line, std::size_t count) const {
  std::string message = Where(line) + ": " + Quoted(line.text) + " has " + Counted(count, "cell");
  if (has_header()) {
    message += ", but line " + std::to_string(header_.number) + ", " + Quoted(Trim(header_.text)) +
               ", which is taken as the header, has ";
  } else {
    message += ", but the first row has ";
  }
  message += std::to_string(columns_);
  if (separator_ == ',' && count > columns_) {
    message += ". With decimal commas, separate the cells by semicolons or tabs";
  }
  RefuseInput(message);
}

// A spreadsheet's row of totals below the table would pass for one more row.
void Table::RefuseSummaryRows() const {
  constexpr std::size_t kMostSummaryRows = 3;
  constexpr std::array<std::string_view, 6> kLabels = {"total", "totals", "grandtotal",
                                                       "sum",   "mean",   "average"};
  for (std::size_t row = std::max(rows(), kMostSummaryRows + 1) - kMostSummaryRows; row < rows();
       ++row) {
    for (std::size_t column = 0; column < columns_; ++column) {
      const std::string label = Joined(Words(Cell(row, column)), "");
      if (std::find(kLabels.begin(), kLabels.end(), label) == kLabels.end()) continue;
      RefuseInput(Where(row) + ": the row " + Quoted(Cell(row, column)) +
                  " looks like a summary of the others; remove or rename it");
    }
  }
}

// A row may leave out a last column of notes. If it leaves out one of numbers, any of its cells
// may be the missing one.
void Table::RefuseShiftedRows(const std::vector<std::size_t>& short_rows) const {
  if (short_rows.empty()) return;
  bool holds_numbers = false;
  for (std::size_t row = 0; row < rows(); ++row) {
    holds_numbers = holds_numbers || IsNumber(Cell(row, columns_ - 1));
  }
  if (holds_numbers) {
    RefuseInput(Where(short_rows.front()) + ": the row has fewer cells than the header's " +
                std::to_string(columns_));
  }
}

Table Table::Read(const std::string& path, const TableFormat& format) {
  if (path == "-") return {ReadAll(stdin, "standard input"), "standard input", format};
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) FailOnFile("open", path);
  return {ReadAll(file.get(), path), path, format};
}

std::string Table::Where(std::size_t row) const {
  return name_ + ", line " + std::to_string(line_numbers_[row]);
}

std::string Table::Where(const Line& line) const {
  return name_ + ", line " + std::to_string(line.number);
}

std::string Table::Where(std::size_t row, std::size_t column) const {
  if (has_header()) return Where(row) + ", column " + Quoted(headings_[column]);
  return columns_ == 1 ? Where(row) : Where(row) + ", column " + std::to_string(column + 1);
}

std::optional<std::size_t> Table::Find(const ColumnKind& kind) const {
  // "pressure (hPa)" is a better match than "pressure error".
  std::vector<std::size_t> plain;
  std::vector<std::size_t> qualified;
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    if (const auto rest = MatchHeading(headings_[column], kind)) {
      const bool is_plain = rest->empty() || !FindUnits(kind.dimension, *rest).empty();
      (is_plain ? plain : qualified).push_back(column);
    }
  }
  std::vector<std::size_t>& found = plain.empty() ? qualified : plain;
  if (found.empty()) return std::nullopt;
  // Beside CO, Co is cobalt.
  const auto differs_in_case = [&](std::size_t column) {
    return LowerCase(headings_[column]).starts_with(LowerCase(kind.name)) &&
           !headings_[column].starts_with(kind.name);
  };
  if (kind.dimension == Dimension::kFraction &&
      !std::all_of(found.begin(), found.end(), differs_in_case)) {
    std::erase_if(found, differs_in_case);
  }
  // "temperature" is a better match than "cell temperature" too.
  const auto has_prefix = [&](std::size_t column) {
    const std::string first = Words(headings_[column]).front();
    return first == "gas" || first == "cell" || first == "layer" || first == "sample";
  };
  if (!std::all_of(found.begin(), found.end(), has_prefix)) std::erase_if(found, has_prefix);
  if (found.size() > 1) {
    RefuseInput(WhereHeader() + ": both " + Quoted(headings_[found[0]]) + " and " +
                Quoted(headings_[found[1]]) + " could be the column " + kind.name +
                "; rename or remove one");
  }
  return found.front();
}

std::size_t Table::Require(const ColumnKind& kind, std::size_t position, std::size_t count) const {
  if (!has_header()) {
    if (columns_ == count) return position;
    RefuseInput(Where(0) + ": the row has " + Counted(columns_, "number") + " instead of " +
                std::to_string(count) + ". " + example_);
  }
  if (const auto column = Find(kind)) return *column;
  RefuseInput(WhereHeader() + ": no column " + kind.name + " in the header " +
              Quoted(Joined(headings_, ", ")) + ". " + example_);
}

std::optional<Unit> Table::UnitOf(std::size_t column, const ColumnKind& kind) const {
  if (!has_header() || kind.dimension == Dimension::kNone) return std::nullopt;
  const std::string rest = MatchHeading(headings_[column], kind).value_or("");
  if (rest.empty()) return std::nullopt;
  const std::vector<Unit> units = FindUnits(kind.dimension, rest);
  const std::string heading = WhereHeader() + ": the heading " + Quoted(headings_[column]);
  if (units.empty()) {
    RefuseInput(heading + " has no unit that suits the column " + kind.name + "; the units are " +
                UnitChoices(kind.dimension));
  }
  if (!units.front().SameScale(units.back())) {
    RefuseInput(heading + " has two units, " + std::string(units.front().name) + " and " +
                std::string(units.back().name) + "; remove one");
  }
  return units.front();
}

std::optional<std::string> Table::DoubtOfUnit(std::size_t column, const ColumnKind& kind) const {
  const std::string rest = has_header() ? MatchHeading(headings_[column], kind).value_or("") : "";
  if (kind.dimension == Dimension::kNone) {
    if (rest.empty() || rest == "z" || rest == "1" || rest == "part") return std::nullopt;
    return WhereHeader() + ": the column " + Quoted(headings_[column]) + " is taken as " +
           kind.name + ", a plain number with no unit";
  }
  if (!rest.empty()) return std::nullopt;
  for (const Line& remark : remarks_) {
    if (const auto mention = FindMention(kind.dimension, remark.text)) {
      return Where(remark) + " mentions " + std::string(mention->unit.name) +
             ", but units count only in the header or in a row of units";
    }
  }
  return std::nullopt;
}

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
