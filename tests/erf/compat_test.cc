// A C++11 program written for libcerf and for the Faddeeva package.

extern "C" {
#include <cerf.h>
}

#include <type_traits>

#include "Faddeeva.hh"
#include "compat_values.h"

namespace {

bool Matches(std::complex<double> value, double real_value, const double* truth) {
  return Near(value.real(), truth[0]) && Near(value.imag(), truth[1]) && Near(real_value, truth[2]);
}

__extension__ typedef double _Complex C99;
static_assert(std::is_same<decltype(cerf(C99())), C99>::value, "as in libcerf 1.3");
static_assert(std::is_same<decltype(cerf(1.0)), std::complex<double>>::value, "as in libcerfcpp");

}  // namespace

int main() {
  const _cerf_cmplx z(1.25, 0.5);
  CHECK(Matches(w_of_z({1.25, 0.5}), im_w_of_x(0.75), kW));
  CHECK(Matches(cerf(z), erf(0.75), kErf));
  CHECK(Matches(cerfc(z), erfc(0.75), kErfc));
  CHECK(Matches(cerfcx(z), erfcx(0.75), kErfcx));
  CHECK(Matches(cerfi(z), erfi(0.75), kErfi));
  CHECK(Matches(cdawson(z), dawson(0.75), kDawson));
  CHECK(Near(voigt(1, -2, 0.5), kVoigt) && Near(voigt_hwhm(2, 0.5), kHalfWidth));

  const C99 old = cdawson(C99(0.75));
  CHECK(Near(__real__ old, kDawson[2]));

  CHECK(Matches(Faddeeva::w(z), Faddeeva::w_im(0.75), kW));
  CHECK(Matches(Faddeeva::erf(z, 1e-3), Faddeeva::erf(0.75), kErf));
  CHECK(Matches(Faddeeva::erfc(z, 1e-30), Faddeeva::erfc(0.75), kErfc));
  CHECK(Matches(Faddeeva::erfcx(z), Faddeeva::erfcx(0.75), kErfcx));
  CHECK(Matches(Faddeeva::erfi(z), Faddeeva::erfi(0.75), kErfi));
  CHECK(Matches(Faddeeva::Dawson(z), Faddeeva::Dawson(0.75), kDawson));
  CHECK(Faddeeva::w({0, NAN}).imag() == 0);
  return failures;
}
