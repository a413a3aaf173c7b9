// Numbers as C, Python and Fortran write them. The text has no blanks around it.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <system_error>

#include "core/base/decimal.h"
#include "core/base/text.h"

namespace vecvoigt::core {

// Digits alone, and at most nine.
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

namespace decimal {

inline constexpr int kMostDigits = 19;  // that always fit in 64 bits
inline constexpr std::size_t kLongestNumber = 64;
inline constexpr std::size_t kLongestExponent = 4;

// Digits with an optional point.
struct Mantissa {
  std::string_view text;
  std::uint64_t integer = 0;  // the digits without the point; meaningless beyond kMostDigits
  int digits = 0;
  int decimals = 0;
};

// Removes a leading sign, and says whether it was a minus.
inline bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

inline Mantissa TakeMantissa(std::string_view& text) {
  Mantissa mantissa;
  std::size_t end = 0;
  const auto take_digits = [&] {
    const std::size_t start = end;
    for (; end < text.size() && IsDigit(text[end]); ++end) {
      mantissa.integer = 10 * mantissa.integer + static_cast<std::uint64_t>(text[end] - '0');
    }
    return static_cast<int>(end - start);
  };
  mantissa.digits = take_digits();
  if (end < text.size() && text[end] == '.') {
    ++end;
    mantissa.decimals = take_digits();
    mantissa.digits += mantissa.decimals;
  }
  mantissa.text = text.substr(0, end);
  text.remove_prefix(end);
  return mantissa;
}

inline bool ParseExponent(std::string_view text, bool needs_letter, int& exponent) {
  const char letter = text.front();
  if (letter == 'E' || letter == 'e' || letter == 'D' || letter == 'd') {
    text.remove_prefix(1);
  } else if (needs_letter || text.size() < 3) {
    return false;
  }
  const bool negative = TakeSign(text);
  const std::optional<int> size = ParseCount(text);
  if (!size || text.size() > kLongestExponent) return false;
  exponent = negative ? -*size : *size;
  return true;
}

// Spells the number as C does, for the standard library to round.
inline std::optional<double> Round(std::string_view mantissa, int exponent) {
  std::array<char, kLongestNumber + kLongestExponent + 2> text{};
  char* end = text.data() + mantissa.copy(text.data(), kLongestNumber);
  *end++ = 'e';
  end = std::to_chars(end, text.data() + text.size(), exponent).ptr;
  double value = 0;
  if (std::from_chars(text.data(), end, value).ec == std::errc()) return value;
  return exponent < 0 ? std::optional(0.0) : std::nullopt;
}

inline std::optional<double> Parse(std::string_view text, bool needs_letter) {
  if (text.size() > kLongestNumber) return std::nullopt;
  const double sign = TakeSign(text) ? -1 : 1;
  const Mantissa mantissa = TakeMantissa(text);
  int exponent = 0;
  if (mantissa.digits == 0 ||
      (!text.empty() && !ParseExponent(text, needs_letter || mantissa.decimals == 0, exponent))) {
    return std::nullopt;
  }
  if (mantissa.digits <= kMostDigits) {
    if (const auto size = NearestDouble(mantissa.integer, exponent - mantissa.decimals)) {
      return sign * *size;
    }
  }
  const std::optional<double> size = Round(mantissa.text, exponent);
  if (!size) return std::nullopt;
  return sign * *size;
}

}  // namespace decimal

// The nearest double to a decimal of up to 64 characters, such as ".0560", "+5", "1e-3" or
// "1.2D-21". One too small for a double is zero; one too large is no number, nor are "nan" and
// "inf".
inline std::optional<double> ParseDecimal(std::string_view text) {
  return decimal::Parse(text, true);
}

// The same, and also "2.700-164": Fortran drops the letter to make room for a third digit.
inline std::optional<double> ParseReal(std::string_view text) {
  return decimal::Parse(text, false);
}

}  // namespace vecvoigt::core
