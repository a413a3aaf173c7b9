#include "tools/cli/input/units.h"

#include <algorithm>
#include <array>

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
    {"\u00C5", "angstrom"},
    {"\u212B", "angstrom"},
});

// Units that we do not convert. Knowing them keeps a row of them from passing for a remark.
constexpr auto kForeignUnits = std::to_array<std::string_view>(
    {"f",    "°f",    "degf", "fahrenheit", "°r",   "degr", "psi",  "psia", "psig",
     "inhg", "mtorr", "gpa",  "kbar",       "ft",   "gkg",  "kgkg", "gg",   "ppmw",
     "ppmm", "gm3",   "kgm3", "cm3",        "1cm3", "ev",   "mev"});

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
  if (const auto unit = FindUnit(dimension, text)) return {*unit};
  for (std::size_t at = 0; (at = text.find(' ', at + 1)) != std::string_view::npos;) {
    const auto first = FindUnit(dimension, text.substr(0, at));
    const auto second = FindUnit(dimension, text.substr(at));
    if (first && second) return {*first, *second};
  }
  return {};
}

bool IsUnit(std::string_view text) {
  constexpr std::array kDimensions = {kTemperature, kPressure, kLength, kFraction, kSpectral};
  return std::count(kForeignUnits.begin(), kForeignUnits.end(), Normalised(text)) > 0 ||
         std::any_of(kDimensions.begin(), kDimensions.end(),
                     [&](Dimension dimension) { return FindUnit(dimension, text).has_value(); });
}

std::optional<Mention> FindMention(Dimension dimension, std::string_view prose) {
  constexpr std::size_t kLongestProse = 2000;
  const std::vector<std::string> words = Words(prose.substr(0, kLongestProse));
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string before = i == 0 ? "" : words[i - 1];
    auto unit = i + 1 < words.size() ? FindUnit(dimension, words[i] + words[i + 1]) : std::nullopt;
    if (!unit && (words[i].size() > 1 || words[i] == "%" || before == "in")) {
      unit = FindUnit(dimension, words[i]);
    }
    if (unit && !unit->SameScale({})) return Mention{*unit, IsDigit(before[0])};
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
