// The vecvoigt command. Its status is 0, 2 for a bad argument, or 1 for any other failure.
//
//   arguments/   turns the command line into a request (requests.h)
//   input/       reads users' tables of numbers, with their headings and units
//   job/         the steps of any sum of lines: grid, line lists, MPI ranks, progress, summary
//   output/      writes CSV, .npy and SVG, so that no partial file is left
//
// Each subcommand (commands.h) has a file or a folder of its own.
#include <cstdio>
#include <cstdlib>
#include <new>

#include "tools/cli/commands.h"
#include "tools/cli/job/ranks.h"
#include "tools/cli/text.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::cli {
namespace {

int Fail(const Ranks& ranks, const char* message, int status) {
  if (!ranks.AnnounceFailure()) return status;
  if (ranks.is_root()) {
    std::fprintf(stderr, "vecvoigt: error: %s\n", message);
  } else {
    std::fprintf(stderr, "vecvoigt: error: on rank %d: %s\n", ranks.rank(), message);
  }
  return status;
}

int Run(std::span<const char* const> arguments, const Ranks& ranks) {
  try {
    ranks.CheckStart();
    RunCommandLine(arguments, ranks);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      FailOnFile("write", "standard output");
    ranks.Checkpoint();
    return 0;
  } catch (const AnotherRankFailed&) {
    return 1;
  } catch (const Error& error) {
    const bool is_usage =
        error.code() == ErrorCode::invalid_argument || error.code() == ErrorCode::unsupported_isa;
    return Fail(ranks, error.what(), is_usage ? 2 : 1);
  } catch (const std::bad_alloc&) {
    return Fail(ranks, "out of memory; use fewer points, lines or threads", 1);
  } catch (const std::exception& error) {
    return Fail(ranks, error.what(), 1);
  }
}

}  // namespace
}  // namespace vecvoigt::cli

int main(int argc, char** argv) {
  // HDF5 would lock our temporary files, which no other process knows, and fail where the file
  // system has no locks.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
  const std::span<const char* const> arguments(argv, static_cast<std::size_t>(argc));
  int status = 0;
  {
    const vecvoigt::cli::Ranks ranks(arguments);
    status = vecvoigt::cli::Run(arguments, ranks);
  }
  if (status == 0) return 0;
  // After a failed write, HDF5's exit handler crashes on the file that it could not close.
  std::fflush(stdout);
  std::_Exit(status);
}
