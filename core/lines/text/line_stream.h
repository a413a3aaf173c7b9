// The transitions of one file, one after the other.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>

#include "core/lines/text/layout.h"
#include "core/lines/text/record.h"
#include "core/lines/text/text_file.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::hitran {

class LineStream {
 public:
  LineStream(const std::string& path, const Layout& layout);

  // False at the end of the file.
  bool Next(HitranLine& line);

 private:
  [[nodiscard]] bool IsEmptyOrComment(std::string_view record) const;
  [[nodiscard]] bool IsCutShort(std::string_view record) const;
  [[noreturn]] void Refuse(std::string_view record, const std::string& fault) const;

  TextFile file_;
  RecordParser parser_;
  std::string header_path_;
  bool allows_comments_;
  std::size_t records_ = 0;
  std::size_t shortest_ = std::numeric_limits<std::size_t>::max();  // of the records so far
};

}  // namespace vecvoigt::hitran
