#include "core/base/arguments.h"

#include <array>
#include <charconv>

#include "vecvoigt/error.hpp"

namespace vecvoigt::core {

void Refuse(const std::string& message) { throw Error(ErrorCode::invalid_argument, message); }

std::string ToText(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

void RefuseLengths(const Named& a, const Named& b) {
  if (a.length == b.length)
    Refuse(std::string(a.address == 0 ? a.name : b.name) + " is a null pointer");
  Refuse(std::string(a.name) + " has " + std::to_string(a.length) + " elements but " + b.name +
         " has " + std::to_string(b.length) + "; they must have the same length");
}

void RefuseOverlap(const Named& a, const Named& b) {
  Refuse(std::string(b.name) + " overlaps " + a.name +
         "; only real output may be the input array itself");
}

}  // namespace vecvoigt::core
