// The error functions from the reference w(z), and from series beside the axis where that cancels.

#include <cmath>
#include <numbers>

#include "core/reference/plane.h"
#include "vecvoigt/erf.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::reference {
namespace {

constexpr long double kHalfSqrtPi = 0.5L / std::numbers::inv_sqrtpi_v<long double>;

// Within this distance of the real axis, the terms of both series hardly cancel.
constexpr double kSeriesHeight = 1;
// Maclaurin's series serves below this x, and the asymptotic one from it on.
constexpr double kSeriesSwitch = 8;

WideComplex Swapped(WideComplex z) { return {z.imag(), z.real()}; }

// erfi(z) = (2/√π)·Σ z^(2k+1)/(k!·(2k + 1))
WideComplex ErfiSeries(WideComplex z) {
  WideComplex sum = 0;
  WideComplex power = z;
  const int terms = 30 + static_cast<int>(4 * std::norm(z));
  for (int k = 0; k < terms; ++k) {
    sum += power / static_cast<long double>(2 * k + 1);
    power *= z * z / static_cast<long double>(k + 1);
  }
  return sum / kHalfSqrtPi;
}

// dawson(z) ≈ (1/2z)·Σ (2k − 1)!!/(2z²)^k
WideComplex DawsonAsymptote(WideComplex z) {
  const WideComplex inverse = Divide(WideComplex(1), z);
  WideComplex sum = 1;
  for (int k = 40; k > 0; --k) sum = 1.0L + sum * inverse * inverse * (k - 0.5L);
  return sum * inverse / 2.0L;
}

// The three below take z in the first quadrant.

// erfc(z) = exp(−z²)·w(iz)
WideComplex ErfcFromW(Complex z) {
  return Gaussian(z) * WideComplex(faddeeva({-z.imag(), z.real()}));
}

WideComplex FoldedErf(Complex z) {
  if (z.real() >= kSeriesHeight) return 1.0L - ErfcFromW(z);
  if (z.imag() < kSeriesSwitch) return Swapped(ErfiSeries(Swapped(z)));
  return Gaussian(z) * Swapped(DawsonAsymptote(Swapped(z))) / kHalfSqrtPi;
}

WideComplex FoldedDawson(Complex z) {
  if (z.imag() >= kSeriesHeight) {
    return (Gaussian(z) - WideComplex(faddeeva(z))) * WideComplex(0, kHalfSqrtPi);
  }
  if (z.real() < kSeriesSwitch) return Gaussian(z) * ErfiSeries(z) * kHalfSqrtPi;
  return DawsonAsymptote(z);
}

// An odd function that is real on the real axis, from its values in the first quadrant.
Complex Unfolded(Complex z, WideComplex (*folded)(Complex)) {
  const Complex value(folded({std::abs(z.real()), std::abs(z.imag())}));
  return {std::signbit(z.real()) ? -value.real() : value.real(),
          std::signbit(z.imag()) ? -value.imag() : value.imag()};
}

}  // namespace

Complex erf(Complex z) { return Unfolded(z, FoldedErf); }

Complex erfc(Complex z) {
  const Complex folded(std::abs(z.real()), std::abs(z.imag()));
  WideComplex value = folded.real() < kSeriesHeight ? 1.0L - FoldedErf(folded) : ErfcFromW(folded);
  if (z.real() < 0) value = 2.0L - std::conj(value);
  return Complex(std::signbit(z.imag()) ? std::conj(value) : value);
}

Complex erfcx(Complex z) { return faddeeva({-z.imag(), z.real()}); }

Complex erfi(Complex z) {
  const Complex value = erf({z.imag(), z.real()});
  return {value.imag(), value.real()};
}

Complex dawson(Complex z) { return Unfolded(z, FoldedDawson); }

}  // namespace vecvoigt::reference
