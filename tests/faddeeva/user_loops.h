/* Loops over vecvoigt/point.h, which CMakeLists.txt builds once for each kind of vector variant.
 * VV_KIND names the kind, such as dN4, and VV_LANES is its number of lanes. */
#pragma once

#include <stddef.h>

#define VV_PASTE(a, b, c) a##b##c
#define VV_JOIN(a, b, c) VV_PASTE(a, b, c)

/* K, L and the profile. Each takes its arguments as arrays of n, a multiple of 8. */
struct UserLoops {
  void (*k)(const double* x, const double* y, size_t n, double* out);
  void (*l)(const double* x, const double* y, size_t n, double* out);
  void (*voigt)(const double* x, const double* sigma, const double* gamma, size_t n, double* out);
};
