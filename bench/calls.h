// The library's functions, each wrapped so that it can be timed like any other.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "bench/inputs.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::bench {

// One pass over n points, with everything that is not to be timed already done.
using Pass = std::function<void()>;

struct Call {
  std::string name;
  std::size_t bytes_read;     // a point
  std::size_t bytes_written;  // a point
  Pass (*prepare)(const Input& input, std::size_t n, const Options& options);
};

// Many x and one y. The time includes building the table, except for the plan's.
extern const Call kW, kK, kL, kKAndL, kPlanW, kPlanK, kFloatW, kFloatK;
// A y for each point.
extern const Call kWOfZ, kWOfXY, kFloatWOfZ, kDerivative, kWithDerivative, kSingleValues;
// A call for each line of kPointsPerLine points.
extern const Call kLineW, kLineProfile, kLineAddProfile, kLineProfileDerivatives;
// A plain C loop over points, which the compiler vectorises or not; and the same over libcerf.
extern const Call kLoopK, kLoopVoigt, kScalarLoopK, kScalarLoopVoigt, kLibcerfK, kLibcerfVoigt;

}  // namespace vecvoigt::bench
