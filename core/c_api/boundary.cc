#include "core/c_api/boundary.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <new>
#include <string>

#include "vecvoigt/error.hpp"

namespace vecvoigt::c_api {
namespace {

constexpr std::size_t kLargestPlausibleSize = 1024;  // of a struct

// A plain array, so that recording "out of memory" needs none.
thread_local std::array<char, 2048> last_error;

int Record(int status, const char* message) noexcept {
  const std::size_t length = std::min(std::strlen(message), last_error.size() - 1);
  std::memcpy(last_error.data(), message, length);
  last_error[length] = '\0';
  return status;
}

}  // namespace

int RecordCurrentException() noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return Record(static_cast<int>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return Record(VV_ERROR_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return Record(VV_ERROR_INTERNAL, error.what());
  } catch (...) {
    return Record(VV_ERROR_INTERNAL, "an exception of unknown type");
  }
}

void ThrowNull(const char* name) {
  throw Error(ErrorCode::invalid_argument, std::string(name) + " is a null pointer");
}

void ThrowTooLong(const char* name, std::size_t n) {
  throw Error(ErrorCode::invalid_argument, std::string(name) + " cannot have " + std::to_string(n) +
                                               " elements; was the length negative?");
}

void RefuseSize(const char* type_name, std::size_t size) {
  throw Error(ErrorCode::invalid_argument, std::string(type_name) + ".size is " +
                                               std::to_string(size) + "; set it to sizeof(" +
                                               type_name + ")");
}

std::size_t WritableSize(std::size_t size, std::size_t known_size, const char* type_name,
                         std::size_t first_size) {
  if (size > kLargestPlausibleSize || size % sizeof size != 0) RefuseSize(type_name, size);
  if (size == 0) return first_size != 0 ? first_size : known_size;
  return std::min(size, known_size);
}

void CopySized(const void* given, void* known, std::size_t known_size, const char* type_name,
               std::size_t first_size) {
  std::size_t size = 0;
  std::memcpy(&size, given, sizeof size);
  if (size == 0) size = first_size != 0 ? first_size : known_size;
  if (size < sizeof size || size > kLargestPlausibleSize || size % sizeof(int) != 0) {
    RefuseSize(type_name, size);
  }
  const auto* bytes = static_cast<const unsigned char*>(given);
  const std::size_t shared = std::min(size, known_size);
  if (std::any_of(bytes + shared, bytes + size, [](unsigned char byte) { return byte != 0; })) {
    throw Error(ErrorCode::invalid_argument,
                std::string(type_name) + " sets a field that this version of vecvoigt lacks");
  }
  std::memcpy(known, given, shared);
}

Options ToOptions(const vv_options* options) {
  if (options == nullptr) return {};
  vv_options known{};
  CopySized(options, &known, sizeof known, "vv_options");
  if (known.reserved != 0) {
    throw Error(ErrorCode::invalid_argument, "vv_options.reserved must be 0");
  }
  return {.tolerance = known.tolerance,
          .threads = known.threads,
          .method = static_cast<Method>(known.method),
          .isa = static_cast<Isa>(known.isa)};
}

}  // namespace vecvoigt::c_api

const char* vv_last_error() { return vecvoigt::c_api::last_error.data(); }
