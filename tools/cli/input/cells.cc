#include "tools/cli/input/cells.h"

#include <algorithm>

#include "tools/cli/input/number.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::string_view kPadding = " \t\f,;|\"";

// Where the quote that opens at `open` closes. Two quotes in a row stand for one.
std::size_t ClosingQuote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != kNone && at + 1 < text.size() && text[at + 1] == '"') at = text.find('"', at + 2);
  return at;
}

// #N/A, #DIV/0!, #VALUE! and their translations, or the ##### of a column too narrow: these start
// a row that lacks a value, not a comment.
bool StartsWithSpreadsheetError(std::string_view line) {
  const std::string_view cell = line.substr(0, line.find_first_of(kPadding));
  if (cell.find_first_not_of('#') == kNone) {
    const std::string_view rest = line.substr(cell.size());
    return cell.size() > 2 && rest.size() > 1 && rest.front() != ' ' &&
           rest.find_first_of("0123456789") != kNone;
  }
  if (cell == "#NV" || cell.starts_with("#N/")) return true;
  return (cell.ends_with('!') || cell.ends_with('?')) &&
         std::none_of(cell.begin(), cell.end(), [](char c) { return c >= 'a' && c <= 'z'; });
}

// The length of the mark that makes `line` a comment, or 0.
std::size_t CommentMarkLength(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t\"");
  if (start == kNone) return 0;
  const std::string_view rest = line.substr(start);
  if (rest.starts_with("//") || rest.starts_with("```")) return start + 2;
  if (rest.front() == '%' || rest.front() == '!') return start + 1;
  return rest.front() == '#' && !StartsWithSpreadsheetError(rest) ? start + 1 : 0;
}

// Whether `text` has two numbers side by side, as a row has and a note hardly ever.
bool HoldsRow(std::string_view text) {
  bool after_number = false;
  for (std::size_t at = text.find_first_not_of(kPadding); at != kNone;) {
    const std::size_t end = text.find_first_of(" \t,;|\"\n", at);
    const bool is_number = IsNumber(text.substr(at, end - at));
    if (is_number && after_number) return true;
    after_number = is_number;
    at = text.find_first_not_of(" \t,;|\"\n", end);
  }
  return false;
}

// The length of the first line, with the further lines that its quoted cells run over. Stray
// quotes, such as ditto marks, must not swallow the rows between them.
std::size_t LengthWithQuotedBreaks(std::string_view text) {
  constexpr std::size_t kLongestCell = 2000;
  std::size_t end = std::min(text.find('\n'), text.size());
  for (std::size_t at = 0; (at = text.substr(0, end).find('"', at)) != kNone; ++at) {
    if (at > 0 && kSeparators.find(text[at - 1]) == kNone) continue;
    const std::size_t close = ClosingQuote(text.substr(0, end + kLongestCell), at);
    if (close == kNone || (close > end && HoldsRow(text.substr(end, close - end)))) break;
    if (close > end) end = std::min(text.find('\n', close), text.size());
    at = close;
  }
  return end;
}

// A comment after the cells starts with a blank and '#'. In "layer #2" that is part of a name.
bool StartsComment(std::string_view before, std::string_view rest) {
  if (!rest.starts_with('#') || !(before.ends_with(' ') || before.ends_with('\t'))) return false;
  return rest.size() == 1 || rest[1] == ' ' || IsNumber(Trim(before));
}

// Spreadsheets keep a number as text by a leading apostrophe or as ="1.5".
std::string_view Unwrapped(std::string_view cell) {
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
    return cell.substr(2, cell.size() - 3);
  }
  if (cell.starts_with('\'')) {
    cell.remove_prefix(1);
    if (cell.ends_with('\'')) cell.remove_suffix(1);
  }
  return cell;
}

// Makes one cell of those that a pair of brackets runs over, as in "wavelength (nm, air)".
Cells JoinedInBrackets(const Cells& cells) {
  Cells joined;
  std::size_t open = kNone;  // the cell of `joined` with a bracket that is not closed yet
  for (const std::string_view cell : cells) {
    const std::size_t first = cell.find_first_of("([)]");
    const auto closes = [&](std::size_t at) { return cell[at] == ')' || cell[at] == ']'; };
    if (open != kNone && first != kNone && closes(first)) {
      joined.resize(open + 1);
      joined.back() = {joined.back().data(), cell.data() + cell.size()};
    } else {
      joined.push_back(cell);
    }
    if (first != kNone) open = closes(cell.find_last_of("([)]")) ? kNone : joined.size() - 1;
  }
  return joined;
}

}  // namespace

std::vector<Line> SplitLines(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    const std::size_t mark = CommentMarkLength(line);
    if (mark == 0) line = text.substr(0, LengthWithQuotedBreaks(text));
    // A lone pair of quotes is how CSV writers tell an empty cell from an empty line.
    if (line.find_first_not_of(kPadding, mark) != kNone || line == R"("")") {
      lines.push_back({line.substr(mark), number, mark != 0});
    }
    number += static_cast<std::size_t>(std::count(line.begin(), line.end(), '\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

bool SplitCells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  const auto separates = [&](char c) {
    return c == separator || (separator == kBlanks && c == '\t');
  };
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t start = line.find_first_not_of(separator == '\t' ? " " : " \t", at);
    if (start == kNone || (separator == kBlanks && at > 0 && line[start] == '#')) break;
    const std::size_t close = line[start] == '"' ? ClosingQuote(line, start) : start;
    if (close == kNone) return false;
    std::size_t end = close;
    while (end < line.size() && !separates(line[end]) &&
           (line[end] != '#' || !StartsComment(line.substr(at, end - at), line.substr(end)))) {
      ++end;
    }
    const std::string_view cell = Trim(line.substr(start, end - start));
    const bool is_quoted = close > start && cell.size() == close - start + 1;
    cells.push_back(is_quoted ? Trim(cell.substr(1, cell.size() - 2)) : Unwrapped(cell));
    if (end < line.size() && !separates(line[end])) break;
    at = end;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return true;
}

Cells CellsOf(std::string_view line, char separator) {
  Cells cells;
  if (!SplitCells(line, separator, cells)) cells.clear();
  return cells;
}

Cells HeadingsOf(std::string_view line, char separator) {
  Cells headings;
  for (const std::string_view cell : JoinedInBrackets(CellsOf(line, separator))) {
    const bool is_unit = cell.starts_with('(') || cell.starts_with('[') || cell.starts_with('/');
    if (separator == kBlanks && !headings.empty() && (is_unit || headings.back().ends_with(" /"))) {
      headings.back() = {headings.back().data(), cell.data() + cell.size()};
    } else {
      headings.push_back(cell);
    }
  }
  return headings;
}

}  // namespace vecvoigt::cli
