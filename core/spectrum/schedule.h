// Shares the sums of many layers among threads.
//
// The work is cut into pieces: a layer, a tile of the grid, and some of the lines that reach the
// tile. The cuts depend on nothing but that layer, and a tile's pieces are added in a fixed order,
// so neither the threads nor the other layers can change a bit. Threads take the pieces in order,
// and only a few layers are ever under way.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "core/spectrum/lines.h"
#include "core/spectrum/settings.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

struct Work {
  std::size_t lines = 0;  // in each layer
  std::size_t layers = 0;
  // Is called from any thread, but from one at a time.
  std::function<std::shared_ptr<const LayerLines>(std::size_t layer)> open;
  bool transmittance = false;  // whether to give exp(−sum)

  // Where the rows go: to `receive` if there is one, and otherwise into `rows`.
  std::span<double> rows = {};
  LayerCallback receive = {};
};

// Returns how many values line mixing made negative.
std::size_t SumLayers(const Settings& settings, const Work& work);

}  // namespace vecvoigt::spectrum
