// Grids, sums of lines on them, and opacity tables of those.
#include "bindings/python/src/binding.h"
#include "vecvoigt/lines.hpp"
#include "vecvoigt/opacity.hpp"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::python {
namespace {

using NamedWidths = std::pair<std::string, Input>;

// Calls `compute` with the options, without the lock, and so that Ctrl-C ends it.
template <class Compute>
auto Summing(SpectrumOptions options, const IsotopologueData& shared, const Compute& compute) {
  // Another Python thread may change the original meanwhile.
  const auto isotopologues = std::make_unique<IsotopologueData>(shared);
  Interruptible call;
  options.isotopologues = isotopologues.get();
  options.progress = call.Progress();
  return compute(options);
}

SpectrumReport SpectraOfRecords(const LineBytes& bytes, const Input& grid,
                                const std::vector<Layer>& layers, Quantity quantity,
                                bool whole_path, const Output& result, const SpectrumOptions& given,
                                const IsotopologueData& isotopologues) {
  return Summing(given, isotopologues, [&](const SpectrumOptions& options) {
    return (whole_path ? path_spectrum : layer_spectra)(Records(bytes), Span(grid), layers,
                                                        quantity, Span(result), options);
  });
}

SpectrumReport SpectraOfTable(const LineTable& table, const Input& grid,
                              const std::vector<Layer>& layers, Quantity quantity, bool whole_path,
                              const Output& result, const SpectrumOptions& given,
                              const IsotopologueData& isotopologues) {
  return Summing(given, isotopologues, [&](const SpectrumOptions& options) {
    return whole_path ? table.path_spectrum(Span(grid), layers, quantity, Span(result), options)
                      : table.layer_spectra(Span(grid), layers, quantity, Span(result), options);
  });
}

SpectrumReport WriteOpacityTable(const LineTable& table, const Input& grid, const OpacitySpec& spec,
                                 const nb::bytes& encoded_path, const SpectrumOptions& given,
                                 const IsotopologueData& isotopologues) {
  const std::string path = FromBytes(encoded_path);
  return Summing(given, isotopologues, [&](const SpectrumOptions& options) {
    return write_opacity_table(table, Span(grid), spec, path, options);
  });
}

void SumLines(const Input& grid, const Input& centres, const Input& strengths,
              const NamedWidths& gaussian, const NamedWidths& lorentz, const Output& sum,
              SpectrumOptions options) {
  Interruptible call;
  options.progress = call.Progress();
  sum_lines({Span(centres), Span(strengths),
             WidthOf<GaussianWidths>(gaussian.first, Span(gaussian.second)),
             WidthOf<LorentzWidths>(lorentz.first, Span(lorentz.second))},
            Span(grid), Span(sum), options);
}

void BindArguments(nb::module_& m) {
  nb::enum_<Summation>(m, "Summation")
      .value("auto", Summation::automatic)
      .value("direct", Summation::direct)
      .value("fast", Summation::fast);
  nb::enum_<Quantity>(m, "Quantity")
      .value("cross_section", Quantity::cross_section)
      .value("absorption_coefficient", Quantity::absorption_coefficient)
      .value("optical_depth", Quantity::optical_depth)
      .value("transmittance", Quantity::transmittance);
  nb::enum_<Profile>(m, "Profile")
      .value("voigt", Profile::voigt)
      .value("sdv", Profile::speed_dependent_voigt)
      .value("ht", Profile::hartmann_tran);
  nb::class_<SpectrumOptions>(m, "SpectrumOptions")
      .def("__init__", [](SpectrumOptions* self, double wing, double wing_halfwidths,
                          bool subtract_pedestal, double tolerance, Summation summation,
                          int threads, const std::string& isa, Profile profile, bool line_mixing) {
        new (self) SpectrumOptions{.wing = wing,
                                   .wing_halfwidths = wing_halfwidths,
                                   .subtract_pedestal = subtract_pedestal,
                                   .tolerance = tolerance,
                                   .summation = summation,
                                   .threads = threads,
                                   .isa = parse_isa(isa),
                                   .profile = profile,
                                   .line_mixing = line_mixing};
      });
  nb::class_<Layer>(m, "Layer")
      .def(nb::init<double, double, double, std::map<int, double>, std::optional<double>,
                    std::map<std::string, double>>(),
           nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  using Values = std::vector<double>;
  nb::class_<OpacitySpec>(m, "OpacitySpec")
      .def(nb::init<Values, Values, Values, double, std::map<std::string, double>, std::string>());
}

}  // namespace

void BindSpectra(nb::module_& m) {
  BindArguments(m);
  nb::class_<SpectrumReport>(m, "SpectrumReport").def("counts", [](const SpectrumReport& report) {
    return std::map<std::string, std::size_t>{
        {"lines_used", report.lines_used},
        {"lines_without_self_width", report.lines_without_self_width},
        {"lines_without_energy", report.lines_without_energy},
        {"lines_without_foreign_width", report.lines_without_foreign_width},
        {"speed_dependent_lines", report.speed_dependent_lines},
        {"hartmann_tran_lines", report.hartmann_tran_lines},
        {"mixed_lines", report.mixed_lines},
        {"negative_values", report.negative_values}};
  });
  m.def("uniform_grid", [](double first, double last, double step) {
    return ToNumpy<double>(uniform_grid(first, last, step));
  });
  m.def("resolving_power_grid", [](double first, double last, double resolving_power) {
    return ToNumpy<double>(resolving_power_grid(first, last, resolving_power));
  });
  m.def("spectra", &SpectraOfTable);
  m.def("spectra", &SpectraOfRecords);
  m.def("sum_lines", &SumLines);
  m.def("has_hdf5", &has_hdf5);
  m.def("write_opacity_table", &WriteOpacityTable);
}

}  // namespace vecvoigt::python
