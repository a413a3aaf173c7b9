// The functions of vecvoigt/spectrum.h.
#include "vecvoigt/spectrum.h"

#include <algorithm>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "core/c_api/boundary.h"
#include "core/c_api/handles.h"
#include "core/spectrum/grid.h"
#include "core/spectrum/refusal.h"
#include "vecvoigt/spectrum.hpp"

// NOLINTBEGIN(google-build-using-namespace): the C functions are global, and all else is ours.
using namespace vecvoigt;
using namespace vecvoigt::c_api;
// NOLINTEND(google-build-using-namespace)

namespace {

using spectrum::Refuse;

void StopUnlessZero(int result) {
  if (result != 0) {
    throw Error(ErrorCode::cancelled, "cancelled: a callback returned " + std::to_string(result));
  }
}

SpectrumOptions ToSpectrumOptions(const vv_spectrum_options* options) {
  if (options == nullptr) return {};
  vv_spectrum_options known{};
  CopySized(options, &known, sizeof known, "vv_spectrum_options");
  SpectrumOptions result = {.wing = known.wing,
                            .wing_halfwidths = known.wing_halfwidths,
                            .subtract_pedestal = known.subtract_pedestal != 0,
                            .tolerance = known.tolerance,
                            .summation = static_cast<Summation>(known.summation),
                            .threads = known.threads,
                            .isa = static_cast<Isa>(known.isa),
                            .isotopologues = &DataOrBuiltIn(known.isotopologues)};
  if (known.progress != nullptr) {
    result.progress = [progress = known.progress, context = known.progress_context](double done) {
      StopUnlessZero(progress(done, context));
    };
  }
  return result;
}

GaussianWidths ToGaussianWidths(vv_widths widths, std::size_t n) {
  const auto values = Array(widths.values, n, "gaussian.values");
  if (widths.measure == VV_GAUSSIAN_SIGMA) return GaussianWidths::sigma(values);
  if (widths.measure == VV_GAUSSIAN_HWHM) return GaussianWidths::hwhm(values);
  if (widths.measure == VV_GAUSSIAN_FWHM) return GaussianWidths::fwhm(values);
  Refuse("gaussian.measure is " + std::to_string(widths.measure) +
         "; it must be VV_GAUSSIAN_SIGMA, VV_GAUSSIAN_HWHM or VV_GAUSSIAN_FWHM");
}

LorentzWidths ToLorentzWidths(vv_widths widths, std::size_t n) {
  const auto values = Array(widths.values, n, "lorentz.values");
  if (widths.measure == VV_LORENTZ_HWHM) return LorentzWidths::hwhm(values);
  if (widths.measure == VV_LORENTZ_FWHM) return LorentzWidths::fwhm(values);
  Refuse("lorentz.measure is " + std::to_string(widths.measure) +
         "; it must be VV_LORENTZ_HWHM or VV_LORENTZ_FWHM");
}

template <class T>
std::span<T> Matrix(T* data, std::size_t rows, std::size_t columns, const char* name) {
  if (rows != 0 && columns > ~std::size_t{0} / rows) ThrowTooLong(name, ~std::size_t{0});
  return Array(data, rows * columns, name);
}

std::vector<Layer> ToLayers(const vv_layers* given) {
  vv_layers known{};
  CopySized(&Required(given, "layers"), &known, sizeof known, "vv_layers");
  const std::size_t n = known.n_layers;
  const auto temperatures = Array(known.temperatures, n, "layers.temperatures");
  const auto pressures = Array(known.pressures, n, "layers.pressures");
  const auto molecules = Array(known.molecules, known.n_molecules, "layers.molecules");
  const auto fractions = Matrix(known.mole_fractions, n, molecules.size(), "layers.mole_fractions");
  std::vector<Layer> layers(n);
  for (std::size_t i = 0; i < n; ++i) {
    Layer& layer = layers[i];
    layer.temperature = temperatures[i];
    layer.pressure = pressures[i];
    if (known.self_fractions != nullptr) layer.self_fraction = known.self_fractions[i];
    if (known.path_lengths != nullptr) layer.path_length = known.path_lengths[i];
    for (std::size_t m = 0; m < molecules.size(); ++m) {
      if (!layer.mole_fractions.emplace(molecules[m], fractions[i * molecules.size() + m]).second) {
        Refuse("layers.molecules has " + std::to_string(molecules[m]) + " twice; name each once");
      }
    }
  }
  return layers;
}

// How much of the caller's report this release can fill.
std::size_t ReportSize(const vv_spectrum_report* report) {
  constexpr std::size_t kLargestPlausible = 1024;
  if (report == nullptr) return 0;
  if (report->size > kLargestPlausible || report->size % sizeof(std::size_t) != 0) {
    Refuse("vv_spectrum_report.size is " + std::to_string(report->size) +
           "; set it to sizeof(vv_spectrum_report)");
  }
  return report->size == 0 ? sizeof *report : std::min(report->size, sizeof *report);
}

// Converts what the functions on HITRAN lines share, and calls one of them.
template <class Function>
int CallOnLayers(const vv_line_list* lines, const double* grid, std::size_t n,
                 const vv_layers* layers, int quantity, vv_spectrum_report* report,
                 const vv_spectrum_options* options, const Function& function) {
  return Guard([&] {
    const std::size_t report_size = ReportSize(report);
    const SpectrumReport result =
        function(Required(lines, "lines").list.lines, Array(grid, n, "grid"), ToLayers(layers),
                 static_cast<Quantity>(quantity), ToSpectrumOptions(options));
    if (report == nullptr) return;
    const vv_spectrum_report full = {report->size,
                                     result.lines_used,
                                     result.lines_without_self_width,
                                     result.lines_without_energy,
                                     result.lines_without_foreign_width,
                                     result.speed_dependent_lines,
                                     result.hartmann_tran_lines,
                                     result.mixed_lines,
                                     result.negative_values};
    std::memcpy(report, &full, report_size);
  });
}

using Lines = std::span<const HitranLine>;
using Points = std::span<const double>;
using Layers = std::span<const Layer>;

}  // namespace

