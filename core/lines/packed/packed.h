// Reads packed lists: in place if that can be done, and otherwise as blocks.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/lines/block.h"
#include "core/lines/selection.h"
#include "core/lines/table.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

// Whether this is a regular file that is named .npz, or begins as a packed list does.
bool IsPacked(const std::string& path);

// A table that points into the file. Null unless the paths are one packed list, and the options
// ask for one stretch of it.
std::shared_ptr<const Table> OpenPacked(std::span<const std::string> paths,
                                        const ReadOptions& options);

void ReadPacked(const std::string& path, const ReadOptions& options, const Selection& selection,
                const BlockSink& sink, ReadSummary& summary);

}  // namespace vecvoigt::lines
