// What LineTable says of a table, for code that has only the table.
#pragma once

#include <vector>

#include "core/lines/table.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::spectrum {

// As LineTable::species.
std::vector<LineSpecies> ListedSpecies(const lines::Table& table);

}  // namespace vecvoigt::spectrum
