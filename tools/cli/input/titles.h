// Tells a title above a table with no header from headings that we do not know.
#pragma once

#include "tools/cli/input/cells.h"
#include "tools/cli/input/table.h"

namespace vecvoigt::cli {

// What a line of text is to the rows below it.
enum class Role {
  kProse,
  kMaybeHeadings,  // a comment with a word for each column
  kHeadings,       // so that to go on without it would be a guess
};

// `row` is the first row, whose cells `separator` separates.
Role RoleOf(const Line& text, const Line& row, char separator, const TableFormat& format);

}  // namespace vecvoigt::cli
