// Checks of the temperatures, pressures and amounts that the user gives.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/cli/input/units.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::cli {

// What is wrong with a value in its base unit, or nothing.
std::optional<std::string> FaultOfState(double value, Dimension dimension);

// Returns `value`, or refuses it under the name of its flag.
double CheckedFlag(const char* flag, double value, Dimension dimension);

// `named` is the unit that comes with the pressures, from `source`; `flag` is --pressure-unit.
Unit PressureUnit(const std::optional<Unit>& named, const std::optional<Unit>& flag,
                  const std::string& source);

// Warns if a pressure, which named no unit, is too high to be likely in atm.
void WarnOfSuspectPressure(const std::vector<Layer>& layers, std::vector<std::string>& warnings);

}  // namespace vecvoigt::cli
