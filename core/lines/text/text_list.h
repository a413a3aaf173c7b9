// The lines of one text: a .par file, a HAPI table or a delimited table.
#pragma once

#include <optional>

#include "core/lines/block.h"
#include "core/lines/bytes/text_file.h"
#include "core/lines/selection.h"
#include "core/lines/text/layout.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::hitran {

struct TextListReader {
  const ReadOptions& options;
  const lines::Selection& selection;
  const lines::BlockSink& sink;
  lines::ReadSummary& summary;

  // Without a layout from HAPI's header, the text's first lines tell.
  void Read(lines::TextFile& file, std::optional<Layout> layout) const;
};

}  // namespace vecvoigt::hitran
