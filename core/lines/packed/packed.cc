#include "core/lines/packed/packed.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <limits>

#include "core/base/text.h"
#include "core/lines/isotopologues.h"
#include "core/lines/packed/packed_file.h"

namespace vecvoigt::lines {
namespace {

// Where each line has its own wing, some lines at the ends of a stretch do not count. Up to this
// many lines, it is worth a copy to leave them out as the other readers do.
constexpr std::size_t kMostCopiedToTrim = std::size_t{1} << 20;

struct Stretch {
  std::size_t first;
  std::size_t count;
};

class PackedStorage final : public Storage {
 public:
  PackedStorage(std::unique_ptr<const PackedFile> file, Stretch stretch)
      : file_(std::move(file)), first_(stretch.first), stays_(file_->MayStay(stretch.count)) {}

  void Verify(std::size_t first, std::size_t count) const override {
    file_->Verify(first_ + first, count);
  }
  void Release(std::size_t first, std::size_t count) const override {
    if (!stays_) file_->Release(first_ + first, count);
  }

 private:
  std::unique_ptr<const PackedFile> file_;
  std::size_t first_;
  bool stays_;  // in memory, for the next layer
};

// The number of lines for whose wavenumber `holds`, which must be the lowest ones.
template <class Holds>
std::size_t CountLowest(const PackedFile& file, const Holds& holds) {
  const std::vector<double>& tops = file.chunk_tops();
  const auto chunk = std::partition_point(tops.begin(), tops.end(), holds) - tops.begin();
  const std::size_t first = static_cast<std::size_t>(chunk) * kPackedChunkLines;
  if (first >= file.size()) return file.size();
  const std::size_t count = std::min(kPackedChunkLines, file.size() - first);
  file.Verify(first, count);
  const double* nu = file.columns()[kNu].values;
  return static_cast<std::size_t>(std::partition_point(nu + first, nu + first + count, holds) - nu);
}

Stretch StretchInReach(const PackedFile& file, const ReadOptions& options) {
  constexpr double kEndless = std::numeric_limits<double>::max();
  if (!options.reach) return {0, file.size()};
  const Reach reach(*options.reach, options.isotopologues);
  const double wing = reach.WingOf(file.species(), file.columns());
  const std::size_t first =
      CountLowest(file, [&](double nu) { return !reach.Overlaps(-kEndless, nu, wing); });
  const std::size_t end =
      CountLowest(file, [&](double nu) { return reach.Overlaps(nu, kEndless, wing); });
  return {first, std::max(first, end) - first};
}

// All of the list's lines count as read, also those that are never touched.
void SummarisePacked(const PackedFile& file, const ReadOptions& options, const Selection& selection,
                     ReadSummary& summary) {
  Tally tally;
  tally.lines_read = file.size();
  bool from_exomol = false;
  for (std::size_t s = 0; s < file.species().size(); ++s) {
    const Species& species = file.species()[s];
    tally.molecules.push_back(MoleculeName(species));
    if (!selection.Wants(species)) continue;
    const Bounds& nu = file.columns()[kNu].bounds[s];
    tally.lowest_wavenumber = std::min(tally.lowest_wavenumber, nu.lowest);
    tally.highest_wavenumber = std::max(tally.highest_wavenumber, nu.highest);
    from_exomol = from_exomol || !species.name.empty();
  }
  tally.AddTo(summary, file.path());
  summary.warnings.insert(summary.warnings.end(), file.warnings().begin(), file.warnings().end());
  if (const auto& covered = file.covered()) summary.Cover(*covered);
  if (from_exomol && (options.mass != 0 || options.line_positions != LinePositions::energies)) {
    summary.warnings.push_back(file.path() +
                               " keeps the line positions and masses that it was packed with");
  }
}

}  // namespace

bool IsPacked(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  if (core::LowerCase(path).ends_with(".npz")) return true;
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  std::array<char, 64> start{};
  const ssize_t size = pread(descriptor, start.data(), start.size(), 0);
  close(descriptor);
  return size > 0 && NpzReader::FirstName({start.data(), start.size()}) == kVersionArray;
}

std::shared_ptr<const Table> OpenPacked(std::span<const std::string> paths,
                                        const ReadOptions& options) {
  if (paths.size() != 1 || options.threads < 0 || !IsPacked(paths[0])) return nullptr;
  const Selection selection(options);
  auto file = std::make_unique<const PackedFile>(paths[0]);
  const Stretch stretch = StretchInReach(*file, options);
  if (options.reach && options.reach->wing_halfwidths != 0 && stretch.count <= kMostCopiedToTrim) {
    return nullptr;
  }
  TableParts parts{.size = stretch.count,
                   .species = file->species(),
                   .species_of = file->species_of() + stretch.first,
                   .columns = file->ColumnsOf(stretch.first, stretch.count)};
  for (std::size_t s = 0; s < parts.species.size(); ++s) {
    const bool has_lines = parts.columns[kNu].bounds[s].HasValues();
    if (has_lines && !selection.Wants(parts.species[s])) return nullptr;
  }
  const auto is_unused = [](const Column& column) { return !column.OverAllSpecies().HasValues(); };
  const auto optional = parts.columns.begin() + std::ssize(kRequiredColumns);
  parts.columns.erase(std::remove_if(optional, parts.columns.end(), is_unused),
                      parts.columns.end());

  // So a small list is checked whole at once.
  if (stretch.count > 0) {
    file->Verify(stretch.first, 1);
    file->Verify(stretch.first + stretch.count - 1, 1);
  }
  SummarisePacked(*file, options, selection, parts.summary);
  parts.storage = std::make_shared<PackedStorage>(std::move(file), stretch);
  if (options.progress) options.progress(1);
  return std::make_shared<const Table>(std::move(parts));
}

void ReadPacked(const std::string& path, const ReadOptions& options, const Selection& selection,
                const BlockSink& sink, ReadSummary& summary) {
  const PackedFile file(path);
  SummarisePacked(file, options, selection, summary);
  const Stretch stretch = StretchInReach(file, options);
  Block block;
  for (std::size_t done = 0; done < stretch.count;) {
    const std::size_t first = stretch.first + done;
    const std::size_t count =
        std::min(kPackedChunkLines - first % kPackedChunkLines, stretch.count - done);
    file.Verify(first, count);
    block.species = file.species();
    block.species_of.assign(file.species_of() + first, file.species_of() + first + count);
    block.columns.resize(file.columns().size());
    for (std::size_t c = 0; c < block.columns.size(); ++c) {
      const Column& column = file.columns()[c];
      block.columns[c].name = column.name;
      block.columns[c].values.assign(column.values + first, column.values + first + count);
    }
    file.Release(first, count);
    selection.Apply(block);
    sink(block);
    done += count;
    if (options.progress) {
      options.progress(static_cast<double>(done) / static_cast<double>(stretch.count));
    }
  }
}

}  // namespace vecvoigt::lines
