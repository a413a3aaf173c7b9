// Sums the lines of a crowded piece: in cells where that is faster, and one by one elsewhere.
//
// Cells need lines of like widths. So the lines are split, again and again, by whichever of their
// widths and shifts differs too much, and by position where only a part of them is dense.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "core/spectrum/cell_sum.h"

namespace vecvoigt::spectrum {

class Crowd {
 public:
  explicit Crowd(const Settings& settings) : settings_(settings) {}

  // Starts again, with room for this many lines.
  void Clear(std::size_t most_lines);
  // The lines come in order of their centres.
  void Append(const kernels::LineBatch& batch, std::size_t count);
  // `batch` is scratch.
  void AddTo(const kernels::Tile& tile, kernels::LineBatch& batch);

 private:
  // The same places in one of the two copies of the columns, between which splitting moves lines.
  struct Part {
    std::size_t copy;
    IndexRange lines;
  };
  struct Split {
    double* kernels::LineColumns::*column;
    double up_to;  // the largest value in the first part
  };

  [[nodiscard]] kernels::LineColumns ColumnsOf(Part part) const;
  [[nodiscard]] std::optional<Split> SplitFor(const kernels::LineBounds& bounds,
                                              double strictness) const;
  void Add(Part part);
  void AddHalves(Part part);
  void AddBothSides(Part part, Split split);
  void AddOneByOne(const kernels::LineColumns& lines);

  const Settings& settings_;
  std::array<Buffer, 2> copies_;
  std::size_t column_size_ = 0;
  std::size_t count_ = 0;
  CellScratch scratch_;
  const kernels::Tile* tile_ = nullptr;
  kernels::LineBatch* batch_ = nullptr;
};

}  // namespace vecvoigt::spectrum
