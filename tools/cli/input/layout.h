// Where a table's header and rows are, and what separates their cells.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "tools/cli/input/cells.h"
#include "tools/cli/input/table.h"

namespace vecvoigt::cli {

struct Layout {
  std::size_t first_row = 0;  // index of a line
  char separator = kBlanks;
  std::vector<std::string> headings =
      {};  // with the units of a row beneath them; none without a header
  Line header = {};
  std::vector<Line> remarks = {};  // the titles and comments above the rows
  std::vector<std::string> warnings = {};
};

// `name` is the file's, for messages. Refuses a file with no rows.
Layout FindLayout(std::span<const Line> lines, const TableFormat& format, const std::string& name);

}  // namespace vecvoigt::cli
