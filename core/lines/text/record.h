// One record's text, turned into a row of numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/lines/text/layout.h"

namespace vecvoigt::hitran {

// What is wrong, if anything.
using Fault = std::optional<std::string>;

struct Row {
  int molecule = 0;
  int isotopologue = 0;
  std::vector<double> values;  // in the order of RecordParser::Names; NaN for a missing one
  // How many parameters of line shapes, in all records so far, were text and so count as missing.
  std::size_t unreadable = 0;
};

// Threads can share it.
class RecordParser {
 public:
  explicit RecordParser(Layout layout);

  [[nodiscard]] const Layout& layout() const { return layout_; }

  // Of the real parameters that the layout has, in lower case. The first is nu.
  [[nodiscard]] const std::vector<std::string>& Names() const { return names_; }

  [[nodiscard]] Row MakeRow() const { return {.values = std::vector<double>(names_.size())}; }

  // Whether the line is empty, a comment, or the headings again.
  [[nodiscard]] bool IsNoRecord(std::string_view line) const;

  Fault Parse(std::string_view record, Row& row) const;

  // Says in which field a record of this length stops.
  [[nodiscard]] std::string DescribeCut(std::size_t length) const;

  // Where the fixed columns end.
  [[nodiscard]] std::size_t FixedLength() const { return fixed_length_; }

 private:
  // A column, and the place of its value in a row.
  struct Field : Column {
    std::size_t index = 0;
  };

  Field MakeField(const Column& column);
  bool Store(const Field& field, std::string_view text, Row& row) const;
  Fault ParseFixed(std::string_view record, Row& row) const;
  bool ParseOverflowing(std::string_view record, bool wide_isotopologue, Row& row) const;
  bool ParseOverflowing(std::string_view record, Row& row) const;
  Fault ParseSeparated(std::string_view record, Row& row) const;
  [[nodiscard]] bool HoldsSecondRecord(std::string_view record) const;

  Layout layout_;
  std::vector<std::string> names_;
  std::vector<Field> fixed_;
  std::vector<Field> used_;  // those of fixed_ that hold a parameter
  std::vector<Field> separated_;
  std::size_t needed_length_ = 0;  // up to the last field of HitranLine
  std::size_t fixed_length_ = 0;
  bool is_usual_ = false;  // whether it starts as a .par record does
  bool allows_comments_ = false;
};

}  // namespace vecvoigt::hitran
