// Uses every C++ name of version 0.1.0. Its argument is examples/data/co_fundamental.par.
#include <cstdio>
#include <type_traits>
#include <vecvoigt/vecvoigt.hpp>

namespace {

namespace vv = vecvoigt;
using Complex = std::complex<double>;
using Reals = std::vector<double>;

void PrintValue(double value) { std::printf(" %.17g", value); }

template <class T>
void PrintValue(std::complex<T> value) {
  PrintValue(value.real());
  PrintValue(value.imag());
}

template <class Values>
void Print(const char* label, const Values& values) {
  std::printf("%s", label);
  for (const auto& value : values) PrintValue(value);
  std::puts("");
}

template <class Call>
void PrintError(const char* label, const Call& call) {
  try {
    call();
  } catch (const vv::Error& error) {
    std::printf("%s %d %d\n", label, static_cast<int>(error.code()), error.what()[0] != 0);
  }
}

void Queries() {
  const vv::Options options = {0, 1, vv::Method::automatic, vv::parse_isa("portable")};
  std::printf("active %s %d\n", vv::isa_name(vv::active_isa(options)), vv::active_threads(options));
  std::printf("last %s\n", vv::isa_name(vv::supported_isas().back()));
  using enum vv::Isa;
  for (const auto isa : {automatic, portable, avx2, avx512, neon}) std::puts(vv::isa_name(isa));
  std::printf("version %d\n", vv::version()[0] != 0);
  PrintError("unknown isa", [] { vv::parse_isa("z80"); });
  using enum vv::ErrorCode;
  for (const auto code : {invalid_argument, unsupported_isa, bad_input, io, cancelled}) {
    PrintError("code", [&] { throw vv::Error(code, "message"); });
  }
  static_assert(std::is_base_of_v<std::runtime_error, vv::Error>);
}

template <class T>
void Arrays() {
  const std::vector<T> x = {0.5, -3, 40};
  const std::vector<T> y = {0.25, 2, 1};
  const std::vector<std::complex<T>> z = {{0.5, 0.25}, {-3, 2}, {1, -0.5}};
  std::vector<std::complex<T>> w(3);
  std::vector<T> part(3);
  vv::faddeeva(x, y[0], w), Print("one y", w);
  vv::faddeeva(x, y, w), Print("x and y", w);
  vv::faddeeva(z, w, {.threads = 1}), Print("z", w);
  vv::voigt_k(x, y[0], part), Print("voigt_k", part);
  vv::voigt_l(x, y[0], part, {}), Print("voigt_l", part);
  PrintError("lengths", [&] { vv::voigt_k(x, y[0], std::span(part).first(2)); });
}

void Faddeeva() {
  const Reals x = {0.5, -3, 40};
  const std::vector<Complex> z = {{0.5, 0.25}, {-3, 2}, {1, -0.5}};
  std::vector<Complex> w(3);
  std::vector<Complex> dw(3);
  Reals part(3);
  std::puts("within 1e-13");
  Arrays<double>();
  Print("point", std::vector{vv::faddeeva({1, 2}), vv::faddeeva(z[0], {.threads = 1})});
  vv::Plan plan(1);
  plan = vv::Plan(0.1, {.method = vv::Method::spline});
  plan.faddeeva(x, w), Print("plan", w);
  plan.voigt_k(x, part), Print("plan k", part);
  plan.voigt_l(x, part), Print("plan l", part);
  Print("plan y", Reals{plan.y()});

  namespace reference = vv::reference;
  Print("reference",
        std::vector{reference::faddeeva(z[0]), reference::faddeeva_derivative(z[0]),
                    reference::sampling_approximation(z[0]), reference::trapezoidal_rule(z[0])});
  for (const auto knots : {reference::Knots::basic, reference::Knots::dense}) {
    reference::two_domain(x, 0.25, w, knots), Print("two_domain", w);
  }

  std::puts("within 1e-11");
  vv::faddeeva_derivative(z, dw), Print("derivative", dw);
  vv::faddeeva_with_derivative(z, w, dw), Print("with", w), Print("derivative", dw);

  std::puts("within 2e-6");
  Arrays<float>();
  using enum vv::Method;
  for (const auto method : {automatic, spline, table_free, paper, paper_dense}) {
    vv::faddeeva(x, 0.25, w, {.tolerance = 2e-6, .method = method}), Print("method", w);
  }
}

void Profiles() {
  using Gaussian = vv::GaussianWidth;
  using Lorentz = vv::LorentzWidth;
  const Reals x = {0.5, -3, 40};
  const vv::VoigtShape shape = {.centre = 0.2,
                                .gaussian = Gaussian::fwhm(1.5),
                                .lorentz = Lorentz::fwhm(0.4),
                                .mixing = 1e-3};
  std::vector<Reals> out(4, Reals(3));
  std::puts("within 1e-13");
  vv::voigt_profile(x, shape, out[0]), Print("profile", out[0]);
  vv::add_voigt_profile(x, {0, Gaussian::hwhm(1), Lorentz::hwhm(1), 0}, 2, out[0]);
  Print("added", out[0]);
  Print("widths", Reals{vv::voigt_hwhm(Gaussian::sigma(1), Lorentz::hwhm(0.5)),
                        shape.gaussian.value(), shape.lorentz.value()});
  static_assert(Gaussian::sigma(1).measure() == vv::WidthMeasure::sigma);
  static_assert(Lorentz::hwhm(1).measure() == vv::WidthMeasure::hwhm);
  std::puts("within 1e-11");
  vv::voigt_profile_derivatives(
      x, shape,
      {.profile = out[0], .by_centre = out[1], .by_gaussian = out[2], .by_lorentz = out[3]});
  for (const Reals& values : out) Print("derivatives", values);
}

void LineLists(const std::string& path) {
  std::puts("within 0");
  const vv::LineFilter keep = [](const vv::HitranLine& line) { return line.wavenumber > 2147; };
  const vv::LineList list = vv::read_line_list(std::vector{path, path}, keep);
  std::printf("lines %zu of %zu\n", list.lines.size(), list.lines_read);
  Print("molecules", list.molecules);
  const vv::HitranLine& line = list.lines.at(1);
  std::printf("line %s %d %d %d\n", vv::molecule_name(line.molecule), line.isotopologue,
              vv::molecule_number("co2").value_or(0), vv::molecule_number("?").has_value());
  Print("fields", Reals{line.wavenumber, line.intensity, line.lower_state_energy, line.air_hwhm,
                        line.self_hwhm, line.air_exponent, line.self_exponent, line.air_shift,
                        line.self_shift, line.air_shift_slope, line.self_shift_slope});
  PrintError("missing file", [] { vv::read_line_list("no-such-file.par"); });
}

void OwnLines() {
  using Gaussian = vv::GaussianWidths;
  using Lorentz = vv::LorentzWidths;
  const Reals centres = {1.5, 0.25};
  const Reals strengths = {1, 3};
  const Reals widths = {0.1, 0.3};
  const Reals grid = vv::uniform_grid(0, 2, 0.5);
  Reals sum(grid.size());
  std::puts("within 1e-9");
  vv::LineArrays lines = {.centres = centres,
                          .strengths = strengths,
                          .gaussian = Gaussian::hwhm(widths),
                          .lorentz = Lorentz::hwhm(widths)};
  using enum vv::Summation;
  for (const auto summation : {automatic, direct, fast}) {
    vv::sum_lines(lines, grid, sum, {.wing = 1.1, .tolerance = 1e-9, .summation = summation});
    Print("sum_lines", sum);
  }
  lines.lorentz = Lorentz::fwhm(lines.lorentz.values());
  for (const Gaussian gaussian : {Gaussian::sigma(widths), Gaussian::fwhm(widths)}) {
    lines.gaussian = gaussian;
    vv::sum_lines(lines, grid, sum, {0, 50, true, 1e-9, direct, 1, vv::Isa::portable, nullptr, {}});
    Print("without pedestal", sum);
  }
  std::printf("%d %zu %zu\n", lines.gaussian.measure() == lines.lorentz.measure(),
              lines.gaussian.values().size(), vv::max_uniform_grid_size);
}

void PrintReport(const vv::SpectrumReport& report) {
  std::printf("report %zu %zu %zu\n", report.lines_used, report.lines_without_self_width,
              report.lines_without_energy);
}

void Spectra(const std::string& path) {
  using enum vv::Quantity;
  vv::IsotopologueData data;
  std::puts("within 1e-15");
  Print("built in", Reals{data.mass(5, 1), data.partition_sum(5, 1, 251.5)});
  data.set_mass(5, 1, 30);
  data.set_partition_sums(5, 1, Reals{100, 200, 300, 400}, Reals{40, 75, 110, 150});
  Print("replaced", Reals{data.mass(5, 1), data.partition_sum(5, 1, 251.5)});

  std::puts("within 1e-6");
  const Reals grid = {2147.05, 2147.1, 2150.8};
  std::vector<vv::Layer> layers = {{.temperature = 296, .pressure = 1, .self_fraction = 0.1},
                                   {220, 0.1}};
  auto lines = vv::read_line_list(path, vv::lines_reaching(grid[0], grid[2], layers)).lines;
  lines.push_back({5, 2, 2149, 1e-19, -1, 0.05, 0, 0.7, 0.6, -0.003, 0.001, 1e-5, 2e-5});
  Reals rows(6);
  PrintReport(vv::check_spectra(lines, grid, layers, cross_section));
  PrintReport(vv::layer_spectra(lines, grid, layers, cross_section, rows));
  Print("cross_section", rows);
  PrintReport(vv::layer_spectra({}, grid, layers, cross_section, rows, {}));

  layers = {{.temperature = 296, .pressure = 1, .mole_fractions = {{5, 1e-6}}, .path_length = 1e3},
            {220, 0.1, 0, {{5, 0.2}}, 0.01}};
  double progress = 0;
  const vv::SpectrumOptions options = {.isotopologues = &data,
                                       .progress = [&](double done) { progress = done; }};
  const vv::LayerCallback receive = [](std::size_t layer, std::span<const double> row) {
    Print(layer == 0 ? "first layer" : "second layer", row);
  };
  for (const auto quantity : {absorption_coefficient, optical_depth, transmittance}) {
    PrintReport(vv::stream_spectra(lines, grid, layers, quantity, receive, options));
  }
  rows.resize(3);
  PrintReport(vv::path_spectrum(lines, grid, layers, transmittance, rows, options));
  Print("path", rows);
  Print("progress", Reals{progress});
}

}  // namespace

// Programs that use these namespaces whole keep the standard functions, and their own names.
namespace model {
using namespace std;       // NOLINT(google-build-using-namespace)
using namespace vecvoigt;  // NOLINT(google-build-using-namespace)
void StandardNames() { Print("standard", Reals{erf(0.5), erfc(0.5)}); }
}  // namespace model

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  Queries();
  Faddeeva();
  Profiles();
  LineLists(argv[1]);
  OwnLines();
  Spectra(argv[1]);
  model::StandardNames();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
