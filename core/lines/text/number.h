// Numbers as Fortran writes them. The text has no blanks around it.
#pragma once

#include <optional>
#include <string_view>

#include "core/lines/text/text.h"

namespace vecvoigt::hitran {

// value × 10^exponent for |exponent| ≤ 22, with one rounding.
double TimesPowerOfTen(double value, int exponent);

// Digits alone.
inline std::optional<int> ParseCount(std::string_view text) {
  constexpr std::size_t kLongest = 9;
  if (text.empty() || text.size() > kLongest) return std::nullopt;
  int count = 0;
  for (const char c : text) {
    if (!IsDigit(c)) return std::nullopt;
    count = 10 * count + (c - '0');
  }
  return count;
}

// The nearest double to a decimal such as ".0560", "-.008358", "1.2D-21" or "2.700-164".
// One too small for a double is zero; one too large is no number, nor are "nan" and "inf".
std::optional<double> ParseReal(std::string_view text);

}  // namespace vecvoigt::hitran
