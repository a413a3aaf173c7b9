#include "tools/cli/job/progress.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kBarWidth = 30;
constexpr int kLineWidth = 70;

}  // namespace

Progress::Progress(const char* step, bool wanted)
    : step_(step), enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_) std::fprintf(stderr, "\r%*s\r", kLineWidth, "");
}

std::function<void(double fraction)> Progress::Callback() {
  if (!enabled_) return {};
  return [this](double fraction) { Show(fraction); };
}

void Progress::Show(double fraction) {
  const Clock::time_point now = Clock::now();
  if (now < next_) return;
  next_ = now + std::chrono::milliseconds(100);
  shown_ = true;
  std::string bar(static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * kBarWidth), '#');
  bar.resize(kBarWidth, '.');
  std::string left;
  if (fraction > 0) {
    const double seconds =
        std::chrono::duration<double>(now - start_).count() * (1 - fraction) / fraction;
    left = seconds < 120 ? std::to_string(std::lround(std::ceil(seconds))) + " s left"
                         : std::to_string(std::lround(seconds / 60)) + " min left";
  }
  std::fprintf(stderr, "\r%s [%s] %3.0f%%  %-16s", step_, bar.c_str(), std::floor(100 * fraction),
               left.c_str());
}

}  // namespace vecvoigt::cli
