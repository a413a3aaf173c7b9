// The steps from blocks to sorted columns, for a table in memory and for a packed list.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/lines/block.h"
#include "core/lines/table.h"

namespace vecvoigt::lines {

inline constexpr std::size_t kMostSpecies = 4096;
inline constexpr std::size_t kMostColumns = 1024;

// Gives the blocks of any lists one numbering of species and columns, and keeps their bounds.
class BlockMerger {
 public:
  BlockMerger();

  // Checks the block's lines, and renumbers `species_of` by species(). Returns the block's values
  // for each of columns(): null where it has none, which stands for NaN. A column that is new here
  // is NaN in all earlier lines.
  std::vector<const double*> Add(Block& block);

  [[nodiscard]] std::size_t lines() const { return lines_; }
  // Both only grow, and have only what some line uses. The columns have no `values`.
  [[nodiscard]] const std::vector<Species>& species() const { return species_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }

 private:
  std::uint16_t NumberOf(const Species& species);
  void RenumberSpecies(Block& block);
  std::vector<const double*> MatchColumns(const Block& block);

  std::size_t lines_ = 0;
  std::vector<Species> species_;
  std::multimap<std::pair<int, int>, std::uint16_t> by_numbers_;  // molecule and isotopologue
  std::vector<Column> columns_;                                   // those of kRequiredColumns first
};

// Widens bounds[species_of[i]] to hold values[i]. Null values are all NaN.
void IncludeValues(const double* values, std::span<const std::uint16_t> species_of,
                   std::span<Bounds> bounds);

// Throws (bad_input) unless each line's required values are within the limits of the sum.
// `required` has the values of kRequiredColumns, in that order, and may go on.
void CheckLines(std::span<const double* const> required, std::span<const std::uint16_t> species_of,
                std::span<const Species> species);

// The indices of at most 2³² − 1 finite keys, `stride` bytes apart, by ascending key and with ties
// in their order. Empty if the keys ascend already.
std::vector<std::uint32_t> SortedOrder(const double* keys, std::size_t count,
                                       std::size_t stride = sizeof(double));

}  // namespace vecvoigt::lines
