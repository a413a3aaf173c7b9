// How ranks share the rows of a result, and how the root gets them back.
//
// The ranks form G groups of S. Group g takes the layers g, g + G, g + 2G, …, and each of its ranks
// one of the S stretches of the grid. Ranks beyond G × S are idle.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "tools/cli/job/ranks.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::cli {

using RowSink = std::function<void(std::span<const double> row)>;

// The S, from 1 to `most`, that keeps the ranks busiest. Where several do about as well, more
// stretches save memory, and fewer share the work more evenly.
std::size_t ChooseStretches(std::size_t ranks, std::size_t layers, std::size_t most,
                            bool saves_memory);

class Sharing {
 public:
  // There are no more stretches than ranks.
  Sharing(const Ranks& ranks, std::size_t layers, std::vector<GridStretch> stretches);

  [[nodiscard]] std::size_t stretches() const { return stretches_.size(); }
  [[nodiscard]] std::size_t groups() const { return groups_; }
  [[nodiscard]] std::size_t group() const { return rank() / stretches(); }
  [[nodiscard]] bool is_idle() const { return group() >= groups_; }
  [[nodiscard]] GridStretch stretch() const { return stretches_[rank() % stretches()]; }
  [[nodiscard]] std::vector<Layer> OwnLayers(std::span<const Layer> layers) const;

  // Every rank calls it. On all but idle ones, `compute` hands `deliver` a piece for each of their
  // layers, in order; it need not have a value for each point. The root's `sink` gets a row for
  // each layer, in order, which is the pieces of all stretches joined.
  void Collect(const std::function<void(const RowSink& deliver)>& compute,
               const RowSink& sink) const;

 private:
  [[nodiscard]] std::size_t rank() const { return static_cast<std::size_t>(ranks_.rank()); }
  void ReceiveRound(std::size_t round, std::span<const double> own_piece, std::vector<double>& row,
                    const RowSink& sink) const;

  const Ranks& ranks_;
  std::size_t layers_;
  std::vector<GridStretch> stretches_;
  std::size_t groups_;
};

}  // namespace vecvoigt::cli
