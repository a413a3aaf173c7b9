#include "tools/cli/job/job.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "tools/cli/job/fingerprint.h"
#include "tools/cli/job/grid.h"
#include "tools/cli/job/lists.h"
#include "tools/cli/job/notes.h"
#include "tools/cli/job/progress.h"
#include "tools/cli/output/files.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr double kDefaultTolerance = 1e-6;

// Of line lists on the disk, above which the ranks' memory matters more than even shares.
constexpr std::size_t kLargeInput = 50'000'000;

}  // namespace

Job::Job(const SumRequest& request, const Ranks& ranks, JobFiles files)
    : options(request.options), request_(request), ranks_(ranks), files_(std::move(files)) {
  if (!request.broadening.empty()) {
    if (const auto fault = FaultOfBroadening(request.broadening)) {
      RefuseArgument("--broadening: " + *fault);
    }
  }
  std::vector<std::string>& inputs = files_.inputs;
  for (const std::string& path : InputsOf(request.lists)) inputs.push_back(path);
  if (request.grid.file) inputs.push_back(*request.grid.file);
  const auto from_stdin = std::count(inputs.begin(), inputs.end(), "-");
  Require(from_stdin <= 1, "only one file can be standard input (-)");
  Require(from_stdin == 0 || ranks.size() == 1,
          "every rank reads the input, so it cannot be standard input (-)");
  for (const auto& [flag, path] : files_.outputs) RefuseOverwriting(flag, path, inputs);

  if (options.wing == 0 && options.wing_halfwidths == 0) options.wing = kDefaultWing;
  if (options.tolerance == 0) options.tolerance = kDefaultTolerance;
  if (!ranks.allows_threads() && options.threads != 1) {
    options.threads = 1;
    warnings.emplace_back("this MPI allows no threads, so each rank uses one; start more ranks");
  }
  grid = MakeGrid(request.grid, request.decimal_mark, warnings);
  isotopologues_ = ReadIsotopologues(request.lists, request.decimal_mark, warnings);
  options.isotopologues = &isotopologues_;
}

void Job::ReadLines(const std::string& settings) {
  const Digest digest = ranks_.size() > 1 ? DigestOf(files_.inputs) : Digest{};
  ShareOut(digest.bytes);
  if (!sharing->is_idle()) {
    Progress progress("Reading", ranks_.is_root() && !request_.quiet);
    ReadOptions reading = ReadOptionsFor(request_.lists, options.threads);
    reading.isotopologues = &isotopologues_;
    reading.reach = reach_of(grid, layers, options);
    reading.progress = progress.Callback();
    lines = LineTable::read(PathsOf(request_.lists), reading);
  }
  if (ranks_.size() > 1) {
    std::string rest = settings;
    for (const auto& output : files_.outputs) rest.append(" ").append(output.second);
    CheckRanksAgree(FingerprintOf(*this, request_.lists, digest, rest));
  }
  survey = SurveyOf(lines, ranks_);
  warnings.insert(warnings.end(), survey.warnings.begin(), survey.warnings.end());
  ChooseMolecules();
}

void Job::ShareOut(std::size_t input_bytes) {
  const auto ranks = static_cast<std::size_t>(ranks_.size());
  std::size_t count = std::min(request_.stretches.value_or(ranks), ranks);
  if (count > 1 && !request_.stretches) {
    count = ChooseStretches(ranks, layers.size(), split_grid(grid, ranks, options).size(),
                            input_bytes > kLargeInput);
  }
  sharing.emplace(
      ranks_, layers.size(),
      count > 1 ? split_grid(grid, count, options) : std::vector<GridStretch>{{0, grid.size()}});
  if (sharing->stretches() > 1) options.stretch = sharing->stretch();
}

