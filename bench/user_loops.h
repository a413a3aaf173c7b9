/* Plain C loops that call K or the profile point by point, as a model does. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct PointLoops {
  void (*k)(const double* x, size_t n, double y, double* k);
  void (*voigt)(const double* x, size_t n, double sigma, double gamma, double* profile);
};

/* On x86-64 the first two need AVX2 and FMA. */
extern const struct PointLoops vectorised_loops, scalar_loops, libcerf_loops;

#ifdef __cplusplus
}
#endif
