#include "tools/cli/input/units.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "tools/cli/input/words.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

using enum Dimension;

constexpr double kLightSpeed = 29'979'245'800;  // cm/s

constexpr Unit Wavelength(std::string_view name, double in_a_centimetre) {
  return {.dimension = kSpectral, .name = name, .multiplier = in_a_centimetre, .inverse = true};
}

constexpr auto kUnits = std::to_array<Unit>({
    {kTemperature, "K"},
    {kTemperature, "C", 1, 1, 273.15},
    {kPressure, "atm"},
    {kPressure, "hPa", 1, 1013.25},
    {kPressure, "mbar", 1, 1013.25},
    {kPressure, "bar", 1000, 1013.25},
    {kPressure, "Pa", 1, 101325},
    {kPressure, "kPa", 1000, 101325},
    {kPressure, "MPa", 1e6, 101325},
    {kPressure, "mPa", 1, 101325e3},
    {kPressure, "Torr", 1, 760},
    {kPressure, "mmHg", 133.322387415, 101325},
    {kPressure, "dyn/cm2", 1, 1013250},
    {kLength, "cm"},
    {kLength, "mm", 1, 10},
    {kLength, "m", 100},
    {kLength, "km", 1e5},
    {kFraction, "mol/mol"},
    {kFraction, "%", 1, 100},
    {kFraction, "mmol/mol", 1, 1e3},
    {kFraction, "ppm", 1, 1e6},
    {kFraction, "ppb", 1, 1e9},
    {kFraction, "ppt", 1, 1e12},
    {kSpectral, "cm-1"},
    {kSpectral, "m-1", 1, 100},
    Wavelength("nm", 1e7),
    Wavelength("um", 1e4),
    Wavelength("mm", 10),
    Wavelength("m", 0.01),
    Wavelength("angstrom", 1e8),
    {kSpectral, "Hz", 1, kLightSpeed},
    {kSpectral, "kHz", 1e3, kLightSpeed},
    {kSpectral, "MHz", 1e6, kLightSpeed},
    {kSpectral, "GHz", 1e9, kLightSpeed},
    {kSpectral, "THz", 1e12, kLightSpeed},
});

// Other spellings, as Normalised gives them.
constexpr auto kSynonyms = std::to_array<std::array<std::string_view, 2>>({
    {"kelvin", "K"},
    {"°k", "K"},
    {"degk", "K"},
    {"°c", "C"},
    {"ºc", "C"},
    {"℃", "C"},
    {"degc", "C"},
    {"celsius", "C"},
    {"mb", "mbar"},
    {"millibar", "mbar"},
    {"pascal", "Pa"},
    {"hectopascal", "hPa"},
    {"kilopascal", "kPa"},
    {"nm2", "Pa"},
    {"ubar", "dyn/cm2"},
    {"gcms2", "dyn/cm2"},
    {"dynecm2", "dyn/cm2"},
    {"percent", "%"},
    {"vmr", "mol/mol"},
    {"vv", "mol/mol"},
    {"ppv", "mol/mol"},
    {"1", "mol/mol"},
    {"ppmv", "ppm"},
    {"umolmol", "ppm"},
    {"ppbv", "ppb"},
    {"nmolmol", "ppb"},
    {"pptv", "ppt"},
    {"pmolmol", "ppt"},
    {"1cm", "cm-1"},
    {"1m", "m-1"},
    {"nanometre", "nm"},
    {"nanometer", "nm"},
    {"micrometre", "um"},
    {"micrometer", "um"},
    {"micron", "um"},
    {"mum", "um"},
    {"\u00C5", "angstrom"},
    {"\u212B", "angstrom"},
});

// Units that we do not convert, as people write them. Knowing them keeps a row of them from passing
// for a remark, and a remark that names one from going unnoticed.
constexpr auto kForeignUnits = std::to_array<std::pair<Dimension, std::string_view>>({
    {kTemperature, "F"},
    {kTemperature, "°F"},
    {kTemperature, "deg F"},
    {kTemperature, "Fahrenheit"},
    {kTemperature, "°R"},
    {kTemperature, "deg R"},
    {kPressure, "psi"},
    {kPressure, "psia"},
    {kPressure, "psig"},
    {kPressure, "inHg"},
    {kPressure, "mTorr"},
    {kPressure, "GPa"},
    {kPressure, "kbar"},
    {kLength, "ft"},
    {kLength, "feet"},
    {kFraction, "g/kg"},
    {kFraction, "kg/kg"},
    {kFraction, "g/g"},
    {kFraction, "ppmw"},
    {kFraction, "ppmm"},
    {kFraction, "mass fraction"},
    {kFraction, "mass mixing"},
    {kFraction, "mmr"},
    {kSpectral, "eV"},
    {kSpectral, "meV"},
    {kNone, "g/m3"},
    {kNone, "kg/m3"},
    {kNone, "cm-3"},
    {kNone, "1/cm3"},
});

