// The layers of gas, from flags and from the layers file.
#pragma once

#include <functional>

#include "tools/cli/spectrum/spectrum_job.h"

namespace vecvoigt::cli {

// Fills job.layers with all that the requested quantity needs, or refuses. It calls `read_lines`
// on the way: which lines are in reach depends on the layers, and which gases matter on the lines.
void ReadLayers(SpectrumJob& job, const std::function<void()>& read_lines);

}  // namespace vecvoigt::cli
