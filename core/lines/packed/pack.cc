// Writes a packed list: reads the lines into a sorter, and then takes them out a chunk at a time.
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

#include "core/base/number.h"
#include "core/base/output_file.h"
#include "core/lines/packed/checksums.h"
#include "core/lines/packed/format.h"
#include "core/lines/packed/sorter.h"
#include "core/lines/read.h"
#include "core/lines/table_merge.h"
#include "core/lines/table_reach.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt {
namespace lines {
namespace {

// Of the progress. The rest is the merging's.
constexpr double kShareOfReading = 0.8;

std::size_t SortingMemory() {
  constexpr double kDefaultMegabytes = 512;
  const char* text = std::getenv("VECVOIGT_SORT_MEGABYTES");
  const std::optional<double> megabytes =
      text != nullptr && *text != '\0' ? core::ParseDecimal(text) : kDefaultMegabytes;
  if (megabytes && *megabytes >= 0.001 && *megabytes <= 1e5) {
    return static_cast<std::size_t>(*megabytes * 1e6);
  }
  throw Error(ErrorCode::invalid_argument, "VECVOIGT_SORT_MEGABYTES is " + core::Quoted(text) +
                                               "; it must be a number from 0.001 to 100000");
}

class PackedWriter {
 public:
  PackedWriter(core::OutputFile& file, const BlockMerger& merged, const ReadSummary& summary)
      : npz_(file), species_(merged.species().size()) {
    const std::size_t lines = merged.lines();
    std::vector<std::string> names;
    for (const Column& column : merged.columns()) names.push_back(column.name);
    npz_.Append(npz_.Declare(kVersionArray, NpyType<std::int64_t>(), {}),
                BytesOf(&kPackedVersion, 1));
    npz_.AddTexts(kColumnNamesArray, names);
    npz_.AddTexts(kWarningsArray, summary.warnings);
    if (const auto& covered = summary.covered) {
      npz_.Add(kCoveredArray, std::vector{covered->lowest, covered->highest});
    }
    WriteSpeciesArrays(npz_, merged.species());
    checksums_ = npz_.Declare(kChecksumsArray, NpyType<std::uint64_t>(),
                              {PackedChunks(lines), names.size() + 1});
    bounds_ = npz_.Declare(kBoundsArray, NpyType<double>(),
                           {PackedChunks(lines), names.size(), species_, 3});
    species_index_ = npz_.Declare(kSpeciesIndexArray, NpyType<std::uint16_t>(), {lines});
    for (const std::string& name : names) {
      columns_.push_back(npz_.Declare(name, NpyType<double>(), {lines}));
    }
    npz_.Reserve();
  }

  void AddChunk(std::span<double* const> columns, std::span<const std::uint16_t> species_of) {
    std::vector<std::uint64_t> checksums;
    const auto append = [&](std::size_t array, std::string_view bytes) {
      checksums.push_back(Xxh64::Of(bytes));
      npz_.Append(array, bytes);
    };
    std::vector<PackedBounds> stored;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      append(columns_[c], BytesOf(columns[c], species_of.size()));
      std::vector<Bounds> bounds(species_);
      IncludeValues(columns[c], species_of, bounds);
      for (const Bounds& b : bounds) stored.push_back({b.lowest, b.highest, b.missing ? 1.0 : 0.0});
    }
    append(species_index_, BytesOf(species_of.data(), species_of.size()));
    npz_.Append(checksums_, BytesOf(checksums.data(), checksums.size()));
    npz_.Append(bounds_, BytesOf(stored.data(), stored.size()));
  }

  void Finish() { npz_.Finish(); }

