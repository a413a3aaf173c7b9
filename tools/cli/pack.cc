// vecvoigt pack
#include <algorithm>
#include <cfloat>
#include <chrono>
#include <cstdio>

#include "tools/cli/commands.h"
#include "tools/cli/job/lists.h"
#include "tools/cli/job/progress.h"
#include "tools/cli/output/files.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

PackReport Pack(const PackRequest& request, ReadOptions options) {
  Progress progress("Packing", !request.quiet);
  options.progress = progress.Callback();
  return pack_lines(PathsOf(request.lists), WithCleanUp(request.output.value()), options);
}

}  // namespace

void RunPack(const PackRequest& request) {
  const auto start = std::chrono::steady_clock::now();
  CheckLists(request.lists, "pack");
  Require(request.output.has_value(), "give --output FILE.npz");
  Require(request.range || !request.wing, "--wing needs --range");
  Require(request.lists.masses.empty(),
          "--mass MOL:N=MASS is not packed; give it to the subcommand that computes");
  RefuseOverwriting("--output", *request.output, request.lists.paths);

  ReadOptions options = ReadOptionsFor(request.lists, request.threads);
  std::string kept;
  if (request.range) {
    const Range range = request.range->In({});
    const double wing = request.wing.value_or(kDefaultWing);
    // To the library, a wing of 0 means the default.
    options.reach = LineReach{range.first, range.last, std::max(wing, DBL_MIN)};
    kept = ", from " + Rounded(std::max(0.0, range.first - wing), 10) + " to " +
           Rounded(range.last + wing, 10) + " cm-1";
  }
  const PackReport report = Pack(request, options);

  for (const std::string& warning : report.warnings) Warn(warning);
  if (report.lines_packed == 0) Warn("no line was kept, so " + *request.output + " holds none");
  if (request.quiet) return;
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  const std::string text = Counted(report.lines_packed, "line") + " packed of " +
                           Counted(report.lines_read, "line") + " read" + kept + "\nWrote " +
                           *request.output + " in " + Rounded(time.count(), 3) + " s\n";
  std::fputs(text.c_str(), stderr);
}

}  // namespace vecvoigt::cli
