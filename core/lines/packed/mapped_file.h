// A whole file in memory, read-only.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace vecvoigt::lines {

class MappedFile {
 public:
  explicit MappedFile(const std::string& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::string_view bytes() const { return {start_, size_}; }

  // Maps a part in one go. Returns false if the system says that it cannot be read.
  [[nodiscard]] bool Load(std::string_view part) const;

  // The system maps up to 2 MiB around a page that is read, so memory is given back in such units.
  // These take those that `part` touches, or those that end within it.
  void DropAround(std::string_view part) const;
  void DropBehind(std::string_view part) const;

 private:
  [[nodiscard]] std::size_t OffsetOf(std::string_view part) const;
  void DropUnits(std::size_t from, std::size_t to) const;

  char* start_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace vecvoigt::lines
