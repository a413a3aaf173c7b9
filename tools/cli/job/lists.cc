#include "tools/cli/job/lists.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <map>

#include "tools/cli/table/table.h"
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

// Those of an ExoMol set are known by the "__" in their names, and by their endings.
std::vector<fs::path> FilesOfList(const fs::path& path) {
  if (path.extension() == ".data" || path.extension() == ".header") {
    return {fs::path(path).replace_extension(".data"), fs::path(path).replace_extension(".header")};
  }
  const auto is_exomol = [](const fs::path& file) {
    const std::string name = file.filename();
    const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
    return has("__") &&
           (has(".trans") || has(".states") || has(".pf") || has(".def") || has(".broad"));
  };
  std::error_code error;
  const bool is_folder = fs::is_directory(path, error);
  if (!is_folder && !is_exomol(path)) return {path};
  std::vector<fs::path> files;
  const fs::path folder = is_folder ? path : fs::absolute(path, error).parent_path();
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (is_exomol(entry.path())) files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

void AddToDigest(const fs::path& path, Digest& digest) {
  constexpr std::size_t kSamples = 64;
  constexpr std::size_t kSampleBytes = std::size_t{1} << 16;
  std::error_code error;
  const std::size_t size = fs::file_size(path, error);
  std::FILE* file = error ? nullptr : std::fopen(path.c_str(), "rb");
  if (file == nullptr) return;
  digest.bytes += size;
  std::string sample(kSampleBytes, '\0');
  for (std::size_t at = 0; at < size; at += std::max(kSampleBytes, size / kSamples)) {
    std::fseek(file, static_cast<long>(at), SEEK_SET);
    const std::size_t count = std::fread(sample.data(), 1, sample.size(), file);
    digest.hash = 31 * digest.hash + std::hash<std::string_view>()({sample.data(), count});
  }
  std::fclose(file);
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

Digest DigestOf(const std::vector<std::string>& paths) {
  Digest digest;
  for (const std::string& path : paths) {
    for (const fs::path& file : FilesOfList(path)) AddToDigest(file, digest);
  }
  return digest;
}

}  // namespace vecvoigt::cli
