#include "core/lines/packed/packed_file.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>

#include "core/base/text.h"
#include "core/base/threads.h"
#include "core/lines/packed/checksums.h"
#include "core/lines/table_limits.h"
#include "core/lines/table_merge.h"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kResidentBytes = std::size_t{256} << 20;
constexpr std::size_t kResidentChunksPerThread = 4;

// Doubles of one sign are in the order of their bits, so their bounds are a range of integers.
// Other bounds give an empty range.
struct BitRanges {
  explicit BitRanges(std::span<const PackedBounds> bounds) {
    for (const PackedBounds& one : bounds) {
      const auto a = std::bit_cast<std::uint64_t>(one.lowest);
      const auto b = std::bit_cast<std::uint64_t>(one.highest);
      const bool one_sign = std::signbit(one.lowest) == std::signbit(one.highest);
      firsts.push_back(std::min(a, b));
      counts.push_back(one_sign ? std::max(a, b) - std::min(a, b) + 1 : 0);
    }
  }

  std::vector<std::uint64_t> firsts;
  std::vector<std::uint64_t> counts;
};

// Adds stripes to the hash while their values are within their species' ranges, and returns how
// many values that was. The comparisons cost little, since the hash keeps only the multiplier busy.
// Inlined, the loop runs out of registers.
[[gnu::noinline]] std::size_t HashWhileWithin(const double* values,
                                              std::span<const std::uint16_t> species_of,
                                              const BitRanges& ranges, Xxh64& hash) {
  constexpr std::size_t kStep = Xxh64::kStripe / sizeof(double);
  const std::uint64_t* const firsts = ranges.firsts.data();
  const std::uint64_t* const counts = ranges.counts.data();
  const auto is_within = [&](std::size_t line) {
    const std::size_t species = species_of[line];
    return std::bit_cast<std::uint64_t>(values[line]) - firsts[species] < counts[species];
  };
  Xxh64 own = hash;
  const std::size_t end = species_of.size() / kStep * kStep;
  std::size_t line = 0;
  for (; line < end && is_within(line) && is_within(line + 1) && is_within(line + 2) &&
         is_within(line + 3);
       line += kStep) {
    own.AddStripe(values + line);
  }
  hash = own;
  return line;
}

// Whether the values have this checksum and are within their species' bounds.
bool IsIntact(const double* values, std::span<const std::uint16_t> species_of,
              std::span<const PackedBounds> bounds, std::uint64_t checksum) {
  Xxh64 hash;
  const std::size_t done = HashWhileWithin(values, species_of, BitRanges(bounds), hash);
  if (hash.Finish(BytesOf(values, species_of.size()), done * sizeof(double)) != checksum)
    return false;
  for (std::size_t line = done; line < species_of.size(); ++line) {
    const PackedBounds& own = bounds[species_of[line]];
    if (Limit{own.lowest, own.highest}.Holds(values[line])) continue;
    if (!std::isnan(values[line]) || own.missing == 0) return false;
  }
  return true;
}

}  // namespace

PackedFile::PackedFile(const std::string& path) : path_(path), file_(path) {
  try {
    CheckVersion();
    try {
      ReadArrays();
      CheckBounds();
    } catch (const Error& error) {
      RefuseDamage(error.what());
    }
  } catch (const NpzFault& fault) {
    RefuseDamage(fault.cause);
  }
  states_ = std::vector<std::atomic<State>>(PackedChunks(size_));
  most_resident_ =
      std::max(kResidentBytes / (kPackedChunkLines * columns_.size() * sizeof(double)),
               kResidentChunksPerThread * static_cast<std::size_t>(core::UsableThreads(0)));
}

void PackedFile::RefuseDamage(const std::string& cause) const {
  throw Error(ErrorCode::bad_input,
              path_ + " is a damaged packed line list: " + cause + "; copy it or pack it again");
}

