#include "vecvoigt/erf.hpp"

#include <algorithm>
#include <limits>

#include "tests/erf/harness.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "tests/support/refusal.h"

namespace vecvoigt::test {
namespace {

constexpr double kInf = std::numeric_limits<double>::infinity();
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

void CheckWithin(const Worst& worst, double bound) {
  INFO(worst.where);
  CHECK(worst.error <= bound);
}

void CheckNoFault(const std::string& fault) {
  INFO(fault);
  CHECK(fault.empty());
}

void CheckAccuracy(const Relative& f, const Cases<Complex>& complex, const Cases<double>& real) {
  for (const Isa isa : TestedIsas()) {
    INFO(isa_name(isa));
    CheckWithin(WorstError(f, complex, f.At(complex.at, {.isa = isa})), 1e-13);
    CheckWithin(WorstError(f, complex, f.At(complex.at, {.tolerance = 1e-6, .isa = isa})), 1e-6);
    CheckWithin(WorstError(f, real, f.At(real.at, {.tolerance = 4e-15, .isa = isa})), 4e-15);
    CheckNoFault(TrapFault(f, complex, {.isa = isa}));
    CheckNoFault(TrapFault(f, real, {.isa = isa}));
  }
}

// Bochs's fused multiply-add spoils the phase of exp(−z²) far out on the diagonals.
Cases<Complex> WithoutHugePhases(const Cases<Complex>& cases) {
  Cases<Complex> kept;
  for (std::size_t i = 0; i < cases.at.size(); ++i) {
    if (std::min(std::abs(cases.at[i].real()), cases.at[i].imag()) > 1e4) continue;
    kept.at.push_back(cases.at[i]);
    kept.truth.push_back(cases.truth[i]);
  }
  return kept;
}

TEST_CASE("The kernels of the error functions agree with arbitrary precision", "[kernel]") {
  for (const Relative& f : Relatives()) {
    CheckAccuracy(f, WithoutHugePhases(ExactComplex(f)), ExactReal(f));
  }
}

TEST_CASE("The error functions agree with arbitrary precision at any phase") {
  for (const Relative& f : Relatives()) CheckAccuracy(f, ExactComplex(f), ExactReal(f));
}

TEST_CASE("The reference error functions agree with arbitrary precision") {
  for (const Relative& f : Relatives()) {
    const Cases<Complex> cases = ExactComplex(f);
    std::vector<Complex> values(cases.at.size());
    std::transform(cases.at.begin(), cases.at.end(), values.begin(), f.reference);
    CheckWithin(WorstError(f, cases, values), 1e-15);
  }
}

TEST_CASE("The error functions agree with the reference at random points") {
  for (const Relative& f : Relatives())
    CheckAccuracy(f, RandomComplex(f, 1000), RandomReal(f, 2000));
}

TEST_CASE("An error function's bits depend on the point alone", "[kernel]") {
  for (const Relative& f : Relatives()) {
    const std::vector<Complex> z = ExactComplex(f).at;
    const std::vector<double> x = ExactReal(f).at;
    for (const Isa isa : TestedIsas()) {
      INFO(isa_name(isa));
      CheckNoFault(ArrayFault(f, z, {.isa = isa}));
      CheckNoFault(ArrayFault(f, x, {.isa = isa}));
      CheckNoFault(SymmetryFault(f, z, {.isa = isa}));
    }
  }
}

TEST_CASE("Single values and the C interface give the bits of arrays") {
  for (const Relative& f : Relatives())
    CheckNoFault(FormFault(f, ExactComplex(f).at, ExactReal(f).at));
}

TEST_CASE("The error functions have their limits and signed zeros", "[kernel]") {
  struct Row {
    Complex z;
    std::array<Complex, 5> values;  // erf, erfc, erfcx, erfi, dawson
  };
  const Complex nan(kNan, kNan);
  const std::vector<Row> rows = {
      {{0, 0}, {{{0, 0}, {1, -0.0}, {1, -0.0}, {0, 0}, {0, 0}}}},
      {{-0.0, 0}, {{{-0.0, 0}, {1, -0.0}, {1, -0.0}, {-0.0, 0}, {-0.0, 0}}}},
      {{kInf, 0}, {{{1, 0}, {0, -0.0}, {0, -0.0}, {kInf, 0}, {0, -0.0}}}},
      {{-kInf, 0}, {{{-1, 0}, {2, -0.0}, {kInf, -0.0}, {-kInf, 0}, {-0.0, -0.0}}}},
      {{kInf, 3}, {{{1, 0}, {0, -0.0}, {0, -0.0}, nan, {0, -0.0}}}},
      {{-kInf, 3}, {{{-1, 0}, {2, -0.0}, nan, nan, {-0.0, -0.0}}}},
      {{0, kInf}, {{{0, kInf}, {1, -kInf}, {0, -0.0}, {0, 1}, {0, kInf}}}},
      {{3, kInf}, {{nan, nan, {0, -0.0}, {0, 1}, nan}}},
      {{-3, kInf}, {{nan, nan, {-0.0, -0.0}, {-0.0, 1}, nan}}},
      {{kInf, kInf}, {{nan, nan, {0, -0.0}, nan, nan}}},
      {{-kInf, kInf}, {{nan, nan, nan, nan, nan}}},
      {{kNan, 0}, {{{kNan, 0}, {kNan, -0.0}, {kNan, -0.0}, {kNan, 0}, {kNan, 0}}}},
      {{0, kNan}, {{{0, kNan}, {1, kNan}, nan, {0, kNan}, {0, kNan}}}},
      {{kNan, 1}, {{nan, nan, nan, nan, nan}}},
      {{0.1, kNan}, {{nan, nan, nan, nan, nan}}},
      {{kInf, kNan}, {{nan, nan, nan, nan, nan}}},
      {{kNan, kInf}, {{nan, nan, nan, nan, nan}}},
  };
  for (const Relative& f : Relatives()) {
    for (const Row& row : rows) {
      const Complex expected = row.values.at(f.kind);
      INFO(f.name << row.z << " should be " << expected);
      CHECK(Same(f.complex_value(row.z), expected));
      for (const Isa isa : TestedIsas()) {
        CHECK(Same(f.At(std::vector{row.z}, {.isa = isa})[0], expected));
        if (row.z.imag() != 0) continue;
        CHECK(Same(f.At(std::vector{row.z.real()}, {.isa = isa})[0], expected.real()));
      }
    }
  }
}

TEST_CASE("Threads change no bit of an error function") {
  const Relative& f = Relatives()[Relative::dawson];
  std::vector<Complex> z(70001);
  std::vector<double> x(z.size());
  for (std::size_t i = 0; i < z.size(); ++i) {
    x[i] = static_cast<double>(i) / 3500 - 10;
    z[i] = {x[i], static_cast<double>(i % 37) / 9};
  }
  CHECK((f.At(z, {.threads = 1}) == f.At(z, {.threads = 3})));
  CHECK((f.At(x, {.threads = 1}) == f.At(x, {.threads = 3})));
}

TEST_CASE("The error functions refuse what they cannot do, and write nothing") {
  std::vector<Complex> z(4, 7.0);
  std::vector<double> x(4, 7.0);
  CHECK(Refuses([&] { erf(z, z, {.tolerance = 5e-14}); }, "1e-13"));
  CHECK(Refuses([&] { erfi(x, x, {.tolerance = 1e-15}); }, "4e-15"));
  CHECK(Refuses([&] { erfc(z, z, {.method = Method::spline}); }, "spline"));
  CHECK(Refuses([&] { dawson(z, std::span(z).first(3)); }, "out"));
  CHECK(Refuses([&] { erfcx(std::span(x).first(3), std::span(x).last(3)); }, "overlap"));
  CHECK(Refuses([&] { erfcx(std::span(z).first(3), std::span(z).last(3)); }, "overlap"));
  CHECK(vv_erf_z(nullptr, 2, x.data(), nullptr) == VV_ERROR_INVALID_ARGUMENT);
  CHECK(vv_dawson(x.data(), 2, nullptr, nullptr) == VV_ERROR_INVALID_ARGUMENT);
  CHECK(vv_dawson(nullptr, 0, nullptr, nullptr) == VV_OK);
  CHECK((z == std::vector<Complex>(4, 7.0) && x == std::vector<double>(4, 7.0)));
}

}  // namespace
}  // namespace vecvoigt::test
