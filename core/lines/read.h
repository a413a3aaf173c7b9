// The lines of any line lists, block by block.
#pragma once

#include <span>
#include <string>

#include "core/lines/block.h"
#include "core/lines/selection.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

// Finds out what kind of list each path names, and hands the sink those of its lines that the
// options ask for. No block is empty. Blocks may differ in their columns, also within one list.
ReadSummary ReadBlocks(std::span<const std::string> paths, const ReadOptions& options,
                       const BlockSink& sink);

}  // namespace vecvoigt::lines
