// Long calls run without Python's global interpreter lock.
#pragma once

#include <Python.h>

#include <chrono>
#include <functional>

namespace vecvoigt::python {

// Releases the lock for as long as it lives. Unlike nanobind's guards, it is safe in a daemon
// thread while the interpreter exits.
class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() { Acquire(); }

  // Calls `body` with the lock held. Only the thread that released the lock may ask.
  void WithGil(const std::function<void()>& body);

 private:
  void Acquire() noexcept;

  PyThreadState* state_;
};

// Releases the lock likewise, and lets Ctrl-C end the call.
class Interruptible {
 public:
  // Throws if a signal's handler raises. Taking the lock can mean a wait, so it looks only now and
  // then, and only on the main thread, which alone runs Python's handlers.
  void CheckSignals();

  // The same, as the library's progress callback.
  [[nodiscard]] std::function<void(double)> Progress() {
    return [this](double /*fraction*/) { CheckSignals(); };
  }

 private:
  static bool OnMainThread();

  bool on_main_thread_ = OnMainThread();
  std::chrono::steady_clock::time_point last_check_ = std::chrono::steady_clock::now();
  WithoutGil without_gil_;
};

// From code that NumPy runs without the lock: calls `body` with the lock held.
void EnsuringGil(const std::function<void()>& body) noexcept;

}  // namespace vecvoigt::python
