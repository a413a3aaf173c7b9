// Reaches the subdivided spline, which only long arrays of closely spaced x get.
#pragma once

#include <string>
#include <vector>

#include "tests/faddeeva/harness/cases.h"

namespace vecvoigt::test {

// The functions of one y that may subdivide.
std::vector<Routine> SubdividingRoutines();

// The routine's values at up to 65,536 points of one y, which a long array holds between runs of
// equal x. Throws if an exception is raised, if two threads change a bit, or if all bits are those
// of the plain spline.
Points AmidCloseRuns(const Routine& routine, const Points& z);

// Those values are within the promised error, K is exactly even and L exactly odd.
std::string SubdivisionFault(const Routine& routine, const Cases& cases);

}  // namespace vecvoigt::test
