/* The C interface of S. G. Johnson's Faddeeva package, computed by vecvoigt; see Faddeeva.hh. */
#ifndef VECVOIGT_COMPAT_FADDEEVA_H
#define VECVOIGT_COMPAT_FADDEEVA_H

#ifndef __cplusplus
#include <complex.h>
#endif

#include "vecvoigt/compat_support.h"

static inline vv_compat_c99 Faddeeva_w(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_compat_w, z);
}

static inline vv_compat_c99 Faddeeva_erf(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_erf_z_value, z);
}

static inline vv_compat_c99 Faddeeva_erfc(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_erfc_z_value, z);
}

static inline vv_compat_c99 Faddeeva_erfcx(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_erfcx_z_value, z);
}

static inline vv_compat_c99 Faddeeva_erfi(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_erfi_z_value, z);
}

static inline vv_compat_c99 Faddeeva_Dawson(vv_compat_c99 z, double relerr) {
  (void)relerr;
  return vv_compat_call(vv_dawson_z_value, z);
}

static inline double Faddeeva_w_im(double x) { return vv_compat_w_im(x); }
static inline double Faddeeva_erf_re(double x) { return vv_erf_value(x); }
static inline double Faddeeva_erfc_re(double x) { return vv_erfc_value(x); }
static inline double Faddeeva_erfcx_re(double x) { return vv_erfcx_value(x); }
static inline double Faddeeva_erfi_re(double x) { return vv_erfi_value(x); }
static inline double Faddeeva_Dawson_re(double x) { return vv_dawson_value(x); }

#endif