void PackedFile::CheckVersion() const {
  if (NpzReader::FirstName(file_.bytes()) != kVersionArray) {
    throw Error(ErrorCode::bad_input,
                path_ + " is not a packed line list, or its start is damaged: it does not begin " +
                    "with the array " + kVersionArray + ", as what \"vecvoigt pack\" writes does");
  }
  const std::int64_t version = *NpzReader(file_.bytes(), 1).Values<std::int64_t>(kVersionArray, {});
  if (version == kPackedVersion) return;
  throw Error(ErrorCode::bad_input,
              path_ + " is a packed line list of format version " + std::to_string(version) +
                  ", but this vecvoigt reads version " + std::to_string(kPackedVersion) +
                  "; use a newer vecvoigt, or pack the lines again");
}

void PackedFile::ReadArrays() {
  constexpr auto kByChunks = NpzReader::Crc::kSkip;
  const NpzReader npz(file_.bytes(), 2 * kMostColumns);
  size_ = npz.Length(kSpeciesIndexArray);
  species_of_ = npz.Values<std::uint16_t>(kSpeciesIndexArray, {size_}, kByChunks);
  species_ = ReadSpeciesArrays(npz);
  warnings_ = npz.Texts(kWarningsArray);
  if (npz.Has(kCoveredArray)) {
    const auto* ends = npz.Values<double>(kCoveredArray, {2});
    covered_ = {ends[0], ends[1]};
  }

  const std::vector<std::string> names = npz.Texts(kColumnNamesArray);
  if (names.size() > kMostColumns || names.size() < std::size(kRequiredColumns) ||
      !std::equal(std::begin(kRequiredColumns), std::end(kRequiredColumns), names.begin())) {
    throw NpzFault{"its columns are not those of a line list"};
  }
  for (const std::string& name : names) {
    if (std::count(names.begin(), names.end(), name) > 1) throw NpzFault{"it has a column twice"};
    columns_.push_back({name, {}, npz.Values<double>(name, {size_}, kByChunks)});
  }
  const std::size_t chunks = PackedChunks(size_);
  if (chunks == 0) throw NpzFault{"it has no lines"};
  checksums_ = npz.Values<std::uint64_t>(kChecksumsArray, {chunks, names.size() + 1});
  bounds_ = reinterpret_cast<const PackedBounds*>(
      npz.Values<double>(kBoundsArray, {chunks, names.size(), species_.size(), 3}));
}

// The lines will be compared with their chunk's bounds. So what holds for those holds for them.
void PackedFile::CheckBounds() {
  for (std::size_t chunk = 0; chunk < PackedChunks(size_); ++chunk) {
    const std::span all(BoundsIn(chunk, 0), columns_.size() * species_.size());
    Bounds nu;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const Bounds bounds{all[i].lowest, all[i].highest};
      const bool finite = std::isfinite(bounds.lowest) && std::isfinite(bounds.highest);
      if (!std::isfinite(all[i].missing) || !(finite ? bounds.HasValues() : bounds == Bounds())) {
        throw NpzFault{"its bounds are impossible"};
      }
      if (i < species_.size()) nu.Include(bounds);
    }
    if (!nu.HasValues() || (chunk > 0 && nu.lowest < chunk_tops_.back())) {
      throw NpzFault{"its chunks are out of order"};
    }
    chunk_tops_.push_back(nu.highest);
  }
  columns_ = ColumnsOf(0, size_);
  for (std::size_t c = 0; c < std::size(kRequiredColumns); ++c) {
    const Bounds bounds = columns_[c].OverAllSpecies();
    if (!bounds.missing && LimitOf(columns_[c].name).Holds(bounds)) continue;
    throw NpzFault{"the column " + columns_[c].name + " has missing or impossible values"};
  }
}

std::size_t PackedFile::LinesIn(std::size_t chunk) const {
  return std::min(kPackedChunkLines, size_ - chunk * kPackedChunkLines);
}

const PackedBounds* PackedFile::BoundsIn(std::size_t chunk, std::size_t column) const {
  return bounds_ + (chunk * columns_.size() + column) * species_.size();
}

std::string_view PackedFile::Part(std::size_t array, std::size_t first, std::size_t count) const {
  return array < columns_.size() ? BytesOf(columns_[array].values + first, count)
                                 : BytesOf(species_of_ + first, count);
}

