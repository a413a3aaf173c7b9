#include "bench/libcerf.h"

#include <cerf.h>
#include <complex.h>

#include "bench/user_loops.h"

void libcerf_faddeeva(const double* z, size_t n, double* w) {
  const double complex* points = (const double complex*)z;
  double complex* values = (double complex*)w;
  for (size_t i = 0; i < n; ++i) values[i] = w_of_z(points[i]);
}

static void LibcerfK(const double* x, size_t n, double y, double* k) {
  for (size_t i = 0; i < n; ++i) k[i] = re_w_of_z(x[i], y);
}

static void LibcerfVoigt(const double* x, size_t n, double sigma, double gamma, double* profile) {
  for (size_t i = 0; i < n; ++i) profile[i] = voigt(x[i], sigma, gamma);
}

const struct PointLoops libcerf_loops = {LibcerfK, LibcerfVoigt};
