// The errors that `check` measures against the scalar reference.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

namespace vecvoigt::cli {

using Complex = std::complex<double>;

constexpr double kFullAccuracy = 1e-13;

// The largest errors in the real and in the imaginary part.
struct Errors {
  double k = 0;
  double l = 0;

  // A NaN counts as an infinite error.
  void Include(Complex value, Complex exact, double k_scale, double l_scale) {
    const auto worse = [](double worst, double error) {
      return std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(worst, error);
    };
    k = worse(k, std::abs(value.real() - exact.real()) / k_scale);
    l = worse(l, std::abs(value.imag() - exact.imag()) / l_scale);
  }

  // Each part relative to itself. One that is no normal number need only be as small.
  template <class Real>
  void IncludeRelative(std::complex<Real> value, Complex exact) {
    constexpr double kSmallest = std::numeric_limits<Real>::min();
    const auto scale = [](Real part, double exact_part) {
      if (std::abs(exact_part) >= kSmallest) return std::abs(exact_part);
      return std::abs(part) <= 2 * kSmallest ? 1 : kSmallest;
    };
    Include(value, exact, scale(value.real(), exact.real()), scale(value.imag(), exact.imag()));
  }

  // A real result stands for both parts.
  void IncludeReal(double value, double exact) {
    IncludeRelative(Complex(value, value), Complex(exact, exact));
  }

  [[nodiscard]] bool Within(double limit) const { return k <= limit && l <= limit; }
};

}  // namespace vecvoigt::cli
