// The flags that several subcommands have. What they refer to must outlive them.
#pragma once

#include "tools/cli/arguments/parser.h"
#include "tools/cli/requests.h"

namespace vecvoigt::cli {

// These add to the current group.
void AddIsaFlag(Flags& flags, Isa& isa);
void AddThreadsFlag(Flags& flags, int& threads);
void AddDecimalMarkFlag(Flags& flags, std::optional<char>& mark);
void AddQuietFlag(Flags& flags, bool& quiet);

// Each of these starts a group, to which the caller may add.
void AddListFlags(Flags& flags, ListRequest& request);
void AddListFlags(Flags& flags, SumRequest& sum);  // also --partition-sum
void AddShapeFlags(Flags& flags, SumRequest& request);
void AddGridFlags(Flags& flags, GridRequest& request);
void AddComputationFlags(Flags& flags, SumRequest& request);

// --broadening and --self-fraction, in the current group.
void AddBroadeningFlags(Flags& flags, SumRequest& request);

}  // namespace vecvoigt::cli
