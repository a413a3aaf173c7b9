// The files in a zip archive.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "core/lines/bytes/source.h"

namespace vecvoigt::lines {

inline bool IsZip(InputFile& file) {
  return file.Peek(4) == "PK\x03\x04" || file.Peek(4) == "PK\x05\x06";  // the second is empty
}

class ZipReader;

class ZipArchive {
 public:
  explicit ZipArchive(std::unique_ptr<InputFile> file);

  // Their names, in the archive's order; there is at least one. Folders, hidden files and documents
  // such as README.txt are left out.
  [[nodiscard]] const std::vector<std::string>& Members() const { return members_; }

  // A member's bytes, decompressed if it is a .bz2, say. They may outlive this object, but end with
  // the next call.
  [[nodiscard]] std::unique_ptr<ByteSource> Open(std::size_t member) const;

 private:
  std::shared_ptr<ZipReader> reader_;
  std::vector<std::string> members_;
  std::vector<std::size_t> entries_;  // each member's place among all that the archive holds
};

}  // namespace vecvoigt::lines
