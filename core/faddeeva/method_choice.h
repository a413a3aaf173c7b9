// The automatic choice between the spline and the table-free method.
#pragma once

#include <span>

#include "core/base/settings.h"
#include "kernels/faddeeva/table.h"

namespace vecvoigt::core {

// Whether a table for this y would cost less than it saves on the points at
// x = (grid[i] − centre)/unit. Always no if the caller has named a method, or asks for the
// finest grade.
template <class T>
bool SplinePays(std::span<const T> grid, T centre, T unit, T y, kernels::Part part,
                const Settings& settings);

// Whether x is long, and so closely spaced near the origin that the cells of a subdivided spline
// with this density of segments would each serve hundreds of points in a row.
bool SubdividingPays(std::span<const double> x, double density);

}  // namespace vecvoigt::core
