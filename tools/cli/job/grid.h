// The grid of wavenumbers, from flags or from a file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/cli/requests.h"

namespace vecvoigt::cli {

// Refuses flags that do not make one grid.
void CheckGridFlags(const GridRequest& request);

// In cm⁻¹. That of a range ascends; that of a file keeps the file's order.
std::vector<double> MakeGrid(const GridRequest& request, std::optional<char> decimal_mark,
                             std::vector<std::string>& warnings);

}  // namespace vecvoigt::cli
