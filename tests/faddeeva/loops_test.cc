// The functions of vecvoigt/point.h, and every vector variant that this CPU can call. They take no
// options, so CMakeLists.txt runs these tests with each value of VECVOIGT_ISA.
#include <cerrno>
#include <cmath>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "tests/faddeeva/harness/cases.h"
#include "tests/faddeeva/harness/points.h"
#include "tests/faddeeva/user_loops.h"
#include "tests/support/catch.h"
#include "tests/support/traps.h"
#include "vecvoigt/point.hpp"

extern "C" const UserLoops plain_bN2, plain_cN4, plain_dN4, plain_eN8, plain_nN2;
extern "C" const UserLoops direct_bN2, direct_cN4, direct_dN4, direct_eN8, direct_nN1, direct_nN2;

namespace vecvoigt::test {
namespace {

using Limits = std::numeric_limits<double>;
constexpr double kInfinity = Limits::infinity();
constexpr double kNan = Limits::quiet_NaN();

std::vector<std::pair<const char*, UserLoops>> CallableLoops() {
  std::vector<std::pair<const char*, UserLoops>> loops;
#if defined(__x86_64__)
  loops = {{"plain SSE2", plain_bN2}, {"bN2", direct_bN2}};
  const auto add = [&](bool supported, const char* name, const UserLoops& built) {
    if (supported) loops.emplace_back(name, built);
  };
  const bool avx2 = __builtin_cpu_supports("avx2");
  add(__builtin_cpu_supports("avx"), "plain AVX", plain_cN4);
  add(__builtin_cpu_supports("avx"), "cN4", direct_cN4);
  add(avx2 && __builtin_cpu_supports("fma"), "plain AVX2", plain_dN4);
  add(avx2, "dN4", direct_dN4);
  add(__builtin_cpu_supports("avx512f"), "plain AVX-512", plain_eN8);
  add(__builtin_cpu_supports("avx512f"), "eN8", direct_eN8);
#elif defined(__aarch64__)
  loops = {{"plain NEON", plain_nN2}, {"nN1", direct_nN1}, {"nN2", direct_nN2}};
#endif
  return loops;
}

// The arguments of a loop: x and y, or x, σ and γ.
struct Columns {
  void Add(double first, double second, double third = 0) {
    a.push_back(first);
    b.push_back(second);
    c.push_back(third);
  }

  // The points in order, where most vectors lie in one domain, and then at random.
  void AddShuffledCopy() {
    Random random(1);
    const std::size_t n = a.size();
    while (a.size() < 2 * n || a.size() % 8 != 0) {
      const std::size_t i = random.Below(n);
      Add(a[i], b[i], c[i]);
    }
  }

