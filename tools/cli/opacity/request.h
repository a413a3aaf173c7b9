// What the user asks of `vecvoigt table`, and its flags.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/cli/arguments/parser.h"
#include "tools/cli/job/ranks.h"
#include "tools/cli/requests.h"

namespace vecvoigt::cli {

struct OpacityRequest : SumRequest {
  std::vector<Measure> temperatures;
  std::vector<Measure> pressures;
  std::optional<Unit> pressure_unit;
  std::optional<double> bin_resolving_power;  // of a k-table
  std::string doi;
  std::optional<std::string> output;
};

// `request` and `ranks` must outlive the result.
Subcommand OpacitySubcommand(OpacityRequest& request, const Ranks& ranks);

void RunOpacity(const OpacityRequest& request, const Ranks& ranks);

}  // namespace vecvoigt::cli
