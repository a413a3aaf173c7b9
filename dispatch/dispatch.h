// Finds the CPU's instruction sets once, and hands out their kernels.
#pragma once

#include <cstddef>

#include "kernels/table.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::dispatch {

struct Target {
  Isa isa;
  const kernels::Table* kernels;
};

// The target for `requested`; Isa::automatic is the one that VECVOIGT_ISA names, or else the best.
// Throws if there is no such instruction set or the CPU lacks it.
const Target& Choose(Isa requested);

// The automatic target for calls that cannot fail: the best one if VECVOIGT_ISA cannot be used.
// With few lanes to fill, AVX2 stands in for AVX-512, whose wide instructions would only cost time.
const Target& ChooseForPoints(std::size_t lanes = 1) noexcept;

// Whether one core writes to memory faster past the cache than through it.
bool StreamingPays();

}  // namespace vecvoigt::dispatch
