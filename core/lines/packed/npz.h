// NumPy's .npz, as a packed list uses it: a ZIP64 archive of uncompressed .npy files, whose values
// begin at multiples of 64 bytes.
//
// Every header follows from the arrays' names, shapes and CRCs. So the reader parses little: it
// makes the headers again, and compares.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/base/output_file.h"

namespace vecvoigt::lines {

using Shape = std::vector<std::size_t>;

// Such as "<f8".
template <class T>
std::string NpyType() {
  const char kind = std::is_floating_point_v<T> ? 'f' : std::is_signed_v<T> ? 'i' : 'u';
  return {'<', kind, static_cast<char>('0' + sizeof(T))};
}

template <class T>
std::string_view BytesOf(const T* values, std::size_t count) {
  return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

// One .npy file in the archive.
struct NpzMember {
  std::string name;        // without ".npy"
  std::size_t offset = 0;  // of its ZIP header
  std::size_t size = 0;    // with its .npy header
  std::uint32_t crc = 0;
};

// Once their shapes are declared, the arrays can be filled side by side.
class NpzWriter {
 public:
  explicit NpzWriter(core::OutputFile& file) : file_(file) {}

  // Returns the array's number.
  std::size_t Declare(const std::string& name, const std::string& type, const Shape& shape);
  void Append(std::size_t array, std::string_view bytes);

  template <class T>
  void Add(const std::string& name, const std::vector<T>& values) {
    Append(Declare(name, NpyType<T>(), {values.size()}), BytesOf(values.data(), values.size()));
  }
  void AddTexts(const std::string& name, std::span<const std::string> texts);

  // Claims the disk space of what was declared.
  void Reserve() { file_.Reserve(end_); }
  void Finish();

 private:
  core::OutputFile& file_;
  std::vector<NpzMember> members_;
  std::vector<std::size_t> next_;  // for each member, where its next byte goes
  std::size_t end_ = 0;
};

// Is thrown for an archive that NpzWriter cannot have written.
struct NpzFault {
  std::string cause;
};

// Points into the archive's bytes, which must begin at a multiple of 8.
class NpzReader {
 public:
  // The arrays' CRCs are compared when they are asked for, unless they have checksums of their own.
  enum class Crc { kCompare, kSkip };

  // Stops after `most` arrays, and then does not look at the rest of the archive.
  NpzReader(std::string_view archive, std::size_t most);

  // The name of the first array, or "" if these bytes do not begin a .npz.
  static std::string FirstName(std::string_view start);

  template <class T>
  [[nodiscard]] const T* Values(const std::string& name, const Shape& shape,
                                Crc crc = Crc::kCompare) const {
    return reinterpret_cast<const T*>(Bytes(name, NpyType<T>(), shape, crc).data());
  }

  [[nodiscard]] bool Has(const std::string& name) const;

  // The length of a one-dimensional array.
  [[nodiscard]] std::size_t Length(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> Texts(const std::string& name) const;

 private:
  [[nodiscard]] const NpzMember& Find(const std::string& name) const;
  [[nodiscard]] std::string_view Content(const NpzMember& member) const;
  [[nodiscard]] std::size_t NumberAfter(const std::string& name, std::string_view label) const;
  [[nodiscard]] std::string_view Bytes(const std::string& name, const std::string& type,
                                       const Shape& shape, Crc crc) const;

  std::string_view archive_;
  std::vector<NpzMember> members_;
};

}  // namespace vecvoigt::lines
