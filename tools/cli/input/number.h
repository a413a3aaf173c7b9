// Numbers as programs and as people write them.
#pragma once

#include <optional>
#include <string_view>

namespace vecvoigt::cli {

// The nearest double to a number as C, Python or Fortran prints it: 1.5, +.5e3, 1D-8, 0x1p-3,
// inf or nan. Nothing if `text` is anything else, or too large for a double.
std::optional<double> ParseNumber(std::string_view text);

// The same with the decimal `mark` '.' or ','. The other mark, blanks or apostrophes may group
// the thousands.
std::optional<double> ParseNumberWithMark(std::string_view text, char mark);

// Whether `text` is a number with either mark.
bool IsNumber(std::string_view text);

}  // namespace vecvoigt::cli
