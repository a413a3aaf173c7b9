#include "core/lines/table_merge.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <iterator>
#include <limits>
#include <numeric>
#include <optional>

#include "core/base/text.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines {
namespace {

[[noreturn]] void RefuseMoreThan(std::size_t limit, const char* what) {
  throw Error(ErrorCode::bad_input, "the line lists have more than " + std::to_string(limit) + " " +
                                        what + ", which is the limit");
}

class Keys {
 public:
  Keys(const double* first, std::size_t stride)
      : bytes_(reinterpret_cast<const char*>(first)), stride_(stride) {}

  double operator[](std::size_t index) const {
    double key = 0;
    std::memcpy(&key, bytes_ + index * stride_, sizeof key);
    return key;
  }

 private:
  const char* bytes_;
  std::size_t stride_;
};

using KeyAndIndex = std::pair<double, std::uint32_t>;

// Sorting beside a copy of the keys is faster, but a crowded bucket would take much memory.
void SortBucket(const Keys& keys, std::span<std::uint32_t> indices,
                std::vector<KeyAndIndex>& room) {
  constexpr std::size_t kMostCopied = 1 << 20;
  if (indices.size() > kMostCopied) {
    std::sort(indices.begin(), indices.end(), [&](std::uint32_t a, std::uint32_t b) {
      return KeyAndIndex(keys[a], a) < KeyAndIndex(keys[b], b);
    });
    return;
  }
  room.resize(indices.size());
  for (std::size_t i = 0; i < room.size(); ++i) room[i] = {keys[indices[i]], indices[i]};
  std::sort(room.begin(), room.end());
  for (std::size_t i = 0; i < room.size(); ++i) indices[i] = room[i].second;
}

}  // namespace

BlockMerger::BlockMerger() {
  for (const std::string_view name : kRequiredColumns) columns_.push_back({std::string(name), {}});
}

std::vector<const double*> BlockMerger::Add(Block& block) {
  if (block.species_of.empty()) return std::vector<const double*>(columns_.size());
  std::vector<const double*> values = MatchColumns(block);
  RenumberSpecies(block);
  CheckLines(values, block.species_of, species_);
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    IncludeValues(values[c], block.species_of, columns_[c].bounds);
  }
  lines_ += block.species_of.size();
  return values;
}

std::uint16_t BlockMerger::NumberOf(const Species& species) {
  const std::pair key(species.molecule, species.isotopologue);
  for (auto [known, end] = by_numbers_.equal_range(key); known != end; ++known) {
    if (species_[known->second] == species) return known->second;
  }
  if (species_.size() == kMostSpecies) RefuseMoreThan(kMostSpecies, "isotopologues");
  CheckSpecies(species);
  const auto number = static_cast<std::uint16_t>(species_.size());
  species_.push_back(species);
  by_numbers_.emplace(key, number);
  for (Column& column : columns_) column.bounds.emplace_back();
  return number;
}

void BlockMerger::RenumberSpecies(Block& block) {
  std::vector<std::optional<std::uint16_t>> numbers(block.species.size());
  for (std::uint16_t& index : block.species_of) {
    std::optional<std::uint16_t>& number = numbers.at(index);
    if (!number) number = NumberOf(block.species[index]);
    index = *number;
  }
}

std::vector<const double*> BlockMerger::MatchColumns(const Block& block) {
  std::vector<const double*> values(columns_.size());
  for (const BlockColumn& given : block.columns) {
    if (given.values.size() != block.species_of.size()) {
      throw Error(ErrorCode::bad_input,
                  "the column " + core::Quoted(given.name) + " lacks a value for each line");
    }
    const auto known = std::find_if(columns_.begin(), columns_.end(), [&](const Column& column) {
      return column.name == given.name;
    });
    if (known != columns_.end()) {
      values[static_cast<std::size_t>(known - columns_.begin())] = given.values.data();
    } else if (!std::all_of(given.values.begin(), given.values.end(),
                            [](double value) { return std::isnan(value); })) {
      if (columns_.size() == kMostColumns) RefuseMoreThan(kMostColumns, "columns");
      columns_.push_back({given.name, std::vector(species_.size(), Bounds{.missing = true})});
      values.push_back(given.values.data());
    }
  }
  return values;
}

