// The columns of a layers file.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/cli/input/table.h"
#include "tools/cli/spectrum/spectrum_job.h"

namespace vecvoigt::cli {

class LayersFile {
 public:
  LayersFile(const std::string& path, SpectrumJob& job);

  // Makes job.layers from `common` and all columns but the mole fractions.
  void ReadStates(const Layer& common);

  // Adds to job.mole_fractions, once the lines are read. Returns what is wrong with the columns of
  // other gases, by formula, which matters only if they have lines.
  std::map<std::string, std::string> ReadMoleFractions();

  [[nodiscard]] std::vector<std::string> UnusedHeadings() const;

 private:
  std::vector<double> Take(std::size_t column, const ColumnKind& kind);
  [[nodiscard]] std::optional<std::size_t> FindInsteadOf(const ColumnKind& kind, const char* flag,
                                                         bool has_flag) const;
  [[nodiscard]] std::optional<std::size_t> FindGas(const std::string& gas, bool has_flag) const;
  [[nodiscard]] std::string SignOfMissingUnit(const std::vector<std::string>& gases) const;
  void ReadPressures();
  void ReadBroadening();

  SpectrumJob& job_;
  Table table_;
  std::vector<bool> used_;
};

}  // namespace vecvoigt::cli
