#include "tools/cli/job/grid.h"

#include <algorithm>
#include <cmath>

#include "tools/cli/job/grid_file.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// Evenly spaced in the unit of the step.
std::vector<double> SteppedGrid(const SpectralRange& range, const Measure& step) {
  const Unit unit = step.unit.value_or(Unit{});
  const Range ends = range.In(unit);
  if (!std::isfinite(ends.last) || (unit.inverse && ends.first <= 0)) {
    RefuseArgument("--range must be above 0 cm-1 for a step in wavelength");
  }
  std::vector<double> grid = uniform_grid(ends.first, ends.last, step.value);
  if (unit.SameScale({})) return grid;
  for (double& value : grid) value = unit.ToBase(value);
  if (unit.inverse) std::reverse(grid.begin(), grid.end());
  return grid;
}

}  // namespace

void CheckGridFlags(const GridRequest& request) {
  if (request.file) {
    Require(!request.range && !request.step && !request.resolving_power,
            "--grid takes the place of --range and --step or --resolving-power");
    return;
  }
  Require(request.range.has_value(), "give --range FIRST:LAST and --step, or --grid");
  Require(request.step || request.resolving_power,
          "--range needs --step, such as --step 0.001, or --resolving-power, such as 1e6");
  Require(!request.step || !request.resolving_power, "give --step or --resolving-power, not both");
}

std::vector<double> MakeGrid(const GridRequest& request, std::optional<char> decimal_mark,
                             std::vector<std::string>& warnings) {
  if (request.file) return ReadGrid(*request.file, decimal_mark, warnings);
  const SpectralRange& range = request.range.value();
  if (request.resolving_power) {
    const Range ends = range.In({});
    return resolving_power_grid(ends.first, ends.last, *request.resolving_power);
  }
  const Measure& step = request.step.value();
  const Unit unit = range.first.unit.value_or(Unit{});
  if (!step.unit && !unit.SameScale({})) {
    const std::string number = ToText(step.value);
    warnings.push_back("--step " + number + " is taken in cm-1; write " + number + "cm-1 or " +
                       number + std::string(unit.name) + " to say which");
  }
  return SteppedGrid(range, step);
}

}  // namespace vecvoigt::cli
