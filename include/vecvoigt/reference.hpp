// Plain scalar code, to check and compare against. It is slow, runs on one thread and shares no
// arithmetic with the rest of the library. Every function of z takes the whole complex plane.
#ifndef VECVOIGT_REFERENCE_HPP
#define VECVOIGT_REFERENCE_HPP

#include <complex>
#include <span>

#include "vecvoigt/error.hpp"
#include "vecvoigt/export.h"
#include "vecvoigt/shapes.hpp"

namespace vecvoigt::reference {

/// w(z), computed in long double. For y ≥ 0, K and L are each within 3e-16 wherever they are
/// normal numbers. For y < 0 the error is at most 3e-16 × (|w(−z)| + 2|exp(−z²)|).
VV_API std::complex<double> faddeeva(std::complex<double> z);

/// w′(z), within 3e-16 of |w′| for y ≥ 0.
VV_API std::complex<double> faddeeva_derivative(std::complex<double> z);

/// What `complex_ht_profile` gives at one finite point, computed in long double. It is good to
/// about 1e-12, and does not check the shape.
VV_API std::complex<double> hartmann_tran(double point, const HtShape& shape);

// The three algorithms that Abrarov, Siddiqui, Jagpal and Quine (2022) compare.

/// The sampling approximation (`fadsamp`), good to about 1e-13 of |w|.
VV_API std::complex<double> sampling_approximation(std::complex<double> z);

/// The modified trapezoidal rule of Al Azah and Chandler-Wilde (`wTrap`), about 2e-15 of |w|.
VV_API std::complex<double> trapezoidal_rule(std::complex<double> z);

/// How many knots the two-domain scheme has on each side of x = 0.
enum class Knots {
  basic = 0,  ///< 1/√y + 5000
  dense = 1,  ///< 2/√y + 15000
};

/// The two-domain scheme (`w2dom`) at x[i] + iy: a cubic spline for |z| ≤ 35 and a continued
/// fraction beyond. Throws, having written nothing, if x and w differ in length or overlap.
VV_API void two_domain(std::span<const double> x, double y, std::span<std::complex<double>> w,
                       Knots knots = Knots::basic);

}  // namespace vecvoigt::reference

#endif
