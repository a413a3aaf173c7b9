#include "vecvoigt/shapes.h"

#include "core/c_api/boundary.h"
#include "vecvoigt/shapes.hpp"

namespace {

namespace c_api = vecvoigt::c_api;

vecvoigt::HtShape ToHtShape(const vv_ht_shape* given) {
  vv_ht_shape known{};
  c_api::CopySized(&c_api::Required(given, "shape"), &known, sizeof known, "vv_ht_shape");
  return {.centre = known.centre,
          .doppler_hwhm = known.doppler_hwhm,
          .gamma0 = known.gamma0,
          .delta0 = known.delta0,
          .gamma2 = known.gamma2,
          .delta2 = known.delta2,
          .nu_vc = {known.nu_vc[0], known.nu_vc[1]},
          .eta = {known.eta[0], known.eta[1]},
          .mixing = known.mixing};
}

}  // namespace

int vv_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape, double* profile,
                  const vv_options* options) {
  return c_api::Guard([&] {
    vecvoigt::ht_profile(c_api::Array(grid, n, "grid"), ToHtShape(shape),
                         c_api::Array(profile, n, "profile"), c_api::ToOptions(options));
  });
}

int vv_add_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape, double strength,
                      double* sum, const vv_options* options) {
  return c_api::Guard([&] {
    vecvoigt::add_ht_profile(c_api::Array(grid, n, "grid"), ToHtShape(shape), strength,
                             c_api::Array(sum, n, "sum"), c_api::ToOptions(options));
  });
}

int vv_complex_ht_profile(const double* grid, size_t n, const vv_ht_shape* shape, double* pairs,
                          const vv_options* options) {
  return c_api::Guard([&] {
    auto* const values = reinterpret_cast<std::complex<double>*>(pairs);
    vecvoigt::complex_ht_profile(c_api::Array(grid, n, "grid"), ToHtShape(shape),
                                 c_api::Array(values, n, "pairs"), c_api::ToOptions(options));
  });
}

int vv_beta_correction(double doppler_hwhm, double nu_vc, double mass_ratio, double* beta) {
  return c_api::Guard([&] {
    c_api::Required(beta, "beta") = vecvoigt::beta_correction(doppler_hwhm, nu_vc, mass_ratio);
  });
}
