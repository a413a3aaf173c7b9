// One line on a grid.
#include <nanobind/stl/complex.h>

#include <complex>

#include "bindings/python/src/binding.h"
#include "vecvoigt/profile.hpp"
#include "vecvoigt/shapes.hpp"

namespace vecvoigt::python {
namespace {

using NamedWidth = std::pair<std::string, double>;
using ComplexOutput = nb::ndarray<std::complex<double>, nb::c_contig, nb::device::cpu>;

VoigtShape ShapeOf(double centre, const NamedWidth& gaussian, const NamedWidth& lorentz,
                   double mixing) {
  return {.centre = centre,
          .gaussian = WidthOf<GaussianWidth>(gaussian.first, gaussian.second),
          .lorentz = WidthOf<LorentzWidth>(lorentz.first, lorentz.second),
          .mixing = mixing};
}

void BindVoigt(nb::module_& m) {
  m.def("line_profile", [](const Input& grid, double centre, const NamedWidth& gaussian,
                           const NamedWidth& lorentz, double mixing, const Output& profile,
                           const Options& options) {
    const WithoutGil without_gil;
    voigt_profile(Span(grid), ShapeOf(centre, gaussian, lorentz, mixing), Span(profile), options);
  });
  m.def("line_profile_derivatives",
        [](const Input& grid, double centre, const NamedWidth& gaussian, const NamedWidth& lorentz,
           double mixing, const Output& four_rows, const Options& options) {
          const WithoutGil without_gil;
          const std::size_t n = four_rows.size() / 4;
          const auto row = [&](std::size_t i) { return Span(four_rows).subspan(i * n, n); };
          voigt_profile_derivatives(Span(grid), ShapeOf(centre, gaussian, lorentz, mixing),
                                    {row(0), row(1), row(2), row(3)}, options);
        });
  m.def("voigt_hwhm", [](const NamedWidth& gaussian, const NamedWidth& lorentz) {
    const VoigtShape shape = ShapeOf(0, gaussian, lorentz, 0);
    return voigt_hwhm(shape.gaussian, shape.lorentz);
  });
}

void BindHartmannTran(nb::module_& m) {
  using Complex = std::complex<double>;
  nb::class_<HtShape>(m, "HtShape")
      .def(nb::init<double, double, double, double, double, double, Complex, Complex, double>());
  m.def("ht_profile",
        [](const Input& grid, const HtShape& shape, const Output& profile, const Options& options) {
          const WithoutGil without_gil;
          ht_profile(Span(grid), shape, Span(profile), options);
        });
  m.def("add_ht_profile", [](const Input& grid, const HtShape& shape, double strength,
                             const Output& sum, const Options& options) {
    const WithoutGil without_gil;
    add_ht_profile(Span(grid), shape, strength, Span(sum), options);
  });
  m.def("complex_ht_profile", [](const Input& grid, const HtShape& shape,
                                 const ComplexOutput& values, const Options& options) {
    const WithoutGil without_gil;
    complex_ht_profile(Span(grid), shape, Span(values), options);
  });
  m.def("beta_correction", &beta_correction);
}

}  // namespace

void BindProfiles(nb::module_& m) {
  BindVoigt(m);
  BindHartmannTran(m);
}

}  // namespace vecvoigt::python
