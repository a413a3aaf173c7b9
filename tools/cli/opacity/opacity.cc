// vecvoigt table
#include "vecvoigt/opacity.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "tools/cli/job/grid.h"
#include "tools/cli/job/job.h"
#include "tools/cli/job/lists.h"
#include "tools/cli/job/states.h"
#include "tools/cli/opacity/request.h"
#include "tools/cli/output/files.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

void CheckOpacityFlags(const OpacityRequest& request) {
  Require(has_hdf5(),
          "this build has no HDF5, which opacity tables need; install libhdf5-dev and build with "
          "-DVECVOIGT_WITH_HDF5=ON");
  CheckLists(request.lists, "table");
  CheckGridFlags(request.grid);
  Require(!request.temperatures.empty() && !request.pressures.empty(),
          "give --temperatures, such as 500,1000, and --pressures, such as 0.001bar,1bar");
  Require(request.output.has_value(), "give --output FILE.h5");
}

// In "0.001,1bar" the unit may be meant for both values, so that is refused.
std::vector<double> AxisOf(const char* flag, const std::vector<Measure>& measures,
                           Dimension dimension, const std::optional<Unit>& default_unit) {
  const auto bare = std::find_if(measures.begin(), measures.end(),
                                 [](const Measure& measure) { return !measure.unit; });
  std::vector<double> values;
  for (const Measure& measure : measures) {
    if (bare != measures.end() && !default_unit && measure.unit && !measure.unit->SameScale({})) {
      RefuseArgument(flag + (": " + ToText(bare->value)) + " has no unit, but another value has " +
                     std::string(measure.unit->name) + "; give each its unit");
    }
    const Unit unit = PressureUnit(measure.unit, default_unit, flag);
    values.push_back(CheckedFlag(flag, unit.ToBase(measure.value), dimension));
  }
  return values;
}

// As many whole bins as the grid holds, from its first point on.
std::vector<double> BinEdges(const std::vector<double>& grid, double resolving_power) {
  const std::string flag = "--k-table " + ToText(resolving_power);
  if (grid.front() <= 0) RefuseArgument(flag + " needs a grid that starts above 0 cm-1");
  const double bins = std::log(grid.back() / grid.front()) * resolving_power;
  if (bins >= static_cast<double>(grid.size())) {
    RefuseArgument(flag + " makes more bins than the grid has points; take a finer grid, with " +
                   "some 1000 points in a bin");
  }
  std::vector<double> edges;
  if (bins > 0) edges = resolving_power_grid(grid.front(), grid.back(), resolving_power);
  if (edges.size() < 2) {
    RefuseArgument(flag + " makes a bin wider than the grid; take a higher R or a wider range");
  }
  return edges;
}

void WarnOfCoarseBins(const std::vector<double>& grid, const std::vector<double>& edges,
                      std::vector<std::string>& warnings) {
  constexpr std::ptrdiff_t kEnoughPoints = 100;
  std::ptrdiff_t fewest = kEnoughPoints;
  for (std::size_t bin = 0; bin + 1 < edges.size(); ++bin) {
    fewest = std::min(fewest, std::upper_bound(grid.begin(), grid.end(), edges[bin + 1]) -
                                  std::lower_bound(grid.begin(), grid.end(), edges[bin]));
  }
  if (fewest >= kEnoughPoints - 1) return;  // rounding may cost a bin one point
  warnings.push_back("a bin of the k-table has only " +
                     Counted(static_cast<std::size_t>(fewest), "point") +
                     " of the grid, which samples its lines poorly; some 1000 are usual");
}

OpacitySpec SpecOf(const OpacityRequest& request, const std::vector<double>& grid) {
  OpacitySpec spec = {
      .temperatures = AxisOf("--temperatures", request.temperatures, Dimension::kTemperature, {}),
      .pressures =
          AxisOf("--pressures", request.pressures, Dimension::kPressure, request.pressure_unit),
      .self_fraction = request.self_fraction.value_or(0),
      .broadening = request.broadening,
      .doi = request.doi};
  if (request.bin_resolving_power) spec.bin_edges = BinEdges(grid, *request.bin_resolving_power);
  return spec;
}

