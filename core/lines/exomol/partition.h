// A set's partition sums: those of its .pf file, and sums over its states where that has none.
#pragma once

#include <string>
#include <vector>

#include "core/lines/block.h"
#include "core/lines/exomol/files.h"
#include "core/lines/exomol/states.h"

namespace vecvoigt::lines::exomol {

// Gives the species a table that includes 296 K.
void FindPartitionSums(const SetFiles& files, const States& states, Species& species,
                       std::vector<std::string>& warnings);

}  // namespace vecvoigt::lines::exomol
