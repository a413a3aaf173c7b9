// The tolerance holds, and no exception is raised, at the seams and all over the plane.
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

#include "tests/faddeeva/harness/close_runs.h"
#include "tests/faddeeva/harness/faults.h"
#include "tests/faddeeva/harness/points.h"
#include "tests/support/catch.h"

namespace vecvoigt::test {
namespace {

constexpr double kInf = std::numeric_limits<double>::infinity();

void CheckPromises(const std::vector<Routine>& routines, const Suite& suite) {
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, suite); }) == kNoFault);
  CHECK(Faults(routines, [&](auto& r) { return TrapFault(r, suite); }) == kNoFault);
}

// The paper's splines have tests of their own, with fewer y.
std::vector<Routine> RoutinesWhere(bool paper) {
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [&](const Routine& r) { return r.UsesPaperSpline() != paper; });
  return routines;
}

void CheckPromises(const Points& z) { CheckPromises(RoutinesWhere(false), ReferenceSuite(z)); }

// Every |x| or |y| at which a method may change.
std::vector<double> Seams() {
  return WithNeighbours(
      {0, 1e-8, 3e-4, 1e-3, 0.06, 0.25, 0.5, 1, 3, 6.25, 7.5, 7.75, 28, 35, 0x1p60, 0x1p500});
}

TEST_CASE("Values match arbitrary precision") { CheckPromises(RoutinesWhere(false), ExactSuite()); }

TEST_CASE("Values are right at every seam in x and y") {
  std::vector<double> ys = Seams();
  for (const double y : Seams()) ys.push_back(-y);
  CheckPromises(Grid(Seams(), ys));
}

TEST_CASE("Values are right along the seams") {
  CheckPromises(Grid(Steps(0, 30, 150), WithNeighbours({1e-8, 0.25, 6.25, 7.5, 7.75, 28})));
  CheckPromises(Grid(WithNeighbours({6.25, 7.5, 7.75, 28}), Steps(0, 30, 150)));
}

TEST_CASE("Values are right at the edges of spline segments") {
  std::vector<double> xs;
  for (const double edge : Steps(0, 28.25, 28 * 128 + 32)) {
    xs.insert(xs.end(), {edge * (1 - 0x1p-23), std::nextafter(edge, 0.0), edge});
  }
  // Each width of segment does worst at the least y that it serves.
  CheckPromises(Grid(xs, {1e-8, 1.1e-8, 3e-4, 1e-3, 0.061, 0.5, 1, 3, 27}));
}

TEST_CASE("Values are right at the poles of the trapezoidal rule") {
  std::vector<double> poles(48);
  for (std::size_t k = 0; k < poles.size(); ++k) {
    poles[k] = static_cast<double>(k) * std::sqrt(std::numbers::pi / 12) / 4;
  }
  CheckPromises(Grid(WithNeighbours(poles), {0, 1e-300, 1e-14, 1e-7, -1e-14}));
}

TEST_CASE("Values are right at the ends of the range of double and of float") {
  using Double = std::numeric_limits<double>;
  using Float = std::numeric_limits<float>;
  std::vector<double> ends = {0, 0.3, 3, 9.3, 26.6, 27.2, 100};
  ends.insert(ends.end(), {Double::denorm_min(), 1e-310, Double::min(), 1e-155, 1e77, 1e103, 1e154,
                           1.4e154, 1e308, Double::max()});
  ends.insert(ends.end(), {Float::denorm_min(), 1e-40, Float::min(), 1e-20, 4e9, 7e12, 1.8e19, 2e19,
                           1e38, Float::max()});
  for (const double end : std::vector(ends)) ends.push_back(-end);
  CheckPromises(Grid(ends, ends));
}

TEST_CASE("Values are right where the lower half plane begins to overflow") {
  CheckPromises(Grid(Steps(0, 3, 30), Steps(-26.4, -26.9, 25)));
  CheckPromises(Grid(Steps(0, 3, 30), Steps(-9.2, -10, 25)));
}