void ReplaceAll(std::string& text, std::string_view old_part, std::string_view new_part) {
  for (std::size_t at = 0; (at = text.find(old_part, at)) != std::string::npos;) {
    text = text.substr(0, at).append(new_part).append(text, at + old_part.size());
  }
}

// "umolmol" for both "µmol/mol" and "umol mol-1".
std::string Normalised(std::string_view text) {
  std::string plain = Joined(Words(text), "");
  ReplaceAll(plain, "\u00B5", "u");
  ReplaceAll(plain, "\u03BC", "u");
  ReplaceAll(plain, "⁻", "");
  ReplaceAll(plain, "¹", "1");
  ReplaceAll(plain, "²", "2");
  if (plain.ends_with("molmol1")) plain.pop_back();
  constexpr std::size_t kShortestPlural = 7;  // "microns"
  if (plain.size() >= kShortestPlural && plain.ends_with('s') && plain != "celsius")
    plain.pop_back();
  return plain;
}

// An entry of kForeignUnits, or null.
const std::pair<Dimension, std::string_view>* FindForeignUnit(std::string_view text) {
  static const auto by_name = [] {
    std::map<std::string, const std::pair<Dimension, std::string_view>*> entries;
    for (const auto& entry : kForeignUnits) entries[Normalised(entry.second)] = &entry;
    return entries;
  }();
  const auto found = by_name.find(Normalised(text));
  return found == by_name.end() ? nullptr : found->second;
}

// The name of the unit that `text` is, converted or not. It is empty for the base unit.
std::optional<std::string_view> NameOfUnit(Dimension dimension, std::string_view text) {
  if (const auto unit = FindUnit(dimension, text)) return unit->SameScale({}) ? "" : unit->name;
  const auto* foreign = FindForeignUnit(text);
  if (foreign != nullptr && foreign->first == dimension) return foreign->second;
  return std::nullopt;
}

}  // namespace

std::optional<Unit> FindUnit(Dimension dimension, std::string_view text) {
  std::string wanted = Normalised(text);
  for (const auto& [synonym, name] : kSynonyms) {
    if (wanted == synonym) wanted = Normalised(name);
  }
  static const auto names = [] {
    std::array<std::string, kUnits.size()> normalised;
    for (std::size_t i = 0; i < kUnits.size(); ++i) normalised[i] = Normalised(kUnits[i].name);
    return normalised;
  }();
  for (std::size_t i = 0; i < kUnits.size(); ++i) {
    if (kUnits[i].dimension == dimension && names[i] == wanted) return kUnits[i];
  }
  return std::nullopt;
}

std::vector<Unit> FindUnits(Dimension dimension, std::string_view text) {
  const std::optional<Unit> whole = FindUnit(dimension, text);
  for (std::size_t at = 0; (at = text.find(' ', at + 1)) != std::string_view::npos;) {
    const auto first = FindUnit(dimension, text.substr(0, at));
    const auto second = FindUnit(dimension, text.substr(at));
    // "m m" is metres twice and not millimetres, but "nmol mol 1" is one unit.
    if (first && second && (!whole || first->SameScale(*second))) return {*first, *second};
  }
  if (whole) return {*whole};
  return {};
}

bool IsUnit(std::string_view text) {
  constexpr std::array kDimensions = {kTemperature, kPressure, kLength, kFraction, kSpectral};
  return FindForeignUnit(text) != nullptr ||
         std::any_of(kDimensions.begin(), kDimensions.end(),
                     [&](Dimension dimension) { return FindUnit(dimension, text).has_value(); });
}

std::optional<Mention> FindMention(Dimension dimension, std::string_view prose) {
  constexpr std::size_t kLongestProse = 2000;
  const std::vector<std::string> words = Words(prose.substr(0, kLongestProse));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string before = i == 0 ? "" : words[i - 1];
    auto name =
        i + 1 < words.size() ? NameOfUnit(dimension, words[i] + words[i + 1]) : std::nullopt;
    if (!name && (words[i].size() > 1 || words[i] == "%" || before == "in")) {
      name = NameOfUnit(dimension, words[i]);
    }
    if (name && !name->empty()) return Mention{std::string(*name), IsDigit(before[0])};
  }
  return std::nullopt;
}

std::string UnitChoices(Dimension dimension) {
  std::vector<std::string> names;
  for (const Unit& unit : kUnits) {
    if (unit.dimension == dimension) names.emplace_back(unit.name);
  }
  return Joined(names, ", ");
}

}  // namespace vecvoigt::cli
