// Checks of a caller's layers.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "core/spectrum/table_layer.h"

namespace vecvoigt::spectrum {

// What a message about one of `count` layers starts with; nothing if it is the only one.
std::string LayerPrefix(std::size_t layer, std::size_t count);

// Throws unless a TableLayer can be made of each layer.
void CheckLayers(const CallLines& call, std::span<const Layer> layers);

}  // namespace vecvoigt::spectrum
