// An ordinary point goes straight to its kernel: a far one costs less than any set-up would.

#include "vecvoigt/point.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "core/c_api/lanes.h"
#include "core/faddeeva/one_point.h"
#include "dispatch/dispatch.h"
#include "kernels/faddeeva/loop_table.h"

namespace {

using vecvoigt::kernels::LoopKernels;

// Calls one of the kernels for so many lanes. They are looked up out of line the first time, which
// leaves a load, a test and a jump for later calls.
template <std::size_t kLanes>
class Loops {
 public:
  template <auto kKernel, class... Arguments>
  static auto Call(Arguments... arguments) {
    const LoopKernels* kernels = kernels_.load(std::memory_order_relaxed);
    return kernels != nullptr ? (kernels->*kKernel)(arguments...) : First<kKernel>(arguments...);
  }

 private:
  template <auto kKernel, class... Arguments>
  [[gnu::noinline, gnu::cold]] static auto First(Arguments... arguments) {
    const LoopKernels& kernels =
        vecvoigt::dispatch::ChooseForPoints(kLanes).kernels->faddeeva.loops;
    kernels_.store(&kernels, std::memory_order_relaxed);
    return (kernels.*kKernel)(arguments...);
  }

  static inline std::atomic<const LoopKernels*> kernels_;
};

using NarrowLoops = Loops<4>;
using WideLoops = Loops<8>;

template <auto kKernel, class... Arguments>
bool ForLanes(std::size_t n, Arguments... arguments) {
  return n <= 4 ? NarrowLoops::Call<kKernel>(arguments...) : WideLoops::Call<kKernel>(arguments...);
}

bool IsOrdinary(double value, double limit) {
  return std::isgreaterequal(value, 0.0) && value < limit;
}

bool IsOrdinaryPoint(double x, double y) {
  constexpr double kLimit = vecvoigt::kernels::kLargestOrdinaryPart;
  return std::isless(std::abs(x), kLimit) && IsOrdinary(y, kLimit);
}

}  // namespace

VV_IN_LOOPS double vv_k(double x, double y) {
  if (!IsOrdinaryPoint(x, y)) [[unlikely]] {
    return vecvoigt::core::UnusualPoint(x, y).real();
  }
  return NarrowLoops::Call<&LoopKernels::k>(x, y);
}

VV_IN_LOOPS double vv_l(double x, double y) {
  if (!IsOrdinaryPoint(x, y)) [[unlikely]] {
    return vecvoigt::core::UnusualPoint(x, y).imag();
  }
  return NarrowLoops::Call<&LoopKernels::l>(x, y);
}

void vv_w(double x, double y, double* w) {
  if (IsOrdinaryPoint(x, y)) [[likely]] {
    return NarrowLoops::Call<&LoopKernels::w>(x, y, w);
  }
  const std::complex<double> value = vecvoigt::core::UnusualPoint(x, y);
  w[0] = value.real();
  w[1] = value.imag();
}

VV_IN_LOOPS double vv_voigt(double x, double sigma, double gamma) {
  constexpr double kLimit = vecvoigt::kernels::kLargestOrdinaryLength;
  if (std::isless(std::abs(x), kLimit) && IsOrdinary(sigma, kLimit) && IsOrdinary(gamma, kLimit) &&
      std::max({std::abs(x), sigma, gamma}) > vecvoigt::kernels::kSmallestOrdinaryLength)
      [[likely]] {
    return NarrowLoops::Call<&LoopKernels::voigt>(x, sigma, gamma);
  }
  return vecvoigt::core::UnusualProfile(x, sigma, gamma);
}

bool vecvoigt_k_lanes(const double* x, const double* y, size_t n, double* out) {
  return ForLanes<&LoopKernels::k_lanes>(n, x, y, n, out);
}

bool vecvoigt_l_lanes(const double* x, const double* y, size_t n, double* out) {
  return ForLanes<&LoopKernels::l_lanes>(n, x, y, n, out);
}

bool vecvoigt_voigt_lanes(const double* x, const double* sigma, const double* gamma, size_t n,
                          double* out) {
  return ForLanes<&LoopKernels::voigt_lanes>(n, x, sigma, gamma, n, out);
}
