// An HDF5 file whose large arrays we write ourselves.
//
// libhdf5 only lays the file out, which takes a few kilobytes of writing. It cannot recover from a
// failed write, and it cannot fill a file that has no name; an OutputFile can do both.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace vecvoigt::opacity {

using Attributes = std::map<std::string, std::variant<int, double, std::string>>;

// Doubles in this machine's byte order, the last index fastest, that the caller writes.
struct Gap {
  std::vector<std::size_t> shape;

  [[nodiscard]] std::size_t Bytes() const;
};

struct Dataset {
  std::string name;
  std::variant<Gap, int, std::string> content;  // a scalar, or an array of one string
  Attributes attributes = {};
};

// All of a file but the gaps.
struct Skeleton {
  std::size_t file_bytes = 0;
  std::map<std::size_t, std::string> pieces;      // by their offsets
  std::map<std::string, std::size_t> gap_starts;  // by the datasets' names
};

// Throws unless this build has libhdf5.
void RequireHdf5();

// For a file at `path`, with everything at its root. It works in a temporary file beside `path`,
// and throws (io) if the whole file would not fit there.
Skeleton LayOut(const std::string& path, const Attributes& attributes,
                const std::vector<Dataset>& datasets);

}  // namespace vecvoigt::opacity
