// Tables of fixed width, such as soundings, where a cell may be left blank.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/cli/input/cells.h"

namespace vecvoigt::cli {

// Where the columns of a table stand in its lines.
class Alignment {
 public:
  // It is empty unless the cells of all `rows` line up in `columns` columns, and the short rows
  // show that they lack cells on purpose.
  Alignment(const Line& header, std::span<const Line> rows, std::size_t columns);

  [[nodiscard]] bool empty() const { return edges_.empty(); }

  // Moves each of the cells of `line` to its column, and leaves the others empty. False if a cell
  // lines up with no column.
  bool Spread(std::string_view line, Cells& cells) const;

 private:
  std::vector<std::pair<std::ptrdiff_t, std::ptrdiff_t>> edges_;  // left and right
};

}  // namespace vecvoigt::cli
