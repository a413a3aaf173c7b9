// The reference code against arbitrary precision, and everything against published values.
#include <algorithm>
#include <cmath>
#include <complex>
#include <filesystem>
#include <fstream>
#include <limits>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

#include "tests/faddeeva/harness/faults.h"
#include "tests/faddeeva/harness/points.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/profile.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {
namespace {

using Function = Complex (*)(Complex);

constexpr double kInf = std::numeric_limits<double>::infinity();

// With `of_modulus`, the error above the axis is relative to |w| and not to each part.
void CheckExactValues(Function function, Part part, bool of_modulus, double tolerance) {
  WorstError worst;
  for (const Case& truth : ExactSuite().for_double) {
    const Complex value = function(truth.z);
    const double error =
        of_modulus && truth.z.imag() >= 0
            ? ErrorOf(value, {.z = {}, .w = {}, .dw = truth.w}, Part::kDerivative, false)
            : ErrorOf(value, truth, part, false);
    if (error > worst.error) worst = {.error = error, .truth = truth, .value = value};
  }
  INFO(Show(worst.value) << " at z = " << Show(worst.truth.z));
  CHECK(worst.error <= tolerance);
}

Complex TwoDomainAt(Complex z) {
  const double x = z.real();
  Complex w;
  reference::two_domain({&x, 1}, z.imag(), {&w, 1});
  return w;
}

TEST_CASE("The reference functions match arbitrary precision") {
  CheckExactValues(reference::faddeeva, Part::kW, false, 3e-16);
  CheckExactValues(reference::faddeeva_derivative, Part::kDerivative, false, 3e-16);
  CheckExactValues(reference::trapezoidal_rule, Part::kW, true, 2e-15);
  CheckExactValues(reference::sampling_approximation, Part::kW, true, 1e-13);
}

TEST_CASE("The reference functions take any argument") {
  for (const Function w : {reference::faddeeva, reference::trapezoidal_rule,
                           reference::sampling_approximation, TwoDomainAt}) {
    CHECK(w({kInf, 1}) == 0.0);
    CHECK(w({1, kInf}) == 0.0);
    CHECK(w({0, -kInf}) == kInf);
    CHECK(std::isnan(w({std::nan(""), 1}).real()));
    CHECK(std::isnan(w({1, std::nan("")}).imag()));
    const Points z = Grid({0, 1e-300, 27, 1e19, 1e200, 1.7e308}, {0, -1, 60, 1e18, 1e200});
    CHECK(RaisedBy(false, [&] { std::for_each(z.begin(), z.end(), w); }) == 0);
  }
}

// The largest errors of the two-domain scheme in K (real part) and in L (imaginary part).
Complex TwoDomainErrors(const std::vector<double>& x, double y, reference::Knots knots,
                        bool relative) {
  Points w(x.size());
  reference::two_domain(x, y, w, knots);
  Complex worst;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Complex truth = reference::faddeeva({x[i], y});
    const Complex unit = relative ? truth : Complex(1, 1);
    const Complex error = w[i] - truth;
    worst = {std::max(std::abs(error.real() / unit.real()), worst.real()),
             std::max(std::abs(error.imag() / unit.imag()), worst.imag())};
  }
  return worst;
}

TEST_CASE("The two-domain scheme has the errors that docs/paper.md reports") {
  using reference::Knots;
  const Complex absolute = TwoDomainErrors(Steps(-5, 5, 4999), 1e-8, Knots::basic, false);
  CHECK(std::max(absolute.real(), absolute.imag()) < 2.5e-13);

  const std::vector<double> x = Steps(-50, 50, 9999);
  const Complex basic = TwoDomainErrors(x, 1e-6, Knots::basic, true);
  CHECK((basic.real() > 2e-9 && basic.real() < 3e-9 && basic.imag() < 5e-11));
  const Complex dense = TwoDomainErrors(x, 1e-6, Knots::dense, true);
  CHECK((dense.real() < 5e-11 && dense.imag() < 1e-12));
  for (const double y : {1e-9, 30.0, 36.0}) {
    CHECK(std::abs(TwoDomainErrors(Steps(1, 50, 500), y, Knots::basic, true)) < 1e-12);
  }
}

TEST_CASE("The two-domain scheme refuses arrays that do not fit") {
  Points w(4, 7.0);
  const std::vector<double> x(3);
  CHECK(Refuses([&] { reference::two_domain(x, 1, w); }, "length"));
  CHECK(Refuses(
      [&] {
        reference::two_domain({reinterpret_cast<double*>(&w[2]), 4}, 1, w);
      },
      "overlap"));
  CHECK(w == Points(4, 7.0));
}

// The rows of a published table, or none, with a note for CTest, if it is not at hand.
std::vector<std::vector<long double>> ReadValues(const char* name) {
  const auto path = std::filesystem::path(VECVOIGT_DATA_DIR) / "values" / name;
  std::ifstream file(path);
  if (!file) WARN("SKIPPED: there is no " << path);
  std::vector<std::vector<long double>> rows;
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::istringstream fields(line);
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, ',');) {
      rows.back().push_back(std::stold(field));
    }
  }
  return rows;
}

TEST_CASE("w matches the values in the Faddeeva package's tests", "[.published]") {
  using Wide = std::complex<long double>;
  Suite suite;
  for (const auto& row : ReadValues("faddeeva_package_w.csv")) {
    // The values belong to decimal arguments: carry them to the nearest double along w′.
    const Wide decimal(row.at(0), row.at(1));
    const Complex z(decimal);
    const Wide w(row.at(2), row.at(3));
    const Wide dw = Wide(0, 2 * std::numbers::inv_sqrtpi_v<long double>) - 2.0L * decimal * w;
    suite.for_double.push_back(MakeCase(z, Complex(w + dw * (Wide(z) - decimal)), {}));
  }
  if (suite.for_double.empty()) return;
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [](const Routine& r) {
    return r.in_float || r.part == Part::kDerivative || (r.UsesPaperSpline() && r.HasRealOutput());
  });
  CHECK(Faults(routines, [&](auto& r) { return AccuracyFault(r, suite); }) == kNoFault);
}

TEST_CASE("The profile matches the values in SciPy's tests", "[.published]") {
  for (const auto& row : ReadValues("scipy_mathematica_voigt.csv")) {
    const VoigtShape shape = {.gaussian = GaussianWidth::sigma(static_cast<double>(row.at(1))),
                              .lorentz = LorentzWidth::hwhm(static_cast<double>(row.at(2)))};
    for (const Isa isa : TestedIsas()) {
      auto value = static_cast<double>(row.at(0));
      voigt_profile({&value, 1}, shape, {&value, 1}, {.isa = isa});
      CHECK(std::abs(value / row.at(3) - 1) <= 1e-13);
    }
  }
}

}  // namespace
}  // namespace vecvoigt::test
