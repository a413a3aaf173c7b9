// A program that is hard on its guests. It gets into the situation that it is asked for, and only
// then loads the module of jobs.cc, and with it vecvoigt.
//
//   guest_host MODULE JOB SITUATION
#include <dlfcn.h>
#include <omp.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string_view>

#ifdef GUEST_THREADPRIVATE_BYTES
// glibc takes this out of the stack of every thread, whoever starts it.
thread_local char threadprivate[GUEST_THREADPRIVATE_BYTES];
#endif

namespace {

using Job = bool (*)();

[[noreturn]] void Fail(const char* cause) {
  std::fprintf(stderr, "%s\n", cause);
  std::exit(2);
}

Job Load(const char* module, const char* name) {
  void* const handle = dlopen(module, RTLD_NOW);
  void* const job = handle != nullptr ? dlsym(handle, name) : nullptr;
  if (job == nullptr) Fail(dlerror());
  return reinterpret_cast<Job>(job);
}

// Leaves OpenMP with a pool of waiting threads.
void UseOpenMp() {
  int threads = 0;
#pragma omp parallel num_threads(2) reduction(+ : threads)
  threads = 1;
  if (threads != 2) Fail("OpenMP gave no second thread");
}

// Returns only in the child. The parent ends as that does.
void ContinueInChild() {
  constexpr unsigned kPatienceSeconds = 100;
  const pid_t child = fork();
  if (child == 0) return static_cast<void>(alarm(kPatienceSeconds));
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status)) Fail("the child died");
  std::exit(WEXITSTATUS(status));
}

// The same as `ulimit -v 400000`.
void LimitAddressSpace() {
  const rlimit limit = {rlim_t{400'000} << 10, rlim_t{400'000} << 10};
  if (setrlimit(RLIMIT_AS, &limit) != 0) Fail("cannot limit the address space");
}

// Takes all the address space that is left, but for this much.
void LeaveOnly(std::size_t bytes) {
  const auto take = [](std::size_t size) {
    return mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  };
  void* const spared = take(bytes);
  if (spared == MAP_FAILED) Fail("too little address space is left");
  while (take(std::size_t{1} << 20) != MAP_FAILED) continue;
  munmap(spared, bytes);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) Fail("usage: guest_host MODULE JOB SITUATION");
  const auto load = [&] { return Load(argv[1], argv[2]); };
  const std::string_view situation = argv[3];
  Job job = nullptr;
  bool passed = true;

  if (situation == "forks_then_loads") {
    UseOpenMp();
    ContinueInChild();
  } else if (situation == "loads_then_forks") {
    job = load();
    passed = job();
    UseOpenMp();
    ContinueInChild();
  } else if (situation == "limited") {
    LimitAddressSpace();
  } else if (situation == "nearly_full") {
    LimitAddressSpace();
    job = load();
    passed = job();
    UseOpenMp();  // libgomp now tells all but two of its threads to end
    usleep(200'000);
    LeaveOnly(std::size_t{20} << 20);
  } else if (situation == "from_own_threads") {
    job = load();
#pragma omp parallel num_threads(2) reduction(&& : passed)
    passed = job();
    return passed ? 0 : 1;
  } else if (situation != "plain") {
    Fail("unknown situation");
  }
  return passed && (job != nullptr ? job : load())() ? 0 : 1;
}
