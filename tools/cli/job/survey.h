// What was read of the line lists, by all ranks together.
#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "tools/cli/job/ranks.h"
#include "tools/cli/requests.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::cli {

struct Survey {
  std::size_t lines_read = 0;
  std::vector<std::string> molecules_read;
  Range wavenumbers_read = {HUGE_VAL, -HUGE_VAL};  // of the chosen molecules and isotopologue
  std::vector<LineSpecies> species;                // of the lines that were kept
  std::vector<std::string> columns;                // likewise
  std::vector<std::string> warnings;
};

// Every rank calls it with its own table, and gets the same.
Survey SurveyOf(const LineTable& lines, const Ranks& ranks);

}  // namespace vecvoigt::cli
