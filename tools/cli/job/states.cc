#include "tools/cli/job/states.h"

#include <cmath>

#include "tools/cli/text.h"

namespace vecvoigt::cli {

std::optional<std::string> FaultOfState(double value, Dimension dimension) {
  const std::string text = Rounded(value, 10);
  if (!std::isfinite(value)) return text + " is not a finite number";
  if (dimension == Dimension::kTemperature && value <= 0) return text + " K is not positive";
  if (value < 0) return text + " is negative";
  if (dimension == Dimension::kFraction && value > 1) {
    return text + " is more than 1; name a unit such as ppm or % in the heading";
  }
  return std::nullopt;
}

double CheckedFlag(const char* flag, double value, Dimension dimension) {
  if (const auto fault = FaultOfState(value, dimension)) RefuseArgument(flag + (": " + *fault));
  return value;
}

Unit PressureUnit(const std::optional<Unit>& named, const std::optional<Unit>& flag,
                  const std::string& source) {
  if (named && flag && !named->SameScale(*flag)) {
    RefuseArgument("--pressure-unit is " + std::string(flag->name) + ", but " + source + " says " +
                   std::string(named->name));
  }
  return named.value_or(flag.value_or(Unit{}));
}

void WarnOfSuspectPressure(const std::vector<Layer>& layers, std::vector<std::string>& warnings) {
  constexpr double kSuspectPressure = 200;  // atm; more is likelier to be in hPa or Pa
  for (const Layer& layer : layers) {
    if (layer.pressure <= kSuspectPressure) continue;
    warnings.push_back("the pressure " + Rounded(layer.pressure, 10) +
                       " is taken in atm; if it is in hPa or Pa, give --pressure-unit");
    return;
  }
}

}  // namespace vecvoigt::cli