TEST_CASE("Values are right at random points") {
  for (const Region& region : Regions()) {
    INFO(region.name);
    Random for_double(1);
    Random for_float(2, true);
    CheckPromises(RoutinesWhere(false),
                  {ReferenceCases(RandomPoints(region, 24, 50, for_double), false),
                   ReferenceCases(RandomPoints(region, 24, 50, for_float), true)});
  }
}

TEST_CASE("L in float is right where exp(-z^2) and Dawson's integral cancel most") {
  std::vector<Routine> routines = FixedMethodRoutines();
  std::erase_if(routines, [](const Routine& r) { return !r.in_float || r.part != Part::kL; });
  Points z = Grid(Steps(1e-3, 0.6, 999), Steps(0.1, 0.4999, 99));
  z.emplace_back(0.13402068614959717, 0.4985257685184479);
  z.emplace_back(0.0847330167889595, 0.4666857421398163);
  z.emplace_back(0.05117432028055191, 0.24865087866783142);
  z.emplace_back(0.023205975070595741, 0.24625056982040405);
  const Suite suite = {.for_double = {}, .for_float = ReferenceCases(z, true)};
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, suite); }) == kNoFault);
}

TEST_CASE("K in float is right where the wing takes over from exp(-x^2)") {
  std::vector<Routine> routines = FixedMethodRoutines();
  std::erase_if(routines, [](const Routine& r) { return !r.in_float || r.part != Part::kK; });
  Points z = Grid(Steps(3.5, 4.8, 999), Steps(1e-3, 0.06, 49));
  z.emplace_back(4.0455656051635742, 0.036159127950668335);
  z.emplace_back(4.1718111038208008, 0.030804719775915146);
  const Suite suite = {.for_double = {}, .for_float = ReferenceCases(z, true)};
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, suite); }) == kNoFault);
}

TEST_CASE("Long calls keep the tolerance with the method that they choose") {
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [](const Routine& r) { return !r.ChoosesMethod(); });
  CheckPromises(routines, ReferenceSuite(Grid(Steps(-9, 9, 20000), {1e-8})));
}

TEST_CASE("The subdivided spline is right at the edges of its cells") {
  std::vector<double> xs = Seams();
  for (const double edge : Steps(0, 28.25, 28 * 512 + 128)) {
    if (edge < 8 || std::fmod(edge, 0x1p-6) == 0) xs.insert(xs.end(), {edge * (1 - 0x1p-53), edge});
  }
  // Each width of cell does worst at the least y that it serves.
  for (const double y : {1e-8, 1e-3, 0.5, 3.0, -0.1}) {
    const Cases cases = ReferenceCases(Grid(xs, {y}), false);
    std::vector<Routine> routines = SubdividingRoutines();
    if (y != 1e-3) std::erase_if(routines, [](const Routine& r) { return r.part != Part::kW; });
    CHECK(Faults(routines, [&](auto& r) { return SubdivisionFault(r, cases); }) == kNoFault);
  }
}

TEST_CASE("A tolerance between or beyond the grades is kept") {
  const Suite suite = ReferenceSuite(Grid(Steps(0, 30, 400), TypicalYs()));
  for (const double tolerance : {9e-14, 1e-13, 1e-12, 1e-9, 9e-7, 2e-6, 1e-3}) {
    std::vector<Routine> routines = RoutinesWhere(false);
    std::erase_if(routines, [&](const Routine& r) {
      return r.options.tolerance != 0 || (r.in_float && tolerance < 2e-6) ||
             (tolerance < 1e-13 && !r.HasFinestGrade());
    });
    for (Routine& routine : routines) routine.options.tolerance = tolerance;
    CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, suite); }) == kNoFault);
  }
}

