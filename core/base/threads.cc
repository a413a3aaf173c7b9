#include "core/base/threads.h"

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <cfenv>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace vecvoigt::core {
namespace {

// A forked child has none of its parent's threads, but libgomp would wait for them for ever.
std::atomic<bool> parent_had_threads{false};
std::atomic<bool> lost_threads{false};

void BeforeFork() {
#if __has_include(<sys/single_threaded.h>)
  parent_had_threads = __libc_single_threaded == 0;
#else
  parent_had_threads = true;
#endif
}

void InForkedChild() { lost_threads = lost_threads || parent_had_threads; }

[[maybe_unused]] const int kForkHandlers = pthread_atfork(BeforeFork, nullptr, InForkedChild);

}  // namespace

int UsableThreads(int requested) {
  if (requested == 1 || lost_threads || omp_get_level() > 0) return 1;
  if (requested == 0) return std::min(omp_get_max_threads(), omp_get_thread_limit());
  // OpenMP ends the process if it cannot start a thread, so an absurd request is not passed on.
  static const int most = std::max(64, 4 * omp_get_num_procs());
  return std::min({requested, most, omp_get_thread_limit()});
}

void SplitAmongThreads(std::size_t n, int requested, RangeFunction function, const void* context) {
  const std::size_t threads =
      std::min(static_cast<std::size_t>(UsableThreads(requested)), n / kLeastPointsPerThread);
  if (threads <= 1) return function(context, 0, n);

  // Points near the origin cost several times more than others, so pieces are handed out as
  // threads come free.
  constexpr std::size_t kPieceUnit = 4096;
  const std::size_t piece =
      std::clamp(n / (16 * threads * kPieceUnit), std::size_t{1}, std::size_t{64}) * kPieceUnit;
  std::fenv_t callers;
  std::fegetenv(&callers);
#pragma omp parallel num_threads(static_cast <int>(threads))
  {
    // Every thread must round and flush as the caller does, or the thread count would show.
    std::fenv_t own;
    std::fegetenv(&own);
    std::fesetenv(&callers);
#pragma omp for schedule(dynamic) nowait
    for (std::size_t first = 0; first < n; first += piece) {
      function(context, first, std::min(piece, n - first));
    }
    if (omp_get_thread_num() != 0) std::fesetenv(&own);
  }
}

}  // namespace vecvoigt::core
