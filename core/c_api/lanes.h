/* What the vector variants call: the functions of vecvoigt/point.h for the n lanes of a vector.
 * They fail if some lane needs the care of the scalar function. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#else
#include <stdbool.h>
#endif

bool vecvoigt_k_lanes(const double* x, const double* y, size_t n, double* out);
bool vecvoigt_l_lanes(const double* x, const double* y, size_t n, double* out);
bool vecvoigt_voigt_lanes(const double* x, const double* sigma, const double* gamma, size_t n,
                          double* out);

#ifdef __cplusplus
}
#endif
