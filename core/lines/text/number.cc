#include "core/lines/text/number.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <system_error>

#include "core/lines/text/text.h"

namespace vecvoigt::hitran {
namespace {

// Every one is exactly a double, as is every integer of up to kExactDigits digits.
constexpr std::array kPowersOfTen = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                     1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                     1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
constexpr int kExactDigits = 15;
constexpr std::size_t kLongestNumber = 64;
constexpr std::size_t kLongestExponent = 4;

// Digits with an optional point.
struct Mantissa {
  std::string_view text;
  std::uint64_t integer = 0;  // the digits without the point; meaningless beyond kExactDigits
  int digits = 0;
  int decimals = 0;
};

// Removes a leading sign, and says whether it was a minus.
bool TakeSign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

Mantissa TakeMantissa(std::string_view& text) {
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

// Fortran drops the letter to make room for a third digit.
bool ParseExponent(std::string_view text, const Mantissa& mantissa, int& exponent) {
  const char letter = text.front();
  if (letter == 'E' || letter == 'e' || letter == 'D' || letter == 'd') {
    text.remove_prefix(1);
  } else if (mantissa.decimals == 0 || text.size() < 3) {
    return false;
  }
  const bool negative = TakeSign(text);
  const std::optional<int> size = ParseCount(text);
  if (!size || text.size() > kLongestExponent) return false;
  exponent = negative ? -*size : *size;
  return true;
}

// Spells the number as C does, for the standard library to round.
std::optional<double> Round(std::string_view mantissa, int exponent) {
  std::array<char, kLongestNumber + kLongestExponent + 2> text{};
  char* end = std::copy(mantissa.begin(), mantissa.end(), text.data());
  *end++ = 'e';
  end = std::to_chars(end, text.data() + text.size(), exponent).ptr;
  double value = 0;
  if (std::from_chars(text.data(), end, value).ec == std::errc()) return value;
  return exponent < 0 ? std::optional(0.0) : std::nullopt;
}

}  // namespace

double TimesPowerOfTen(double value, int exponent) {
  const double power = kPowersOfTen[static_cast<std::size_t>(std::abs(exponent))];
  return exponent < 0 ? value / power : value * power;
}

std::optional<double> ParseReal(std::string_view text) {
  if (text.size() > kLongestNumber) return std::nullopt;
  const double sign = TakeSign(text) ? -1 : 1;
  const Mantissa mantissa = TakeMantissa(text);
  int exponent = 0;
  if (mantissa.digits == 0 || (!text.empty() && !ParseExponent(text, mantissa, exponent))) {
    return std::nullopt;
  }
  const int scale = exponent - mantissa.decimals;
  if (mantissa.digits <= kExactDigits && std::abs(scale) < static_cast<int>(kPowersOfTen.size())) {
    return sign * TimesPowerOfTen(static_cast<double>(mantissa.integer), scale);
  }
  const std::optional<double> size = Round(mantissa.text, exponent);
  if (!size) return std::nullopt;
  return sign * *size;
}

}  // namespace vecvoigt::hitran
