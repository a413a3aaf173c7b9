// Threads: the split of an array, and teams for longer jobs.
#pragma once

#include <cstddef>
#include <functional>

namespace vecvoigt::core {

// The threads that may be started here when the caller asks for `requested` (0: OpenMP's default).
// It is 1 inside a parallel region, and in a process forked from one that had threads.
int UsableThreads(int requested);

// Calls work(0) on the calling thread and work(1) … work(threads − 1) beside it, all in the
// caller's floating-point modes, and returns when all are done. `work` must not throw.
//
// The calling thread is in no parallel region meanwhile, so it may run the caller's callbacks. If
// the system refuses a thread, that call is left out: work(0) must be able to finish alone.
void RunTeam(std::size_t threads, const std::function<void(std::size_t thread)>& work);

// A thread with fewer points than this would take longer to wake than to work.
inline constexpr std::size_t kLeastPointsPerThread = 32768;

using RangeFunction = void (*)(const void* context, std::size_t first, std::size_t count);
void SplitAmongThreads(std::size_t n, int requested, RangeFunction function, const void* context);

// Calls body(first, count), which must not throw, on ranges that cover 0…n − 1.
template <class Body>
void ForEachRange(std::size_t n, int requested_threads, const Body& body) {
  if (n < 2 * kLeastPointsPerThread) {
    if (n != 0) body(std::size_t{0}, n);
    return;
  }
  const RangeFunction call = [](const void* context, std::size_t first, std::size_t count) {
    (*static_cast<const Body*>(context))(first, count);
  };
  SplitAmongThreads(n, requested_threads, call, &body);
}

}  // namespace vecvoigt::core
