#include "bindings/python/src/gil.h"

#include <nanobind/nanobind.h>
#include <unistd.h>

namespace nb = nanobind;

namespace vecvoigt::python {
namespace {

// Before 3.14, Python ends a thread that asks for the lock during shutdown with pthread_exit. That
// unwinds the stack, and would abort the process at the first destructor. So the thread waits here
// for the process to end, as it does in later Pythons.
template <class Take>
void TakeLockOrWait(const Take& take) noexcept {
  try {
    take();
  } catch (...) {
    while (true) pause();
  }
}

}  // namespace

void WithoutGil::Acquire() noexcept {
  TakeLockOrWait([&] { PyEval_RestoreThread(state_); });
}

void WithoutGil::WithGil(const std::function<void()>& body) {
  Acquire();
  try {
    body();
  } catch (...) {
    state_ = PyEval_SaveThread();
    throw;
  }
  state_ = PyEval_SaveThread();
}

bool Interruptible::OnMainThread() {
  // Asking the module `threading` would run Python code, which may give up the lock.
#ifdef __linux__
  return gettid() == getpid();
#else
  return true;
#endif
}

void Interruptible::CheckSignals() {
  if (!on_main_thread_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - last_check_ < std::chrono::milliseconds(100)) return;
  last_check_ = now;
  without_gil_.WithGil([] {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  });
}

void EnsuringGil(const std::function<void()>& body) noexcept {
  PyGILState_STATE state = PyGILState_UNLOCKED;
  TakeLockOrWait([&] { state = PyGILState_Ensure(); });
  body();
  PyGILState_Release(state);
}

}  // namespace vecvoigt::python
