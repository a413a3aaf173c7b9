// Line lists in text: which files make one up, on disk or in a zip archive.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/lines/block.h"
#include "core/lines/selection.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::hitran {

struct TextListFiles {
  std::string data;    // may be a zip archive of several lists
  std::string header;  // HAPI's; empty if there is none
};

// Nothing if `path` is a header whose table is among `all_paths`: a pattern such as CH4.* names a
// table by both of its files, and means it once.
std::optional<TextListFiles> FindTextList(const std::string& path,
                                          std::span<const std::string> all_paths);

void ReadTextList(const TextListFiles& files, const ReadOptions& options,
                  const lines::Selection& selection, const lines::BlockSink& sink,
                  lines::ReadSummary& summary);

}  // namespace vecvoigt::hitran