// So that a wrong folder shows before the lines are read.
void TryOutput(const std::string& path) {
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (exists(status) && !is_regular_file(status)) {
    RefuseArgument("--output: " + path + " is not a regular file, which a table needs");
  }
  const OutputFile trial(WithCleanUp(path));
}

// Where no line is in reach, the table is all zeros, and HITRAN may still know the molecule.
std::vector<LineSpecies> SpeciesOf(const Job& job) {
  if (!job.survey.species.empty() || job.molecules.size() != 1) return job.survey.species;
  const std::optional<int> number = molecule_number(job.molecules.front());
  if (!number) return {};
  return {{.molecule = *number, .isotopologue = 1, .formula = job.molecules.front(), .name = {}}};
}

// A rank that has whole rows makes their k itself, and sends only those. Otherwise the root does.
void ComputeKTable(Job& job, const KDistribution& distribution, const RowSink& write) {
  std::vector<double> k(distribution.bins() * KDistribution::points);
  const auto reduce = [&](std::span<const double> row) -> std::span<const double> {
    distribution.compute(row, k, job.options.threads);
    return k;
  };
  if (job.sharing && job.sharing->stretches() == 1) {
    job.Compute(Quantity::cross_section, write, reduce);
  } else {
    job.Compute(Quantity::cross_section, [&](std::span<const double> row) { write(reduce(row)); });
  }
}

void SummariseTable(const Job& job, const OpacitySpec& spec, const std::string& output) {
  const auto range = [](const std::vector<double>& values, double scale) {
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    const std::string last = Rounded(*highest * scale, 10);
    return values.size() == 1 ? last : Rounded(*lowest * scale, 10) + " to " + last;
  };
  constexpr double kBarsPerAtmosphere = 1.01325;
  std::string details = Counted(spec.temperatures.size(), "temperature") + " (" +
                        range(spec.temperatures, 1) + " K) at " +
                        Counted(spec.pressures.size(), "pressure") + " (" +
                        range(spec.pressures, kBarsPerAtmosphere) + " bar)\n";
  if (!spec.bin_edges.empty()) {
    details += "k at " + Counted(KDistribution::points, "value") + " of g in " +
               Counted(spec.bin_edges.size() - 1, "bin") + ", " + range(spec.bin_edges, 1) +
               " cm-1\n";
  }
  job.PrintSummary("cross-sections (cm2/molecule)", details, output);
}

}  // namespace

void RunOpacity(const OpacityRequest& request, const Ranks& ranks) {
  CheckOpacityFlags(request);
  const std::string output = request.output.value_or("");
  Job job(request, ranks, {.outputs = {{"--output", output}}});
  std::vector<double>& grid = job.grid;
  if (grid.front() > grid.back()) std::reverse(grid.begin(), grid.end());
  const OpacitySpec spec = SpecOf(request, grid);
  job.layers = opacity_layers(spec);
  const bool names_unit = request.pressure_unit || request.pressures.front().unit;
  if (!names_unit) WarnOfSuspectPressure(job.layers, job.warnings);
  std::optional<KDistribution> distribution;
  if (!spec.bin_edges.empty()) {
    distribution.emplace(grid, spec.bin_edges);
    WarnOfCoarseBins(grid, spec.bin_edges, job.warnings);
  }
  if (ranks.is_root()) TryOutput(output);

  job.ReadLines("table " + ToText(request.bin_resolving_power.value_or(0)) + " " + request.doi);
  job.Check(Quantity::cross_section);

  std::optional<OpacityWriter> writer;
  if (ranks.is_root()) writer.emplace(output, grid, spec, SpeciesOf(job), job.options);
  const auto write = [&](std::span<const double> row) { writer->append(row); };
  if (distribution) {
    ComputeKTable(job, *distribution, write);
  } else {
    job.Compute(Quantity::cross_section, write);
  }
  ranks.Checkpoint();
  if (!writer) return;
  writer->commit();
  SummariseTable(job, spec, output);
}

}  // namespace vecvoigt::cli
