// vecvoigt._core: the compiled part of the package.
#include "bindings/python/src/binding.h"
#include "bindings/python/src/errors.h"
#include "bindings/python/src/special.h"
#include "bindings/python/src/ufuncs.h"
#include "vecvoigt/faddeeva.hpp"

namespace vecvoigt::python {
namespace {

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
  // A daemon thread rightly holds objects of ours when the interpreter exits.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(python::TranslateError);
  if (!python::AddUfuncs(m.ptr(), python::ElementwiseUfuncs())) throw nanobind::python_error();
  if (!python::AddUfuncs(m.def_submodule("special").ptr(), python::SpecialUfuncs())) {
    throw nanobind::python_error();
  }
  python::BindOptions(m);
  python::BindProfiles(m);
  python::BindLines(m);
  python::BindSpectra(m);
}
