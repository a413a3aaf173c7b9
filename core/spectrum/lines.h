// What the sum needs from lines, wherever they come from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "kernels/spectrum/table.h"

namespace vecvoigt::spectrum {

// Lines stay where the caller has them, and are visited through a list of these.
struct LineEntry {
  double centre;
  std::uint32_t index;    // in the caller's array
  std::uint32_t species;  // of a HITRAN line
};

// Throws if a LineEntry could not hold each index.
void CheckLineCount(std::size_t count);

// By centre, and equal centres in the caller's order.
void SortEntries(std::vector<LineEntry>& entries);

// Room for one thread to prepare a batch of lines in.
struct LineScratch {
  kernels::HitranBatch hitran{};
  kernels::LineBatch lines{};
};

// Lines under the conditions of one layer.
class LayerLines {
 public:
  virtual ~LayerLines() = default;

  // No line's W is larger.
  [[nodiscard]] virtual double LongestWing() const = 0;

  // Puts at most kBatchLines lines into scratch.lines.
  virtual void Fill(std::span<const LineEntry> entries, LineScratch& scratch) const = 0;
};

}  // namespace vecvoigt::spectrum
