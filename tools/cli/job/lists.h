// The line lists that the user names, and the options for reading them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/cli/requests.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::cli {

// Refuses no list at all, and one that is named twice.
void CheckLists(const ListRequest& request, const std::string& subcommand);

// The lists and the files of partition sums.
std::vector<std::string> InputsOf(const ListRequest& request);

// The paths for the library, which knows no "-".
std::vector<std::string> PathsOf(const ListRequest& request);

// The built-in data with the user's masses and partition sums.
IsotopologueData ReadIsotopologues(const ListRequest& request, std::optional<char> decimal_mark,
                                   std::vector<std::string>& warnings);

ReadOptions ReadOptionsFor(const ListRequest& request, int threads);

}  // namespace vecvoigt::cli
