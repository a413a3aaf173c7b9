// The subcommands. Each throws if it fails.
#pragma once

#include <span>

#include "tools/cli/job/ranks.h"
#include "tools/cli/requests.h"

namespace vecvoigt::cli {

void RunEval(const EvalRequest& request);
void RunInfo();
void RunCheck(const CheckRequest& request);
void RunSpeedCheck(const CheckRequest& request);  // `check --speed`
void RunPack(const PackRequest& request);
void RunSpectrum(const SpectrumRequest& request, const Ranks& ranks);

// Parses the arguments and runs the subcommand that they name, or shows help.
void RunCommandLine(std::span<const char* const> arguments, const Ranks& ranks);

}  // namespace vecvoigt::cli
