#include "tools/cli/requests.h"

#include <algorithm>

namespace vecvoigt::cli {

Range SpectralRange::In(const Unit& unit) const {
  const auto convert = [&](const Measure& end) {
    if (end.unit.value_or(Unit{}).SameScale(unit)) return end.value;
    const double base = end.InBaseUnit();
    return unit.inverse ? unit.multiplier / base : base * unit.divisor / unit.multiplier;
  };
  return {std::min(convert(first), convert(last)), std::max(convert(first), convert(last))};
}

}  // namespace vecvoigt::cli