int vv_uniform_grid_size(double first, double last, double step, size_t* n) {
  return Guard([&] { Required(n, "n") = spectrum::UniformGridSize(first, last, step); });
}

int vv_uniform_grid(double first, double last, double step, double* grid, size_t n) {
  return Guard([&] {
    const std::size_t size = spectrum::UniformGridSize(first, last, step);
    if (n != size) {
      Refuse("n is " + std::to_string(n) + ", but the range has " + std::to_string(size) +
             " points; take it from vv_uniform_grid_size");
    }
    spectrum::FillUniformGrid(first, last, step, Array(grid, n, "grid"));
  });
}

int vv_sum_lines(const double* centres, const double* strengths, vv_widths gaussian,
                 vv_widths lorentz, size_t n_lines, const double* grid, size_t n, double* sum,
                 const vv_spectrum_options* options) {
  return Guard([&] {
    const LineArrays lines = {
        Array(centres, n_lines, "centres"), Array(strengths, n_lines, "strengths"),
        ToGaussianWidths(gaussian, n_lines), ToLorentzWidths(lorentz, n_lines)};
    sum_lines(lines, Array(grid, n, "grid"), Array(sum, n, "sum"), ToSpectrumOptions(options));
  });
}

int vv_line_list_read_reaching(const char* const* paths, size_t n_paths, int molecule, double first,
                               double last, const vv_layers* layers, vv_line_list** list,
                               const vv_spectrum_options* options) {
  return Guard([&] {
    vv_line_list*& result = Required(list, "list");
    std::vector<std::string> names;
    for (const char* path : Array(paths, n_paths, "paths")) {
      names.emplace_back(&Required(path, "an element of paths"));
    }
    if (molecule < 0) {
      Refuse("the molecule is " + std::to_string(molecule) + "; give its number, or 0 for all");
    }
    const LineFilter reaches =
        lines_reaching(first, last, ToLayers(layers), ToSpectrumOptions(options));
    auto handle = std::make_unique<vv_line_list>();
    handle->list = read_line_list(names, [&](const HitranLine& line) {
      return (molecule == 0 || line.molecule == molecule) && reaches(line);
    });
    result = handle.release();
  });
}

int vv_check_spectra(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, vv_spectrum_report* report,
                     const vv_spectrum_options* options) {
  return CallOnLayers(lines, grid, n, layers, quantity, report, options, check_spectra);
}

int vv_layer_spectra(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, double* rows,
                     vv_spectrum_report* report, const vv_spectrum_options* options) {
  return CallOnLayers(lines, grid, n, layers, quantity, report, options,
                      [&](Lines list, Points points, Layers gas, Quantity what, const auto& how) {
                        const auto output = Matrix(rows, gas.size(), n, "rows");
                        return layer_spectra(list, points, gas, what, output, how);
                      });
}

int vv_stream_spectra(const vv_line_list* lines, const double* grid, size_t n,
                      const vv_layers* layers, int quantity, vv_layer_callback receive,
                      void* context, vv_spectrum_report* report,
                      const vv_spectrum_options* options) {
  const auto hand_over = [&](std::size_t layer, std::span<const double> row) {
    StopUnlessZero(receive(layer, row.data(), row.size(), context));
  };
  return CallOnLayers(lines, grid, n, layers, quantity, report, options,
                      [&](Lines list, Points points, Layers gas, Quantity what, const auto& how) {
                        if (receive == nullptr) ThrowNull("receive");
                        return stream_spectra(list, points, gas, what, hand_over, how);
                      });
}

int vv_path_spectrum(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, double* spectrum,
                     vv_spectrum_report* report, const vv_spectrum_options* options) {
  return CallOnLayers(lines, grid, n, layers, quantity, report, options,
                      [&](Lines list, Points points, Layers gas, Quantity what, const auto& how) {
                        const auto output = Array(spectrum, n, "spectrum");
                        return path_spectrum(list, points, gas, what, output, how);
                      });
}