  std::vector<double> a, b, c;
};

enum class Function { kK, kL, kVoigt };

// Every loop gives the bits of the scalar function, and no trap if `finite`.
void CheckLoops(Function function, Columns in, bool finite) {
  in.AddShuffledCopy();
  const std::size_t n = in.a.size();
  std::vector<double> scalar(n);
  const int raised_by_scalar = RaisedBy(false, [&] {
    for (std::size_t i = 0; i < n; ++i) {
      scalar[i] = function == Function::kK   ? voigt_k(in.a[i], in.b[i])
                  : function == Function::kL ? voigt_l(in.a[i], in.b[i])
                                             : voigt(in.a[i], in.b[i], in.c[i]);
    }
  });
  CHECK((!finite || raised_by_scalar == 0));
  for (const auto& named : CallableLoops()) {
    const UserLoops& loops = named.second;
    std::vector<double> out(n);
    const int raised = RaisedBy(false, [&] {
      if (function == Function::kK) loops.k(in.a.data(), in.b.data(), n, out.data());
      if (function == Function::kL) loops.l(in.a.data(), in.b.data(), n, out.data());
      if (function == Function::kVoigt)
        loops.voigt(in.a.data(), in.b.data(), in.c.data(), n, out.data());
    });
    std::size_t same = 0;
    while (same < n && SameBits(out[same], scalar[same])) ++same;
    CAPTURE(named.first, function, in.a[same % n], in.b[same % n], in.c[same % n]);
    CHECK(same == n);
    CHECK((!finite || raised == 0));
  }
}

TEST_CASE("K and L at single points match arbitrary precision", "[kernel][loops]") {
  Columns finite;
  Columns overflowing;
  std::string faults;
  for (const Case& truth : ExactSuite().for_double) {
    const double x = truth.z.real();
    const double y = truth.z.imag();
    const Complex w(vv_k(x, y), vv_l(x, y));
    Complex both;
    errno = 0;
    vv_w(-x, y, reinterpret_cast<double*>(&both));
    if (ErrorOf(w, truth, Part::kW, false) > 1e-13 || std::conj(both) != w || errno != 0) {
      faults += Show(w) + " and " + Show(both) + " at z = " + Show(truth.z) + "\n";
    }
    (std::isfinite(std::abs(truth.w)) ? finite : overflowing).Add(x, y);
  }
  CHECK(faults == kNoFault);
  for (const Function function : {Function::kK, Function::kL}) {
    CheckLoops(function, finite, true);
    CheckLoops(function, overflowing, false);
  }
}

TEST_CASE("K and L at single points have their limits, and NaN stays in its lane",
          "[kernel][loops]") {
  for (const Complex z : Points{{kInfinity, 0}, {-kInfinity, -3}, {1, kInfinity}}) {
    CHECK((vv_k(z.real(), z.imag()) == 0 && vv_l(z.real(), z.imag()) == 0));
  }
  for (const Complex z : Points{{kNan, 0}, {1, kNan}, {kNan, -1}, {kInfinity, kNan}}) {
    CHECK((std::isnan(vv_k(z.real(), z.imag())) && std::isnan(vv_l(z.real(), z.imag()))));
  }
  CHECK(vv_k(0, 0) == 1);
  CHECK(!std::signbit(vv_k(100, -0.0)));
  Columns in;
  for (const double x : {0.0, 1.0, -9.0, 50.0, kInfinity, kNan}) {
    for (const double y : {0.0, -0.0, 0.1, 2.0, -1.0, kInfinity, -kInfinity, kNan}) in.Add(x, y);
  }
  CheckLoops(Function::kK, in, false);
  CheckLoops(Function::kL, in, false);
}

TEST_CASE("The profile at single points matches arbitrary precision", "[kernel][loops]") {
  struct Row {
    double x, sigma, gamma, value;
  };
  static constexpr Row kRows[] = {
#include "tests/faddeeva/exact/voigt.inc"
  };
  Columns in;
  std::string faults;
  for (const Row& row : kRows) {
    const double value = vv_voigt(row.x, row.sigma, row.gamma);
    if (!(std::abs(value - row.value) <= 1e-13 * row.value + Limits::min()) ||
        value != vv_voigt(-row.x, row.sigma, row.gamma)) {
      faults += Show(value) + " for " + Show(row.value) + " at x = " + Show(row.x) + "\n";
    }
    in.Add(row.x, row.sigma, row.gamma);
  }
  CHECK(faults == kNoFault);
  CheckLoops(Function::kVoigt, in, true);
}

TEST_CASE("The profile at single points has its special values", "[kernel][loops]") {
  Columns in;
  for (const double x : {0.0, -2.0, kInfinity, kNan}) {
    for (const double sigma : {0.0, -0.0, 1.0, -1.0, -1e-320, kInfinity, kNan}) {
      for (const double gamma : {0.0, -0.0, 1.0, -1.0, kInfinity, kNan}) {
        const double value = vv_voigt(x, sigma, gamma);
        CAPTURE(x, sigma, gamma, value);
        if (std::isnan(x) || !(sigma >= 0 && gamma >= 0)) {
          CHECK(std::isnan(value));
        } else if (std::isinf(x + sigma + gamma) || (sigma + gamma == 0 && x != 0)) {
          CHECK(SameBits(value, 0.0));
        } else {
          CHECK((sigma + gamma == 0 ? value == kInfinity : value > 0 && value < 1));
        }
        in.Add(x, sigma, gamma);
      }
    }
  }
  CheckLoops(Function::kVoigt, in, false);
}

}  // namespace
}  // namespace vecvoigt::test
