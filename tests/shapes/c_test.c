/* The C interface of the line shapes, from strict C99. Values are from arbitrary precision. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/c_check.h"
#include "vecvoigt/vecvoigt.h"

static int Near(double value, double truth) { return fabs(value / truth - 1) <= 1e-10; }

/* The three calls at 2.015625, where I = re + i im. */
static void CheckShape(vv_ht_shape shape, double re, double im) {
  const double point = 2.015625;
  double profile = 0;
  double sum = 1;
  double pair[2] = {0, 0};
  shape.mixing = 0.25;
  CHECK(vv_ht_profile(&point, 1, &shape, &profile, NULL) == VV_OK);
  CHECK(vv_add_ht_profile(&point, 1, &shape, 2, &sum, NULL) == VV_OK);
  CHECK(vv_complex_ht_profile(&point, 1, &shape, pair, NULL) == VV_OK);
  CHECK(Near(profile, re + 0.25 * im));
  CHECK(Near(sum, 1 + 2 * (re + 0.25 * im)));
  CHECK(Near(pair[0], re + 0.25 * im) && Near(pair[1], im - 0.25 * re));
}

int main(void) {
  vv_ht_shape shape = vv_sdv_shape(2, 0.006, 0.01, -0.001, 0.002, 0.0005);
  double value = 0;
  CheckShape(shape, 9.092402803611376, 13.638719202450108);
  CheckShape(vv_rautian_shape(2, 0.006, 0.01, -0.001, 0.004), 9.402050753238148,
             13.681542059437772);
  shape.nu_vc[0] = 0.004;
  shape.nu_vc[1] = 0.001;
  shape.eta[0] = 0.3;
  shape.eta[1] = -0.05;
  CheckShape(shape, 9.15964489764274, 13.551299081391345);
  CHECK(vv_beta_correction(0.0351, 0.0721, 2, &value) == VV_OK && Near(value, 0.944293325887296));

  CHECK(vv_ht_profile(NULL, 0, &shape, NULL, NULL) == VV_OK);
  CHECK_REFUSED(vv_ht_profile(NULL, 1, &shape, &value, NULL), "grid");
  CHECK_REFUSED(vv_ht_profile(&value, 1, NULL, &value, NULL), "shape");
  CHECK_REFUSED(vv_beta_correction(1, 1, 1, NULL), "beta");
  shape.gamma2 = 0.009;
  CHECK_REFUSED(vv_ht_profile(&value, 1, &shape, &value, NULL), "gamma2");
  shape.size = 3;
  CHECK_REFUSED(vv_ht_profile(&value, 1, &shape, &value, NULL), "vv_ht_shape");
  return failures != 0;
}
