#include "tools/cli/gases.h"

#include <algorithm>
#include <cmath>

#include "tools/cli/text.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::cli {

std::string MoleculeName(int molecule) {
  const std::string formula = molecule_name(molecule);
  return formula.empty() ? std::to_string(molecule) : formula;
}

std::string IsotopologueName(const Isotopologue& isotopologue) {
  return MoleculeName(isotopologue.first) + ":" + std::to_string(isotopologue.second);
}

std::string GasName(std::string_view name) {
  if (const auto number = molecule_number(name)) return molecule_name(*number);
  for (const char* gas : {"air", "He", "Ne", "Ar", "Kr", "Xe"}) {
    if (LowerCase(name) == LowerCase(gas)) return gas;
  }
  return std::string(name);
}

bool HasName(const std::vector<std::string>& names, std::string_view name) {
  return std::any_of(names.begin(), names.end(),
                     [&](const std::string& other) { return LowerCase(other) == LowerCase(name); });
}

std::optional<std::string> FaultOfBroadening(const std::map<std::string, double>& fractions) {
  constexpr double kRounding = 1e-6;  // as much as the library allows
  double total = 0;
  for (const auto& [gas, fraction] : fractions) {
    if (LowerCase(gas) == "self") {
      return "self is no foreign gas; the self fraction or the mole fraction gives its share";
    }
    total += fraction;
  }
  if (std::abs(total - 1) <= kRounding) return std::nullopt;
  return "the fractions of the foreign gas add up to " + Rounded(total, 9) +
         "; they must add up to 1";
}

}  // namespace vecvoigt::cli
