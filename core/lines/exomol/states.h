// A set's .states file: id, E, g, J and labels.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace vecvoigt::lines::exomol {

struct State {
  double energy = 0;      // cm⁻¹
  float degeneracy = -1;  // a small whole number; negative in a gap between ids
  int doubled_j = 0;
};

class States {
 public:
  States(const std::string& path, int threads);

  // Null if there is none.
  [[nodiscard]] const State* Find(std::uint64_t id) const {
    const std::uint64_t index = ids_.empty() ? id : Search(id);
    return index < states_.size() && states_[index].degeneracy >= 0 ? &states_[index] : nullptr;
  }

  // A large set's states are far from the cache, and its transitions name them in no order.
  void Prefetch(std::uint64_t id) const {
    if (id < states_.size()) __builtin_prefetch(&states_[id]);
  }

  // With the gaps.
  [[nodiscard]] std::span<const State> all() const { return states_; }

 private:
  [[nodiscard]] std::uint64_t Search(std::uint64_t id) const;

  // Ids are indices, unless they lie far apart. Then they are listed, ascending.
  std::vector<State> states_;
  std::vector<std::uint64_t> ids_;
};

}  // namespace vecvoigt::lines::exomol
