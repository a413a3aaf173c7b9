// The C++ interface of S. G. Johnson's Faddeeva package, computed by vecvoigt. Put this folder on
// the include path, and link -lvecvoigt in place of Faddeeva.cc. `relerr` is accepted and not used:
// the tolerance is 1e-13. docs/migrating.md lists the differences.
#ifndef VECVOIGT_COMPAT_FADDEEVA_HH
#define VECVOIGT_COMPAT_FADDEEVA_HH

#include <complex>

#include "vecvoigt/compat_support.h"

namespace Faddeeva {

static inline std::complex<double> w(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_compat_w, z);
}

static inline std::complex<double> erf(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_erf_z_value, z);
}

static inline std::complex<double> erfc(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_erfc_z_value, z);
}

static inline std::complex<double> erfcx(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_erfcx_z_value, z);
}

static inline std::complex<double> erfi(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_erfi_z_value, z);
}

static inline std::complex<double> Dawson(std::complex<double> z, double /*relerr*/ = 0) {
  return vv_compat_call(vv_dawson_z_value, z);
}

static inline double w_im(double x) { return vv_compat_w_im(x); }
static inline double erf(double x) { return vv_erf_value(x); }
static inline double erfc(double x) { return vv_erfc_value(x); }
static inline double erfcx(double x) { return vv_erfcx_value(x); }
static inline double erfi(double x) { return vv_erfi_value(x); }
static inline double Dawson(double x) { return vv_dawson_value(x); }

}  // namespace Faddeeva

#endif
