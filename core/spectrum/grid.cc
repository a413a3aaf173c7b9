#include "core/spectrum/grid.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "core/spectrum/refusal.h"
#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kLargestLength;

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

// What rounding the ends and the step from decimals can move a point of the range by.
double RoundingOfRange(double first, double last) {
  return 2 * kEpsilon * (std::abs(first) + std::abs(last));
}

void CheckRange(double first, double last, double step) {
  RequireWithin(first, -kLargestLength, kLargestLength, [] { return "the start of the range"; });
  RequireWithin(last, -kLargestLength, kLargestLength, [] { return "the end of the range"; });
  if (last <= first) {
    Refuse("the range " + ToText(first) + ":" + ToText(last) + " is " +
           (last == first ? "empty" : "reversed") + "; its end must be above its start");
  }
  if (!std::isfinite(step) || step <= 0) {
    Refuse("the step is " + ToText(step) + "; it must be positive and finite");
  }
}

[[noreturn]] void RefuseTooManyPoints(double first, double last, double step) {
  Refuse("the range " + ToText(first) + ":" + ToText(last) + " with step " + ToText(step) +
         " has more points than the limit of " + std::to_string(max_uniform_grid_size) +
         "; take a larger step or split the range");
}

}  // namespace

std::size_t UniformGridSize(double first, double last, double step) {
  CheckRange(first, last, step);
  const double rounding = RoundingOfRange(first, last);
  if ((last - first) / (2.0 * max_uniform_grid_size) > step) RefuseTooManyPoints(first, last, step);
  if (step <= 2 * rounding) {
    Refuse("the step " + ToText(step) + " is too fine for double precision near " + ToText(last) +
           "; it must be above " + ToText(2 * rounding));
  }
  const auto size = static_cast<std::size_t>((last - first + rounding) / step) + 1;
  if (size > max_uniform_grid_size) RefuseTooManyPoints(first, last, step);
  return size;
}

std::size_t ResolvingPowerGridSize(double first, double last, double resolving_power) {
  constexpr double kHighestPower = 1e14;  // above it, neighbouring points could round alike
  if (!Within(resolving_power, kernels::kSmallestWidth, kHighestPower)) {
    Refuse("the resolving power is " + ToText(resolving_power) +
           "; it must be positive and at most " + ToText(kHighestPower));
  }
  CheckRange(first, last, 1);
  if (first < kernels::kSmallestWidth) {
    Refuse("the range starts at " + ToText(first) +
           "; with a constant resolving power it must start above 0");
  }
  const double span = std::log1p((last - first) / first);
  const double steps = (span + 4 * kEpsilon * (1 + span)) * resolving_power;
  if (steps >= max_uniform_grid_size) {
    Refuse("the range " + ToText(first) + ":" + ToText(last) + " at the resolving power " +
           ToText(resolving_power) + " has more points than the limit of " +
           std::to_string(max_uniform_grid_size) + "; take a lower one or split the range");
  }
  return static_cast<std::size_t>(steps) + 1;
}

void FillResolvingPowerGrid(double first, double last, double resolving_power,
                            std::span<double> grid) {
  for (std::size_t i = 0; i < grid.size(); ++i) {
    grid[i] = std::min(first * std::exp(static_cast<double>(i) / resolving_power), last);
  }
}

void FillUniformGrid(double first, double last, double step, std::span<double> grid) {
  for (std::size_t i = 0; i < grid.size(); ++i) grid[i] = first + static_cast<double>(i) * step;
  if (grid.size() > 1 && grid.back() >= last - RoundingOfRange(first, last)) grid.back() = last;
}

}  // namespace vecvoigt::spectrum

std::vector<double> vecvoigt::uniform_grid(double first, double last, double step) {
  std::vector<double> grid(spectrum::UniformGridSize(first, last, step));
  spectrum::FillUniformGrid(first, last, step, grid);
  return grid;
}

std::vector<double> vecvoigt::resolving_power_grid(double first, double last,
                                                   double resolving_power) {
  std::vector<double> grid(spectrum::ResolvingPowerGridSize(first, last, resolving_power));
  spectrum::FillResolvingPowerGrid(first, last, resolving_power, grid);
  return grid;
}