std::vector<Column> PackedFile::ColumnsOf(std::size_t first, std::size_t count) const {
  std::vector<Column> columns;
  columns.reserve(columns_.size());
  for (const Column& column : columns_) {
    columns.push_back({column.name, std::vector<Bounds>(species_.size()), column.values + first});
  }
  for (std::size_t line = first; line < first + count;) {
    const std::size_t chunk = line / kPackedChunkLines;
    const std::size_t lines = std::min((chunk + 1) * kPackedChunkLines, first + count) - line;
    const bool whole = lines == LinesIn(chunk);
    if (!whole) Verify(line, lines);
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if (!whole) {
        IncludeValues(columns_[c].values + line, {species_of_ + line, lines}, columns[c].bounds);
        continue;
      }
      for (std::size_t s = 0; s < species_.size(); ++s) {
        const PackedBounds& stored = BoundsIn(chunk, c)[s];
        columns[c].bounds[s].Include({stored.lowest, stored.highest, stored.missing != 0});
      }
    }
    line += lines;
  }
  return columns;
}

void PackedFile::VerifyChunk(std::size_t chunk) const {
  const std::size_t first = chunk * kPackedChunkLines;
  const std::size_t count = LinesIn(chunk);
  const auto refuse = [&](const std::string& array, const char* fault) {
    RefuseDamage("lines " + std::to_string(first + 1) + " to " + std::to_string(first + count) +
                 " of the array " + core::Quoted(array) + " " + fault);
  };
  const std::size_t index = columns_.size();
  for (std::size_t array = 0; array <= index; ++array) {
    if (file_.Load(Part(array, first, count))) continue;
    throw Error(ErrorCode::io, "cannot read " + path_ + ": it was cut short, or its disk fails");
  }
  const std::uint64_t* checksums = checksums_ + chunk * (index + 1);
  const std::span species_of(species_of_ + first, count);
  std::uint16_t highest = 0;
  for (const std::uint16_t species : species_of) highest = std::max(highest, species);
  if (Xxh64::Of(Part(index, first, count)) != checksums[index] || highest >= species_.size()) {
    refuse(kSpeciesIndexArray, "fail their checksum or bounds");
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const double* values = columns_[c].values + first;
    if (!IsIntact(values, species_of, {BoundsIn(chunk, c), species_.size()}, checksums[c])) {
      refuse(columns_[c].name, "fail their checksum or bounds");
    }
    if (c == kNu && !std::is_sorted(values, values + count)) refuse("nu", "are out of order");
  }
  CheckIntensities(chunk);
}

// The one limit that ties two columns together.
void PackedFile::CheckIntensities(std::size_t chunk) const {
  const std::span energies(BoundsIn(chunk, kElower), species_.size());
  const auto is_high = [](const PackedBounds& b) {
    return LogGain(b.highest, 0) > kLargestLogGain;
  };
  if (std::none_of(energies.begin(), energies.end(), is_high)) return;
  const double* nu = columns_[kNu].values;
  const double* sw = columns_[kSw].values;
  const double* elower = columns_[kElower].values;
  const std::size_t end = chunk * kPackedChunkLines + LinesIn(chunk);
  try {
    for (std::size_t i = chunk * kPackedChunkLines; i < end; ++i) {
      CheckIntensity(ErrorCode::bad_input, species_[species_of_[i]], nu[i], sw[i], elower[i]);
    }
  } catch (const Error& error) {
    RefuseDamage(error.what());
  }
}

// Two threads may verify a chunk at once, which does no harm.
void PackedFile::Admit(std::size_t chunk) const {
  if (states_[chunk] == State::kUnverified) VerifyChunk(chunk);
  const std::lock_guard lock(mutex_);
  if (states_[chunk] == State::kResident) return;
  // A chunk that is still in use comes back from the file cache.
  if (resident_.size() >= most_resident_) {
    for (const std::size_t old : resident_) {
      states_[old] = State::kVerified;
      for (std::size_t array = 0; array <= columns_.size(); ++array) {
        file_.DropAround(Part(array, old * kPackedChunkLines, LinesIn(old)));
      }
    }
    resident_.clear();
  }
  resident_.push_back(chunk);
  states_[chunk] = State::kResident;
}

void PackedFile::Release(std::size_t first, std::size_t count) const {
  for (std::size_t array = 0; array <= columns_.size(); ++array) {
    file_.DropBehind(Part(array, first, count));
  }
}

}  // namespace vecvoigt::lines
