// How the spectrum functions refuse an argument.
#pragma once

#include <cmath>
#include <string>

#include "core/base/arguments.h"

namespace vecvoigt::spectrum {

using core::Refuse;
using core::ToText;

// False for NaN, which an ordered comparison would trap on.
inline bool Within(double value, double lowest, double highest) {
  return !std::isnan(value) && value >= lowest && value <= highest;
}

// `name()` says what the value is. It is called only for the message.
template <class Name>
void RequireWithin(double value, double lowest, double highest, const Name& name) {
  if (Within(value, lowest, highest)) return;
  Refuse(std::string(name()) + " is " + ToText(value) + "; it must be from " + ToText(lowest) +
         " to " + ToText(highest));
}

}  // namespace vecvoigt::spectrum
