// What every function of the C interface does on its way in and out.
#pragma once

#include <cstddef>
#include <span>

#include "vecvoigt/options.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::c_api {

// Keeps the message of the exception being handled for vv_last_error, and returns its vv_status.
int RecordCurrentException() noexcept;

// Runs `body`, and turns anything that it throws into a status.
template <class Body>
int Guard(const Body& body) noexcept {
  try {
    body();
    return VV_OK;
  } catch (...) {
    return RecordCurrentException();
  }
}

[[noreturn]] void ThrowNull(const char* name);
[[noreturn]] void ThrowTooLong(const char* name, std::size_t n);

// The object behind a pointer that must not be null.
template <class T>
T& Required(T* pointer, const char* name) {
  if (pointer == nullptr) ThrowNull(name);
  return *pointer;
}

// An array of n elements. It may be null only if it is empty.
template <class T>
std::span<T> Array(T* data, std::size_t n, const char* name) {
  if (data == nullptr && n != 0) ThrowNull(name);
  if (n > ~std::size_t{0} / 2 / sizeof(T)) ThrowTooLong(name, n);
  return {data, n};
}

[[noreturn]] void RefuseSize(const char* type_name, std::size_t size);

// Copies a struct that starts with its own `size_t size` into the zeroed `known`, whichever
// release the caller was compiled against. Fields that this release lacks must be zero.
// A size of 0 stands for the struct as it was first released: `first_size`, if it has grown since.
void CopySized(const void* given, void* known, std::size_t known_size, const char* type_name,
               std::size_t first_size = 0);

// How much of a caller's struct with this `size` field the library may fill.
std::size_t WritableSize(std::size_t size, std::size_t known_size, const char* type_name,
                         std::size_t first_size = 0);

Options ToOptions(const vv_options* options);

}  // namespace vecvoigt::c_api
