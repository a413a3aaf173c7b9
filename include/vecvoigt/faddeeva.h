/* The Faddeeva function w(z) = exp(-z^2) erfc(-iz) = K(x, y) + i L(x, y), where z = x + iy.
 *
 * Each function returns 0 or a vv_status. Complex arrays are (re, im) pairs; n counts points.
 * Real output may be the input array itself; any other overlap is an error. */
#ifndef VECVOIGT_FADDEEVA_H
#define VECVOIGT_FADDEEVA_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/options.h"

#ifdef __cplusplus
extern "C" {
#endif

/* w, K or L at x[i] + iy: many x, one y. */
VV_API int vv_faddeeva(const double* x, size_t n, double y, double* w, const vv_options* options);
VV_API int vv_voigt_k(const double* x, size_t n, double y, double* k, const vv_options* options);
VV_API int vv_voigt_l(const double* x, size_t n, double y, double* l, const vv_options* options);

/* K and L at x[i] + iy, as two real arrays. One of them may be x itself. */
VV_API int vv_voigt_kl(const double* x, size_t n, double y, double* k, double* l,
                       const vv_options* options);

/* w at z[i], or at x[i] + i y[i]: anywhere in the complex plane. */
VV_API int vv_faddeeva_z(const double* z, size_t n, double* w, const vv_options* options);
VV_API int vv_faddeeva_xy(const double* x, const double* y, size_t n, double* w,
                          const vv_options* options);

/* w at one point, into w[0] and w[1]. Arrays are many times faster a point, and point.h has
 * faster calls for single points that need no options. */
VV_API int vv_faddeeva_point(double x, double y, double* w, const vv_options* options);

/* w' at z[i], within 1e-11 of |w'| for y >= 0 at any tolerance from 1e-13; alone, or with w. */
VV_API int vv_faddeeva_derivative_z(const double* z, size_t n, double* dw,
                                    const vv_options* options);
VV_API int vv_faddeeva_with_derivative_z(const double* z, size_t n, double* w, double* dw,
                                         const vv_options* options);

/* The same in float, within 2e-6. */
VV_API int vv_faddeeva_f(const float* x, size_t n, float y, float* w, const vv_options* options);
VV_API int vv_voigt_k_f(const float* x, size_t n, float y, float* k, const vv_options* options);
VV_API int vv_voigt_l_f(const float* x, size_t n, float y, float* l, const vv_options* options);
VV_API int vv_voigt_kl_f(const float* x, size_t n, float y, float* k, float* l,
                         const vv_options* options);
VV_API int vv_faddeeva_z_f(const float* z, size_t n, float* w, const vv_options* options);
VV_API int vv_faddeeva_xy_f(const float* x, const float* y, size_t n, float* w,
                            const vv_options* options);

/* One y, prepared once for many arrays. A plan never changes, so threads can share it. */
typedef struct vv_plan vv_plan;

VV_API int vv_plan_create(double y, vv_plan** plan, const vv_options* options);
VV_API void vv_plan_destroy(vv_plan* plan); /* NULL is allowed */
VV_API int vv_plan_faddeeva(const vv_plan* plan, const double* x, size_t n, double* w);
VV_API int vv_plan_voigt_k(const vv_plan* plan, const double* x, size_t n, double* k);
VV_API int vv_plan_voigt_l(const vv_plan* plan, const double* x, size_t n, double* l);

#ifdef __cplusplus
}
#endif

#endif
