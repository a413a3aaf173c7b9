// One record's text, turned into a transition.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/lines/text/layout.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::hitran {

// What is wrong, if anything.
using Fault = std::optional<std::string>;

class RecordParser {
 public:
  explicit RecordParser(Layout layout);

  Fault Parse(std::string_view record, HitranLine& line) const;

  // Whether a second record follows on the same line, as when files are joined and one of them
  // lacks its last line end. It would otherwise pass for further columns.
  [[nodiscard]] bool HoldsSecondRecord(std::string_view record) const;

  // Says in which field a record of this length stops.
  [[nodiscard]] std::string DescribeCut(std::size_t length) const;

  // Where the fixed columns end.
  [[nodiscard]] std::size_t FixedLength() const { return fixed_length_; }

 private:
  Fault ParseFixed(std::string_view record, HitranLine& line) const;
  Fault ParseSeparated(std::string_view record, HitranLine& line) const;

  Layout layout_;
  std::vector<Column> needed_;  // those of the fixed columns that hold a parameter
  std::size_t needed_length_ = 0;
  std::size_t fixed_length_ = 0;
};

}  // namespace vecvoigt::hitran
