/* Plain loops, as a user writes them. The compiler decides what they call. */
#include "tests/faddeeva/user_loops.h"

#include "vecvoigt/point.h"

static void PlainK(const double* x, const double* y, size_t n, double* out) {
  for (size_t i = 0; i < n; ++i) out[i] = vv_k(x[i], y[i]);
}

static void PlainL(const double* x, const double* y, size_t n, double* out) {
  for (size_t i = 0; i < n; ++i) out[i] = vv_l(x[i], y[i]);
}

static void PlainVoigt(const double* x, const double* sigma, const double* gamma, size_t n,
                       double* out) {
  for (size_t i = 0; i < n; ++i) out[i] = vv_voigt(x[i], sigma[i], gamma[i]);
}

const struct UserLoops VV_JOIN(plain, _, VV_KIND) = {PlainK, PlainL, PlainVoigt};
