#include "tools/cli/input/number.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

#include "core/base/number.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// Hexadecimal, infinity, NaN, and decimals too long for ParseDecimal.
// The command never sets a locale, so strtod's decimal mark is the point.
std::optional<double> ParseRareForm(std::string_view text) {
  std::string copy = LowerCase(text);
  if (copy.find_first_not_of("0123456789+-.abcdefinptxy") != std::string::npos) return std::nullopt;
  if (copy.find('x') == std::string::npos) std::replace(copy.begin(), copy.end(), 'd', 'e');
  char* end = nullptr;
  const double value = std::strtod(copy.c_str(), &end);
  if (*end != '\0') return std::nullopt;
  if (std::isinf(value) && copy.find("inf") == std::string::npos) return std::nullopt;
  return value;
}

// Whether `digits` is like 1,234,567 with `separator` for the comma.
bool IsGrouped(std::string_view digits, char separator) {
  if (digits.size() < 5 || digits.size() % 4 == 0 || digits.front() == '0') return false;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const bool is_separator_place = (digits.size() - i) % 4 == 0;
    if (is_separator_place ? digits[i] != separator : !IsDigit(digits[i])) return false;
  }
  return true;
}

}  // namespace

std::optional<double> ParseNumber(std::string_view text) {
  if (text.empty()) return std::nullopt;
  if (const auto value = core::ParseDecimal(text)) return value;
  return ParseRareForm(text);
}

std::optional<double> ParseNumberWithMark(std::string_view text, char mark) {
  if (text.empty()) return std::nullopt;
  const char other_mark = mark == '.' ? ',' : '.';
  const std::size_t sign = text.front() == '-' || text.front() == '+' ? 1 : 0;
  const std::size_t whole_end = std::min(text.find(mark), text.size());
  const std::string_view whole = text.substr(sign, whole_end - sign);
  if (text.find(other_mark, whole_end) != std::string_view::npos) return std::nullopt;

  const std::size_t separator = whole.find_first_of(".,' ");
  if (separator == std::string_view::npos && mark == '.') return ParseNumber(text);
  std::string plain(text.substr(0, whole_end));
  if (separator != std::string_view::npos) {
    if (!IsGrouped(whole, whole[separator])) return std::nullopt;
    std::erase(plain, whole[separator]);
  }
  if (whole_end < text.size()) plain.append(".").append(text.substr(whole_end + 1));
  return ParseNumber(plain);
}

bool IsNumber(std::string_view text) {
  return ParseNumberWithMark(text, '.') || ParseNumberWithMark(text, ',');
}

}  // namespace vecvoigt::cli
