// The error function and its relatives:
//
//   erf(z), erfc(z) = 1 − erf(z), erfcx(z) = exp(z²)·erfc(z), erfi(z) = −i·erf(iz),
//   dawson(z) = (√π/2)·exp(−z²)·erfi(z).
//
// The relative error is at most 4e-15 for real arguments. For complex ones it is the tolerance,
// 1e-13 by default; docs/error-functions.md says what that means near a zero.
//
// Input and output must have the same length. The output may be the input array itself; any other
// overlap is an error. A function that throws has written nothing.
#ifndef VECVOIGT_ERF_HPP
#define VECVOIGT_ERF_HPP

#include <complex>
#include <span>

#include "vecvoigt/erf.h"
#include "vecvoigt/error.hpp"
#include "vecvoigt/export.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt {

/// Complex arrays.
VV_API void erf(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
                const Options& options = {});
VV_API void erfc(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
                 const Options& options = {});
VV_API void erfcx(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
                  const Options& options = {});
VV_API void erfi(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
                 const Options& options = {});
VV_API void dawson(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
                   const Options& options = {});

/// Real arrays.
VV_API void erf(std::span<const double> x, std::span<double> out, const Options& options = {});
VV_API void erfc(std::span<const double> x, std::span<double> out, const Options& options = {});
VV_API void erfcx(std::span<const double> x, std::span<double> out, const Options& options = {});
VV_API void erfi(std::span<const double> x, std::span<double> out, const Options& options = {});
VV_API void dawson(std::span<const double> x, std::span<double> out, const Options& options = {});

/// One complex value. Arrays are several times faster a point.
VV_API std::complex<double> erf(std::complex<double> z) noexcept;
VV_API std::complex<double> erfc(std::complex<double> z) noexcept;
VV_API std::complex<double> erfcx(std::complex<double> z) noexcept;
VV_API std::complex<double> erfi(std::complex<double> z) noexcept;
VV_API std::complex<double> dawson(std::complex<double> z) noexcept;

/// One real value. As templates they give way, under `using namespace vecvoigt`, to functions of
/// the same name and type, such as those of <cmath> and libcerf.
template <class = void>
double erf(double x) noexcept {
  return vv_erf_value(x);
}
template <class = void>
double erfc(double x) noexcept {
  return vv_erfc_value(x);
}
template <class = void>
double erfcx(double x) noexcept {
  return vv_erfcx_value(x);
}
template <class = void>
double erfi(double x) noexcept {
  return vv_erfi_value(x);
}
template <class = void>
double dawson(double x) noexcept {
  return vv_dawson_value(x);
}

/// Plain scalar code in long double, to check the above against. It is slow, shares no arithmetic
/// with them, and keeps their bounds with a tolerance of 1e-15. z must be finite.
namespace reference {
VV_API std::complex<double> erf(std::complex<double> z);
VV_API std::complex<double> erfc(std::complex<double> z);
VV_API std::complex<double> erfcx(std::complex<double> z);
VV_API std::complex<double> erfi(std::complex<double> z);
VV_API std::complex<double> dawson(std::complex<double> z);
}  // namespace reference

}  // namespace vecvoigt

#endif
