// Checks of the caller's arrays. They throw before anything is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

namespace vecvoigt::core {

[[noreturn]] void Refuse(const std::string& message);

// The shortest text that reads back as this number.
std::string ToText(double value);

// One of the caller's arrays, with the name that messages call it by.
struct Named {
  template <class T>
  Named(const char* array_name, std::span<T> values)
      : name(array_name),
        address(reinterpret_cast<std::uintptr_t>(values.data())),
        length(values.size()),
        bytes(values.size_bytes()) {}

  const char* name;
  std::uintptr_t address;
  std::size_t length;
  std::size_t bytes;
};

[[noreturn]] void RefuseLengths(const Named& a, const Named& b);
[[noreturn]] void RefuseOverlap(const Named& a, const Named& b);

inline void CheckLengths(const Named& a, const Named& b) {
  if (a.length != b.length || (a.length != 0 && (a.address == 0 || b.address == 0))) {
    RefuseLengths(a, b);
  }
}

// Equal lengths and no overlap.
inline void CheckApart(const Named& a, const Named& b) {
  CheckLengths(a, b);
  if (a.address < b.address + b.bytes && b.address < a.address + a.bytes) RefuseOverlap(a, b);
}

// Equal lengths, and either the very same array or no overlap.
inline void CheckApartOrSame(const Named& a, const Named& b) {
  a.address == b.address&& a.bytes == b.bytes ? CheckLengths(a, b) : CheckApart(a, b);
}

}  // namespace vecvoigt::core
