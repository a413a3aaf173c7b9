// What the environment says of the program, such as mpirun or srun, that started this process.
#pragma once

#include <string>

namespace vecvoigt::cli {

struct Launcher {
  bool is_parallel = false;  // this is, or may be, one of several ranks
  int least_ranks = 1;
  bool is_exact = false;      // there are no more than that
  std::string evidence = {};  // the variable that says so, as "PMI_SIZE=4"
};

Launcher FindLauncher();

}  // namespace vecvoigt::cli