void Job::CheckRanksAgree(std::size_t fingerprint) {
  const auto isa = static_cast<std::size_t>(active_isa({.isa = options.isa}));
  if (const int rank = ranks_.FirstRankThatDiffers(fingerprint)) {
    RefuseInput("rank " + std::to_string(rank) + " has other arguments or files than rank 0; " +
                "for a separate run on each rank, give " + kNoMpiFlag);
  }
  if (const int rank = ranks_.FirstRankThatDiffers(isa)) {
    warnings.push_back("rank " + std::to_string(rank) + " uses another instruction set than " +
                       "rank 0, so the last bits depend on the ranks; --isa prevents that");
  }
}

void Job::ChooseMolecules() {
  const std::vector<std::string>& wanted = request_.lists.molecules;
  for (const std::string& molecule : wanted) {
    if (HasName(survey.molecules_read, molecule)) continue;
    RefuseArgument("--molecule: there is no line of " + Quoted(molecule) + ", only of " +
                   Joined(survey.molecules_read, ", "));
  }
  for (const std::string& molecule : survey.molecules_read) {
    if (wanted.empty() || HasName(wanted, molecule)) molecules.push_back(molecule);
  }
}

void Job::Check(Quantity quantity) {
  if (quantity == Quantity::cross_section && molecules.size() > 1) {
    RefuseArgument("a cross-section is that of one molecule, but there are lines of " +
                   MoleculeNames() + "; choose one with --molecule");
  }
  // The first group has every stretch once, and checks it for all layers.
  if (sharing->group() == 0) report = lines.check_spectra(grid, layers, quantity, options);
  for (std::size_t* count :
       {&report.lines_used, &report.lines_without_self_width, &report.lines_without_energy,
        &report.lines_without_foreign_width, &report.speed_dependent_lines,
        &report.hartmann_tran_lines, &report.mixed_lines}) {
    *count = ranks_.Sum(*count);
  }
  WarnOfIdleFlags(request_.lists, survey, warnings);
  WarnOfReport(*this, warnings);
  if (!ranks_.is_root()) return;
  for (const std::string& warning : warnings) Warn(warning);
}

void Job::Compute(Quantity quantity, const RowSink& sink, const Reduction& reduce) {
  std::size_t negative_values = 0;
  const auto compute = [&](const RowSink& deliver) {
    Progress progress("Summing", ranks_.is_root() && !request_.quiet);
    SpectrumOptions summing = options;
    summing.progress = progress.Callback();
    const auto receive = [&](std::size_t, std::span<const double> piece) {
      deliver(reduce ? reduce(piece) : piece);
    };
    negative_values =
        lines.stream_spectra(grid, sharing->OwnLayers(layers), quantity, receive, summing)
            .negative_values;
  };
  sharing->Collect(compute, sink);
  report.negative_values = ranks_.Sum(negative_values);
}

void Job::PrintSummary(const std::string& what, const std::string& details,
                       const std::string& outputs) const {
  if (report.negative_values > 0) {
    Warn(std::string(options.line_mixing ? "line mixing" : "the Hartmann-Tran profile") +
         " makes the absorption negative in " + Counted(report.negative_values, "value") +
         "; they are written as they are");
  }
  if (request_.quiet) return;
  const Options machine{.threads = options.threads, .isa = options.isa};
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start_;
  std::string text = MoleculeNames() + " " + what + " at " + Counted(grid.size(), "point") + ", " +
                     Rounded(grid.front(), 12) + " to " + Rounded(grid.back(), 12) + " cm-1\n";
  text += DescribeLines(*this) + details;
  text += "Wrote " + outputs + " in " + Rounded(time.count(), 3) + " s (" +
          isa_name(active_isa(machine)) + ", ";
  if (ranks_.size() > 1) {
    text += std::to_string(ranks_.size()) + " ranks as " + Counted(sharing->groups(), "group") +
            " on " + std::to_string(sharing->stretches()) +
            (sharing->stretches() == 1 ? " stretch" : " stretches") + ", the first with ";
  }
  text += Counted(static_cast<std::size_t>(active_threads(machine)), "thread") + ")\n";
  std::fputs(text.c_str(), stderr);
}

std::string Job::MoleculeNames() const { return Joined(molecules, ", "); }

}  // namespace vecvoigt::cli
