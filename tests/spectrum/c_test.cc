// The C interface to spectra.
#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "tests/spectrum/exact.h"
#include "tests/support/catch.h"
#include "vecvoigt/spectrum.h"

namespace vecvoigt::test {
namespace {

bool Failed(int status, const char* words) {
  UNSCOPED_INFO(vv_last_error());
  return status == VV_ERROR_INVALID_ARGUMENT &&
         std::string(vv_last_error()).find(words) != std::string::npos;
}

TEST_CASE("C: a uniform grid and a sum of plain arrays") {
  std::size_t n = 0;
  REQUIRE(vv_uniform_grid_size(0, 10, 0.01, &n) == VV_OK);
  REQUIRE(n == 1001);
  std::vector<double> grid(n);
  CHECK(Failed(vv_uniform_grid(0, 10, 0.01, grid.data(), n - 1), "1001 points"));
  CHECK(Failed(vv_uniform_grid_size(0, 10, 0.01, nullptr), "null"));
  REQUIRE(vv_uniform_grid(0, 10, 0.01, grid.data(), n) == VV_OK);
  CHECK(grid[500] == 5);

  const std::array centres = {6.0, 2.0};
  const std::array strengths = {1.0, 3.0};
  const std::array full_widths = {0.2, 0.4};
  const std::array half_widths = {0.05, 0.3};
  const vv_widths gaussian = {full_widths.data(), VV_GAUSSIAN_FWHM};
  const vv_widths lorentz = {half_widths.data(), VV_LORENTZ_HWHM};
  vv_spectrum_options options{};
  options.size = sizeof options;
  options.wing = 2;
  options.wing_halfwidths = 10;
  options.tolerance = 1e-9;
  options.subtract_pedestal = 1;
  std::vector<double> sum(n);
  const auto call = [&](vv_widths first, vv_widths second, double* output) {
    return vv_sum_lines(centres.data(), strengths.data(), first, second, 2, grid.data(), n, output,
                        &options);
  };
  REQUIRE(call(gaussian, lorentz, sum.data()) == VV_OK);
  const std::vector<PlainLine> lines = {{6, 1, 0.1, 0.05}, {2, 3, 0.2, 0.3}};
  CHECK(WorstError(sum, ExactSum(lines, grid,
                                 {.wing = 2, .wing_halfwidths = 10, .subtract_pedestal = true})) <=
        1e-9);
  CHECK(Failed(call(lorentz, gaussian, sum.data()), "gaussian.measure"));
  CHECK(Failed(call(gaussian, {half_widths.data(), 0}, sum.data()), "lorentz.measure"));
  CHECK(Failed(call(gaussian, lorentz, nullptr), "sum is a null pointer"));
  options.isa = 99;
  CHECK(call(gaussian, lorentz, sum.data()) == VV_ERROR_UNSUPPORTED_ISA);
  options.size = 3;
  CHECK(Failed(call(gaussian, lorentz, sum.data()), "vv_spectrum_options.size"));
}

// Two layers of the example's CO band.
struct Band {
  Band() {
    layers.size = sizeof layers;
    layers.n_layers = 2;
    layers.temperatures = temperatures.data();
    layers.pressures = pressures.data();
    layers.self_fractions = self_fractions.data();
    layers.path_lengths = path_lengths.data();
    layers.n_molecules = 2;
    layers.molecules = molecules.data();
    layers.mole_fractions = mole_fractions.data();
    vv_line_list* read = nullptr;
    REQUIRE(vv_line_list_read_reaching(&path, 1, 5, 2140, 2150, &layers, &read, nullptr) == VV_OK);
    list.reset(read);
  }

  [[nodiscard]] Exact Expected(std::size_t i, Quantity quantity) const {
    const Layer layer = {temperatures.at(i),
                         pressures.at(i),
                         self_fractions.at(i),
                         {{5, mole_fractions.at(2 * i + 1)}},
                         path_lengths.at(i)};
    return ExactLayer(read_line_list(path).lines, grid, layer, quantity, {});
  }

