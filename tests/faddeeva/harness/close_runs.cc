#include "tests/faddeeva/harness/close_runs.h"

#include <stdexcept>

#include "tests/faddeeva/harness/faults.h"

namespace vecvoigt::test {

std::vector<Routine> SubdividingRoutines() {
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [](const Routine& r) {
    return !r.ChoosesMethod() || r.in_float || r.options.tolerance != 0;
  });
  return routines;
}

Points AmidCloseRuns(const Routine& routine, const Points& z) {
  constexpr std::size_t kRuns = 128;
  constexpr std::size_t kRunLength = 2048;
  const std::size_t per_run = (z.size() + kRuns - 1) / kRuns;
  const auto place = [&](std::size_t i) { return i / per_run * kRunLength + i % per_run; };
  Points all(kRuns * kRunLength, Complex(1, z.at(0).imag()));
  for (std::size_t i = 0; i < z.size(); ++i) all.at(place(i)) = z[i];

  Evaluator evaluate(routine);
  const Points all_values = evaluate(all);
  if (evaluate.raised() != 0) throw std::runtime_error(routine.Name() + " raised an exception");
  Routine other = routine;
  other.options.threads = 2;
  if (!DifferenceFault(all, Evaluator(other)(all), all_values).empty()) {
    throw std::runtime_error(routine.Name() + " has other bits on two threads");
  }
  Points values(z.size());
  for (std::size_t i = 0; i < z.size(); ++i) values[i] = all_values[place(i)];
  other.options.method = Method::spline;
  if (values == Evaluator(other)(z))
    throw std::runtime_error(routine.Name() + " did not subdivide");
  return values;
}

std::string SubdivisionFault(const Routine& routine, const Cases& cases) {
  Points z = PointsOf(cases);
  for (const Case& truth : cases) z.push_back(-std::conj(truth.z));
  const Points values = AmidCloseRuns(routine, z);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Complex mirrored = values[cases.size() + i];
    if (ErrorOf(values[i], cases[i], routine.part, false) > routine.PromisedError() ||
        std::conj(mirrored) != values[i]) {
      return Show(values[i]) + ", and " + Show(mirrored) + " mirrored, at z = " + Show(z[i]);
    }
  }
  return "";
}

}  // namespace vecvoigt::test
