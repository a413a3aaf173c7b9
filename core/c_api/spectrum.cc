// The functions of vecvoigt/spectrum.h.
#include "vecvoigt/spectrum.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "core/base/text.h"
#include "core/c_api/boundary.h"
#include "core/c_api/handles.h"
#include "core/spectrum/grid.h"
#include "core/spectrum/refusal.h"
#include "core/spectrum/spectra.h"
#include "vecvoigt/spectrum.hpp"

// NOLINTBEGIN(google-build-using-namespace): the C functions are global, and all else is ours.
using namespace vecvoigt;
using namespace vecvoigt::c_api;
// NOLINTEND(google-build-using-namespace)

namespace {

using spectrum::Refuse;
using spectrum::Request;

void StopUnlessZero(int result) {
  if (result != 0) {
    throw Error(ErrorCode::cancelled, "cancelled: a callback returned " + std::to_string(result));
  }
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

void AddBroadening(const vv_layers& given, std::span<Layer> layers) {
  const auto gases = Array(given.broadeners, given.n_broadeners, "layers.broadeners");
  const auto fractions =
      Matrix(given.broadener_fractions, layers.size(), gases.size(), "layers.broadener_fractions");
  for (std::size_t g = 0; g < gases.size(); ++g) {
    const std::string gas = &Required(gases[g], "an element of layers.broadeners");
    for (std::size_t i = 0; i < layers.size(); ++i) {
      if (!layers[i].broadening.emplace(gas, fractions[i * gases.size() + g]).second) {
        Refuse("layers.broadeners has " + core::Quoted(gas) + " twice; name each once");
      }
    }
  }
}

// Converts what the functions on a list share, and calls one of them.
template <class Function>
int CallOnLayers(const vv_line_list* lines, const double* grid, std::size_t n,
                 const vv_layers* layers, int quantity, vv_spectrum_report* report,
                 const vv_spectrum_options* options, const Function& function) {
  return Guard([&] {
    FillReport(report, [&] {
      return function({Required(lines, "lines").table(), Array(grid, n, "grid"), ToLayers(layers),
                       static_cast<Quantity>(quantity), ToSpectrumOptions(options)});
    });
  });
}

// How many values the caller's rows have, for a grid of n points.
std::size_t RowLength(std::size_t n, const SpectrumOptions& options) {
  return options.stretch.count != 0 ? std::min(options.stretch.count, n) : n;
}

void CheckGridSize(std::size_t n, std::size_t size, const char* source) {
  if (n == size) return;
  Refuse("n is " + std::to_string(n) + ", but the range has " + std::to_string(size) +
         " points; take it from " + source);
}

}  // namespace

std::function<void(double)> c_api::ToProgress(vv_progress_callback progress, void* context) {
  if (progress == nullptr) return {};
  return [=](double done) { StopUnlessZero(progress(done, context)); };
}

void c_api::FillReport(vv_spectrum_report* report, const std::function<SpectrumReport()>& call) {
  const std::size_t report_size =
      report == nullptr ? 0
                        : WritableSize(report->size, sizeof *report, "vv_spectrum_report",
                                       offsetof(vv_spectrum_report, lines_without_foreign_width));
  const SpectrumReport result = call();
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
}

SpectrumOptions c_api::ToSpectrumOptions(const vv_spectrum_options* options) {
  if (options == nullptr) return {};
  vv_spectrum_options known{};
  CopySized(options, &known, sizeof known, "vv_spectrum_options",
            offsetof(vv_spectrum_options, profile));
  return {.wing = known.wing,
          .wing_halfwidths = known.wing_halfwidths,
          .subtract_pedestal = known.subtract_pedestal != 0,
          .tolerance = known.tolerance,
          .summation = static_cast<Summation>(known.summation),
          .threads = known.threads,
          .isa = static_cast<Isa>(known.isa),
          .isotopologues = &DataOrBuiltIn(known.isotopologues),
          .progress = ToProgress(known.progress, known.progress_context),
          .profile = static_cast<Profile>(known.profile),
          .line_mixing = known.line_mixing != 0,
          .stretch = {known.stretch.first, known.stretch.count}};
}

std::vector<Layer> c_api::ToLayers(const vv_layers* given) {
  vv_layers known{};
  CopySized(&Required(given, "layers"), &known, sizeof known, "vv_layers",
            offsetof(vv_layers, n_broadeners));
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
  AddBroadening(known, layers);
  return layers;
}

int vv_uniform_grid_size(double first, double last, double step, size_t* n) {
  return Guard([&] { Required(n, "n") = spectrum::UniformGridSize(first, last, step); });
}

int vv_uniform_grid(double first, double last, double step, double* grid, size_t n) {
  return Guard([&] {
    CheckGridSize(n, spectrum::UniformGridSize(first, last, step), "vv_uniform_grid_size");
    spectrum::FillUniformGrid(first, last, step, Array(grid, n, "grid"));
  });
}

int vv_resolving_power_grid_size(double first, double last, double resolving_power, size_t* n) {
  return Guard(
      [&] { Required(n, "n") = spectrum::ResolvingPowerGridSize(first, last, resolving_power); });
}

int vv_resolving_power_grid(double first, double last, double resolving_power, double* grid,
                            size_t n) {
  return Guard([&] {
    CheckGridSize(n, spectrum::ResolvingPowerGridSize(first, last, resolving_power),
                  "vv_resolving_power_grid_size");
    spectrum::FillResolvingPowerGrid(first, last, resolving_power, Array(grid, n, "grid"));
  });
}

int vv_split_grid(const double* grid, size_t n, size_t parts, vv_grid_stretch* stretches,
                  size_t* count, const vv_spectrum_options* options) {
  return Guard([&] {
    size_t& result = Required(count, "count");
    const auto room = Array(stretches, parts, "stretches");
    const auto found = split_grid(Array(grid, n, "grid"), parts, ToSpectrumOptions(options));
    for (std::size_t i = 0; i < found.size(); ++i) room[i] = {found[i].first, found[i].count};
    result = found.size();
  });
}

int vv_sum_lines(const double* centres, const double* strengths, vv_widths gaussian,
                 vv_widths lorentz, size_t n_lines, const double* grid, size_t n, double* sum,
                 const vv_spectrum_options* options) {
  return Guard([&] {
    const LineArrays lines = {
        Array(centres, n_lines, "centres"), Array(strengths, n_lines, "strengths"),
        ToGaussianWidths(gaussian, n_lines), ToLorentzWidths(lorentz, n_lines)};
    const SpectrumOptions how = ToSpectrumOptions(options);
    sum_lines(lines, Array(grid, n, "grid"), Array(sum, RowLength(n, how), "sum"), how);
  });
}

int vv_line_list_read_reaching(const char* const* paths, size_t n_paths, int molecule, double first,
                               double last, const vv_layers* layers, vv_line_list** list,
                               const vv_spectrum_options* options) {
  return Guard([&] {
    vv_line_list*& result = Required(list, "list");
    const std::vector<std::string> names = ToPaths(paths, n_paths);
    if (molecule < 0) {
      Refuse("the molecule is " + std::to_string(molecule) + "; give its number, or 0 for all");
    }
    const LineFilter reaches =
        lines_reaching(first, last, ToLayers(layers), ToSpectrumOptions(options));
    LineList records = read_line_list(names, [&](const HitranLine& line) {
      return (molecule == 0 || line.molecule == molecule) && reaches(line);
    });
    result = std::make_unique<vv_line_list>(std::move(records)).release();
  });
}

int vv_check_spectra(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, vv_spectrum_report* report,
                     const vv_spectrum_options* options) {
  return CallOnLayers(lines, grid, n, layers, quantity, report, options, spectrum::CheckSpectra);
}

int vv_layer_spectra(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, double* rows,
                     vv_spectrum_report* report, const vv_spectrum_options* options) {
  return CallOnLayers(
      lines, grid, n, layers, quantity, report, options, [&](const Request& request) {
        const std::size_t length = RowLength(n, request.options);
        return LayerSpectra(request, Matrix(rows, request.layers.size(), length, "rows"));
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
                      [&](const Request& request) {
                        if (receive == nullptr) ThrowNull("receive");
                        return StreamSpectra(request, hand_over);
                      });
}

int vv_path_spectrum(const vv_line_list* lines, const double* grid, size_t n,
                     const vv_layers* layers, int quantity, double* spectrum,
                     vv_spectrum_report* report, const vv_spectrum_options* options) {
  return CallOnLayers(
      lines, grid, n, layers, quantity, report, options, [&](const Request& request) {
        return PathSpectrum(request, Array(spectrum, RowLength(n, request.options), "spectrum"));
      });
}
