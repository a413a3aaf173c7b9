// What the sum needs from lines, wherever they come from.
#pragma once

#include <cstddef>

#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::spectrum {

// Lines in order of their centres, under the conditions of one layer. Threads share it.
class LayerLines {
 public:
  virtual ~LayerLines() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual double Centre(std::size_t line) const = 0;

  // No line's W is larger.
  [[nodiscard]] virtual double LongestWing() const = 0;

  // Puts at most kBatchLines lines into the batch. A line's numbers depend on no other line.
  virtual void Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const = 0;

  // Says that this layer is done with some lines, so that those of a file can leave memory.
  virtual void Release(std::size_t /*first*/, std::size_t /*count*/) const {}
};

// How many lines come before the first whose centre fails the test.
template <class Test>
std::size_t CountWhile(const LayerLines& lines, const Test& passes) {
  std::size_t begin = 0;
  for (std::size_t end = lines.size(); begin < end;) {
    const std::size_t middle = begin + (end - begin) / 2;
    if (passes(lines.Centre(middle))) {
      begin = middle + 1;
    } else {
      end = middle;
    }
  }
  return begin;
}

}  // namespace vecvoigt::spectrum
