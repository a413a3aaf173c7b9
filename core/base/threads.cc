#include "core/base/threads.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cfenv>
#include <vector>

#include "core/base/host.h"

namespace vecvoigt::core {
namespace {

struct Member {
  const std::function<void(std::size_t)>* work;
  std::size_t number;
  pthread_t thread;
};

// Where OpenMP has bound the calling thread to one place, a new thread would inherit that place.
void AllowAllPlaces([[maybe_unused]] pthread_attr_t& attributes) {
#ifdef __GLIBC__
  if (omp_get_proc_bind() == omp_proc_bind_false || omp_get_num_places() == 0) return;
  cpu_set_t cpus;
  CPU_ZERO(&cpus);
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> ids(static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, ids.data());
    for (const int id : ids) CPU_SET(static_cast<std::size_t>(id), &cpus);
  }
  pthread_attr_setaffinity_np(&attributes, sizeof cpus, &cpus);
#endif
}

}  // namespace

int UsableThreads(int requested) {
  if (requested == 1 || ForkedFromThreads() || omp_get_level() > 0) return 1;
  static const int most = std::max(64, 4 * omp_get_num_procs());  // more could only slow us
  return std::min(
      {requested == 0 ? omp_get_max_threads() : requested, most, omp_get_thread_limit()});
}

// The threads are POSIX ones, which start with their creator's floating-point modes.
void RunTeam(std::size_t threads, const std::function<void(std::size_t thread)>& work) {
  if (threads > 1) threads = std::min(threads, ThreadsWithinMemoryLimit());
  if (threads <= 1) return work(0);
  std::vector<Member> members;
  members.reserve(threads);
  const auto run = [](void* argument) -> void* {
    const Member& member = *static_cast<const Member*>(argument);
    (*member.work)(member.number);
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, OwnStackBytes());
  AllowAllPlaces(attributes);
  while (members.size() + 1 < threads) {
    Member& member = members.emplace_back(Member{&work, members.size() + 1, {}});
    if (pthread_create(&member.thread, &attributes, run, &member) == 0) continue;
    members.pop_back();
    break;
  }
  pthread_attr_destroy(&attributes);
  work(0);
  for (const Member& member : members) pthread_join(member.thread, nullptr);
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
  std::atomic<std::size_t> next = 0;
  const auto take_pieces = [&](std::size_t /*thread*/) {
    for (std::size_t first = next.fetch_add(piece); first < n; first = next.fetch_add(piece)) {
      function(context, first, std::min(piece, n - first));
    }
  };
  if (!OpenMpIsSafe(threads)) return RunTeam(threads, take_pieces);

  std::fenv_t callers;
  std::fegetenv(&callers);
#pragma omp parallel num_threads(static_cast <int>(threads))
  {
    // Every thread must round and flush as the caller does, or the thread count would show.
    std::fenv_t own;
    std::fegetenv(&own);
    std::fesetenv(&callers);
    take_pieces(0);
    if (omp_get_thread_num() != 0) std::fesetenv(&own);
  }
}

}  // namespace vecvoigt::core
