// The axes of a table, checked and in ascending order.
#pragma once

#include <span>
#include <vector>

#include "vecvoigt/opacity.hpp"

namespace vecvoigt::opacity {

struct Axes {
  // Refuses an axis that is empty, or has a value twice or one that is not positive.
  explicit Axes(const OpacitySpec& spec);

  [[nodiscard]] std::size_t layers() const { return temperatures.size() * pressures.size(); }

  std::vector<double> temperatures;  // K
  std::vector<double> pressures;     // atm
  std::vector<double> bars;          // the same pressures
};

// Refuses wavenumbers that do not strictly ascend. `name` is "the grid" or "the bin edges".
void CheckWavenumbers(std::span<const double> wavenumbers, const char* name);

// Also that each bin lies within the grid, and holds a point of it.
void CheckBins(std::span<const double> grid, std::span<const double> edges);

}  // namespace vecvoigt::opacity
