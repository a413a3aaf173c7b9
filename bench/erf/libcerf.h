/* Loops over libcerf. They are in C because its header uses C99's complex type. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `function` counts through erf, erfc, erfcx, erfi and Dawson's function. The real erf and erfc are
 * the C library's. */
void libcerf_complex(size_t function, const double* z, size_t n, double* out);
void libcerf_real(size_t function, const double* x, size_t n, double* out);

#ifdef __cplusplus
}
#endif
