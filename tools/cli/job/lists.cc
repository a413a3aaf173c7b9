#include "tools/cli/job/lists.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "tools/cli/input/table.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

namespace fs = std::filesystem;

void ReadPartitionSums(const Isotopologue& isotopologue, const std::string& path,
                       std::optional<char> decimal_mark, IsotopologueData& data,
                       std::vector<std::string>& warnings) {
  const ColumnKind temperature = TemperatureColumn();
  const ColumnKind sum{"Q", {"q", "qt", "partitionsum", "partitionfunction", "tips"}};
  const Table table = Table::Read(path, {.kinds = {temperature, sum},
                                         .example = "Each line holds a temperature in K and Q",
                                         .decimal_mark = decimal_mark});
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  const std::size_t column = table.Require(temperature, 0, 2);
  if (const auto doubt = table.DoubtOfUnit(column, temperature)) warnings.push_back(*doubt);
  auto temperatures = table.Values(column, temperature);
  auto sums = table.Numbers(table.Require(sum, 1, 2));
  if (temperatures.front() > temperatures.back()) {
    std::reverse(temperatures.begin(), temperatures.end());
    std::reverse(sums.begin(), sums.end());
  }
  try {
    data.set_partition_sums(isotopologue.first, isotopologue.second, temperatures, sums);
  } catch (const Error& error) {
    RefuseInput(table.name() + ": " + error.what());
  }
}

}  // namespace

void CheckLists(const ListRequest& request, const std::string& subcommand) {
  if (request.paths.empty()) {
    RefuseArgument("name a line list; see 'vecvoigt " + subcommand + " --help'");
  }
  // A file that is named twice would double the spectrum.
  std::map<fs::path, std::string> seen;
  for (const std::string& path : request.paths) {
    std::error_code error;
    const fs::path data = fs::canonical(path, error);
    if (error || seen.emplace(data, path).second) continue;
    RefuseArgument(Joined({seen[data], "and", path, "are the same line list; name it once"}, " "));
  }
}

std::vector<std::string> InputsOf(const ListRequest& request) {
  std::vector<std::string> inputs = request.paths;
  for (const auto& entry : request.partition_sum_files) inputs.push_back(entry.second);
  return inputs;
}

std::vector<std::string> PathsOf(const ListRequest& request) {
  std::vector<std::string> paths = request.paths;
  std::replace(paths.begin(), paths.end(), std::string("-"), std::string("/dev/stdin"));
  return paths;
}

IsotopologueData ReadIsotopologues(const ListRequest& request, std::optional<char> decimal_mark,
                                   std::vector<std::string>& warnings) {
  IsotopologueData data;
  for (const auto& [isotopologue, path] : request.partition_sum_files) {
    ReadPartitionSums(isotopologue, path, decimal_mark, data, warnings);
  }
  for (const auto& [isotopologue, mass] : request.masses) {
    data.set_mass(isotopologue.first, isotopologue.second, mass);
  }
  return data;
}

ReadOptions ReadOptionsFor(const ListRequest& request, int threads) {
  return {.molecule = Joined(request.molecules, ","),
          .isotopologue = request.isotopologue,
          .line_positions = request.line_positions.value_or(LinePositions::energies),
          .mass = request.mass.value_or(0),
          .threads = threads};
}

}  // namespace vecvoigt::cli
