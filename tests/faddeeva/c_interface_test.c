/* The C interface, from strict C99. Expected values are from arbitrary precision. */
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/c_check.h"
#include "vecvoigt/vecvoigt.h"

/* w and w' at 1 + 2i and at -3 + 2i. */
static const double kX[] = {1, -3};
static const double kY[] = {2, 2};
static const double kZ[] = {1, 2, -3, 2};
static const double kW[] = {0.2184926152748907, 0.09299780939260187, 0.09271076642644334,
                            -0.12831696222826158};
static const double kDw[] = {-0.06499399297937393, 0.06841308721074606, 0.0429967496456137,
                             -0.012365671979830215};

static int Near(double value, double truth, double tolerance) {
  return fabs(value - truth) <= tolerance * fabs(truth);
}

/* Whether n values match every `stride`th true one. Zeroes them for the next call. */
static int Match(double* values, const double* truth, int n, int stride, double tolerance) {
  int all = 1;
  for (int i = 0; i < n; ++i) {
    all = all && Near(values[i], truth[i * stride], tolerance);
    values[i] = 0;
  }
  return all;
}

static int MatchFloat(float* values, const double* truth, int n, int stride) {
  double wide[4];
  for (int i = 0; i < n; ++i) {
    wide[i] = values[i];
    values[i] = 0;
  }
  return Match(wide, truth, n, stride, 2e-6);
}

static void TestDouble(void) {
  double w[4] = {0};
  double dw[4] = {0};
  CHECK(vv_faddeeva(kX, 2, 2, w, NULL) == VV_OK && Match(w, kW, 4, 1, 1e-13));
  CHECK(vv_voigt_k(kX, 2, 2, w, NULL) == VV_OK && Match(w, kW, 2, 2, 1e-13));
  CHECK(vv_voigt_l(kX, 2, 2, w, NULL) == VV_OK && Match(w, kW + 1, 2, 2, 1e-13));
  CHECK(vv_faddeeva_z(kZ, 2, w, NULL) == VV_OK && Match(w, kW, 4, 1, 1e-13));
  CHECK(vv_faddeeva_xy(kX, kY, 2, w, NULL) == VV_OK && Match(w, kW, 4, 1, 1e-13));
  CHECK(vv_faddeeva_point(1, 2, w, NULL) == VV_OK && Match(w, kW, 2, 1, 1e-13));
  CHECK(vv_faddeeva_derivative_z(kZ, 2, dw, NULL) == VV_OK && Match(dw, kDw, 4, 1, 1e-11));
  CHECK(vv_faddeeva_with_derivative_z(kZ, 2, w, dw, NULL) == VV_OK);
  CHECK(Match(w, kW, 4, 1, 1e-13) && Match(dw, kDw, 4, 1, 1e-11));

  vv_plan* plan = NULL;
  CHECK(vv_plan_create(2, &plan, NULL) == VV_OK);
  CHECK(vv_plan_faddeeva(plan, kX, 2, w) == VV_OK && Match(w, kW, 4, 1, 1e-13));
  CHECK(vv_plan_voigt_k(plan, kX, 2, w) == VV_OK && Match(w, kW, 2, 2, 1e-13));
  CHECK(vv_plan_voigt_l(plan, kX, 2, w) == VV_OK && Match(w, kW + 1, 2, 2, 1e-13));
  CHECK_REFUSED(vv_plan_faddeeva(plan, NULL, 2, w), "null");
  CHECK_REFUSED(vv_plan_voigt_k(plan, kX, 2, NULL), "null");
  vv_plan_destroy(plan);
  vv_plan_destroy(NULL);
}

