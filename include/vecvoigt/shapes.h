/* Line shapes beyond Voigt: the Hartmann-Tran profile and its limits, with first-order mixing.
 *
 *   vv_ht_shape shape = {.size = sizeof shape, .centre = 6240.1, .doppler_hwhm = 0.0059,
 *                        .gamma0 = 0.07, .gamma2 = 0.007};
 *
 * Fields left 0 give the limits, which do only their own work. The tolerance is 1e-10 by default;
 * less is refused, and 1e-6 is faster. See shapes.hpp and docs/line-shapes.md for the rest.
 */
#ifndef VECVOIGT_SHAPES_H
#define VECVOIGT_SHAPES_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/options.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One line at its pressure and temperature. All but eta and mixing have the grid's unit. */
typedef struct vv_ht_shape {
  size_t size;         /* sizeof(vv_ht_shape), so that fields can be added at the end */
  double centre;       /* before the shift */
  double doppler_hwhm; /* Doppler half width at half maximum */
  double gamma0;       /* collisional half-width, averaged over speed */
  double delta0;       /* collisional shift, averaged over speed */
  double gamma2;       /* speed dependence of the width */
  double delta2;       /* speed dependence of the shift */
  double nu_vc[2];     /* frequency of velocity-changing collisions: real and imaginary parts */
  double eta[2];       /* their correlation with dephasing: real and imaginary parts */
  double mixing;       /* Rosenkranz's first-order coefficient Y, already multiplied by pressure */
} vv_ht_shape;

/* profile[i] = Re I + mixing * Im I at grid[i]. profile may be grid itself. */
VV_API int vv_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape, double* profile,
                         const vv_options* options);

/* sum[i] += strength * (Re I + mixing * Im I). */
VV_API int vv_add_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape,
                             double strength, double* sum, const vv_options* options);

/* n (re, im) pairs of (1 - i mixing) I: the profile, and the dispersion that goes with it. */
VV_API int vv_complex_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape,
                                 double* pairs, const vv_options* options);

/* The factor by which the modified Hartmann-Tran profile multiplies nu_vc[0]. mass_ratio is the
 * perturber's mass over the absorber's. */
VV_API int vv_beta_correction(double doppler_hwhm, double nu_vc, double mass_ratio, double* beta);

/* The speed-dependent Voigt profile. */
static inline vv_ht_shape vv_sdv_shape(double centre, double doppler_hwhm, double gamma0,
                                       double delta0, double gamma2, double delta2) {
  const vv_ht_shape shape = {
      sizeof(vv_ht_shape), centre, doppler_hwhm, gamma0, delta0, gamma2, delta2, {0, 0}, {0, 0}, 0};
  return shape;
}

/* The Rautian profile: Dicke narrowing by hard collisions. */
static inline vv_ht_shape vv_rautian_shape(double centre, double doppler_hwhm, double gamma0,
                                           double delta0, double nu_vc) {
  vv_ht_shape shape = vv_sdv_shape(centre, doppler_hwhm, gamma0, delta0, 0, 0);
  shape.nu_vc[0] = nu_vc;
  return shape;
}

#ifdef __cplusplus
}
#endif

#endif
