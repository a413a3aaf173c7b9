#include "bench/erf/libcerf.h"

#include <cerf.h>
#include <complex.h>
#include <math.h>

void libcerf_complex(size_t function, const double* z, size_t n, double* out) {
  double complex (*const functions[])(double complex) = {cerf, cerfc, cerfcx, cerfi, cdawson};
  const double complex* points = (const double complex*)z;
  double complex* values = (double complex*)out;
  for (size_t i = 0; i < n; ++i) values[i] = functions[function](points[i]);
}

void libcerf_real(size_t function, const double* x, size_t n, double* out) {
  double (*const functions[])(double) = {erf, erfc, erfcx, erfi, dawson};
  for (size_t i = 0; i < n; ++i) out[i] = functions[function](x[i]);
}
