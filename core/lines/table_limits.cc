#include "core/lines/table_limits.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>
#include <utility>

#include "core/base/text.h"

namespace vecvoigt::lines {
namespace {

constexpr double kLargestIntensity = 1e20;
constexpr double kLargestEnergy = 2e5;

// What a message calls a column.
std::string Label(std::string_view column) {
  constexpr std::pair<std::string_view, const char*> kLabels[] = {
      {"nu", "the wavenumber"},
      {"sw", "the intensity"},
      {"elower", "the lower state energy"},
      {"gamma_air", "the air width"},
      {"gamma_self", "the self width"},
      {"n_air", "the air exponent"},
      {"n_self", "the self exponent"}};
  for (const auto& [name, label] : kLabels) {
    if (name == column) return label;
  }
  return (column.starts_with("delta") ? "a pressure shift, " + std::string(column) + ","
                                      : std::string(column));
}

}  // namespace

Limit LimitOf(std::string_view column) {
  if (column == "nu") return {0, kLargestWavenumber};
  if (column == "sw") return {0, kLargestIntensity};
  if (column == "elower") return {-kLargestEnergy, kLargestEnergy};
  if (column.starts_with("eta_")) return {0, 1};
  if (column.starts_with("n_") || column.starts_with("kappa_")) {
    return {-kLargestExponent, kLargestExponent};
  }
  if (column.starts_with("gamma_") || column.starts_with("nu_") || column.starts_with("sd_")) {
    return {0, kLargestCoefficient};
  }
  return {-kLargestCoefficient, kLargestCoefficient};
}

std::string DescribeLine(const Species& species, double nu) {
  const std::string name = species.formula.empty() ? molecule_name(species.molecule)
                                                   : core::Printable(species.formula, 40);
  return "the " + (name.empty() ? "" : name + " ") + "line at " + core::ToText(nu) + " cm-1";
}

void RefuseValue(ErrorCode code, std::string_view column, double value, const std::string& line) {
  const Limit limit = LimitOf(column);
  throw Error(code, Label(column) + " of " + line + " is " + core::ToText(value) +
                        "; it must be from " + core::ToText(limit.lowest) + " to " +
                        core::ToText(limit.highest));
}

void CheckColumn(const Table& table, const Column& column) {
  constexpr std::size_t kLinesAtOnce = 1 << 16;
  const Limit limit = LimitOf(column.name);
  const Bounds bounds = column.OverAllSpecies();
  if (limit.Holds(bounds)) return;
  for (std::size_t first = 0; first < table.size(); first += kLinesAtOnce) {
    const std::size_t count = std::min(kLinesAtOnce, table.size() - first);
    table.Verify(first, count);
    for (std::size_t line = first; line < first + count; ++line) {
      const double value = table.At(column, line);
      if (std::isnan(value) || limit.Holds(value)) continue;
      RefuseValue(ErrorCode::invalid_argument, column.name, value, table.Describe(line));
    }
    table.Release(first, count);
  }
  RefuseValue(ErrorCode::invalid_argument, column.name,
              limit.Holds(bounds.lowest) ? bounds.highest : bounds.lowest, "a line of the list");
}

void CheckHighLine(ErrorCode code, const Species& species, double nu, double sw, double elower) {
  const double room = kLargestLogGain + std::log(kLargestIntensity) - LogGain(elower, 0);
  // Hot lists have many such lines, and the intensity's binary exponent clears nearly all.
  const auto exponent = static_cast<int>(std::bit_cast<std::uint64_t>(std::abs(sw)) >> 52) - 1022;
  if (sw == 0 || exponent * std::numbers::ln2 <= room || std::log(sw) <= room) return;
  throw Error(code, DescribeLine(species, nu) + " has the intensity " + core::ToText(sw) +
                        " at 296 K, which is impossible for a lower state at " +
                        core::ToText(elower) + " cm-1");
}

}  // namespace vecvoigt::lines