void IncludeValues(const double* values, std::span<const std::uint16_t> species_of,
                   std::span<Bounds> bounds) {
  if (values == nullptr) {
    for (const std::uint16_t species : species_of) bounds[species].missing = true;
    return;
  }
  for (std::size_t i = 0; i < species_of.size(); ++i) {
    Bounds& known = bounds[species_of[i]];
    const double value = values[i];
    if (Limit{known.lowest, known.highest}.Holds(value)) continue;
    known.Include(std::isnan(value) ? Bounds{.missing = true} : Bounds{value, value});
  }
}

void CheckLines(std::span<const double* const> required, std::span<const std::uint16_t> species_of,
                std::span<const Species> species) {
  for (std::size_t c = 0; c < std::size(kRequiredColumns); ++c) {
    const std::string_view name = kRequiredColumns[c];
    const double* const values = required[c];
    if (values == nullptr && !species_of.empty()) {
      throw Error(ErrorCode::bad_input,
                  "the column " + core::Quoted(name) + " is missing; every line list needs it");
    }
    const Limit limit = LimitOf(name);
    for (std::size_t i = 0; i < species_of.size(); ++i) {
      if (limit.Holds(values[i])) continue;
      RefuseValue(ErrorCode::bad_input, name, values[i],
                  DescribeLine(species[species_of[i]], required[kNu][i]));
    }
  }
  for (std::size_t i = 0; i < species_of.size(); ++i) {
    CheckIntensity(ErrorCode::bad_input, species[species_of[i]], required[kNu][i], required[kSw][i],
                   required[kElower][i]);
  }
}

// One pass deals the lines into buckets of equal width, which are then sorted in the cache.
std::vector<std::uint32_t> SortedOrder(const double* keys, std::size_t count, std::size_t stride) {
  constexpr std::size_t kMostLines = std::numeric_limits<std::uint32_t>::max();
  constexpr std::size_t kMostBuckets = 1 << 14;
  constexpr double kNarrowest = 1e-200;
  const Keys key(keys, stride);
  std::size_t sorted = 1;
  while (sorted < count && key[sorted - 1] <= key[sorted]) ++sorted;
  if (sorted >= count) return {};
  if (count > kMostLines) RefuseMoreThan(kMostLines, "lines to sort in memory");

  double lowest = key[0];
  double highest = key[sorted - 1];
  for (std::size_t i = sorted; i < count; ++i) {
    lowest = std::min(lowest, key[i]);
    highest = std::max(highest, key[i]);
  }
  const std::size_t buckets = std::min(count / 16 + 1, kMostBuckets);
  const double scale = static_cast<double>(buckets) / std::max(highest - lowest, kNarrowest);
  const auto bucket_of = [&](std::size_t i) {
    return std::min(static_cast<std::size_t>(static_cast<int>((key[i] - lowest) * scale)),
                    buckets - 1);
  };

  std::vector<std::uint32_t> next(buckets);  // place in each bucket
  for (std::size_t i = 0; i < count; ++i) ++next[bucket_of(i)];
  std::exclusive_scan(next.begin(), next.end(), next.begin(), std::uint32_t{0});
  std::vector<std::uint32_t> order(count);
  for (std::size_t i = 0; i < count; ++i)
    order[next[bucket_of(i)]++] = static_cast<std::uint32_t>(i);

  std::vector<KeyAndIndex> room;
  std::size_t begin = 0;
  for (const std::size_t end : next) {
    SortBucket(key, std::span(order).subspan(begin, end - begin), room);
    begin = end;
  }
  return order;
}

}  // namespace vecvoigt::lines
