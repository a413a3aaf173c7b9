#include "tools/cli/input/aligned.h"

#include <algorithm>

namespace vecvoigt::cli {

Alignment::Alignment(const Line& header, std::span<const Line> rows, std::size_t columns) {
  Cells cells;
  const auto is_full = [&](const Line& line) {
    return !line.is_comment && SplitCells(line.text, kBlanks, cells) && cells.size() == columns;
  };
  const auto full_row = std::find_if(rows.begin(), rows.end(), is_full);
  if (full_row == rows.end() && !is_full(header)) return;
  const std::string_view model = full_row == rows.end() ? header.text : full_row->text;
  for (const std::string_view cell : cells) {
    const std::ptrdiff_t left = cell.data() - model.data();
    edges_.emplace_back(left, left + std::ssize(cell));
  }

  // A row from which one cell was deleted lines up too, if the columns have one width.
  bool on_purpose = false;
  for (const Line& row : rows) {
    if (row.is_comment) continue;
    const bool is_split = SplitCells(row.text, kBlanks, cells);
    const std::size_t count = cells.size();
    if (!is_split || row.text.find('\t') != std::string_view::npos || !Spread(row.text, cells)) {
      edges_.clear();
      return;
    }
    const bool reaches_last_column = std::ssize(row.text) > edges_.back().first;
    on_purpose = on_purpose || count + 1 < columns || (count < columns && reaches_last_column);
  }
  if (!on_purpose) edges_.clear();
}

bool Alignment::Spread(std::string_view line, Cells& cells) const {
  Cells spread(edges_.size());
  std::size_t column = 0;
  for (const std::string_view cell : cells) {
    const std::ptrdiff_t left = cell.data() - line.data();
    while (column < edges_.size() && edges_[column].first != left &&
           edges_[column].second != left + std::ssize(cell)) {
      ++column;
    }
    if (column == edges_.size()) return false;
    spread[column++] = cell;
  }
  cells = spread;
  return true;
}

}  // namespace vecvoigt::cli
