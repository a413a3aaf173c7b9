// vecvoigt check --speed
#include <chrono>
#include <cstdio>
#include <stdexcept>

#include "tools/cli/check/errors.h"
#include "tools/cli/commands.h"
#include "tools/cli/text.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::cli {

// The case of the paper's tables, with the spline's construction inside the timed call.
void RunSpeedCheck(const CheckRequest& request) {
  constexpr std::size_t kPoints = 10'000'000;
  constexpr std::size_t kCheckedEvery = 50;
  constexpr double kY = 1e-8;
  constexpr int kRuns = 5;
  std::vector<double> x(kPoints);
  for (std::size_t i = 0; i < kPoints; ++i)
    x[i] = -10 + 20 * static_cast<double>(i) / (kPoints - 1);
  std::vector<Complex> w(kPoints);

  std::printf("w(x + iy) at %s, x from -10 to 10, y = 1e-8\n", Counted(kPoints, "point").c_str());
  std::printf("instruction set: %s\n", isa_name(active_isa(request.options)));
  std::vector<int> thread_counts = {1, active_threads(request.options)};
  if (thread_counts.back() == 1) thread_counts.pop_back();
  for (const int threads : thread_counts) {
    double seconds = std::numeric_limits<double>::infinity();
    for (int run = 0; run < kRuns; ++run) {
      const auto start = std::chrono::steady_clock::now();
      faddeeva(x, kY, w, {.threads = threads, .isa = request.options.isa});
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      seconds = std::min(seconds, time.count());
    }
    std::printf("speed:           %.2f ns a point, %.1f ms in all, on %s (best of %d runs)\n",
                1e9 * seconds / kPoints, 1e3 * seconds,
                Counted(static_cast<std::size_t>(threads), "thread").c_str(), kRuns);
  }

  Errors errors;
  for (std::size_t i = 0; i < kPoints; i += kCheckedEvery) {
    errors.IncludeRelative(w[i], reference::faddeeva({x[i], kY}));
  }
  std::printf("largest error:   %.1e in K, %.1e in L, relative to the reference at %s\n", errors.k,
              errors.l, Counted(kPoints / kCheckedEvery, "point").c_str());
  const double limit = request.max_error.value_or(kFullAccuracy);
  if (!errors.Within(limit)) {
    std::fflush(stdout);
    throw std::runtime_error("the error is above the tolerance of " + Rounded(limit, 3));
  }
}

}  // namespace vecvoigt::cli
