/* What the headers of compat/ share. Nothing here is for use elsewhere.
 *
 * Their functions are all static, so a program may also hold the library that they stand in for. */
#ifndef VECVOIGT_COMPAT_SUPPORT_H
#define VECVOIGT_COMPAT_SUPPORT_H

#include <string.h>

#include "../../erf.h"
#include "../../point.h"

__extension__ typedef double _Complex vv_compat_c99;

/* re + im * I would turn an infinite part into NaN. */
static inline vv_compat_c99 vv_compat_to_c99(vv_complex value) {
  vv_compat_c99 z;
  memcpy(&z, &value, sizeof z);
  return z;
}

static inline vv_compat_c99 vv_compat_call(vv_complex (*function)(double, double),
                                           vv_compat_c99 z) {
  vv_complex parts;
  memcpy(&parts, &z, sizeof parts);
  return vv_compat_to_c99(function(parts.re, parts.im));
}

/* w is real all along the imaginary axis, even where y is NaN. */
static inline vv_complex vv_compat_w(double x, double y) {
  double w[2];
  vv_complex value;
  vv_w(x, y, w);
  value.re = w[0];
  value.im = x == 0 ? x : w[1];
  return value;
}

/* Im w(x) = (2/sqrt(pi)) dawson(x) */
static inline double vv_compat_w_im(double x) { return 1.1283791670955126 * vv_dawson_value(x); }

#ifdef __cplusplus
extern "C++" {
#include <complex>

static inline std::complex<double> vv_compat_call(vv_complex (*function)(double, double),
                                                  std::complex<double> z) {
  const vv_complex value = function(z.real(), z.imag());
  const std::complex<double> result(value.re, value.im);
  return result;
}
}
#endif

#endif
