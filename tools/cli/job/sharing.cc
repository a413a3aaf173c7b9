#include "tools/cli/job/sharing.h"

#include <algorithm>
#include <exception>
#include <utility>

namespace vecvoigt::cli {
namespace {

std::size_t GroupsFor(std::size_t ranks, std::size_t layers, std::size_t stretches) {
  return std::min(layers, ranks / stretches);
}

std::size_t RoundsFor(std::size_t layers, std::size_t groups) {
  return (layers + groups - 1) / groups;
}

}  // namespace

std::size_t ChooseStretches(std::size_t ranks, std::size_t layers, std::size_t most,
                            bool saves_memory) {
  constexpr double kAboutAsWell = 1.15;
  std::vector<double> times(std::min(most, ranks));  // in units of one layer on one rank
  for (std::size_t stretches = 1; stretches <= times.size(); ++stretches) {
    const std::size_t rounds = RoundsFor(layers, GroupsFor(ranks, layers, stretches));
    times[stretches - 1] = static_cast<double>(rounds) / static_cast<double>(stretches);
  }
  const double enough = kAboutAsWell * *std::min_element(times.begin(), times.end());
  std::size_t chosen = 0;
  for (std::size_t stretches = 1; stretches <= times.size(); ++stretches) {
    if (times[stretches - 1] <= enough && (chosen == 0 || saves_memory)) chosen = stretches;
  }
  return chosen;
}

Sharing::Sharing(const Ranks& ranks, std::size_t layers, std::vector<GridStretch> stretches)
    : ranks_(ranks),
      layers_(layers),
      stretches_(std::move(stretches)),
      groups_(GroupsFor(static_cast<std::size_t>(ranks.size()), layers, stretches_.size())) {}

std::vector<Layer> Sharing::OwnLayers(std::span<const Layer> layers) const {
  std::vector<Layer> own;
  for (std::size_t i = group(); !is_idle() && i < layers.size(); i += groups_) {
    own.push_back(layers[i]);
  }
  return own;
}

// In each round every group finishes one layer, so the root never holds more than one row.
void Sharing::Collect(const std::function<void(const RowSink& deliver)>& compute,
                      const RowSink& sink) const {
  std::vector<double> row;
  if (ranks_.is_root() && ranks_.size() > 1) {
    row.reserve(stretches_.back().first + stretches_.back().count);
  }
  std::size_t round = 0;
  if (!is_idle()) {
    compute([&](std::span<const double> piece) {
      ranks_.Checkpoint();
      if (ranks_.is_root()) {
        ReceiveRound(round, piece, row, sink);
      } else {
        ranks_.SendToRoot(piece);
      }
      ++round;
    });
  }
  for (; round < RoundsFor(layers_, groups_); ++round) ranks_.Checkpoint();
}

void Sharing::ReceiveRound(std::size_t round, std::span<const double> own_piece,
                           std::vector<double>& row, const RowSink& sink) const {
  // The others are sending, so a failed write must wait until all their pieces are taken.
  std::exception_ptr failure;
  for (std::size_t group = 0; group < std::min(groups_, layers_ - round * groups_); ++group) {
    const bool is_all_own = group == 0 && stretches() == 1;
    row.clear();
    if (group == 0 && !is_all_own) row.assign(own_piece.begin(), own_piece.end());
    for (std::size_t rank = group * stretches(); rank < (group + 1) * stretches(); ++rank) {
      if (rank > 0) ranks_.Receive(static_cast<int>(rank), row);
    }
    try {
      if (!failure) sink(is_all_own ? own_piece : row);
    } catch (...) {
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace vecvoigt::cli
