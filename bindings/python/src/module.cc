// vecvoigt._core: the library on arrays that the Python layer has made contiguous.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "bindings/python/src/errors.h"
#include "bindings/python/src/special.h"
#include "bindings/python/src/ufuncs.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/hitran.hpp"
#include "vecvoigt/profile.hpp"
#include "vecvoigt/spectrum.hpp"

namespace nb = nanobind;

namespace vecvoigt::python {
namespace {

using Input = nb::ndarray<const double, nb::c_contig, nb::device::cpu>;
using Output = nb::ndarray<double, nb::c_contig, nb::device::cpu>;
using LineBytes = nb::ndarray<const std::uint8_t, nb::c_contig, nb::device::cpu>;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <class Array>
auto Span(const Array& array) {
  return std::span(array.data(), array.size());
}

// Lets Ctrl-C end a call that has released the GIL. Taking the GIL can mean a wait, so it is taken
// only now and then.
class SignalCheck {
 public:
  void operator()() {
    const auto now = std::chrono::steady_clock::now();
    if (now - last_ < std::chrono::milliseconds(100)) return;
    last_ = now;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

// Refuses options that no call would accept, before NumPy has touched any output.
Options MakeOptions(double tolerance, int threads, Method method, const std::string& isa) {
  const Options options = {
      .tolerance = tolerance, .threads = threads, .method = method, .isa = parse_isa(isa)};
  voigt_k(std::span<const double>(), 1.0, std::span<double>(), options);
  return options;
}

void BindOptions(nb::module_& m) {
  nb::enum_<Method>(m, "Method")
      .value("auto", Method::automatic)
      .value("spline", Method::spline)
      .value("table_free", Method::table_free)
      .value("paper", Method::paper)
      .value("paper_dense", Method::paper_dense);
  nb::class_<Options>(m, "Options")
      .def("__init__",
           [](Options* self, double tolerance, int threads, Method method, const std::string& isa) {
             new (self) Options(MakeOptions(tolerance, threads, method, isa));
           });
  m.def("exchange_ufunc_options",
        [](const Options& options) { return std::exchange(UfuncOptions(), options); });
  m.def("version", &version);
  m.def("active_isa", [] { return isa_name(active_isa()); });
  m.def("active_threads", [] { return active_threads(); });
  m.def("supported_isas", [] {
    std::vector<std::string> names;
    for (const Isa isa : supported_isas()) names.emplace_back(isa_name(isa));
    return names;
  });
}

// A width, or the widths of many lines, from the name of the measure.
template <class Width, class Value>
Width WidthOf(const std::string& measure, Value value) {
  if constexpr (requires { Width::sigma(value); }) {
    if (measure == "sigma") return Width::sigma(value);
  }
  return measure == "hwhm" ? Width::hwhm(value) : Width::fwhm(value);
}

using NamedWidth = std::pair<std::string, double>;
using NamedWidths = std::pair<std::string, Input>;

VoigtShape ShapeOf(double centre, const NamedWidth& gaussian, const NamedWidth& lorentz,
                   double mixing) {
  return {.centre = centre,
          .gaussian = WidthOf<GaussianWidth>(gaussian.first, gaussian.second),
          .lorentz = WidthOf<LorentzWidth>(lorentz.first, lorentz.second),
          .mixing = mixing};
}

void BindProfile(nb::module_& m) {
  m.def(
      "line_profile",
      [](const Input& grid, double centre, const NamedWidth& gaussian, const NamedWidth& lorentz,
         double mixing, const Output& profile, const Options& options) {
        voigt_profile(Span(grid), ShapeOf(centre, gaussian, lorentz, mixing), Span(profile),
                      options);
      },
      WithoutGil());
  m.def(
      "line_profile_derivatives",
      [](const Input& grid, double centre, const NamedWidth& gaussian, const NamedWidth& lorentz,
         double mixing, const Output& four_rows, const Options& options) {
        const std::size_t n = four_rows.size() / 4;
        const auto row = [&](std::size_t i) { return Span(four_rows).subspan(i * n, n); };
        voigt_profile_derivatives(Span(grid), ShapeOf(centre, gaussian, lorentz, mixing),
                                  {row(0), row(1), row(2), row(3)}, options);
      },
      WithoutGil());
  m.def("voigt_hwhm", [](const NamedWidth& gaussian, const NamedWidth& lorentz) {
    const VoigtShape shape = ShapeOf(0, gaussian, lorentz, 0);
    return voigt_hwhm(shape.gaussian, shape.lorentz);
  });
}

// Hands a vector's memory to NumPy, as elements of type Element.
template <class Element, class T>
nb::ndarray<nb::numpy, Element> ToNumpy(std::vector<T> values) {
  auto owned = std::make_unique<std::vector<T>>(std::move(values));
  owned->reserve(1);  // so that an empty array has an address too
  const nb::capsule owner(
      owned.get(), [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
  const std::span elements(*owned.release());
  const std::size_t bytes = elements.size_bytes();
  return {elements.data(), {bytes / sizeof(Element)}, owner};
}

// The name, NumPy type and offset of each field of a HitranLine.
nb::list LineFields() {
  nb::list fields;
#define VV_FIELD(name, type) fields.append(nb::make_tuple(#name, type, offsetof(HitranLine, name)))
  VV_FIELD(molecule, "intc");
  VV_FIELD(isotopologue, "intc");
  VV_FIELD(wavenumber, "double");
  VV_FIELD(intensity, "double");
  VV_FIELD(lower_state_energy, "double");
  VV_FIELD(air_hwhm, "double");
  VV_FIELD(self_hwhm, "double");
  VV_FIELD(air_exponent, "double");
  VV_FIELD(self_exponent, "double");
  VV_FIELD(air_shift, "double");
  VV_FIELD(self_shift, "double");
  VV_FIELD(air_shift_slope, "double");
  VV_FIELD(self_shift_slope, "double");
#undef VV_FIELD
  return fields;
}

auto ReadLines(const std::vector<nb::bytes>& encoded_paths, int molecule, double first,
               double last) {
  std::vector<std::string> paths;
  paths.reserve(encoded_paths.size());
  for (const nb::bytes& path : encoded_paths) paths.emplace_back(path.c_str(), path.size());
  LineList list;
  {
    const nb::gil_scoped_release without_gil;
    SignalCheck check_signals;
    std::size_t count = 0;
    list = read_line_list(paths, [&](const HitranLine& line) {
      if (++count % 4096 == 0) check_signals();
      return (molecule == 0 || line.molecule == molecule) && first <= line.wavenumber &&
             line.wavenumber <= last;
    });
  }
  return ToNumpy<std::uint8_t>(std::move(list.lines));
}

void BindHitran(nb::module_& m) {
  m.attr("LINE_SIZE") = sizeof(HitranLine);
  m.attr("LINE_FIELDS") = LineFields();
  m.def("read_line_list", &ReadLines);
  m.def("molecule_number", [](const std::string& name) { return molecule_number(name); });
  m.def("molecule_name", &molecule_name);
  nb::class_<IsotopologueData>(m, "IsotopologueData")
      .def(nb::init<>())
      .def("mass", &IsotopologueData::mass)
      .def("partition_sum", &IsotopologueData::partition_sum)
      .def("set_mass", &IsotopologueData::set_mass)
      .def("set_partition_sums", [](IsotopologueData& data, int molecule, int isotopologue,
                                    const Input& temperatures, const Input& sums) {
        data.set_partition_sums(molecule, isotopologue, Span(temperatures), Span(sums));
      });
}

SpectrumOptions Interruptible(SpectrumOptions options) {
  options.progress = [check_signals = SignalCheck()](double) mutable { check_signals(); };
  return options;
}

SpectrumReport Spectra(const LineBytes& bytes, const Input& grid, const std::vector<Layer>& layers,
                       Quantity quantity, bool whole_path, const Output& result,
                       const SpectrumOptions& given, const IsotopologueData& shared) {
  // Another Python thread may change the original meanwhile.
  const auto isotopologues = std::make_unique<IsotopologueData>(shared);
  const nb::gil_scoped_release without_gil;
  const std::span lines(reinterpret_cast<const HitranLine*>(bytes.data()),
                        bytes.size() / sizeof(HitranLine));
  SpectrumOptions options = Interruptible(given);
  options.isotopologues = isotopologues.get();
  return (whole_path ? path_spectrum : layer_spectra)(lines, Span(grid), layers, quantity,
                                                      Span(result), options);
}

void BindSpectrum(nb::module_& m) {
  nb::enum_<Summation>(m, "Summation")
      .value("auto", Summation::automatic)
      .value("direct", Summation::direct)
      .value("fast", Summation::fast);
  nb::enum_<Quantity>(m, "Quantity")
      .value("cross_section", Quantity::cross_section)
      .value("absorption_coefficient", Quantity::absorption_coefficient)
      .value("optical_depth", Quantity::optical_depth)
      .value("transmittance", Quantity::transmittance);
  nb::class_<SpectrumOptions>(m, "SpectrumOptions")
      .def("__init__",
           [](SpectrumOptions* self, double wing, double wing_halfwidths, bool subtract_pedestal,
              double tolerance, Summation summation, int threads) {
             new (self) SpectrumOptions{.wing = wing,
                                        .wing_halfwidths = wing_halfwidths,
                                        .subtract_pedestal = subtract_pedestal,
                                        .tolerance = tolerance,
                                        .summation = summation,
                                        .threads = threads};
           });
  nb::class_<Layer>(m, "Layer")
      .def(nb::init<double, double, double, std::map<int, double>, std::optional<double>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  nb::class_<SpectrumReport>(m, "SpectrumReport")
      .def_ro("lines_used", &SpectrumReport::lines_used)
      .def_ro("lines_without_self_width", &SpectrumReport::lines_without_self_width)
      .def_ro("lines_without_energy", &SpectrumReport::lines_without_energy);
  m.def("uniform_grid", [](double first, double last, double step) {
    return ToNumpy<double>(uniform_grid(first, last, step));
  });
  m.def("spectra", &Spectra);
  m.def(
      "sum_lines",
      [](const Input& grid, const Input& centres, const Input& strengths,
         const NamedWidths& gaussian, const NamedWidths& lorentz, const Output& sum,
         const SpectrumOptions& options) {
        sum_lines({Span(centres), Span(strengths),
                   WidthOf<GaussianWidths>(gaussian.first, Span(gaussian.second)),
                   WidthOf<LorentzWidths>(lorentz.first, Span(lorentz.second))},
                  Span(grid), Span(sum), Interruptible(options));
      },
      WithoutGil());
}

void TranslateError(const std::exception_ptr& exception, void* /*unused*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const Error& error) {
    SetPythonError(error);
  }
}

}  // namespace
}  // namespace vecvoigt::python

NB_MODULE(_core, m) {
  namespace python = vecvoigt::python;
  nb::register_exception_translator(python::TranslateError);
  if (!python::AddUfuncs(m.ptr(), python::ElementwiseUfuncs())) throw nb::python_error();
  if (!python::AddUfuncs(m.def_submodule("special").ptr(), python::SpecialUfuncs())) {
    throw nb::python_error();
  }
  python::BindOptions(m);
  python::BindProfile(m);
  python::BindHitran(m);
  python::BindSpectrum(m);
}
