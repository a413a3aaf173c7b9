// A real number in a fixed field, read eight characters at a time and with no branch on their
// values. This is most of the work of reading a .par file.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "core/base/decimal.h"

namespace vecvoigt::hitran {
namespace quick {

inline constexpr std::uint64_t kEachByte = 0x0101010101010101;

// Eight characters, the first in the lowest byte. Those that equal `origin` become 0.
inline std::uint64_t Load(const char* text, unsigned char origin) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  return word ^ kEachByte * origin;
}

// The top bit of each byte above 9; right up to the first such byte.
inline std::uint64_t NonDigits(std::uint64_t word) {
  return ((word + kEachByte * 0x76) | word) & kEachByte * 0x80;
}

// The bytes before the first that is not zero, and at most 7.
inline std::size_t ZeroBytes(std::uint64_t word) {
  return static_cast<std::size_t>(std::countr_zero(word | std::uint64_t{1} << 63)) / 8;
}

// Eight digits as a number: pairs are joined, then fours, then all.
inline std::uint64_t Join(std::uint64_t digits) {
  digits = (digits * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF;
  digits = (digits * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF;
  return digits * (std::uint64_t{10000} << 32 | 1) >> 32;
}

struct FixedPoint {
  std::uint64_t digits;
  std::size_t decimals;
  bool negative;
};

// Blanks, perhaps a minus, up to 7 digits, a point, and 1 to 8 digits.
inline bool Scan(const char* text, std::size_t width, FixedPoint& number) {
  static constexpr std::array<std::uint64_t, 9> kPowers = {
      1, 10, 100, 1'000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};
  std::size_t start = ZeroBytes(Load(text, ' '));
  number.negative = text[start] == '-';
  start += number.negative ? 1 : 0;
  const std::uint64_t whole = Load(text + start, '0');
  const std::size_t whole_digits = ZeroBytes(NonDigits(whole));
  const std::size_t point = start + whole_digits;
  number.decimals = width - point - 1;
  if (number.decimals - 1 > 7 || text[point] != '.') return false;
  const std::uint64_t fraction = Load(text + point + 1, '0') << (64 - 8 * number.decimals);
  number.digits =
      Join(whole << 8 << (56 - 8 * whole_digits)) * kPowers[number.decimals] + Join(fraction);
  return NonDigits(fraction) == 0;
}

}  // namespace quick

// How many characters from a field's start must exist for the functions below.
constexpr std::size_t QuickReach(std::size_t width) { return (width < 8 ? 8 : width) + 8; }

// Each gives what core::ParseReal would, or returns false: for any form but the usual one.

// Such as "  2100.123456" or "-.008358".
inline bool QuickFixedPoint(const char* text, std::size_t width, double& value) {
  quick::FixedPoint number = {};
  if (std::endian::native != std::endian::little || !quick::Scan(text, width, number)) return false;
  const double size = static_cast<double>(static_cast<std::int64_t>(number.digits)) /
                      core::decimal::kExactPowers[number.decimals];
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) |
                                static_cast<std::uint64_t>(number.negative) << 63);
  return true;
}

// Such as " 1.234E-21" or "3.186E-127". The width is at least 7.
inline bool QuickSmallNumber(const char* text, std::size_t width, double& value) {
  const char* const end = text + width;
  const auto digit = [&](int from_end) { return static_cast<unsigned>(end[-from_end] - '0'); };
  const bool has_three = digit(3) <= 9;
  const char* const letter = end - (has_three ? 5 : 4);
  quick::FixedPoint number = {};
  if (std::endian::native != std::endian::little || (*letter | 0x20) != 'e' || letter[1] != '-' ||
      digit(2) > 9 || digit(1) > 9 ||
      !quick::Scan(text, static_cast<std::size_t>(letter - text), number) || number.negative) {
    return false;
  }
  const std::size_t places =
      (has_three ? 100 * digit(3) : 0) + 10 * digit(2) + digit(1) + number.decimals;
  const auto nearest = core::NearestDouble(number.digits, -static_cast<int>(places));
  value = nearest.value_or(0);
  return nearest.has_value();
}

}  // namespace vecvoigt::hitran
