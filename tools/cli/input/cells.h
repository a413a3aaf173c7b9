// From text to lines, and from a line to cells.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace vecvoigt::cli {

using Cells = std::vector<std::string_view>;

// The separator that stands for any run of blanks and tabs.
constexpr char kBlanks = ' ';

// The separators that need no "sep=" line, from the least to the most ambiguous.
constexpr std::string_view kSeparators = "\t;|, ";

struct Line {
  std::string_view text;  // without the comment mark
  std::size_t number;     // from 1
  bool is_comment;
};

// The lines that are not empty rows. A quoted cell may run over several, which then count as one.
std::vector<Line> SplitLines(std::string_view text);

// The cells of `line` without blanks and quotes around them, and without empty ones or a comment
// at the end. False if a quote is not closed.
bool SplitCells(std::string_view line, char separator, Cells& cells);

// The same, but none if a quote is not closed.
Cells CellsOf(std::string_view line, char separator);

// The same for a header, where "pressure (hPa)" is one cell even between blanks, and no separator
// inside brackets counts.
Cells HeadingsOf(std::string_view line, char separator);

}  // namespace vecvoigt::cli
