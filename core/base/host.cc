#include "core/base/host.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

#if __has_include(<link.h>)
#include <link.h>
#endif
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

namespace vecvoigt::core {
namespace {

constexpr std::size_t kLeastStackBytes = std::size_t{256} << 10;

bool HasHadThreads() {
#if __has_include(<sys/single_threaded.h>)
  return __libc_single_threaded == 0;
#else
  return true;
#endif
}

// A forked child has none of its parent's threads, but libgomp would wait for them for ever.
std::atomic<bool> parent_had_threads{false};
std::atomic<bool> lost_threads{false};

[[maybe_unused]] const int kForkHandlers =
    pthread_atfork([] { parent_had_threads = HasHadThreads(); }, nullptr,
                   [] { lost_threads = lost_threads || parent_had_threads; });

// The handlers miss a fork that came before the library was loaded. Linux flags such a process
// until it runs a new program.
bool IsForkedCopy() {
  constexpr unsigned kForkedWithoutExec = 0x40;
  std::array<char, 512> text{};
  const int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const bool was_read = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  const char* after_name = was_read ? std::strrchr(text.data(), ')') : nullptr;
  unsigned flags = 0;
  return after_name != nullptr &&
         std::sscanf(after_name, ") %*c %*d %*d %*d %*d %*d %u", &flags) == 1 &&
         (flags & kForkedWithoutExec) != 0;
}

const bool kMayHaveLostThreadsBeforeLoading = HasHadThreads() && IsForkedCopy();

// A size in OpenMP's notation, which is in KiB unless it has a unit; 0 if there is none.
std::size_t SizeFromVariable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return 0;
  char* unit = nullptr;
  const unsigned long long count = std::strtoull(text, &unit, 10);
  unit += std::strspn(unit, " \t");
  const std::size_t power =
      *unit == 0 ? 1 : std::string_view("bkmg").find(static_cast<char>(std::tolower(*unit)));
  if (power == std::string_view::npos) return 0;
  return std::min<std::size_t>(count, std::numeric_limits<std::size_t>::max() >> 30)
         << (10 * power);
}

struct SizeRange {
  std::size_t least;
  std::size_t most;
};

// What the stack of an OpenMP thread may be. Only LLVM's and Intel's runtimes read KMP_STACKSIZE,
// and only newer ones read OMP_STACKSIZE_ALL.
SizeRange OpenMpStackBytes() {
  std::size_t bytes = SizeFromVariable("OMP_STACKSIZE");
  if (bytes == 0) bytes = SizeFromVariable("GOMP_STACKSIZE");
  if (bytes == 0) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_getstacksize(&attributes, &bytes);
    pthread_attr_destroy(&attributes);
  }
  SizeRange range = {bytes, bytes};
  for (const char* name : {"KMP_STACKSIZE", "GOMP_STACKSIZE", "OMP_STACKSIZE_ALL"}) {
    if (const std::size_t other = SizeFromVariable(name)) {
      range = {std::min(range.least, other), std::max(range.most, other)};
    }
  }
  return range;
}

// The program's thread-local variables, such as Fortran's threadprivate arrays. glibc puts them in
// each new thread's stack.
std::size_t ThreadLocalBytes() {
  std::size_t total = 0;
#if __has_include(<link.h>)
  const auto add = [](dl_phdr_info* module, std::size_t /*size*/, void* sum) {
    for (const auto& segment : std::span(module->dlpi_phdr, module->dlpi_phnum)) {
      if (segment.p_type == PT_TLS) *static_cast<std::size_t*>(sum) += segment.p_memsz;
    }
    return 0;
  };
  dl_iterate_phdr(add, &total);
#endif
  return total;
}

const std::size_t kThreadLocalBytes = ThreadLocalBytes();

std::size_t MemoryLimit() {
  rlim_t lowest = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) lowest = std::min(lowest, limit.rlim_cur);
  }
  return static_cast<std::size_t>(lowest);
}

// Whether the limits on memory leave room for this much stack.
bool HasRoomFor(std::size_t bytes) {
  void* const room = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

// Starts `count` threads that all live at once, and ends them.
bool CanStart(std::size_t count, std::size_t stack_bytes) {
  std::vector<pthread_t> started;
  started.reserve(count);
  std::mutex gate;
  const auto wait_at = [](void* closed) -> void* {
    const std::lock_guard lock(*static_cast<std::mutex*>(closed));
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  gate.lock();
  for (pthread_t thread{};
       started.size() < count && pthread_create(&thread, &attributes, wait_at, &gate) == 0;) {
    started.push_back(thread);
  }
  gate.unlock();
  for (const pthread_t thread : started) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return started.size() == count;
}

}  // namespace

std::size_t OwnStackBytes() { return (std::size_t{1} << 20) + kThreadLocalBytes; }

bool ForkedFromThreads() { return lost_threads; }

std::size_t ThreadsWithinMemoryLimit() {
  // A thread that allocates makes glibc reserve 64 MiB for it. Half is left for all else.
  constexpr std::size_t kBytesPerThread = std::size_t{128} << 20;
  return std::max<std::size_t>(MemoryLimit() / kBytesPerThread, 1);
}

bool OpenMpIsSafe(std::size_t threads) {
  // Each calling thread has a team of its own, which OpenMP keeps between calls. But libgomp ends
  // the threads that a smaller team leaves idle, and under a limit their room may since be taken.
  thread_local std::size_t largest_team = 1;
  const std::size_t limit = MemoryLimit();
  if (threads <= largest_team && limit == static_cast<std::size_t>(RLIM_INFINITY)) return true;
  static const SizeRange stack = OpenMpStackBytes();
  if (kMayHaveLostThreadsBeforeLoading || stack.least < kLeastStackBytes + kThreadLocalBytes ||
      stack.most > limit / 4 / threads) {
    return false;
  }
  if (threads <= largest_team) return HasRoomFor(threads * stack.most);
  if (!CanStart(threads - 1, stack.most)) return false;
  largest_team = threads;
  return true;
}

}  // namespace vecvoigt::core
