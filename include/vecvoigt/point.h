/* One value at a time, for use inside your own loops.
 *
 * These functions take no options and cannot fail. They have no side effects, and their tolerance
 * is 1e-13 in the sense of faddeeva.h. */
#ifndef VECVOIGT_POINT_H
#define VECVOIGT_POINT_H

#include "vecvoigt/export.h"

/* The library also exports vv_k, vv_l and vv_voigt for whole vectors, under the names of the x86-64
 * and AArch64 vector function ABIs. This attribute lets GCC call those from a loop that it
 * vectorises. Define VECVOIGT_NO_VECTOR_VARIANTS to prevent that. There are none for SVE, which GCC
 * would ask for from release 15 on. */
#if defined(__GNUC__) && __GNUC__ >= 6 && defined(__LP64__) && !defined(__clang__) && \
    !defined(__INTEL_COMPILER) && !defined(__NVCOMPILER) && !defined(__CUDACC__) &&   \
    !defined(VECVOIGT_NO_VECTOR_VARIANTS) &&                                          \
    (defined(__x86_64__) ||                                                           \
     (defined(__aarch64__) && __GNUC__ >= 9 && (__GNUC__ < 15 || !defined(__ARM_FEATURE_SVE))))
#define VV_IN_LOOPS __attribute__((__const__, __nothrow__, __simd__("notinbranch")))
#elif defined(__GNUC__)
#define VV_IN_LOOPS __attribute__((__const__, __nothrow__))
#else
#define VV_IN_LOOPS
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* K and L, the real and imaginary parts of w(x + iy), anywhere in the complex plane. */
VV_API double vv_k(double x, double y) VV_IN_LOOPS;
VV_API double vv_l(double x, double y) VV_IN_LOOPS;

/* Both for about the price of one, into w[0] and w[1]. Loops over it are not vectorised. */
VV_API void vv_w(double x, double y, double* w);

/* The Voigt profile of unit area at the distance x from its centre. sigma is the Gaussian's
 * standard deviation and gamma the Lorentzian's half-width. Either may be 0; a negative one gives
 * NaN. */
VV_API double vv_voigt(double x, double sigma, double gamma) VV_IN_LOOPS;

#ifdef __cplusplus
}
#endif

#endif
