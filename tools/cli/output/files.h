// The library's output files, and the removal of their temporary ones if the process ends early.
#pragma once

#include <memory>
#include <string>

#include "core/base/output_file.h"

namespace vecvoigt::cli {

using core::OutputFile;
using core::RefuseOverwriting;

// Returns `path`, to be opened as an OutputFile here or in the library. From now on, a signal, a
// crash or an exit removes its temporary file. Call it on the main thread, for four paths at most.
const std::string& WithCleanUp(const std::string& path);

// Opens `path` with that clean-up. Its temporary file has a name, for netCDF and HDF5 to open and
// for scripts that watch the folder.
std::unique_ptr<OutputFile> OpenOutput(const std::string& path);

}  // namespace vecvoigt::cli
