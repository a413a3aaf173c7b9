// The cells of a row in a delimited table.
#pragma once

#include <string_view>

#include "core/base/text.h"

namespace vecvoigt::hitran {

class Cells {
 public:
  enum class Rules {
    kPlain,        // HAPI's: the separator always separates
    kSpreadsheet,  // not within double quotes; and " " stands for any run of blanks and tabs
  };

  Cells(std::string_view row, std::string_view separator, Rules rules)
      : rest_(row),
        separator_(separator),
        has_quotes_(rules == Rules::kSpreadsheet),
        by_blanks_(has_quotes_ && separator == " ") {}

  // Gives the next cell, with no blanks or quotes around it. False after the last.
  bool Next(std::string_view& cell) {
    if (by_blanks_) rest_ = core::Trim(rest_);
    if (at_end_ || (by_blanks_ && rest_.empty())) return false;
    const std::size_t quoted = has_quotes_ ? EndOfQuoted() : 0;
    const std::size_t end =
        by_blanks_ ? rest_.find_first_of(" \t", quoted) : rest_.find(separator_, quoted);
    cell = core::Trim(rest_.substr(0, end));
    if (quoted > 0 && cell.ends_with('"')) cell = core::Trim(cell.substr(1, cell.size() - 2));
    at_end_ = end == std::string_view::npos;
    if (!at_end_) rest_.remove_prefix(end + separator_.size());
    return true;
  }

 private:
  // Where a cell's closing quote ends; 0 if it has none. A doubled quote does not close it.
  [[nodiscard]] std::size_t EndOfQuoted() const {
    std::size_t at = rest_.find_first_not_of(' ');
    if (at == std::string_view::npos || rest_[at] != '"') return 0;
    do {
      at = rest_.find('"', at + 1) + 1;
    } while (at != 0 && at < rest_.size() && rest_[at] == '"');
    return at;
  }

  std::string_view rest_;
  std::string_view separator_;
  bool has_quotes_;
  bool by_blanks_;
  bool at_end_ = false;
};

}  // namespace vecvoigt::hitran
