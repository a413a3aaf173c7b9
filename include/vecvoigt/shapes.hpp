// Line shapes beyond Voigt: the Hartmann–Tran profile and its limits, with first-order mixing.
//
//   ht_profile(grid, SdvShape{.centre = 6240.1, .doppler_hwhm = 0.0059, .gamma0 = 0.07,
//                             .gamma2 = 0.007}, profile);
//
// I(ν) is the complex profile. Re I has unit area, and Im I tends to 1/(π(ν − centre)).
// The tolerance is 1e-10 by default; less is refused, and 1e-6 is faster. docs/line-shapes.md says
// what it refers to, and which parameters are refused.
#ifndef VECVOIGT_SHAPES_HPP
#define VECVOIGT_SHAPES_HPP

#include <complex>
#include <span>

#include "vecvoigt/error.hpp"
#include "vecvoigt/export.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt {

/// One line at its pressure and temperature. All but `eta` and `mixing` have the grid's unit.
/// At v times the most probable speed, the half-width is gamma0 + gamma2·(v² − 3/2), and likewise
/// the shift. Fields left 0 give the limits, which do only their own work.
struct HtShape {
  double centre = 0;               ///< before the shift
  double doppler_hwhm = 0;         ///< Doppler half width at half maximum
  double gamma0 = 0;               ///< collisional half-width, averaged over speed
  double delta0 = 0;               ///< collisional shift, averaged over speed
  double gamma2 = 0;               ///< speed dependence of the width
  double delta2 = 0;               ///< speed dependence of the shift
  std::complex<double> nu_vc = 0;  ///< frequency of velocity-changing collisions
  std::complex<double> eta = 0;    ///< their correlation with dephasing
  double mixing = 0;  ///< Rosenkranz's first-order coefficient Y, already multiplied by pressure
};

/// The speed-dependent Voigt profile. It converts to the `HtShape` with the same fields.
struct SdvShape {
  double centre = 0;
  double doppler_hwhm = 0;
  double gamma0 = 0;
  double delta0 = 0;
  double gamma2 = 0;
  double delta2 = 0;
  double mixing = 0;

  // NOLINTNEXTLINE(google-explicit-constructor): a limit is a Hartmann–Tran shape.
  constexpr operator HtShape() const {
    return {centre, doppler_hwhm, gamma0, delta0, gamma2, delta2, 0, 0, mixing};
  }
};

/// The Rautian profile: Dicke narrowing by hard collisions. It converts likewise.
struct RautianShape {
  double centre = 0;
  double doppler_hwhm = 0;
  double gamma0 = 0;
  double delta0 = 0;
  std::complex<double> nu_vc = 0;
  double mixing = 0;

  // NOLINTNEXTLINE(google-explicit-constructor): a limit is a Hartmann–Tran shape.
  constexpr operator HtShape() const {
    return {centre, doppler_hwhm, gamma0, delta0, 0, 0, nu_vc, 0, mixing};
  }
};

/// profile[i] = Re I + mixing·Im I at grid[i]. `profile` may be `grid` itself.
VV_API void ht_profile(std::span<const double> grid, const HtShape& shape,
                       std::span<double> profile, const Options& options = {});

/// sum[i] += strength × (Re I + mixing·Im I).
VV_API void add_ht_profile(std::span<const double> grid, const HtShape& shape, double strength,
                           std::span<double> sum, const Options& options = {});

/// values[i] = (1 − i·mixing)·I: the profile, and the dispersion that goes with it.
VV_API void complex_ht_profile(std::span<const double> grid, const HtShape& shape,
                               std::span<std::complex<double>> values, const Options& options = {});

/// The factor β by which the modified Hartmann–Tran profile (Wcisło et al. 2025) multiplies the
/// real part of `nu_vc`. `mass_ratio` is the perturber's mass over the absorber's.
VV_API double beta_correction(double doppler_hwhm, double nu_vc, double mass_ratio);

}  // namespace vecvoigt

#endif