TEST_CASE("The paper's splines keep their stated errors") {
  std::vector<double> xs = Steps(0, 36, 2999);
  for (const double x : Seams()) xs.push_back(-x);
  for (const double x : {1e-300, 1e-9, 1e-4, 1e-3, 1e9, 1e300}) xs.push_back(x);
  std::vector<Routine> routines = RoutinesWhere(true);
  const Points z = Grid(xs, {0, 9e-9, 1e-8, 1e-6, 0.3, 30, 35, 36, 1e200, -2});
  CheckPromises(routines, {.for_double = ReferenceCases(z, false), .for_float = {}});

  for (Routine& routine : routines) routine.entry = Entry::kOneY;
  const Suite row = {.for_double = ReferenceCases(Grid(xs, {1e-3}), false), .for_float = {}};
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, row); }) == kNoFault);
}

TEST_CASE("K is exactly even and L exactly odd") {
  const Points z = Grid(MixedXs(500), TypicalYs());
  CHECK(Faults(AllRoutines(), [&](auto& r) { return ParityFault(r, z); }) == kNoFault);
  const Points edges = Grid(Steps(0, 28, 28 * 128), {1e-3});
  CHECK(Faults(AllRoutines(), [&](auto& r) { return ParityFault(r, edges); }) == kNoFault);
}

TEST_CASE("NaN gives NaN in that element alone") {
  const Points z = Grid(MixedXs(300), TypicalYs());
  CHECK(Faults(FixedMethodRoutines(), [&](auto& r) { return NanFault(r, z); }) == kNoFault);
}

TEST_CASE("An infinite argument gives the limit where there is one") {
  Points vanishing = Grid({kInf, -kInf}, {0, 1e-12, 1, 50, 1e30, -1, -50, -1e30});
  for (const Complex z : Grid({0, -1, 50, 1e30, kInf, -kInf}, {kInf})) vanishing.push_back(z);
  const auto fault = [&](const Routine& routine) -> std::string {
    Evaluator evaluate(routine);
    const Points values = evaluate(vanishing);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] != 0.0) return Show(values[i]) + " at z = " + Show(vanishing[i]);
    }
    // Straight down, w is real and grows. Beside that line it turns without end.
    const Points down = evaluate(Grid({0, 1}, {-kInf}));
    const Complex limit = routine.part == Part::kDerivative ? Complex(0, kInf)
                          : routine.part == Part::kL        ? 0
                                                            : kInf;
    if (down[0] != limit) return Show(down[0]) + " at z = (0, -inf)";
    return std::isnan(down[1].real() + down[1].imag()) ? "" : Show(down[1]) + " at z = (1, -inf)";
  };
  CHECK(Faults(AllRoutines(), fault) == kNoFault);
}

TEST_CASE("The measure of error sees what it must") {
  const Case above = MakeCase({9, 0}, {1e-36, 0.06}, {-0.007, 0});
  CHECK(ErrorOf(above.w, above, Part::kW, false) == 0);
  CHECK(ErrorOf({2e-36, 0.06}, above, Part::kW, false) == 1);
  CHECK(ErrorOf({1e-36, 0.03}, above, Part::kW, false) == 0.5);
  CHECK(ErrorOf({1e-36, std::nan("")}, above, Part::kW, false) == kInf);
  CHECK(ErrorOf({-0.014, 0}, above, Part::kDerivative, false) == 1);
  const Case underflow = MakeCase({30, 0}, {0, 0.02}, {});
  CHECK(ErrorOf({1e-300, 0}, underflow, Part::kK, false) == kInf);
  CHECK(ErrorOf({-1e-320, 0}, underflow, Part::kK, false) == kInf);
  const Case overflow = MakeCase({0, -30}, {kInf, 0}, {});
  CHECK(ErrorOf({1e308, 0}, overflow, Part::kW, false) == kInf);
  CHECK(ErrorOf({-kInf, 0}, overflow, Part::kW, false) == kInf);
}

}  // namespace
}  // namespace vecvoigt::test