  const char* path = VECVOIGT_EXAMPLE_LINES;
  std::vector<double> grid = uniform_grid(2140, 2150, 0.1);
  std::size_t n = grid.size();
  std::array<double, 2> temperatures = {290, 220};
  std::array<double, 2> pressures = {1, 0.1};
  std::array<double, 2> self_fractions = {0.5, 0.25};
  std::array<double, 2> path_lengths = {100, 3000};
  std::array<int, 2> molecules = {1, 5};
  std::array<double, 4> mole_fractions = {0.01, 1e-4, 0.02, 3e-4};
  vv_layers layers{};
  std::unique_ptr<vv_line_list, void (*)(vv_line_list*)> list{nullptr, vv_line_list_destroy};
};

TEST_CASE_METHOD(Band, "C: layers and paths") {
  CHECK(vv_line_list_size(list.get()) < vv_line_list_lines_read(list.get()));
  std::vector<double> rows(2 * n);
  vv_spectrum_report report{};
  report.size = sizeof report;
  for (const int quantity : {VV_CROSS_SECTION, VV_ABSORPTION_COEFFICIENT, VV_OPTICAL_DEPTH}) {
    REQUIRE(vv_layer_spectra(list.get(), grid.data(), n, &layers, quantity, rows.data(), &report,
                             nullptr) == VV_OK);
    CHECK(WorstError(std::span(rows).first(n), Expected(0, Quantity{quantity})) <= 1e-6);
    CHECK(WorstError(std::span(rows).last(n), Expected(1, Quantity{quantity})) <= 1e-6);
    CHECK(report.lines_used == vv_line_list_size(list.get()));
  }
  std::vector<double> whole(n);
  REQUIRE(vv_path_spectrum(list.get(), grid.data(), n, &layers, VV_TRANSMITTANCE, whole.data(),
                           nullptr, nullptr) == VV_OK);
  CHECK(whole[40] == std::exp(-(rows[40] + rows[n + 40])));
}

TEST_CASE_METHOD(Band, "C: callbacks get their context and can cancel") {
  std::vector<double> streamed;
  const auto append = [](std::size_t, const double* row, std::size_t size, void* context) {
    auto& values = *static_cast<std::vector<double>*>(context);
    values.insert(values.end(), row, row + size);
    return 0;
  };
  const auto stream = [&](vv_layer_callback receive, const vv_spectrum_options* options) {
    return vv_stream_spectra(list.get(), grid.data(), n, &layers, VV_CROSS_SECTION, receive,
                             &streamed, nullptr, options);
  };
  REQUIRE(stream(append, nullptr) == VV_OK);
  REQUIRE(streamed.size() == 2 * n);
  CHECK(WorstError(std::span(streamed).last(n), Expected(1, Quantity::cross_section)) <= 1e-6);
  CHECK(stream([](std::size_t, const double*, std::size_t, void*) { return 1; }, nullptr) ==
        VV_ERROR_CANCELLED);
  CHECK(Failed(stream(nullptr, nullptr), "receive"));

  int answer = 5;
  vv_spectrum_options options{};
  options.progress = [](double, void* context) { return *static_cast<int*>(context); };
  options.progress_context = &answer;
  CHECK(stream(append, &options) == VV_ERROR_CANCELLED);
  answer = 0;
  CHECK(stream(append, &options) == VV_OK);
}

TEST_CASE_METHOD(Band, "C: faulty layers and reports are refused") {
  vv_spectrum_report report{};
  report.size = 2 * sizeof(std::size_t);  // from a shorter struct
  report.lines_without_self_width = 77;
  const auto check = [&](const vv_layers* given) {
    return vv_check_spectra(list.get(), grid.data(), n, given, VV_OPTICAL_DEPTH, &report, nullptr);
  };
  REQUIRE(check(&layers) == VV_OK);
  CHECK(report.lines_used > 0);
  CHECK(report.lines_without_self_width == 77);
  CHECK(Failed(check(nullptr), "layers is a null pointer"));
  layers.path_lengths = nullptr;
  CHECK(Failed(check(&layers), "path length"));
  molecules[0] = 5;
  CHECK(Failed(check(&layers), "twice"));
  layers.pressures = nullptr;
  CHECK(Failed(check(&layers), "layers.pressures"));
  report.size = 5;
  CHECK(Failed(check(&layers), "vv_spectrum_report.size"));
}

}  // namespace
}  // namespace vecvoigt::test
