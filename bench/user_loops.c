/* Built twice: VV_LOOPS is vectorised_loops, or scalar_loops with the vector variants switched off.
 */
#include "bench/user_loops.h"

#include "vecvoigt/point.h"

static void LoopK(const double* x, size_t n, double y, double* k) {
  for (size_t i = 0; i < n; ++i) k[i] = vv_k(x[i], y);
}

static void LoopVoigt(const double* x, size_t n, double sigma, double gamma, double* profile) {
  for (size_t i = 0; i < n; ++i) profile[i] = vv_voigt(x[i], sigma, gamma);
}

const struct PointLoops VV_LOOPS = {LoopK, LoopVoigt};
