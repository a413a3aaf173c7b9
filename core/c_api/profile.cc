#include "vecvoigt/profile.h"

#include <string>

#include "core/base/arguments.h"
#include "core/c_api/boundary.h"
#include "vecvoigt/profile.hpp"

namespace {

using vecvoigt::GaussianWidth;
using vecvoigt::LorentzWidth;
using vecvoigt::c_api::Array;
using vecvoigt::c_api::Guard;
using vecvoigt::c_api::Required;
using vecvoigt::c_api::ToOptions;
using vecvoigt::core::Refuse;

GaussianWidth ToGaussian(vv_width width) {
  if (width.measure == VV_GAUSSIAN_SIGMA) return GaussianWidth::sigma(width.value);
  if (width.measure == VV_GAUSSIAN_HWHM) return GaussianWidth::hwhm(width.value);
  if (width.measure == VV_GAUSSIAN_FWHM) return GaussianWidth::fwhm(width.value);
  Refuse("the Gaussian width has measure " + std::to_string(width.measure) +
         "; it must be VV_GAUSSIAN_SIGMA, VV_GAUSSIAN_HWHM or VV_GAUSSIAN_FWHM");
}

LorentzWidth ToLorentz(vv_width width) {
  if (width.measure == VV_LORENTZ_HWHM) return LorentzWidth::hwhm(width.value);
  if (width.measure == VV_LORENTZ_FWHM) return LorentzWidth::fwhm(width.value);
  Refuse("the Lorentz width has measure " + std::to_string(width.measure) +
         "; it must be VV_LORENTZ_HWHM or VV_LORENTZ_FWHM");
}

vecvoigt::VoigtShape ToShape(const vv_voigt_shape* pointer) {
  const vv_voigt_shape& shape = Required(pointer, "shape");
  return {shape.centre, ToGaussian(shape.gaussian), ToLorentz(shape.lorentz), shape.mixing};
}

std::span<double> Optional(double* data, size_t n) { return {data, data == nullptr ? 0 : n}; }

}  // namespace

int vv_voigt_profile(const double* grid, size_t n, const vv_voigt_shape* shape, double* profile,
                     const vv_options* options) {
  return Guard([&] {
    vecvoigt::voigt_profile(Array(grid, n, "grid"), ToShape(shape), Array(profile, n, "profile"),
                            ToOptions(options));
  });
}

int vv_add_voigt_profile(const double* grid, size_t n, const vv_voigt_shape* shape, double strength,
                         double* sum, const vv_options* options) {
  return Guard([&] {
    vecvoigt::add_voigt_profile(Array(grid, n, "grid"), ToShape(shape), strength,
                                Array(sum, n, "sum"), ToOptions(options));
  });
}

int vv_voigt_profile_derivatives(const double* grid, size_t n, const vv_voigt_shape* shape,
                                 double* profile, double* by_centre, double* by_gaussian,
                                 double* by_lorentz, const vv_options* options) {
  return Guard([&] {
    const vecvoigt::ProfileDerivatives out = {Optional(profile, n), Optional(by_centre, n),
                                              Optional(by_gaussian, n), Optional(by_lorentz, n)};
    vecvoigt::voigt_profile_derivatives(Array(grid, n, "grid"), ToShape(shape), out,
                                        ToOptions(options));
  });
}

int vv_voigt_hwhm(vv_width gaussian, vv_width lorentz, double* hwhm) {
  return Guard([&] {
    Required(hwhm, "hwhm") = vecvoigt::voigt_hwhm(ToGaussian(gaussian), ToLorentz(lorentz));
  });
}
