/* The error function and its relatives:
 *
 *   erf(z), erfc(z) = 1 - erf(z), erfcx(z) = exp(z^2) erfc(z), erfi(z) = -i erf(iz),
 *   dawson(z) = (sqrt(pi)/2) exp(-z^2) erfi(z).
 *
 * The relative error is at most 4e-15 for real arguments. For complex ones it is the tolerance,
 * 1e-13 by default; docs/error-functions.md says what that means near a zero. */
#ifndef VECVOIGT_ERF_H
#define VECVOIGT_ERF_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/options.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Arrays of n (re, im) pairs. Each function returns 0 or a vv_status. The output may be the input
 * array itself; any other overlap is an error. */
VV_API int vv_erf_z(const double* z, size_t n, double* out, const vv_options* options);
VV_API int vv_erfc_z(const double* z, size_t n, double* out, const vv_options* options);
VV_API int vv_erfcx_z(const double* z, size_t n, double* out, const vv_options* options);
VV_API int vv_erfi_z(const double* z, size_t n, double* out, const vv_options* options);
VV_API int vv_dawson_z(const double* z, size_t n, double* out, const vv_options* options);

/* Real arrays, likewise. */
VV_API int vv_erf(const double* x, size_t n, double* out, const vv_options* options);
VV_API int vv_erfc(const double* x, size_t n, double* out, const vv_options* options);
VV_API int vv_erfcx(const double* x, size_t n, double* out, const vv_options* options);
VV_API int vv_erfi(const double* x, size_t n, double* out, const vv_options* options);
VV_API int vv_dawson(const double* x, size_t n, double* out, const vv_options* options);

typedef struct vv_complex {
  double re, im;
} vv_complex;

/* One value at z = x + iy: no options, no status and no side effects. */
VV_API vv_complex vv_erf_z_value(double x, double y);
VV_API vv_complex vv_erfc_z_value(double x, double y);
VV_API vv_complex vv_erfcx_z_value(double x, double y);
VV_API vv_complex vv_erfi_z_value(double x, double y);
VV_API vv_complex vv_dawson_z_value(double x, double y);

/* One real value, likewise. */
VV_API double vv_erf_value(double x);
VV_API double vv_erfc_value(double x);
VV_API double vv_erfcx_value(double x);
VV_API double vv_erfi_value(double x);
VV_API double vv_dawson_value(double x);

#ifdef __cplusplus
}
#endif

#endif
