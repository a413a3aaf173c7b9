// A packed list, mapped into memory. Its lines are verified a chunk at a time, when they are first
// needed, and only so many chunks stay resident.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "core/lines/packed/format.h"
#include "core/lines/packed/mapped_file.h"
#include "core/lines/table.h"

namespace vecvoigt::lines {

// Threads can share it.
class PackedFile {
 public:
  // Checks all but the lines themselves.
  explicit PackedFile(const std::string& path);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<Species>& species() const { return species_; }
  [[nodiscard]] const std::uint16_t* species_of() const { return species_of_; }
  // Those of kRequiredColumns come first, in that order.
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  [[nodiscard]] const std::optional<WavenumberRange>& covered() const { return covered_; }

  // The highest wavenumber of each chunk, ascending.
  [[nodiscard]] const std::vector<double>& chunk_tops() const { return chunk_tops_; }

  // The columns of these lines, with their exact bounds. It reads at most two chunks.
  [[nodiscard]] std::vector<Column> ColumnsOf(std::size_t first, std::size_t count) const;

  // As in Storage.
  void Verify(std::size_t first, std::size_t count) const {
    if (count == 0) return;
    for (std::size_t chunk = first / kPackedChunkLines; chunk < PackedChunks(first + count);
         ++chunk) {
      if (states_[chunk].load(std::memory_order_acquire) != State::kResident) Admit(chunk);
    }
  }
  void Release(std::size_t first, std::size_t count) const;

  // Whether so many lines fit in what may be resident at once.
  [[nodiscard]] bool MayStay(std::size_t count) const {
    return PackedChunks(count) < most_resident_;
  }

 private:
  enum class State : std::uint8_t { kUnverified, kVerified, kResident };

  void CheckVersion() const;
  void ReadArrays();
  void CheckBounds();
  void Admit(std::size_t chunk) const;
  void VerifyChunk(std::size_t chunk) const;
  void CheckIntensities(std::size_t chunk) const;

  [[nodiscard]] std::size_t LinesIn(std::size_t chunk) const;
  [[nodiscard]] const PackedBounds* BoundsIn(std::size_t chunk, std::size_t column) const;
  // The array after the last column is the species' index.
  [[nodiscard]] std::string_view Part(std::size_t array, std::size_t first,
                                      std::size_t count) const;
  [[noreturn]] void RefuseDamage(const std::string& cause) const;

  std::string path_;
  MappedFile file_;
  std::size_t size_ = 0;
  std::vector<Species> species_;
  const std::uint16_t* species_of_ = nullptr;
  std::vector<Column> columns_;
  std::vector<std::string> warnings_;
  std::optional<WavenumberRange> covered_;
  const std::uint64_t* checksums_ = nullptr;
  const PackedBounds* bounds_ = nullptr;
  std::vector<double> chunk_tops_;

  std::size_t most_resident_ = 0;  // chunks
  mutable std::vector<std::atomic<State>> states_;
  mutable std::mutex mutex_;  // guards `resident_`, and changes of state
  mutable std::vector<std::size_t> resident_;
};

}  // namespace vecvoigt::lines
