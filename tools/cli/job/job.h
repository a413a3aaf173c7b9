// The steps that `spectrum` and `table` share. Every rank takes them all, in this order:
//
//   CheckLists(…) and CheckGridFlags(…), and then the subcommand's checks of its own flags
//   Job job(request, ranks, …);   checks the files' names, and makes the grid
//   job.layers = …;
//   job.ReadLines(…);             shares out the work, and reads this rank's lines
//   job.Check(quantity);          counts the lines and warns; after it, only writing can fail
//   job.Compute(quantity, sink);
//   job.PrintSummary(…);          on the root, once the outputs are in place
#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/job/ranks.h"
#include "tools/cli/job/sharing.h"
#include "tools/cli/job/survey.h"
#include "tools/cli/requests.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::cli {

// What a subcommand has beyond a SumRequest.
struct JobFiles {
  std::vector<std::string> inputs = {};
  std::map<std::string, std::string> outputs = {};  // by flag; none may be an input
};

class Job {
 public:
  // The request and the ranks must outlive it.
  Job(const SumRequest& request, const Ranks& ranks, JobFiles files);

  // `options` points to `isotopologues_`.
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() = default;

  // Ranks must agree in the request, the files, the layers and `settings`, which is any text that
  // stands for the subcommand's other flags.
  void ReadLines(const std::string& settings);

  // Shows `warnings`, to which it adds its own.
  void Check(Quantity quantity);

  // The root's `sink` gets a row for each layer, in order, with the same bits for any number of
  // ranks. Sets report.negative_values. Each rank sends what `reduce`, if given, makes of a piece.
  using Reduction = std::function<std::span<const double>(std::span<const double> piece)>;
  void Compute(Quantity quantity, const RowSink& sink, const Reduction& reduce = {});

  // Warns of report.negative_values, and then says, unless the request is quiet:
  // "MOLECULES `what` at N points, …", the lines used, `details`, and "Wrote `outputs` in …".
  void PrintSummary(const std::string& what, const std::string& details,
                    const std::string& outputs) const;

  // "CO" or "H2O, CO2".
  [[nodiscard]] std::string MoleculeNames() const;

  std::vector<double> grid;
  std::vector<Layer> layers;
  SpectrumOptions options;  // with the defaults filled in, and later this rank's stretch
  std::vector<std::string> warnings;

  // From ReadLines() on.
  std::optional<Sharing> sharing;
  LineTable lines = LineTable::from_lines({});  // this rank's
  Survey survey;
  std::vector<std::string> molecules;  // those of the lists that were asked for

  SpectrumReport report;  // from Check() on; of all ranks

 private:
  void ShareOut(std::size_t input_bytes);
  void CheckRanksAgree(std::size_t fingerprint);
  void ChooseMolecules();

  const SumRequest& request_;
  const Ranks& ranks_;
  JobFiles files_;
  IsotopologueData isotopologues_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace vecvoigt::cli
