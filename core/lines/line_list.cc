// read_line_list: the readers' blocks as HitranLine records.
#include <sys/stat.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <set>
#include <utility>

#include "core/base/huge_pages.h"
#include "core/lines/read.h"
#include "core/lines/text/layout.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt {
namespace {

// With small pages, the first touch of a line's memory takes as long as parsing the line.
std::vector<HitranLine> WithRoomFor(std::size_t count) {
  std::vector<HitranLine> lines;
  lines.reserve(count);
  if (count * sizeof(HitranLine) > 4 * core::kHugePage)
    core::PreferHugePages(lines.data(), count * sizeof(HitranLine));
  return lines;
}

// A growing vector holds its lines twice while it moves them. Blocks are instead joined once, and
// each is freed as soon as it is copied.
class LineCollector {
 public:
  explicit LineCollector(std::size_t expected) : expected_(expected) {}

  void Add(const HitranLine& line) {
    if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity()) Grow();
    blocks_.back().push_back(line);
    ++size_;
  }

  void Skip() { expected_ = 0; }

  std::vector<HitranLine> Join() && {
    if (blocks_.size() == 1 && size_ > blocks_.front().capacity() / 8) {
      return std::move(blocks_.front());
    }
    std::vector<HitranLine> lines = WithRoomFor(size_);
    for (std::vector<HitranLine>& block : blocks_) {
      lines.insert(lines.end(), block.begin(), block.end());
      block = std::vector<HitranLine>();
    }
    return lines;
  }

 private:
  static constexpr std::size_t kFirstBlock = 1 << 15;
  // Above 32 MiB, which malloc always returns to the system.
  static constexpr std::size_t kLaterBlocks = 360'000;

  // If every line so far was kept, one block is made for all that are expected, to save the join.
  void Grow() {
    if (blocks_.size() == 1 && expected_ > size_) {
      try {
        std::vector<HitranLine> all = WithRoomFor(std::exchange(expected_, 0));
        all.insert(all.end(), blocks_.front().begin(), blocks_.front().end());
        blocks_.front() = std::move(all);
        return;
      } catch (const std::bad_alloc&) {  // a filter may yet keep far fewer
      }
    }
    blocks_.push_back(WithRoomFor(blocks_.empty() ? kFirstBlock : kLaterBlocks));
  }

  std::size_t expected_;
  std::vector<std::vector<HitranLine>> blocks_;
  std::size_t size_ = 0;
};

// How many records the files hold if they are plain .par files.
std::size_t EstimateLines(std::span<const std::string> paths) {
  constexpr std::size_t kMost = 20'000'000;  // 2 GB of address space
  std::size_t lines = 0;
  for (const std::string& path : paths) {
    struct stat status = {};
    if (stat(path.c_str(), &status) != 0) continue;
    lines += static_cast<std::size_t>(status.st_size) / (hitran::kRecordLength + 1) + 1;
  }
  return std::min(lines, kMost);
}

void RequireHitranSpecies(const lines::Species& species) {
  if (species.molecule > 0 && species.isotopologue > 0 && species.partition_sums.empty()) return;
  throw Error(ErrorCode::bad_input,
              "the ExoMol lines of " + species.name +
                  " have partition sums and widths of their own, which HITRAN's records cannot "
                  "hold; read them as a table of lines (LineTable, vv_line_list_open)");
}

// Calls take(line) for each of the block's lines.
template <class Take>
void ForEachRecord(const lines::Block& block, const Take& take) {
  struct Field {
    const double* values;
    double HitranLine::*member;
  };
  std::vector<Field> fields;
  const double* self_exponents = nullptr;
  for (const lines::BlockColumn& column : block.columns) {
    const hitran::Parameter* const parameter = hitran::FindParameter(column.name);
    if (parameter == nullptr || parameter->member == nullptr) continue;
    if (column.name == "n_self") self_exponents = column.values.data();
    fields.push_back({column.values.data(), parameter->member});
  }
  // Column by column, in batches that stay in the nearest cache.
  constexpr std::size_t kBatch = 128;
  std::vector<HitranLine> batch(kBatch);
  for (std::size_t first = 0; first < block.species_of.size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, block.species_of.size() - first);
    for (const Field field : fields) {
      for (std::size_t i = 0; i < count; ++i) {
        const double value = field.values[first + i];
        batch[i].*field.member = std::isnan(value) ? 0 : value;
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      const lines::Species& species = block.species[block.species_of[first + i]];
      batch[i].molecule = species.molecule;
      batch[i].isotopologue = species.isotopologue;
      if (self_exponents == nullptr || std::isnan(self_exponents[first + i])) {
        batch[i].self_exponent = batch[i].air_exponent;
      }
    }
    std::for_each_n(batch.begin(), count, take);
  }
}

}  // namespace

LineList read_line_list(std::span<const std::string> paths, const LineFilter& keep) {
  LineCollector kept(EstimateLines(paths));
  std::set<int> molecules;
  const lines::ReadSummary summary = lines::ReadBlocks(paths, {}, [&](const lines::Block& block) {
    for (const lines::Species& species : block.species) {
      RequireHitranSpecies(species);
      molecules.insert(species.molecule);
    }
    ForEachRecord(block, [&](const HitranLine& line) {
      if (!keep || keep(line)) {
        kept.Add(line);
      } else {
        kept.Skip();
      }
    });
  });
  return {.lines = std::move(kept).Join(),
          .lines_read = summary.lines_read,
          .molecules = {molecules.begin(), molecules.end()}};
}

LineList read_line_list(const std::string& path, const LineFilter& keep) {
  return read_line_list(std::span(&path, 1), keep);
}

}  // namespace vecvoigt
