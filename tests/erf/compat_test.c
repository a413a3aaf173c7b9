/* A C program written for libcerf and for the Faddeeva package. */
#include <Faddeeva.h>
#include <cerf.h>

#include "compat_values.h"

static int Matches(double complex value, double real_value, const double* truth) {
  return Near(creal(value), truth[0]) && Near(cimag(value), truth[1]) && Near(real_value, truth[2]);
}

static double complex Pair(double re, double im) {
  const union {
    double parts[2];
    double complex z;
  } pair = {{re, im}};
  return pair.z;
}

int main(void) {
  const _cerf_cmplx z = Pair(1.25, 0.5);
  double complex (*const pointer)(double complex) = cerfi;

  CHECK(Matches(w_of_z(z), im_w_of_x(0.75), kW));
  CHECK(Matches(cerf(z), erf(0.75), kErf));
  CHECK(Matches(cerfc(z), erfc(0.75), kErfc));
  CHECK(Matches(cerfcx(z), erfcx(0.75), kErfcx));
  CHECK(Matches(pointer(z), erfi(0.75), kErfi));
  CHECK(Matches(cdawson(z), dawson(0.75), kDawson));
  CHECK(Near(re_w_of_z(1.25, 0.5), kW[0]) && Near(im_w_of_z(1.25, 0.5), kW[1]));
  CHECK(Near(cerf_experimental_rew(1.25, 0.5), kW[0]));
  CHECK(Near(cerf_experimental_imw(1.25, 0.5), kW[1]));

  CHECK(Near(voigt(1, 2, 0.5), kVoigt) && Near(voigt(1, -2, -0.5), kVoigt));
  CHECK(isinf(voigt(0, 0, 0)) && voigt(1, 0, 0) == 0);
  CHECK(Near(voigt_hwhm(2, 0.5), kHalfWidth) && Near(voigt_hwhm(-2, -0.5), kHalfWidth));
  CHECK(voigt_hwhm(0, 0) == 0 && Near(voigt_hwhm(0, 3), 3));
  CHECK(isnan(voigt_hwhm(NAN, 1)) && isnan(voigt_hwhm(INFINITY, NAN)) &&
        isinf(voigt_hwhm(1, INFINITY)));

  CHECK(isnan(creal(w_of_z(Pair(0, NAN)))) && cimag(w_of_z(Pair(0, NAN))) == 0);
  CHECK(im_w_of_z(0, NAN) == 0);
  CHECK(creal(cerfc(Pair(0, 200))) == 1 && cimag(cerfc(Pair(0, 200))) == -INFINITY);

  CHECK(Matches(Faddeeva_w(z, 0), Faddeeva_w_im(0.75), kW));
  CHECK(Matches(Faddeeva_erf(z, 0), Faddeeva_erf_re(0.75), kErf));
  CHECK(Matches(Faddeeva_erfc(z, 1e-3), Faddeeva_erfc_re(0.75), kErfc));
  CHECK(Matches(Faddeeva_erfcx(z, -1), Faddeeva_erfcx_re(0.75), kErfcx));
  CHECK(Matches(Faddeeva_erfi(z, 0), Faddeeva_erfi_re(0.75), kErfi));
  CHECK(Matches(Faddeeva_Dawson(z, 0), Faddeeva_Dawson_re(0.75), kDawson));
  return failures;
}
