// Hunts for the largest error of every function, method, grade and instruction set, region by
// region, and prints the table in docs/accuracy.md. Fails if a promise is broken.
//
//   accuracy_sweep [ROWS [SEED]]     ROWS values of y in each region, with 200 x each
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <map>
#include <string>
#include <vector>

#include "tests/faddeeva/harness/cases.h"
#include "tests/faddeeva/harness/close_runs.h"
#include "tests/faddeeva/harness/points.h"
#include "tests/faddeeva/harness/routine.h"

namespace vecvoigt::test {
namespace {

constexpr std::size_t kColumns = 200;
constexpr std::size_t kRowsAtOnce = 100;

struct Finding {
  WorstError worst;
  Routine routine;
};

// By the heading of a column.
using Findings = std::map<std::string, Finding>;

std::string Heading(const Routine& routine) {
  const char* grade = routine.part == Part::kDerivative   ? "w′"
                      : routine.in_float                  ? "float"
                      : routine.options.tolerance == 0    ? "1e-13"
                      : routine.options.tolerance < 1e-13 ? "4e-15"
                                                          : "1e-6";
  return std::string(isa_name(routine.options.isa)) + " " + grade;
}

void Keep(Findings& findings, const Finding& finding) {
  Finding& kept = findings[Heading(finding.routine)];
  if (finding.worst.error >= kept.worst.error) kept = finding;
}

// Points around `centre`, where an earlier round found its largest error.
Points Around(Complex centre, std::size_t rows, Random& random) {
  Points points;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto nudge = [&](double value, double reach) {
      return value * (1 - reach * random.Uniform(-1, 1));
    };
    const double reach = random.LogUniform(1e-5, 3e-2);
    const double y = nudge(centre.imag(), reach);
    for (std::size_t i = 0; i < kColumns; ++i) points.emplace_back(nudge(centre.real(), reach), y);
  }
  return points;
}

Findings Sweep(const Region& region, std::size_t rows, std::size_t seed) {
  const std::size_t at_once = std::min(rows, kRowsAtOnce);
  Findings findings;
  for (const bool in_float : {false, true}) {
    std::vector<Routine> routines = FixedMethodRoutines();
    std::erase_if(routines,
                  [&](const Routine& r) { return r.in_float != in_float || r.UsesPaperSpline(); });
    Random random(seed, in_float);
    for (std::size_t done = 0; done < rows; done += at_once) {
      const Cases cases = ReferenceCases(RandomPoints(region, at_once, kColumns, random), in_float);
      for (const Routine& routine : routines) Keep(findings, {Worst(routine, cases), routine});
    }
  }
  Random random(seed);
  for (std::size_t done = 0; done < rows; done += 4 * at_once) {
    for (const auto& [heading, best] : Findings(findings)) {
      const Points points = Around(best.worst.truth.z, at_once / 4, random);
      const Cases cases = ReferenceCases(points, best.routine.in_float);
      Keep(findings, {Worst(best.routine, cases), best.routine});
    }
  }
  return findings;
}

// The subdivided spline needs a long array for each y, and so gets fewer of them.
void SweepSubdivided(std::size_t rows, std::size_t seed, Findings& findings) {
  constexpr std::array kHardest = {1e-8, 1e-3, 0.5, 3.0};  // the least y for each width of cell
  Random random(seed);
  for (std::size_t row = 0; row < rows / 50; ++row) {
    const double y = row < kHardest.size() ? kHardest[row] : random.LogUniform(1e-8, 28);
    Points z;
    while (z.size() < 100 * kColumns)
      z.emplace_back(random.Uniform(0, z.size() % 4 == 0 ? 28 : 8), y);
    const Cases cases = ReferenceCases(z, false);
    for (const Routine& routine : SubdividingRoutines()) {
      if (routine.part != Part::kW || routine.entry != Entry::kPlan) continue;
      const Points values = AmidCloseRuns(routine, z);
      Finding& kept = findings[Heading(routine) + " subdivided"];
      for (std::size_t i = 0; i < z.size(); ++i) {
        const double error = ErrorOf(values[i], cases[i], Part::kW, false);
        if (error > kept.worst.error) kept = {{error, cases[i], values[i]}, routine};
      }
    }
  }
}

void PrintHeadings(const Findings& findings) {
  std::string rule = "|---|";
  std::printf("| region |");
  for (const auto& [heading, finding] : findings) {
    std::printf(" %s |", heading.c_str());
    rule += "---|";
  }
  std::printf("\n%s\n", rule.c_str());
}

bool PromisesHold(std::size_t rows, std::size_t seed) {
  Findings overall;
  for (const Region& region : Regions()) {
    const Findings findings = Sweep(region, rows, seed);
    if (overall.empty()) PrintHeadings(findings);
    std::printf("| %s |", region.name);
    for (const auto& [heading, finding] : findings) {
      std::printf(" %.1e |", finding.worst.error);
      Keep(overall, finding);
    }
    std::printf("\n");
    std::fflush(stdout);
  }
  SweepSubdivided(rows, seed, overall);
  bool hold = true;
  std::printf("\n");
  for (const auto& [heading, finding] : overall) {
    const bool holds = finding.worst.error <= finding.routine.PromisedError();
    std::printf("%s %s: %.2e at z = %s in %s\n", holds ? "ok    " : "BROKEN", heading.c_str(),
                finding.worst.error, Show(finding.worst.truth.z).c_str(),
                finding.routine.Name().c_str());
    hold = hold && holds;
  }
  return hold;
}

// The argument as a whole number above zero, or else zero.
std::size_t Count(const std::string& argument) {
  const bool is_count = !argument.empty() && argument.size() < 10 &&
                        argument.find_first_not_of("0123456789") == std::string::npos;
  return is_count ? std::stoul(argument) : 0;
}

}  // namespace
}  // namespace vecvoigt::test

int main(int argc, char** argv) try {
  const std::size_t rows = argc > 1 ? vecvoigt::test::Count(argv[1]) : 2000;
  const std::size_t seed = argc > 2 ? vecvoigt::test::Count(argv[2]) : 1;
  if (argc > 3 || rows == 0 || seed == 0) {
    std::fputs("usage: accuracy_sweep [ROWS [SEED]], both whole numbers above zero\n", stderr);
    return 2;
  }
  return vecvoigt::test::PromisesHold(rows, seed) ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "accuracy_sweep: %s\n", error.what());
  return 1;
}
