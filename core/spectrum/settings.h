// A grid and options, checked and turned into decisions.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "core/spectrum/rules.h"
#include "core/spectrum/tiles.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

// It refers to the grid and to the options.
struct Settings {
  Settings(std::span<const double> all_points, const SpectrumOptions& options);

  // The length of a row.
  [[nodiscard]] std::size_t points() const { return stretch.size(); }

  // For a grid that is not empty: the bits of a row depend on no line whose window misses this.
  [[nodiscard]] Interval NeededRange() const;
  // The share low ≤ ν < high of the whole axis that belongs to the stretch and to no other.
  [[nodiscard]] Interval OwnedRange() const;

  Wing wing;
  TiledGrid grid;
  IndexRange stretch;  // the points to compute, of grid.ascending()
  kernels::SumRules rules;
  bool counts_negative_values;
  const kernels::SpectrumKernels& kernels;
  int threads;
  const std::function<void(double)>& progress;
};

// A tile's lines are grouped by zones of this width, which begin at its multiples; see pieces.h.
double ZoneWidth(const kernels::Tile& tile, const Wing& wing);

}  // namespace vecvoigt::spectrum
