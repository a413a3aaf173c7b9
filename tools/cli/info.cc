// vecvoigt info
#include <cstdio>
#include <cstdlib>

#include "tools/cli/commands.h"
#include "tools/cli/spectrum/writers.h"
#include "tools/cli/text.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::cli {

void RunInfo() {
  std::vector<std::string> found;
  for (const Isa isa : supported_isas()) found.emplace_back(isa_name(isa));
  const Isa chosen = active_isa();
  const char* forced = std::getenv("VECVOIGT_ISA");
  const bool is_forced = forced != nullptr && LowerCase(forced) == isa_name(chosen);

  std::printf("version:                %s\n", version());
  std::printf("instruction sets found: %s\n", Joined(found, ", ").c_str());
  std::printf("instruction set chosen: %s%s\n", isa_name(chosen),
              is_forced ? " (by VECVOIGT_ISA)" : "");
  std::printf("threads:                %d\n", active_threads());
  const std::string formats = Joined(compression_formats(), ", ");
  std::printf("compressed line lists:  %s\n", formats.empty() ? "no" : formats.c_str());
  std::printf("netCDF output:          %s\n", BuiltWithNetcdf() ? "yes" : "no");
  std::printf("HDF5 opacity tables:    %s\n", has_hdf5() ? "yes" : "no");
  std::printf("MPI:                    %s\n", Ranks::BuiltWithMpi() ? "yes" : "no");
}

}  // namespace vecvoigt::cli
