// Every path through the kernels, briefly enough for an emulator. It reads no file.
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "tests/faddeeva/harness/close_runs.h"
#include "tests/faddeeva/harness/faults.h"
#include "tests/faddeeva/harness/points.h"
#include "tests/faddeeva/harness/profiles.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"

namespace vecvoigt::test {
namespace {

// Without the paper's splines, whose tables take an emulator seconds to build.
std::vector<Routine> Quick(std::vector<Routine> routines) {
  std::erase_if(routines, [](const Routine& routine) { return routine.UsesPaperSpline(); });
  return routines;
}

// Those that run a loop of their own.
std::vector<Routine> ArrayKernels() {
  std::vector<Routine> routines = Quick(FixedMethodRoutines());
  std::erase_if(routines, [](const Routine& routine) { return routine.entry == Entry::kPoint; });
  return routines;
}

// Runs that keep whole vectors in one segment or one domain, and then change within a vector.
std::vector<double> SortedRuns() {
  std::vector<double> xs;
  for (const double start : {-1e25, -300.0, -9.0, -3.3, -1e-3, 0.6, 5.5, 20.0, 40.0, 1e5, 1e200}) {
    for (int i = 0; i < 75; ++i) xs.push_back(start * (1 + i * 1e-5));
  }
  for (const double x : Steps(-8, 8, 300)) xs.push_back(x);
  return xs;
}

TEST_CASE("Values match arbitrary precision", "[kernel]") {
  CHECK(Faults(Quick(AllRoutines()), [](auto& r) { return AccuracyFault(r, ExactSuite()); }) ==
        kNoFault);
}

TEST_CASE("The paper's spline matches arbitrary precision", "[kernel]") {
  Suite row = ExactSuite();
  std::erase_if(row.for_double, [](const Case& truth) { return truth.z.imag() != 0.5; });
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [](const Routine& r) { return r.options.method != Method::paper; });
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, row); }) == kNoFault);
}

TEST_CASE("The subdivided spline matches arbitrary precision", "[kernel]") {
  Cases row = ExactSuite().for_double;
  std::erase_if(row, [](const Case& truth) { return truth.z.imag() != double{1.1e-8F}; });
  std::vector<Routine> routines = SubdividingRoutines();
  std::erase_if(routines,
                [](const Routine& r) { return r.part != Part::kW || r.entry != Entry::kPlan; });
  CHECK(Faults(routines, [&](auto& r) { return SubdivisionFault(r, row); }) == kNoFault);
}

TEST_CASE("No lane raises an exception", "[kernel]") {
  CHECK(Faults(ArrayKernels(), [](auto& r) { return TrapFault(r, ExactSuite()); }) == kNoFault);
}

TEST_CASE("Sorted and shuffled points give the same bits", "[kernel]") {
  const Points z = Grid(SortedRuns(), {1e-12, 1e-3, 2, -0.7});
  CHECK(Faults(ArrayKernels(), [&](auto& r) { return OrderFault(r, z); }) == kNoFault);
}

TEST_CASE("Tails of every length stay inside their arrays", "[kernel]") {
  std::vector<std::size_t> lengths(34);
  std::iota(lengths.begin(), lengths.end(), 0);
  const Points z = Grid(MixedXs(64), {0.1});
  CHECK(Faults(ArrayKernels(), [&](auto& r) { return LengthFault(r, z, lengths, 1); }) == kNoFault);
}

TEST_CASE("NaN stays in its lane", "[kernel]") {
  const Points z = Grid(MixedXs(280), {0.1});
  CHECK(Faults(ArrayKernels(), [&](auto& r) { return NanFault(r, z); }) == kNoFault);
}

TEST_CASE("Arrays beyond the cache give the same bits", "[kernel]") {
  std::vector<Routine> routines = ArrayKernels();
  std::erase_if(routines, [](const Routine& r) {
    return r.options.method != Method::spline || r.options.tolerance != 0 || r.part == Part::kL ||
           r.entry == Entry::kTwoParts;
  });
  const Points z = Grid(Steps(7, 90, 2002), {0.1});
  CHECK(Faults(routines, [&](auto& r) { return LongArrayFault(r, z, 2); }) == kNoFault);
}

TEST_CASE("Profiles match arbitrary precision", "[kernel]") {
  for (const Isa isa : TestedIsas()) {
    for (const double tolerance : {0.0, 1e-6}) {
      CAPTURE(isa_name(isa), tolerance);
      for (const Method method : {Method::spline, Method::table_free}) {
        CHECK(ProfileFaults({.tolerance = tolerance, .method = method, .isa = isa}) == kNoFault);
      }
      CHECK(ProfileDerivativeFaults({.tolerance = tolerance, .isa = isa}) == kNoFault);
    }
  }
}

}  // namespace
}  // namespace vecvoigt::test
