// The ufuncs of vecvoigt.special, which follow scipy.special's types and conventions.
#pragma once

#include <vector>

#include "bindings/python/src/ufuncs.h"

namespace vecvoigt::python {

std::vector<Ufunc> SpecialUfuncs();

}  // namespace vecvoigt::python
