// The functions of vecvoigt/opacity.h.
#include "vecvoigt/opacity.h"

#include <string>
#include <vector>

#include "core/base/arguments.h"
#include "core/base/text.h"
#include "core/c_api/boundary.h"
#include "core/c_api/handles.h"
#include "core/opacity/opacity.h"

namespace vecvoigt::c_api {
namespace {

OpacitySpec ToOpacitySpec(const vv_opacity_spec* given) {
  vv_opacity_spec known{};
  CopySized(&Required(given, "spec"), &known, sizeof known, "vv_opacity_spec");
  const auto copy = [](const double* values, std::size_t n, const char* name) {
    const auto array = Array(values, n, name);
    return std::vector<double>(array.begin(), array.end());
  };
  OpacitySpec spec = {
      .temperatures = copy(known.temperatures, known.n_temperatures, "spec.temperatures"),
      .pressures = copy(known.pressures, known.n_pressures, "spec.pressures"),
      .bin_edges = copy(known.bin_edges, known.n_bin_edges, "spec.bin_edges"),
      .self_fraction = known.self_fraction,
      .doi = known.doi != nullptr ? known.doi : ""};
  const auto gases = Array(known.broadeners, known.n_broadeners, "spec.broadeners");
  const auto fractions = Array(known.broadener_fractions, gases.size(), "spec.broadener_fractions");
  for (std::size_t i = 0; i < gases.size(); ++i) {
    const std::string gas = &Required(gases[i], "an element of spec.broadeners");
    if (!spec.broadening.emplace(gas, fractions[i]).second) {
      core::Refuse("spec.broadeners has " + core::Quoted(gas) + " twice; name each once");
    }
  }
  return spec;
}

}  // namespace
}  // namespace vecvoigt::c_api

int vv_has_hdf5() { return vecvoigt::has_hdf5() ? 1 : 0; }

int vv_write_opacity_table(const vv_line_list* lines, const double* grid, size_t n,
                           const vv_opacity_spec* spec, const char* path,
                           vv_spectrum_report* report, const vv_spectrum_options* options) {
  namespace c_api = vecvoigt::c_api;
  return c_api::Guard([&] {
    c_api::FillReport(report, [&] {
      return vecvoigt::opacity::WriteTable(
          c_api::Required(lines, "lines").table(), c_api::Array(grid, n, "grid"),
          c_api::ToOpacitySpec(spec), &c_api::Required(path, "path"),
          c_api::ToSpectrumOptions(options));
    });
  });
}
