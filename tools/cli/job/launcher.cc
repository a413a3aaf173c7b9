#include "tools/cli/job/launcher.h"

#include <cstdlib>
#include <optional>

#include "core/base/number.h"

namespace vecvoigt::cli {
namespace {

bool IsSet(const char* name) { return std::getenv(name) != nullptr; }

std::optional<int> CountIn(const char* name) {
  return IsSet(name) ? core::ParseCount(std::getenv(name)) : std::nullopt;
}

std::string Setting(const char* name) { return std::string(name) + "=" + std::getenv(name); }

}  // namespace

Launcher FindLauncher() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE"}) {
    if (const auto size = CountIn(name)) return {*size != 1, *size, true, Setting(name)};
  }
  // The others give no size: PMIx, MPICH's Hydra with -pmi-port, and HPE's PALS. Slurm sets up PMIx
  // for an interactive shell too.
  Launcher launcher;
  launcher.is_parallel = (IsSet("PMIX_RANK") && CountIn("SLURM_STEP_NUM_TASKS") != 1) ||
                         IsSet("PMI_PORT") || IsSet("PALS_RANKID") || IsSet("PALS_APID");
  const auto at_least = [&](const char* name, int more) {
    const int ranks = CountIn(name).value_or(0) + more;
    if (ranks <= launcher.least_ranks) return;
    launcher.least_ranks = ranks;
    launcher.evidence = Setting(name);
  };
  for (const char* name : {"PMIX_RANK", "PMI_ID", "PALS_RANKID"}) at_least(name, 1);
  for (const char* name : {"PALS_LOCAL_SIZE", "MPI_LOCALNRANKS", "SLURM_STEP_NUM_TASKS"}) {
    at_least(name, 0);
  }
  return launcher;
}

}  // namespace vecvoigt::cli
