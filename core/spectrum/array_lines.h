// Lines that the caller gives as plain arrays.
#pragma once

#include <cstdint>
#include <vector>

#include "core/spectrum/lines.h"
#include "core/spectrum/rules.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

class ArrayLines final : public LayerLines {
 public:
  // Checks the lines, and goes on referring to their arrays.
  ArrayLines(const LineArrays& lines, const Wing& wing);

  [[nodiscard]] std::size_t size() const override { return lines_.centres.size(); }
  [[nodiscard]] double Centre(std::size_t line) const override {
    return lines_.centres[PlaceOf(line)];
  }
  [[nodiscard]] double LongestWing() const override { return longest_wing_; }
  void Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const override;

 private:
  [[nodiscard]] std::size_t PlaceOf(std::size_t line) const {
    return order_.empty() ? line : order_[line];
  }

  LineArrays lines_;
  std::vector<std::uint32_t> order_;  // empty if the centres ascend
  double to_doppler_;
  double to_lorentz_;
  double longest_wing_ = 0;
};

}  // namespace vecvoigt::spectrum
