// What the opaque handles of vecvoigt/hitran.h hold.
#pragma once

#include "vecvoigt/hitran.h"
#include "vecvoigt/hitran.hpp"

struct vv_line_list {
  vecvoigt::LineList list;
};

struct vv_isotopologue_data {
  vecvoigt::IsotopologueData data;
};

namespace vecvoigt::c_api {

// The data behind `handle`, or the built-in data for null.
const IsotopologueData& DataOrBuiltIn(const vv_isotopologue_data* handle);

}  // namespace vecvoigt::c_api
