// Arguments and options: what is accepted, what is refused, and that a refusal writes nothing.
#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "tests/faddeeva/harness/routine.h"
#include "tests/support/catch.h"
#include "tests/support/refusal.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/options.hpp"
#include "vecvoigt/profile.hpp"

namespace vecvoigt::test {
namespace {

constexpr double kUntouched = 0.75;
constexpr std::size_t kPoints = 8;

// Memory from which a test cuts inputs and outputs, apart or overlapping.
template <class Real>
struct Memory {
  std::vector<Real> numbers = std::vector<Real>(200, kUntouched);

  std::span<Real> Reals(std::size_t at, std::size_t n = kPoints) { return {&numbers[at], n}; }
  std::span<std::complex<Real>> Pairs(std::size_t at, std::size_t n = kPoints) {
    return {reinterpret_cast<std::complex<Real>*>(&numbers[at]), n};
  }
  [[nodiscard]] bool Untouched() const { return numbers == Memory().numbers; }
};

// Reads kPoints points at number 50 of its memory, and writes n points at number `at`.
struct ArrayCall {
  const char* name;
  std::size_t numbers_in;   // a point
  std::size_t numbers_out;  // a point
  std::function<void(std::size_t at, std::size_t n, const Options&)> run;
};

std::vector<ArrayCall> ArrayCalls(Memory<double>& d, Memory<float>& f) {
  static constexpr VoigtShape kShape = {.gaussian = GaussianWidth::sigma(1),
                                        .lorentz = LorentzWidth::hwhm(1)};
  using N = std::size_t;
  using O = const Options&;
  return {
      {"w", 1, 2, [&](N at, N n, O o) { faddeeva(d.Reals(50), 1.0, d.Pairs(at, n), o); }},
      {"K", 1, 1, [&](N at, N n, O o) { voigt_k(d.Reals(50), 1.0, d.Reals(at, n), o); }},
      {"L", 1, 1, [&](N at, N n, O o) { voigt_l(d.Reals(50), 1.0, d.Reals(at, n), o); }},
      {"K of two", 1, 1,
       [&](N at, N n, O o) { voigt_kl(d.Reals(50), 1.0, d.Reals(at, n), d.Reals(0), o); }},
      {"L of two", 1, 1,
       [&](N at, N n, O o) { voigt_kl(d.Reals(50), 1.0, d.Reals(0), d.Reals(at, n), o); }},
      {"z", 2, 2, [&](N at, N n, O o) { faddeeva(d.Pairs(50), d.Pairs(at, n), o); }},
      {"x", 1, 2, [&](N at, N n, O o) { faddeeva(d.Reals(50), d.Reals(0), d.Pairs(at, n), o); }},
      {"y", 1, 2, [&](N at, N n, O o) { faddeeva(d.Reals(0), d.Reals(50), d.Pairs(at, n), o); }},
      {"w'", 2, 2, [&](N at, N n, O o) { faddeeva_derivative(d.Pairs(50), d.Pairs(at, n), o); }},
      {"w of both", 2, 2,
       [&](N at, N n, O o) {
         faddeeva_with_derivative(d.Pairs(50), d.Pairs(at, n), d.Pairs(0), o);
       }},
      {"w' of both", 2, 2,
       [&](N at, N n, O o) {
         faddeeva_with_derivative(d.Pairs(50), d.Pairs(0), d.Pairs(at, n), o);
       }},
      {"w' beside w", 2, 2,
       [&](N at, N n, O o) {
         faddeeva_with_derivative(d.Pairs(0), d.Pairs(50), d.Pairs(at, n), o);
       }},
      {"plan w", 1, 2, [&](N at, N n, O o) { Plan(1, o).faddeeva(d.Reals(50), d.Pairs(at, n)); }},
      {"plan K", 1, 1, [&](N at, N n, O o) { Plan(1, o).voigt_k(d.Reals(50), d.Reals(at, n)); }},
      {"plan L", 1, 1, [&](N at, N n, O o) { Plan(1, o).voigt_l(d.Reals(50), d.Reals(at, n)); }},
      {"float w", 1, 2, [&](N at, N n, O o) { faddeeva(f.Reals(50), 1.0F, f.Pairs(at, n), o); }},
      {"float K", 1, 1, [&](N at, N n, O o) { voigt_k(f.Reals(50), 1.0F, f.Reals(at, n), o); }},
      {"float L", 1, 1, [&](N at, N n, O o) { voigt_l(f.Reals(50), 1.0F, f.Reals(at, n), o); }},
      {"float z", 2, 2, [&](N at, N n, O o) { faddeeva(f.Pairs(50), f.Pairs(at, n), o); }},
      {"float x", 1, 2,
       [&](N at, N n, O o) { faddeeva(f.Reals(50), f.Reals(0), f.Pairs(at, n), o); }},
      {"float y", 1, 2,
       [&](N at, N n, O o) { faddeeva(f.Reals(0), f.Reals(50), f.Pairs(at, n), o); }},
      {"profile", 1, 1,
       [&](N at, N n, O o) { voigt_profile(d.Reals(50), kShape, d.Reals(at, n), o); }},
      {"sum", 1, 1,
       [&](N at, N n, O o) { add_voigt_profile(d.Reals(50), kShape, 1, d.Reals(at, n), o); }},
      {"derivatives", 1, 1,
       [&](N at, N n, O o) {
         voigt_profile_derivatives(d.Reals(50), kShape,
                                   {.profile = d.Reals(0), .by_lorentz = d.Reals(at, n)}, o);
       }},
  };
}

bool IsSupported(Isa isa) {
  const std::vector<Isa> supported = supported_isas();
  return std::find(supported.begin(), supported.end(), isa) != supported.end();
}

TEST_CASE("Lengths that differ are refused") {
  Memory<double> d;
  Memory<float> f;
  for (const ArrayCall& call : ArrayCalls(d, f)) {
    INFO(call.name);
    CHECK(Refuses([&] { call.run(100, 7, {}); }, "7"));
    CHECK(Refuses([&] { call.run(100, 9, {}); }, "9"));
  }
  CHECK(Refuses([&] { faddeeva(d.Reals(0), d.Reals(50, 7), d.Pairs(100)); }));
  CHECK(Refuses([&] { faddeeva(f.Reals(0, 7), f.Reals(50), f.Pairs(100)); }));
  CHECK((d.Untouched() && f.Untouched()));
}

TEST_CASE("Overlap is refused, and arrays that only touch are not") {
  Memory<double> d;
  Memory<float> f;
  for (const ArrayCall& call : ArrayCalls(d, f)) {
    INFO(call.name);
    const std::size_t just_before = 50 - kPoints * call.numbers_out;
    const std::size_t just_after = 50 + kPoints * call.numbers_in;
    for (std::size_t at = just_before + 1; at < just_after; ++at) {
      const bool in_place = at == 50 && call.numbers_out == 1;
      if (!in_place) CHECK(Refuses([&] { call.run(at, kPoints, {}); }, "overlap"));
    }
    CHECK((d.Untouched() && f.Untouched()));
    call.run(just_before, kPoints, {});
    call.run(just_after, kPoints, {});
    CHECK_FALSE((d.Untouched() && f.Untouched()));
    std::fill(d.numbers.begin(), d.numbers.end(), kUntouched);
    std::fill(f.numbers.begin(), f.numbers.end(), float{kUntouched});
  }
  CHECK(Refuses([&] { voigt_kl(d.Reals(0), 1.0, d.Reals(50), d.Reals(50)); }, "l overlaps k"));
  CHECK_NOTHROW(faddeeva(d.Reals(0), d.Reals(0), d.Pairs(100)));  // inputs may be one array
}

TEST_CASE("Impossible options are refused") {
  const std::vector<std::pair<Options, const char*>> impossible = {
      {{.tolerance = 3.9e-15}, "tolerance"},
      {{.tolerance = 9e-14, .method = Method::spline}, ""},
      {{.tolerance = -1e-6}, "tolerance"},
      {{.tolerance = std::numeric_limits<double>::quiet_NaN()}, "tolerance"},
      {{.threads = -1}, "threads"},
      {{.method = static_cast<Method>(5)}, "method"},
      {{.method = static_cast<Method>(-1)}, "method"},
      {{.tolerance = 1e-9, .method = Method::paper}, ""},
      {{.tolerance = 1e-11, .method = Method::paper_dense}, ""},
  };
  Memory<double> d;
  Memory<float> f;
  for (const ArrayCall& call : ArrayCalls(d, f)) {
    for (const auto& entry : impossible) {
      CAPTURE(call.name, entry.first.tolerance, entry.first.threads, entry.first.method);
      CHECK(Refuses([&] { call.run(100, kPoints, entry.first); }, entry.second));
    }
    for (const Isa isa : {Isa::avx2, Isa::avx512, Isa::neon, static_cast<Isa>(99)}) {
      if (IsSupported(isa)) continue;
      CAPTURE(call.name, isa);
      CHECK(Refuses([&] { call.run(100, kPoints, {.isa = isa}); }, "portable",
                    ErrorCode::unsupported_isa));
    }
  }
  CHECK(Refuses([&] { faddeeva(Complex(1, 1), {.tolerance = 3.9e-15}); }, "4e-15"));
  CHECK(Refuses([&] { Plan(1, {.tolerance = 9e-14, .method = Method::spline}); }, "1e-13"));
  CHECK(Refuses([&] { voigt_k(d.Reals(0, 0), 1.0, d.Reals(50, 0), {.threads = -1}); }, "threads"));
  CHECK(Refuses([&] { voigt_k(f.Reals(0), 1.0F, f.Reals(50), {.tolerance = 1e-7}); }, "tolerance"));
  CHECK(Refuses([&] { voigt_k(f.Reals(0), 1.0F, f.Reals(50), {.method = Method::paper}); }));
  CHECK(Refuses([&] { faddeeva(d.Pairs(0), d.Pairs(50), {.method = Method::spline}); }));
  CHECK((d.Untouched() && f.Untouched()));
  CHECK_NOTHROW(Plan(1, {.tolerance = 1e-8, .method = Method::paper}));
  CHECK_NOTHROW(Plan(1, {.tolerance = 1e-10, .method = Method::paper_dense}));
}

TEST_CASE("A call that cannot keep the finest grade refuses it") {
  Memory<double> d;
  Memory<float> f;
  for (const ArrayCall& call : ArrayCalls(d, f)) {
    const std::string name = call.name;
    INFO(name);
    const auto run = [&] { call.run(100, kPoints, {.tolerance = 9e-14}); };
    if (name.starts_with("float")) {
      CHECK(Refuses(run, "2e-06"));
    } else if (name.starts_with("w'") || name == "w of both" || name == "profile" ||
               name == "sum" || name == "derivatives") {
      CHECK(Refuses(run, "1e-13"));
    } else {
      CHECK_NOTHROW(run());
    }
  }
}

TEST_CASE("A plan's copies outlive it, and a moved plan still works") {
  auto original = std::make_unique<Plan>(1.0);
  const Plan copy = *original;
  Plan assigned(2);
  assigned = std::move(*original);  // NOLINT(performance-move-const-arg)
  const auto k_at_1 = [](const Plan& plan) {
    double k = 1;
    plan.voigt_k({&k, 1}, {&k, 1});
    return k;
  };
  const double moved_from = k_at_1(*original);
  original.reset();
  for (const double k : {moved_from, k_at_1(copy), k_at_1(assigned)}) {
    CHECK(std::abs(k / 0.30474420525691259 - 1) <= 1e-13);
  }
  CHECK(assigned.y() == 1);
}

TEST_CASE("Instruction sets have names and an order") {
  const std::vector<std::pair<Isa, std::string>> names = {{Isa::automatic, "auto"},
                                                          {Isa::portable, "portable"},
                                                          {Isa::avx2, "avx2"},
                                                          {Isa::avx512, "avx512"},
                                                          {Isa::neon, "neon"}};
  for (const auto& [isa, name] : names) {
    CHECK(isa_name(isa) == name);
    CHECK(parse_isa(name) == isa);
  }
  CHECK(Refuses([] { parse_isa("sse9"); }, "sse9", ErrorCode::unsupported_isa));
  CHECK(Refuses([] { parse_isa("sse9"); }, "portable", ErrorCode::unsupported_isa));

  const std::vector<Isa> supported = supported_isas();
  CHECK(supported.back() == Isa::portable);
  CHECK(std::is_sorted(supported.rbegin(), supported.rend()));
  for (const Isa isa : supported) CHECK(active_isa({.isa = isa}) == isa);
  if (std::getenv("VECVOIGT_ISA") == nullptr) CHECK(active_isa() == supported.front());
  CHECK(std::string(version()) == VECVOIGT_VERSION);
}

// The variable is read once, so CTest starts this case anew for each value.
TEST_CASE("VECVOIGT_ISA overrides the dispatcher", "[.isa-variable]") {
  const char* variable = std::getenv("VECVOIGT_ISA");
  REQUIRE(variable != nullptr);
  const std::vector<Isa> supported = supported_isas();
  const auto named = std::find_if(supported.begin(), supported.end(),
                                  [&](Isa isa) { return std::string(variable) == isa_name(isa); });
  Memory<double> d;
  const auto call = [&] { voigt_k(d.Reals(0), 1.0, d.Reals(50)); };
  if (named != supported.end()) {
    CHECK(active_isa() == *named);
    CHECK(active_isa({.isa = supported.front()}) == supported.front());
    CHECK_NOTHROW(call());
    return;
  }
  CHECK(Refuses([] { active_isa(); }, "VECVOIGT_ISA", ErrorCode::unsupported_isa));
  CHECK(Refuses(call, variable, ErrorCode::unsupported_isa));
  for (const Isa isa : supported) CHECK(Refuses(call, isa_name(isa), ErrorCode::unsupported_isa));
  CHECK(d.Untouched());
}

}  // namespace
}  // namespace vecvoigt::test
