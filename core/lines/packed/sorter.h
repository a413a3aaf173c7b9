// Sorts more lines than fit in memory: sorted runs go to a scratch file, and are then merged.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/base/output_file.h"

namespace vecvoigt::lines {

// The order is by wavenumber. Lines with equal ones stay in the order in which they came.
class LineSorter {
 public:
  // Holds about `memory` bytes of lines at a time. The scratch file lies beside `output`.
  LineSorter(const core::OutputFile& output, std::size_t memory);
  LineSorter(const LineSorter&) = delete;
  LineSorter& operator=(const LineSorter&) = delete;
  ~LineSorter();

  // The columns are as BlockMerger::Add returns them: nu is first, null stands for NaN, and later
  // calls may have more.
  void Add(std::span<const double* const> columns, std::span<const std::uint16_t> species_of);

  // Comes between the last Add and the first Take.
  void StartMerging();

  // The next lines, which must exist, in all the columns that were ever added.
  void Take(std::span<double* const> columns, std::span<std::uint16_t> species_of);

 private:
  // Lines are held as rows of doubles: their columns, and then the species.
  struct Run {
    std::size_t width = 0;   // of a row
    std::size_t offset = 0;  // of the first value in the scratch file that is not yet read
    std::size_t end = 0;
    std::vector<double> rows = {};
    std::size_t next = 0;  // in `rows`
  };

  // The first line of a run that is not yet taken.
  struct Head {
    double nu;
    std::size_t run;

    bool operator<(const Head& other) const {
      return nu < other.nu || (nu == other.nu && run < other.run);
    }
  };

  void SpillRun();
  void WriteScratch(std::span<const double> values);
  bool Refill(Run& run) const;
  void SinkFirstHead();

  std::string scratch_name_;
  std::size_t most_values_;
  int scratch_;
  std::size_t scratch_values_ = 0;
  std::size_t width_ = 0;
  std::vector<double> rows_;  // of the run in the making
  std::vector<Run> runs_;
  std::vector<Head> heads_;  // a heap, with the lowest first
};

}  // namespace vecvoigt::lines
