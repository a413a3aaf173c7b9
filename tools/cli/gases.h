// The names of molecules, isotopologues and broadening gases.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace vecvoigt::cli {

// HITRAN's numbers of a molecule and of an isotopologue within it.
using Isotopologue = std::pair<int, int>;

// The formula, or the number where HITRAN has none.
std::string MoleculeName(int molecule);

// "CO:2".
std::string IsotopologueName(const Isotopologue& isotopologue);

// The usual spelling of a molecule of HITRAN's, a noble gas or air; any other name as it is.
std::string GasName(std::string_view name);

// In any letter case.
bool HasName(const std::vector<std::string>& names, std::string_view name);

// What is wrong with the make-up of a foreign gas, or nothing.
std::optional<std::string> FaultOfBroadening(const std::map<std::string, double>& fractions);

}  // namespace vecvoigt::cli