static void TestFloat(void) {
  const float x[] = {1, -3};
  const float y[] = {2, 2};
  const float z[] = {1, 2, -3, 2};
  float w[4] = {0};
  CHECK(vv_faddeeva_f(x, 2, 2, w, NULL) == VV_OK && MatchFloat(w, kW, 4, 1));
  CHECK(vv_voigt_k_f(x, 2, 2, w, NULL) == VV_OK && MatchFloat(w, kW, 2, 2));
  CHECK(vv_voigt_l_f(x, 2, 2, w, NULL) == VV_OK && MatchFloat(w, kW + 1, 2, 2));
  CHECK(vv_faddeeva_z_f(z, 2, w, NULL) == VV_OK && MatchFloat(w, kW, 4, 1));
  CHECK(vv_faddeeva_xy_f(x, y, 2, w, NULL) == VV_OK && MatchFloat(w, kW, 4, 1));
  CHECK_REFUSED(vv_faddeeva_f(NULL, 2, 2, w, NULL), "null");
  CHECK_REFUSED(vv_voigt_k_f(x, 2, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_voigt_l_f(NULL, 2, 2, w, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_z_f(z, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_xy_f(x, NULL, 2, w, NULL), "null");
}

static void TestPointers(void) {
  double w[4] = {7, 7, 7, 7};
  CHECK(vv_faddeeva(NULL, 0, 2, NULL, NULL) == VV_OK);
  CHECK(vv_faddeeva_z(NULL, 0, NULL, NULL) == VV_OK);
  CHECK_REFUSED(vv_faddeeva(NULL, 2, 2, w, NULL), "null");
  CHECK_REFUSED(vv_faddeeva(kX, 2, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_voigt_k(NULL, 2, 2, w, NULL), "null");
  CHECK_REFUSED(vv_voigt_l(kX, 2, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_z(NULL, 2, w, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_xy(kX, NULL, 2, w, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_point(1, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_derivative_z(kZ, 2, NULL, NULL), "null");
  CHECK_REFUSED(vv_faddeeva_with_derivative_z(kZ, 2, w, NULL, NULL), "null");
  CHECK_REFUSED(vv_plan_create(2, NULL, NULL), "null");
  CHECK_REFUSED(vv_plan_voigt_l(NULL, kX, 2, w), "null");
  CHECK_REFUSED(vv_active_isa(NULL, NULL), "null");
  CHECK_REFUSED(vv_active_threads(NULL, NULL), "null");
  CHECK_REFUSED(vv_voigt_k(kX, (size_t)-1, 2, w, NULL), "negative");
  CHECK_REFUSED(vv_faddeeva(w, 2, 2, w, NULL), "overlap");
  CHECK(w[0] == 7 && w[1] == 7 && w[2] == 7 && w[3] == 7);
}

static void TestOptions(void) {
  double k[2] = {0};
  vv_options options = {0};
  CHECK(vv_voigt_k(kX, 2, 2, k, &options) == VV_OK && Match(k, kW, 2, 2, 1e-13));
  options.tolerance = 1e-20; /* a size of 0 hides no field */
  CHECK_REFUSED(vv_voigt_k(kX, 2, 2, k, &options), "tolerance");
  options = (vv_options){.size = sizeof options, .method = 99};
  CHECK_REFUSED(vv_voigt_k(kX, 2, 2, k, &options), "method");
  options = (vv_options){.size = sizeof options, .reserved = 1};
  CHECK_REFUSED(vv_voigt_k(kX, 2, 2, k, &options), "reserved");
  options = (vv_options){.size = 3};
  CHECK_REFUSED(vv_voigt_k(kX, 2, 2, k, &options), "size");
  options = (vv_options){.size = sizeof options, .isa = 99};
  CHECK(vv_voigt_k(kX, 2, 2, k, &options) == VV_ERROR_UNSUPPORTED_ISA);
  CHECK(k[0] == 0 && k[1] == 0);

  /* A caller built for a shorter struct: what follows it is not read. */
  options = (vv_options){.size = offsetof(vv_options, method), .method = 99, .isa = 99};
  CHECK(vv_voigt_k(kX, 2, 2, k, &options) == VV_OK && Match(k, kW, 2, 2, 1e-13));

  /* One built for a longer struct may not set what this version cannot honour. */
  struct {
    vv_options known;
    double added;
  } longer = {.known = {.size = sizeof longer}};
  CHECK(vv_voigt_k(kX, 2, 2, k, &longer.known) == VV_OK && Match(k, kW, 2, 2, 1e-13));
  longer.added = 1;
  CHECK_REFUSED(vv_voigt_k(kX, 2, 2, k, &longer.known), "vv_options");
}

static void TestQueries(void) {
  const vv_options options = {.size = sizeof options, .threads = 1, .isa = VV_ISA_PORTABLE};
  int isa = 0;
  int threads = 0;
  CHECK(vv_active_isa(&isa, NULL) == VV_OK && isa != VV_ISA_AUTOMATIC && vv_isa_supported(isa));
  CHECK(vv_active_isa(&isa, &options) == VV_OK && isa == VV_ISA_PORTABLE);
  CHECK(vv_active_threads(&threads, &options) == VV_OK && threads == 1);
  CHECK(!(vv_isa_supported(VV_ISA_AVX2) && vv_isa_supported(VV_ISA_NEON)));
  CHECK(!vv_isa_supported(99));
  CHECK(strcmp(vv_isa_name(VV_ISA_AVX512), "avx512") == 0);
  CHECK(strcmp(vv_isa_name(99), "unknown") == 0);
  CHECK(strcmp(vv_version(), VECVOIGT_VERSION) == 0);
}

static void TestProfile(void) {
  /* V and its derivatives by centre, sigma and gamma, for sigma = 1 and gamma = 0.4. */
  const double truth[] = {0.08702182135248099, 0.09435482932104855, 0.08754166219728768,
                          0.03536543773082111};
  const double grid[] = {12};
  vv_voigt_shape shape = {.centre = 10,
                          .gaussian = {1, VV_GAUSSIAN_SIGMA},
                          .lorentz = {0.4, VV_LORENTZ_HWHM},
                          .mixing = 0.05};
  double v[4] = {0};
  CHECK(vv_voigt_profile(grid, 1, &shape, v, NULL) == VV_OK && Near(v[0], truth[0], 1e-13));
  CHECK(vv_add_voigt_profile(grid, 1, &shape, 2, v, NULL) == VV_OK &&
        Near(v[0], 3 * truth[0], 1e-13));
  CHECK(vv_voigt_profile_derivatives(grid, 1, &shape, v, v + 1, v + 2, v + 3, NULL) == VV_OK &&
        Match(v, truth, 4, 1, 1e-11));
  shape.lorentz = (vv_width){0.8, VV_LORENTZ_FWHM};
  CHECK(vv_voigt_profile_derivatives(grid, 1, &shape, NULL, NULL, NULL, v, NULL) == VV_OK &&
        Near(v[0], truth[3] / 2, 1e-11));

  const vv_width no_lorentz = {0, VV_LORENTZ_HWHM};
  CHECK(vv_voigt_hwhm((vv_width){3, VV_GAUSSIAN_HWHM}, no_lorentz, v) == VV_OK &&
        Near(v[0], 3, 1e-13));
  CHECK(vv_voigt_hwhm((vv_width){3, VV_GAUSSIAN_FWHM}, no_lorentz, v) == VV_OK &&
        Near(v[0], 1.5, 1e-13));

  v[0] = 7;
  CHECK_REFUSED(vv_voigt_hwhm(shape.lorentz, shape.gaussian, v), "measure");
  CHECK_REFUSED(vv_voigt_hwhm(shape.gaussian, shape.lorentz, NULL), "null");
  CHECK_REFUSED(vv_voigt_profile(grid, 1, NULL, v, NULL), "null");
  CHECK_REFUSED(vv_add_voigt_profile(NULL, 1, &shape, 2, v, NULL), "null");
  shape.lorentz.measure = VV_GAUSSIAN_HWHM;
  CHECK_REFUSED(vv_voigt_profile(grid, 1, &shape, v, NULL), "measure");
  shape.lorentz.measure = 0;
  CHECK_REFUSED(vv_voigt_profile(grid, 1, &shape, v, NULL), "measure");
  CHECK(v[0] == 7);
}

int main(void) {
  CHECK(strcmp(vv_last_error(), "") == 0);
  TestDouble();
  TestFloat();
  TestPointers();
  TestOptions();
  TestQueries();
  TestProfile();
  return failures != 0;
}
