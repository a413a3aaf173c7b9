#include "tools/cli/job/survey.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <map>

#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// Records travel between the ranks as text, with a tab after each field but the last.
std::string TakeField(std::string& record) {
  std::string field = record.substr(0, record.find('\t'));
  record.erase(0, field.size() + 1);
  return field;
}

double TakeNumber(std::string& record) { return std::strtod(TakeField(record).c_str(), nullptr); }

// Ranks may open the same file, or different pieces of a split list. Each file counts once.
std::size_t LinesRead(const LineTable& lines, const Ranks& ranks) {
  std::vector<std::string> records;
  for (const auto& [path, count] : lines.files_read()) {
    records.push_back(Joined({std::to_string(count), path}, "\t"));
  }
  std::map<std::string, std::size_t> files;
  for (std::string& record : ranks.Union(records)) {
    const auto count = static_cast<std::size_t>(TakeNumber(record));
    files[record] = std::max(files[record], count);
  }
  std::size_t total = 0;
  for (const auto& file : files) total += file.second;
  return ranks.size() == 1 ? lines.lines_read() : total;
}

// HITRAN's by their numbers, and then the others by their names.
std::vector<std::string> MoleculesRead(const LineTable& lines, const Ranks& ranks) {
  std::vector<std::string> names = ranks.Union(lines.molecules_read());
  const auto key = [](const std::string& name) {
    return std::pair(molecule_number(name).value_or(INT_MAX), name);
  };
  std::sort(names.begin(), names.end(),
            [&](const auto& a, const auto& b) { return key(a) < key(b); });
  return names;
}

Range WavenumbersRead(const LineTable& lines, const Ranks& ranks) {
  const auto [lowest, highest] = lines.wavenumbers_read();
  std::vector<std::string> ends;
  if (lowest <= highest) ends = {ToText(lowest), ToText(highest)};
  Range range = {HUGE_VAL, -HUGE_VAL};
  for (std::string& record : ranks.Union(ends)) {
    const double end = TakeNumber(record);
    range = {std::min(range.first, end), std::max(range.last, end)};
  }
  return range;
}

std::vector<LineSpecies> AllSpecies(const LineTable& lines, const Ranks& ranks) {
  std::vector<std::string> records;
  for (const LineSpecies& one : lines.species()) {
    records.push_back(Joined({std::to_string(one.molecule), std::to_string(one.isotopologue),
                              one.formula, one.name, ToText(one.mass)},
                             "\t"));
  }
  std::vector<LineSpecies> species;
  for (std::string& record : ranks.Union(records)) {
    species.push_back({static_cast<int>(TakeNumber(record)), static_cast<int>(TakeNumber(record)),
                       TakeField(record), TakeField(record), TakeNumber(record)});
  }
  return species;
}

}  // namespace

Survey SurveyOf(const LineTable& lines, const Ranks& ranks) {
  return {LinesRead(lines, ranks),           MoleculesRead(lines, ranks),
          WavenumbersRead(lines, ranks),     AllSpecies(lines, ranks),
          ranks.Union(lines.column_names()), ranks.Union(lines.warnings())};
}

}  // namespace vecvoigt::cli
