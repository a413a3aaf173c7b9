// Numbers by which ranks find out whether they were all given the same job.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tools/cli/job/job.h"

namespace vecvoigt::cli {

// Stands for some input files.
struct Digest {
  std::size_t bytes = 0;  // on the disk
  std::size_t hash = 0;   // of all of a small file, and of samples of a large one
};

// With the other half of a HAPI table, and the rest of an ExoMol set. Pipes are left alone.
Digest DigestOf(const std::vector<std::string>& paths);

// A hash of all that decides the result. `rest` is any text that stands for what the other
// arguments leave out.
std::size_t FingerprintOf(const Job& job, const ListRequest& lists, const Digest& files,
                          const std::string& rest);

}  // namespace vecvoigt::cli
