/* The interface of libcerf (J. Wuttke and S. G. Johnson), from its release 1.3 on, computed by
 * vecvoigt. Put this folder on the include path, and link -lvecvoigt in place of -lcerf or
 * -lcerfcpp. docs/migrating.md lists the differences. */
#ifndef VECVOIGT_COMPAT_CERF_H
#define VECVOIGT_COMPAT_CERF_H

#ifdef __cplusplus
extern "C++" { /* callers of older releases include this header inside extern "C" */
#else
#include <complex.h>
#endif

#include <math.h>

#include "../profile.h"
#include "vecvoigt/compat_support.h"

#ifdef __cplusplus
typedef std::complex<double> _cerf_cmplx;

template <class T>
struct vv_compat_if_c99 {};
template <>
struct vv_compat_if_c99<vv_compat_c99> {
  typedef vv_compat_c99 type;
};

/* C's complex type gives the same type back. Any other argument gives a std::complex. */
#define VV_COMPAT_DEFINE(name, function)                                                \
  static inline _cerf_cmplx name(_cerf_cmplx z) { return vv_compat_call(function, z); } \
  template <class T>                                                                    \
  static inline typename vv_compat_if_c99<T>::type name(T z) {                          \
    return vv_compat_call(function, z);                                                 \
  }
#else
typedef vv_compat_c99 _cerf_cmplx;

#define VV_COMPAT_DEFINE(name, function) \
  static inline _cerf_cmplx name(_cerf_cmplx z) { return vv_compat_call(function, z); }
#endif

VV_COMPAT_DEFINE(w_of_z, vv_compat_w)
VV_COMPAT_DEFINE(cerf, vv_erf_z_value)
VV_COMPAT_DEFINE(cerfc, vv_erfc_z_value)
VV_COMPAT_DEFINE(cerfcx, vv_erfcx_z_value)
VV_COMPAT_DEFINE(cerfi, vv_erfi_z_value)
VV_COMPAT_DEFINE(cdawson, vv_dawson_z_value)
#undef VV_COMPAT_DEFINE

static inline double erfcx(double x) { return vv_erfcx_value(x); }
static inline double erfi(double x) { return vv_erfi_value(x); }
static inline double dawson(double x) { return vv_dawson_value(x); }
static inline double im_w_of_x(double x) { return vv_compat_w_im(x); }

static inline double re_w_of_z(double x, double y) { return vv_k(x, y); }

static inline double im_w_of_z(double x, double y) {
  const double l = vv_l(x, y);
  return x == 0 ? x : l;
}

static inline double cerf_experimental_rew(double x, double y) { return re_w_of_z(x, y); }
static inline double cerf_experimental_imw(double x, double y) { return im_w_of_z(x, y); }

/* The signs of the widths are ignored, here and below. */
static inline double voigt(double x, double sigma, double gamma) {
  return vv_voigt(x, fabs(sigma), fabs(gamma));
}

static inline double voigt_hwhm(double sigma, double gamma) {
  const vv_width gaussian = {fabs(sigma), VV_GAUSSIAN_SIGMA};
  const vv_width lorentz = {fabs(gamma), VV_LORENTZ_HWHM};
  double hwhm = 0;
  if (vv_voigt_hwhm(gaussian, lorentz, &hwhm) == VV_OK) return hwhm;
  return gaussian.value == HUGE_VAL || lorentz.value == HUGE_VAL ? gaussian.value + lorentz.value
                                                                 : NAN;
}

#ifdef __cplusplus
}
#endif

#endif
