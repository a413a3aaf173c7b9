// Delimited tables, whose first row has HITRAN's names of parameters. HITRANonline writes them for
// a custom format.
#pragma once

#include <optional>
#include <string_view>

#include "core/lines/bytes/text_file.h"
#include "core/lines/text/layout.h"

namespace vecvoigt::hitran {

// Nothing if the file's latest line is no row of headings. Refuses one that cannot be used.
std::optional<Layout> LayoutFromHeadings(std::string_view line, lines::TextFile& file);

// To judge by the table's first record.
bool HasDecimalCommas(const Layout& layout, std::string_view record);

}  // namespace vecvoigt::hitran
