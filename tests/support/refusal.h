// Whether a call is refused for the right reason.
#pragma once

#include <string_view>

#include "tests/support/catch.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::test {

// Whether `call` throws an Error with this code, and with `words` in its message.
template <class Call>
bool Refuses(const Call& call, std::string_view words = "",
             ErrorCode code = ErrorCode::invalid_argument) {
  try {
    call();
  } catch (const Error& error) {
    UNSCOPED_INFO(error.what());
    const std::string_view message = error.what();
    return error.code() == code && !message.empty() &&
           message.find(words) != std::string_view::npos;
  }
  return false;
}

}  // namespace vecvoigt::test