 private:
  NpzWriter npz_;
  std::size_t species_;
  // The arrays' numbers.
  std::size_t checksums_ = 0;
  std::size_t bounds_ = 0;
  std::size_t species_index_ = 0;
  std::vector<std::size_t> columns_;
};

void WriteSorted(LineSorter& sorter, const BlockMerger& merged, const ReadOptions& options,
                 PackedWriter& writer) {
  const std::size_t lines = merged.lines();
  // The gap keeps a line's values out of one set of the cache.
  const std::size_t stride = std::min(lines, kPackedChunkLines) + 8;
  std::vector<double> values(merged.columns().size() * stride);
  std::vector<double*> columns;
  for (std::size_t c = 0; c < merged.columns().size(); ++c) columns.push_back(&values[c * stride]);
  std::vector<std::uint16_t> species_of;
  for (std::size_t done = 0; done < lines; done += species_of.size()) {
    if (options.progress) {
      const double fraction = static_cast<double>(done) / static_cast<double>(lines);
      options.progress(kShareOfReading + (1 - kShareOfReading) * fraction);
    }
    species_of.resize(std::min(kPackedChunkLines, lines - done));
    sorter.Take(columns, species_of);
    writer.AddChunk(columns, species_of);
  }
  writer.Finish();
}

// A slip in a filter must not replace a good list with one that lacks its lines.
void RequireWantedLines(const ReadOptions& options, const ReadSummary& summary,
                        const BlockMerger& merged) {
  std::vector<Species> found = merged.species();
  std::string formulas;
  for (const std::string& formula : summary.molecules) {
    found.push_back({.molecule = molecule_number(formula).value_or(0), .formula = formula});
    formulas.append(formulas.empty() ? "" : ", ").append(formula);
  }
  for (std::string_view rest = options.molecule; !rest.empty();) {
    const std::string name(rest.substr(0, rest.find(',')));
    rest.remove_prefix(std::min(name.size() + 1, rest.size()));
    const Selection one({.molecule = name});
    if (std::any_of(found.begin(), found.end(), [&](const Species& s) { return one.Wants(s); })) {
      continue;
    }
    throw Error(ErrorCode::invalid_argument, "there is no line of " + core::Printable(name, 40) +
                                                 " to pack, only of " + formulas);
  }
  if (merged.lines() > 0) return;
  throw Error(ErrorCode::invalid_argument,
              "there is no line to pack: none is in the range, or of the chosen isotopologue");
}

// The part of the lists' range in which the reach keeps every line.
WavenumberRange Kept(const std::optional<WavenumberRange>& covered, const LineReach& reach) {
  const double wing = Reach(reach, nullptr).fixed_wing();
  const WavenumberRange kept = {reach.first - wing, reach.last + wing};
  if (!covered) return kept;
  return {std::max(kept.lowest, covered->lowest), std::min(kept.highest, covered->highest)};
}

// Before it is opened, since opening a pipe waits for its reader.
void RequireRegularOutput(const std::string& output) {
  struct stat status {};
  if (output != "-" && (stat(output.c_str(), &status) != 0 || S_ISREG(status.st_mode))) return;
  throw Error(ErrorCode::invalid_argument,
              "a packed list must go to a regular file, which " + output + " is not");
}

}  // namespace
}  // namespace lines

PackReport pack_lines(std::span<const std::string> paths, const std::string& output,
                      const ReadOptions& options) {
  lines::RequireRegularOutput(output);
  core::RefuseOverwriting("the output", output, paths);
  core::OutputFile file(output);
  lines::LineSorter sorter(file, lines::SortingMemory());
  lines::BlockMerger merger;
  ReadOptions reading = options;
  if (options.progress) {
    reading.progress = [&](double done) { options.progress(lines::kShareOfReading * done); };
  }
  lines::ReadSummary summary = lines::ReadBlocks(paths, reading, [&](lines::Block& block) {
    const std::vector<const double*> columns = merger.Add(block);
    sorter.Add(columns, block.species_of);
  });
  // Only now are the files known that a folder or a header stands for.
  for (const auto& [input, lines_read] : summary.files) {
    core::RefuseOverwriting("the output", output, {&input, 1});
  }
  lines::RequireWantedLines(options, summary, merger);
  if (options.reach) summary.covered = lines::Kept(summary.covered, *options.reach);
  sorter.StartMerging();
  lines::PackedWriter writer(file, merger, summary);
  lines::WriteSorted(sorter, merger, options, writer);
  if (options.progress) options.progress(1);
  core::OutputFile::Commit({&file});
  return {summary.lines_read, merger.lines(), summary.warnings};
}

}  // namespace vecvoigt
