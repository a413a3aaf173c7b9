// The numbers of a .par record, where each stands just as HITRAN's own format writes it. That is so
// in nearly every record. They are read eight characters at a time, with few branches.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "core/base/decimal.h"

namespace vecvoigt::hitran {

// The real parameters, in the order in which UsualRecord gives them.
inline constexpr std::array<std::string_view, 7> kUsualNames = {
    "nu", "gamma_self", "sw", "gamma_air", "elower", "n_air", "delta_air"};

class UsualRecord {
 public:
  static constexpr std::size_t kLength = 67;

  // Gives what core::ParseReal would, or false: for any other form, and for any fault.
  static bool Parse(std::string_view record, int& molecule, int& isotopologue, double* values) {
    if (std::endian::native != std::endian::little || record.size() < kLength) return false;
    const char* const text = record.data();
    UsualRecord reader;
    const unsigned molecule_id =
        10 * reader.Digit(text[0] == ' ' ? '0' : text[0]) + reader.Digit(text[1]);
    const unsigned local_iso_id = reader.Digit(text[2]);
    values[0] = reader.Wide<6, false>(text + 3);
    values[1] = reader.Width(text + 40);
    values[2] = reader.Intensity(text + 15);
    values[3] = reader.Width(text + 35);
    values[4] = reader.Wide<4, true>(text + 45);
    values[5] = reader.Narrow<std::uint32_t>(text + 55);
    values[6] = reader.Narrow<std::uint64_t>(text + 59);
    molecule = static_cast<int>(molecule_id);
    isotopologue = static_cast<int>(local_iso_id);
    return reader.flaws_ == 0 && molecule_id != 0 && local_iso_id != 0;
  }

 private:
  template <class Word>
  static constexpr Word kEachByte = static_cast<Word>(0x0101010101010101);

  // Four or eight characters, the first in the lowest byte. A digit becomes its value, a blank 0x10
  // and a minus 0x1D.
  template <class Word>
  static Word Load(const char* text) {
    Word word = 0;
    std::memcpy(&word, text, sizeof word);
    return word ^ kEachByte<Word> * '0';
  }

  // A word's digits as a number: pairs are joined, then fours, then all.
  template <class Word>
  Word Join(Word digits) {
    flaws_ |= ((digits + kEachByte<Word> * 0x76) | digits) & kEachByte<Word> * 0x80;  // above 9
    digits = (digits * (10 << 8 | 1) >> 8) & static_cast<Word>(0x00FF00FF00FF00FF);
    digits = digits * (100 << 16 | 1) >> 16;
    if constexpr (sizeof(Word) == 8) {
      digits = (digits & 0x0000FFFF0000FFFF) * (Word{10000} << 32 | 1) >> 32;
    }
    return digits;
  }

  void Expect(char found, char wanted) { flaws_ |= static_cast<unsigned char>(found ^ wanted); }

  unsigned Digit(char c) {
    const unsigned digit = static_cast<unsigned char>(c ^ '0');
    flaws_ |= (digit + 6) >> 4;
    return digit;
  }

  static double Scaled(std::uint64_t digits, int decimals, bool negative = false) {
    const double size =
        core::TimesPowerOfTen(static_cast<double>(static_cast<std::int64_t>(digits)), -decimals);
    return negative ? -size : size;
  }

  // Five places for blanks, perhaps a minus, and digits; then the point and the decimals.
  template <int kDecimals, bool kSigned>
  double Wide(const char* text) {
    using Word = std::uint64_t;
    constexpr auto kScale = static_cast<Word>(core::decimal::kExactPowers[kDecimals]);
    Expect(text[5], '.');
    const Word whole = Load<Word>(text) & 0xFFFFFFFFFF;
    const Word blanks = whole & kEachByte<Word> * 0x10;
    const Word prefix = (blanks >> 4) * 0xFF;  // the bytes that are no digits
    const Word minus = (whole & prefix) ^ blanks;
    flaws_ |= prefix & (prefix + 1);  // they must come first
    if (minus != 0)
      flaws_ |= kSigned ? minus ^ ((prefix ^ prefix >> 8) & kEachByte<Word> * 0x0D) : 1;
    const Word fraction = kDecimals == 4 ? Join(Load<std::uint32_t>(text + 6))
                                         : Join(Load<Word>(text + 4) & ~Word{0xFFFF});
    return Scaled(Join((whole & ~prefix) << 24) * kScale + fraction, kDecimals, minus != 0);
  }

  // "0.71", "-.008358" or " .71": a field as long as the word, with the point in second place.
  template <class Word>
  double Narrow(const char* text) {
    Expect(text[1], '.');
    const Word word = Load<Word>(text);
    const bool negative = text[0] == '-';
    const Word first = negative || text[0] == ' ' ? 0 : word & 0xFF;
    return Scaled(Join<Word>((word & ~Word{0xFFFF}) | first << 8), sizeof(Word) - 2, negative);
  }

  // The digits of "1.234".
  std::uint32_t FourDigits(const char* text) {
    Expect(text[1], '.');
    return Join((Load<std::uint32_t>(text + 1) & ~0xFFU) | (Load<std::uint32_t>(text) & 0xFFU));
  }

  // ".0560" or "0.056".
  double Width(const char* text) {
    return text[0] == '.' ? Scaled(Join(Load<std::uint32_t>(text + 1)), 4)
                          : Scaled(FourDigits(text), 3);
  }

  // " 1.234E-21" or "3.186E-127".
  double Intensity(const char* text) {
    const bool is_short = text[0] == ' ';
    const char* const mantissa = text + (is_short ? 1 : 0);
    Expect(static_cast<char>(mantissa[5] | 0x20), 'e');
    Expect(mantissa[6], '-');
    const std::uint32_t exponent =
        Join(Load<std::uint32_t>(text + 6) & (is_short ? ~0xFFFFU : ~0xFFU));
    const auto nearest = core::NearestDouble(FourDigits(mantissa), -static_cast<int>(exponent) - 3);
    if (!nearest) flaws_ = 1;
    return nearest.value_or(0);
  }

  std::uint64_t flaws_ = 0;  // any bit says that the record is not a usual one
};

}  // namespace vecvoigt::hitran
