// The lines that ReadOptions asks for, and the record of those that were read.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/lines/block.h"
#include "core/lines/table_reach.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

// One block's share of a ReadSummary.
struct Tally {
  std::size_t lines_read = 0;
  std::vector<std::string> molecules;
  double lowest_wavenumber = std::numeric_limits<double>::infinity();
  double highest_wavenumber = -std::numeric_limits<double>::infinity();

  void AddTo(ReadSummary& summary, const std::string& file) const;
};

// Threads can share it.
class Selection {
 public:
  explicit Selection(const ReadOptions& options);

  // Whether the options' molecule and isotopologue allow this species.
  [[nodiscard]] bool Wants(const Species& species) const;

  // Takes the lines out that the options' molecule, isotopologue or reach exclude.
  Tally Apply(Block& block) const;

 private:
  std::vector<int> numbers_;
  std::vector<std::string> formulas_;  // in lower case
  int isotopologue_;
  std::optional<Reach> reach_;
};

}  // namespace vecvoigt::lines
