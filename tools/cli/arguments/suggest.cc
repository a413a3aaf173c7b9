#include "tools/cli/arguments/suggest.h"

#include <algorithm>

#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

std::string Bare(std::string_view name) {
  std::string bare = LowerCase(name);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_'; });
  return bare;
}

// The fewest letters to add, drop, change or swap with a neighbour that turn `a` into `b`.
std::size_t Edits(std::string_view a, std::string_view b) {
  std::vector<std::size_t> table((a.size() + 1) * (b.size() + 1));
  const auto edits = [&](std::size_t i, std::size_t j) -> std::size_t& {
    return table[i * (b.size() + 1) + j];
  };
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = edits(i, j);
      best = i + j;
      if (i == 0 || j == 0) continue;
      best = std::min({edits(i - 1, j) + 1, edits(i, j - 1) + 1,
                       edits(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        best = std::min(best, edits(i - 2, j - 2) + 1);
      }
    }
  }
  return table.back();
}

}  // namespace

std::string Suggest(std::string_view word, const std::vector<std::string>& names) {
  constexpr std::size_t kShortestPart = 3;
  constexpr std::size_t kLongStem = 5;
  const std::string typed = Bare(word);
  const std::size_t most = std::max<std::size_t>(1, typed.size() / 3);
  std::size_t least = most;
  std::vector<std::string> nearest;
  for (const std::string& name : names) {
    const std::string bare = Bare(name);
    std::size_t edits = Edits(typed, bare);
    const bool is_part = bare.starts_with(typed) || typed.starts_with(bare);
    if (is_part && std::min(typed.size(), bare.size()) >= kShortestPart) {
      edits = std::min<std::size_t>(edits, 1);
    }
    // "isotope" for "isotopologue" counts as the farthest slip that is still taken.
    if (typed.size() >= kLongStem && bare.starts_with(typed.substr(0, kLongStem))) {
      edits = std::min(edits, most);
    }
    if (edits > least || edits >= typed.size()) continue;
    if (edits < least) nearest.clear();
    least = edits;
    nearest.push_back(name);
  }
  return Joined(nearest, " or ");
}

}  // namespace vecvoigt::cli
