// One value at a time, for use inside your own loops, which GCC can then vectorise.
//
// These functions take no options and cannot fail. They have no side effects, and their tolerance
// is 1e-13 in the sense of faddeeva.hpp.
#ifndef VECVOIGT_POINT_HPP
#define VECVOIGT_POINT_HPP

#include "vecvoigt/point.h"

namespace vecvoigt {

/// K and L, the real and imaginary parts of w(x + iy), anywhere in the complex plane.
inline double voigt_k(double x, double y) noexcept { return vv_k(x, y); }
inline double voigt_l(double x, double y) noexcept { return vv_l(x, y); }

/// The Voigt profile of unit area at the distance x from its centre. `sigma` is the Gaussian's
/// standard deviation and `gamma` the Lorentzian's half-width. Either may be 0; a negative one
/// gives NaN.
inline double voigt(double x, double sigma, double gamma) noexcept {
  return vv_voigt(x, sigma, gamma);
}

}  // namespace vecvoigt

#endif
