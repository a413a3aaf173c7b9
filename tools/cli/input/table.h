// A table of numbers as people and spreadsheets save it. No row is dropped or guessed at: what
// has two readings is refused with its line and the cause. docs/input-files.md lists the forms.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/cli/input/cells.h"
#include "tools/cli/input/headings.h"

namespace vecvoigt::cli {

// What the caller expects of a table.
struct TableFormat {
  std::vector<ColumnKind> kinds;  // a line that names one of these is the header
  std::string example = {};       // a sentence on what a right file looks like, for messages
  bool needs_header = false;
  bool comma_is_decimal = false;          // without a header, "1,5" is one number and not two
  std::optional<char> decimal_mark = {};  // the user's word on numbers like 1,013

  // Whether `heading` names one of the kinds.
  [[nodiscard]] bool Knows(std::string_view heading) const;
};

class Table {
 public:
  // `name` stands for the file in messages.
  Table(std::string bytes, std::string name, const TableFormat& format);

  // The path "-" is standard input.
  static Table Read(const std::string& path, const TableFormat& format);

  // The cells point into the text.
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t rows() const { return line_numbers_.size(); }  // at least 1
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] bool has_header() const { return !headings_.empty(); }
  [[nodiscard]] const std::vector<std::string>& headings() const { return headings_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  [[nodiscard]] const std::vector<Line>& remarks() const { return remarks_; }  // around the rows

  // "layers.csv, line 7", or that and ", column 'pressure'".
  [[nodiscard]] std::string Where(std::size_t row) const;
  [[nodiscard]] std::string Where(std::size_t row, std::size_t column) const;
  [[nodiscard]] std::string Where(const Line& line) const;
  [[nodiscard]] std::string WhereHeader() const { return Where(header_); }

  // The column whose heading names `kind`. Two that do so equally well are refused.
  [[nodiscard]] std::optional<std::size_t> Find(const ColumnKind& kind) const;

  // The same, but it must be there. Without a header it is the one at `position`, and the table
  // must have `count` columns.
  [[nodiscard]] std::size_t Require(const ColumnKind& kind, std::size_t position = 0,
                                    std::size_t count = 1) const;

  // The unit in the column's heading, if it has one. One that does not suit `kind` is refused.
  [[nodiscard]] std::optional<Unit> UnitOf(std::size_t column, const ColumnKind& kind) const;

  // A warning if the heading has more than the name of a plain number, or if it has no unit and a
  // remark or a column of units names one, which was probably meant to apply.
  [[nodiscard]] std::optional<std::string> DoubtOfUnit(std::size_t column,
                                                       const ColumnKind& kind) const;

  // The first row in which the column has a number above `limit`, whatever else it has.
  [[nodiscard]] std::optional<std::size_t> RowAbove(std::size_t column, double limit) const;

  [[nodiscard]] std::string_view Cell(std::size_t row, std::size_t column) const {
    return cells_[row * columns_ + column];
  }

  // The column's numbers as they stand.
  [[nodiscard]] std::vector<double> Numbers(std::size_t column) const;

  // The same in the base unit of `kind`.
  [[nodiscard]] std::vector<double> Values(std::size_t column, const ColumnKind& kind) const;

 private:
  struct MarkUse;

  void ReadRows(std::span<const Line> lines);
  [[noreturn]] void RefuseCellCount(const Line& line, std::size_t count) const;
  void RefuseShiftedRows(const std::vector<std::size_t>& short_rows) const;
  void RefuseSummaryRows() const;
  [[nodiscard]] MarkUse SurveyMarks() const;
  [[nodiscard]] char DecimalMarkFor(std::size_t row, std::size_t column, const MarkUse& use) const;

  std::string name_;
  std::string text_;
  std::string example_;
  std::optional<char> decimal_mark_;
  char separator_ = 0;
  std::size_t columns_ = 0;
  Line header_ = {};
  std::vector<Line> remarks_;
  std::vector<std::string> headings_;
  std::vector<std::string> warnings_;
  std::vector<std::string_view> cells_;  // row by row
  std::vector<std::size_t> line_numbers_;
};

}  // namespace vecvoigt::cli
