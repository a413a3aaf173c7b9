#include "core/faddeeva/one_point.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <limits>

#include "core/faddeeva/lower_half.h"
#include "dispatch/dispatch.h"
#include "kernels/faddeeva/loop_table.h"

namespace vecvoigt::core {

std::complex<double> EvaluatePoint(double x, double y, const Settings& settings) {
  std::array<double, 2> w{};
  if (settings.finest) {
    settings.kernels->finest_point(x, y, w.data());
  } else {
    settings.kernels->point(x, y, settings.coarse, w.data());
  }
  if (y < 0) ReflectBelowAxis<double>(*settings.kernels, &x, &y, 1, w.data(), nullptr);
  return {w[0], w[1]};
}

std::complex<double> UnusualPoint(double x, double y) noexcept {
  if (std::isunordered(x, y)) return {x + y, x + y};
  const dispatch::Target& target = dispatch::ChooseForPoints();
  const int error_number = errno;  // which exp and ldexp may set
  const std::complex<double> w =
      EvaluatePoint(x, y, {&target.kernels->faddeeva, target.isa, Method::table_free, false, 1});
  errno = error_number;
  return w;
}

double UnusualProfile(double x, double sigma, double gamma) noexcept {
  using Limits = std::numeric_limits<double>;
  if (std::isnan(x) || !std::isgreaterequal(sigma, 0) || !std::isgreaterequal(gamma, 0)) {
    return Limits::quiet_NaN();
  }
  const double size = std::max({std::abs(x), sigma, gamma});
  if (size == Limits::infinity()) return 0;
  if (size == 0) return Limits::infinity();
  const double scale = size < 1 ? 0x1p200 : 0x1p-200;  // which makes the lengths ordinary
  const kernels::LoopKernels& loops = dispatch::ChooseForPoints().kernels->faddeeva.loops;
  return loops.voigt(x * scale, sigma * scale, gamma * scale) * scale;
}

}  // namespace vecvoigt::core
