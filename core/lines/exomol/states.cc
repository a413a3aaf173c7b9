#include "core/lines/exomol/states.h"

#include <algorithm>
#include <deque>

#include "core/lines/bytes/chunks.h"
#include "core/lines/exomol/fields.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines::exomol {
namespace {

struct NumberedState {
  std::uint64_t id;
  State state;
};

void ParseStates(TextChunk& chunk, std::vector<NumberedState>& states) {
  states.clear();
  for (std::string_view line; chunk.NextLine(line);) {
    Fields fields(line, chunk);
    if (fields.AtEnd()) continue;
    states.push_back(
        {fields.Id("the state's id"),
         {fields.Number("the energy", -100, 1e9),
          static_cast<float>(fields.Number("the degeneracy", 0, 1e7)), fields.Doubled("J")}});
  }
}

[[noreturn]] void RefuseRepeatedId(const std::string& path, std::uint64_t id) {
  throw Error(ErrorCode::bad_input, path + " has two states with the id " + std::to_string(id));
}

}  // namespace

States::States(const std::string& path, int threads) {
  std::deque<NumberedState> listed;
  std::uint64_t highest_id = 0;
  TextFile file(path);
  ReadChunks<std::vector<NumberedState>>(file, threads, {}, ParseStates,
                                         [&](const std::vector<NumberedState>& some, std::size_t) {
                                           for (const NumberedState& one : some)
                                             highest_id = std::max(highest_id, one.id);
                                           listed.insert(listed.end(), some.begin(), some.end());
                                         });
  if (listed.empty()) throw Error(ErrorCode::bad_input, path + " has no states");

  if (highest_id <= 4 * listed.size()) {
    states_.resize(highest_id + 1);
    for (const NumberedState& one : listed) {
      if (Find(one.id) != nullptr) RefuseRepeatedId(path, one.id);
      states_[one.id] = one.state;
    }
    return;
  }
  for (const NumberedState& one : listed) ids_.push_back(one.id);
  std::sort(ids_.begin(), ids_.end());
  const auto repeated = std::adjacent_find(ids_.begin(), ids_.end());
  if (repeated != ids_.end()) RefuseRepeatedId(path, *repeated);
  states_.resize(ids_.size());
  for (const NumberedState& one : listed) states_[Search(one.id)] = one.state;
}

// The index of a listed id, or else the size.
std::uint64_t States::Search(std::uint64_t id) const {
  const auto found = std::lower_bound(ids_.begin(), ids_.end(), id);
  if (found == ids_.end() || *found != id) return ids_.size();
  return static_cast<std::uint64_t>(found - ids_.begin());
}

}  // namespace vecvoigt::lines::exomol
