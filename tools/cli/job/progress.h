// A line on the terminal that shows how far a long run has come.
#pragma once

#include <chrono>
#include <functional>

namespace vecvoigt::cli {

class Progress {
 public:
  // Shows nothing unless `wanted` and standard error is a terminal. `step` is one short word.
  Progress(const char* step, bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();  // clears the line

  // For the library's options. It is empty if nothing is to be shown.
  [[nodiscard]] std::function<void(double fraction)> Callback();

 private:
  using Clock = std::chrono::steady_clock;

  void Show(double fraction);

  const char* step_;
  bool enabled_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_ = start_ + std::chrono::milliseconds(500);
};

}  // namespace vecvoigt::cli
