#include "tools/cli/input/titles.h"

#include <algorithm>

#include "tools/cli/input/number.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// "shift" or "shift (GHz)".
bool IsOneWord(std::string_view cell) {
  return HeadingsOf(cell, kBlanks).size() == 1 && !IsNumber(cell);
}

// Whether the comma in a row such as "2100,35" may separate two cells which `text` names.
bool NamesCellsAtComma(const Line& text, const Line& row, const TableFormat& format) {
  const std::size_t columns = CellsOf(row.text, ',').size();
  if (columns < 2 || format.decimal_mark) return false;
  const Cells at_commas = CellsOf(text.text, ',');
  if (at_commas.size() == columns) {
    const bool are_words = std::all_of(at_commas.begin(), at_commas.end(), IsOneWord);
    if (are_words || (!text.is_comment && text.number + 1 == row.number)) return true;
  }
  const Cells at_blanks = HeadingsOf(text.text, kBlanks);
  return at_blanks.size() == columns &&
         std::any_of(at_blanks.begin(), at_blanks.end(),
                     [&](std::string_view cell) { return format.Knows(cell); });
}

}  // namespace

Role RoleOf(const Line& text, const Line& row, char separator, const TableFormat& format) {
  const std::size_t columns = CellsOf(row.text, separator).size();
  if (columns == 1 && NamesCellsAtComma(text, row, format)) return Role::kHeadings;
  const bool is_adjacent = text.number + 1 == row.number;
  for (const char own_separator : {separator, '\t', ';', ',', kBlanks}) {
    const Cells cells = HeadingsOf(text.text, own_separator);
    if (cells.size() != columns || (columns == 1 && own_separator != kBlanks)) continue;
    const bool are_words = std::all_of(cells.begin(), cells.end(), IsOneWord);
    if (text.is_comment) return are_words && is_adjacent ? Role::kMaybeHeadings : Role::kProse;
    if (is_adjacent || (are_words && own_separator != kBlanks)) return Role::kHeadings;
  }
  // "photon energy (Ry)"
  const std::string_view words = Trim(text.text);
  const bool may_end_in_unit = words.ends_with(')') || words.ends_with(']');
  const bool has_units = format.kinds.front().dimension != Dimension::kNone;
  if (columns > 1 || !may_end_in_unit || !has_units || !is_adjacent) return Role::kProse;
  return text.is_comment ? Role::kMaybeHeadings : Role::kHeadings;
}

}  // namespace vecvoigt::cli
