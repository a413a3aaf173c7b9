#include "tools/cli/arguments/values.h"

#include <algorithm>
#include <cmath>

#include "core/base/number.h"
#include "tools/cli/input/number.h"
#include "tools/cli/text.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
constexpr std::size_t kMostMolecules = 99;
constexpr int kMostIsotopologues = 99;

double FiniteNumber(std::string_view text) {
  const double value = AnyNumber(text);
  if (!std::isfinite(value)) RefuseArgument(Quoted(text) + " is not a finite number");
  return value;
}

std::pair<std::string_view, std::string_view> SplitRange(std::string_view text) {
  if (std::count(text.begin(), text.end(), ':') != 1) {
    RefuseArgument(Quoted(text) + " is not FIRST:LAST, such as 2000:2300");
  }
  return {text.substr(0, text.find(':')), text.substr(text.find(':') + 1)};
}

void RequireAscending(std::string_view text, double first, double last) {
  if (first < last) return;
  RefuseArgument(Quoted(text) + (first == last ? " is empty" : " is reversed") +
                 "; FIRST must be less than LAST");
}

int HitranMolecule(std::string_view text) {
  if (const auto number = molecule_number(Trim(text))) return *number;
  if (ParseNumber(Trim(text))) return static_cast<int>(WholeNumber(text, kMostMolecules));
  RefuseArgument(Quoted(text) + " is neither the formula of a HITRAN molecule, such as CO2, " +
                 "nor its number");
}

}  // namespace

double AnyNumber(std::string_view text) {
  if (const auto value = ParseNumber(Trim(text))) return *value;
  RefuseArgument(Quoted(text) + " is not a number such as 0.5 or 1e-8");
}

double PositiveNumber(std::string_view text) {
  const double value = FiniteNumber(text);
  if (value <= 0) RefuseArgument(Quoted(text) + " is not positive");
  return value;
}

std::size_t WholeNumber(std::string_view text, std::size_t most) {
  const double value = ParseNumber(Trim(text)).value_or(0);
  if (!(value >= 1 && value <= static_cast<double>(most)) || value != std::floor(value)) {
    RefuseArgument(Quoted(text) + " is not a whole number from 1 to the limit of " +
                   std::to_string(most));
  }
  return static_cast<std::size_t>(value);
}

Range ParseRange(std::string_view text) {
  const auto [first, last] = SplitRange(text);
  const Range range{FiniteNumber(first), FiniteNumber(last)};
  RequireAscending(text, range.first, range.last);
  return range;
}

SpectralRange ParseSpectralRange(std::string_view text) {
  const auto [first, last] = SplitRange(text);
  SpectralRange range{ParseMeasure(first, Dimension::kSpectral),
                      ParseMeasure(last, Dimension::kSpectral)};
  if (!range.first.unit || !range.last.unit) {
    RequireAscending(text, range.first.value, range.last.value);
    range.first.unit = range.last.unit = range.first.unit ? range.first.unit : range.last.unit;
  }
  for (const Measure& end : {range.first, range.last}) {
    if (end.unit && end.unit->inverse && end.value <= 0) {
      RefuseArgument(Quoted(text) + " has a wavelength that is not positive");
    }
  }
  RequireAscending(text, range.In({}).first, range.In({}).last);
  return range;
}

Measure ParseMeasure(std::string_view text, Dimension dimension) {
  // No unit starts with a character of this set.
  const std::size_t unit = text.find_first_not_of("0123456789+-.,eE ");
  if (unit == kNone || unit == 0) return {FiniteNumber(text), std::nullopt};
  return {FiniteNumber(text.substr(0, unit)), ParseUnit(text.substr(unit), dimension)};
}

Unit ParseUnit(std::string_view text, Dimension dimension) {
  if (const auto unit = FindUnit(dimension, text)) return *unit;
  RefuseArgument("the unit " + Quoted(text) + " is not one of " + UnitChoices(dimension));
}

double ParseFraction(std::string_view text) {
  const double value = ParseMeasure(text, Dimension::kFraction).InBaseUnit();
  if (value < 0 || value > 1) {
    RefuseArgument(Quoted(text) + " is not a fraction from 0 to 1, such as 0.21, 21% or 420ppm");
  }
  return value;
}

std::string ParseMolecule(std::string_view text) {
  const std::string_view name = Trim(text);
  return !name.empty() && IsDigit(name.front()) ? MoleculeName(HitranMolecule(name))
                                                : ParseGas(name);
}

std::string ParseGas(std::string_view text) {
  const std::string name = LowerCase(Trim(text));
  if (name.empty() || IsDigit(name.front()) ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789+-_") != kNone) {
    RefuseArgument(Quoted(text) + " is not a formula such as CO2 or He");
  }
  return GasName(Trim(text));
}

int ParseIsotopologueNumber(std::string_view text) {
  const auto number = core::ParseCount(Trim(text));
  if (number >= 1 && number <= kMostIsotopologues) return number.value_or(0);
  RefuseArgument(Quoted(text) +
                 " is not HITRAN's number of one isotopologue, such as 1 for the most abundant");
}

Isotopologue ParseIsotopologue(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == kNone) RefuseArgument(Quoted(text) + " is not MOLECULE:ISOTOPOLOGUE, such as CO:1");
  return {HitranMolecule(text.substr(0, colon)), ParseIsotopologueNumber(text.substr(colon + 1))};
}

std::pair<std::string_view, std::string_view> SplitAssignment(std::string_view text,
                                                              std::string_view example) {
  const std::size_t equals = text.find('=');
  if (equals == kNone) RefuseArgument(Quoted(text) + " is not like " + std::string(example));
  return {text.substr(0, equals), text.substr(equals + 1)};
}

std::vector<std::string_view> SplitAtCommas(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
    parts.push_back(text.substr(start, text.find(',', start) - start));
  }
  return parts;
}

std::size_t ParseChoice(std::string_view text, const std::vector<std::string>& choices) {
  std::string wanted = LowerCase(text);
  std::replace(wanted.begin(), wanted.end(), '_', '-');
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (LowerCase(choices[i]) == wanted) return i;
  }
  RefuseArgument(Quoted(text) + " is not one of " + Joined(choices, ", "));
}

OutputName ParseOutputName(const std::string& path, bool offers_netcdf) {
  const std::string name = LowerCase(path);
  if (name == "-" || name.ends_with(".csv")) return {path, Format::kCsv};
  if (name.ends_with(".npy")) return {path, Format::kNpy};
  if (name.ends_with(".nc") && offers_netcdf) return {path, Format::kNetcdf};
  RefuseArgument(Quoted(path) + " must end in " +
                 (offers_netcdf ? ".csv, .npy or .nc" : ".csv or .npy") +
                 ", or be - for CSV on standard output");
}

std::string ParseFileName(const std::string& path, const std::string& ending) {
  if (!LowerCase(path).ends_with(ending)) RefuseArgument(Quoted(path) + " must end in " + ending);
  return path;
}

}  // namespace vecvoigt::cli
