// Which molecule an ExoMol set is of.
#pragma once

#include <optional>
#include <string>

#include "core/lines/block.h"

namespace vecvoigt::lines::exomol {

// From a name such as "1H2-16O" or "1H3_p". It has no mass or partition sums yet.
Species SpeciesNamed(const std::string& isotopologue);

// The sum of the mass numbers in such a name, if it has them all.
std::optional<int> MassNumberOf(const std::string& isotopologue);

}  // namespace vecvoigt::lines::exomol
