#include "tools/cli/output/files.h"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <cstdlib>

namespace vecvoigt::cli {
namespace {

// Batch systems announce the end of a job with SIGUSR1, SIGUSR2 or SIGXCPU.
constexpr std::array kEndingSignals = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE,
                                       SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
constexpr std::array kCrashSignals = {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};

std::array<std::array<char, PATH_MAX>, 4> temporaries;
std::atomic<std::size_t> temporary_count;
pthread_t main_thread;

void RemoveTemporaries() {
  for (std::size_t i = 0; i < temporary_count; ++i) unlink(temporaries[i].data());
}

void RemoveAndEnd(int signal) {
  // Only the main thread makes and renames files, so on that thread nothing can race with this.
  if (pthread_equal(pthread_self(), main_thread) == 0 &&
      std::count(kCrashSignals.begin(), kCrashSignals.end(), signal) == 0) {
    pthread_kill(main_thread, signal);
    return;
  }
  RemoveTemporaries();
  // Die of the signal, so that a shell stops its script too.
  std::signal(signal, SIG_DFL);
  sigset_t just_this;
  sigemptyset(&just_this);
  sigaddset(&just_this, signal);
  pthread_sigmask(SIG_UNBLOCK, &just_this, nullptr);
  std::raise(signal);
  _exit(128 + signal);  // process 1 of a container is not ended by raise
}

// The handler needs a stack of its own when the main thread's has overflowed.
void ProvideStack() {
  static std::array<char, 1 << 16> memory;
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) != 0 || (stack.ss_flags & SS_DISABLE) == 0) return;
  stack.ss_sp = memory.data();
  stack.ss_size = memory.size();
  stack.ss_flags = 0;
  sigaltstack(&stack, nullptr);
}

void InstallHandlers() {
  main_thread = pthread_self();
  ProvideStack();
  struct sigaction action {};
  action.sa_handler = RemoveAndEnd;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigfillset(&action.sa_mask);
  // What nohup ignores stays ignored, and a debugger's or MPI's handler stays too.
  const auto handle = [&](int signal) {
    struct sigaction earlier {};
    sigaction(signal, nullptr, &earlier);
    if (earlier.sa_handler == SIG_DFL) sigaction(signal, &action, nullptr);
  };
  std::for_each(kEndingSignals.begin(), kEndingSignals.end(), handle);
  std::for_each(kCrashSignals.begin(), kCrashSignals.end(), handle);
  // Beyond a limit on file size, a write then fails as on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  // OpenMP's runtime calls exit when it cannot start a thread.
  std::atexit(RemoveTemporaries);
}

}  // namespace

const std::string& WithCleanUp(const std::string& path) {
  if (temporary_count == 0) InstallHandlers();
  OutputFile::TemporaryPathFor(path).copy(temporaries.at(temporary_count).data(), PATH_MAX - 1);
  ++temporary_count;
  return path;
}

std::unique_ptr<OutputFile> OpenOutput(const std::string& path) {
  return std::make_unique<OutputFile>(WithCleanUp(path), OutputFile::Temporary::kNamed);
}

}  // namespace vecvoigt::cli
