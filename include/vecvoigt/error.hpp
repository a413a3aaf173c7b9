// The exception that every vecvoigt function throws.
#ifndef VECVOIGT_ERROR_HPP
#define VECVOIGT_ERROR_HPP

#include <stdexcept>
#include <string>

#include "vecvoigt/export.h"

namespace vecvoigt {

/// The kind of failure. The values are those of the C interface's `vv_status`.
enum class ErrorCode {
  invalid_argument = 1,  ///< a length, pointer, width or option that cannot be right
  unsupported_isa = 2,   ///< an instruction set that is unknown or that this CPU lacks
  bad_input = 3,         ///< a file whose content cannot be used
  io = 4,                ///< a file that cannot be opened, read or written
  cancelled = 7,         ///< a callback asked to stop
};

/// `what()` says what was wrong, where, and what would be right.
class VV_API Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace vecvoigt

// Every header that needs C++20 includes this one. An #error would be followed by hundreds of
// others, whereas a missing file stops the compiler, which prints its name.
#if __cplusplus <= 201703L
#include "vecvoigt's .hpp headers need C++20: pass -std=c++20, or use the C header vecvoigt/vecvoigt.h"
#endif

#endif
