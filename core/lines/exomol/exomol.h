// ExoMol sets: states, transitions and the files around them, as docs/exomol.md describes.
#pragma once

#include <string>

#include "core/lines/block.h"
#include "core/lines/selection.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

// Whether this is a folder, or has the name of one of a set's files.
bool IsExomol(const std::string& path);

// The set's folder and stem, which are the same by whichever of its files it is named. Throws
// unless the path stands for one set.
std::string ExomolSetOf(const std::string& path);

void ReadExomolSet(const std::string& set, const ReadOptions& options, const Selection& selection,
                   const BlockSink& sink, ReadSummary& summary);

}  // namespace vecvoigt::lines
