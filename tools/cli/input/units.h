// The units in headings and flags.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vecvoigt::cli {

// Each has a base unit: K, atm, cm, 1 and cm⁻¹. kNone is a plain number, and kSpectral a
// wavenumber, a frequency or a wavelength in vacuum.
enum class Dimension { kNone, kTemperature, kPressure, kLength, kFraction, kSpectral };

struct Unit {
  Dimension dimension = Dimension::kNone;
  std::string_view name = {};
  // Both are exact, so that 1013.25 hPa is exactly 1 atm.
  double multiplier = 1;
  double divisor = 1;
  double offset = 0;
  bool inverse = false;  // a wavelength

  [[nodiscard]] double ToBase(double value) const {
    if (inverse) return multiplier / value;
    const double scaled = value * multiplier / divisor;
    return offset == 0 ? scaled : scaled + offset;
  }
  [[nodiscard]] bool SameScale(const Unit& other) const {
    return multiplier == other.multiplier && divisor == other.divisor && offset == other.offset &&
           inverse == other.inverse;
  }
};

// The unit that `text` names, in any letter case and with or without brackets.
std::optional<Unit> FindUnit(Dimension dimension, std::string_view text);

// The same, or the two of a heading that has one in itself and one in a row of units.
std::vector<Unit> FindUnits(Dimension dimension, std::string_view text);

// Whether `text` names a unit of any dimension, or a common one that we do not convert.
bool IsUnit(std::string_view text);

// A unit in a sentence.
struct Mention {
  std::string unit;
  bool follows_number;  // "near 4.7 um", as against "all in um"
};

// The first of this dimension that is not the base unit, whether we convert it or not.
std::optional<Mention> FindMention(Dimension dimension, std::string_view prose);

// "atm, hPa, ...", for messages.
std::string UnitChoices(Dimension dimension);

}  // namespace vecvoigt::cli
