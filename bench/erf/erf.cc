// Times the error functions beside libcerf, on one thread, as arrays and as single values.
// A figure is the fastest of several turns. Exits with 1 if the two libraries disagree.

#include "vecvoigt/erf.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "bench/erf/libcerf.h"

namespace {

constexpr std::size_t kPoints = 16384;
constexpr int kTurns = 15;
constexpr double kTarget = 8;  // times libcerf's speed, for complex arrays

struct Function {
  const char* name;
  int (*complex_array)(const double*, size_t, double*, const vv_options*);
  int (*real_array)(const double*, size_t, double*, const vv_options*);
  vv_complex (*complex_value)(double, double);
  double (*real_value)(double);
};

constexpr std::array<Function, 5> kFunctions = {{
    {"erf", vv_erf_z, vv_erf, vv_erf_z_value, vv_erf_value},
    {"erfc", vv_erfc_z, vv_erfc, vv_erfc_z_value, vv_erfc_value},
    {"erfcx", vv_erfcx_z, vv_erfcx, vv_erfcx_z_value, vv_erfcx_value},
    {"erfi", vv_erfi_z, vv_erfi, vv_erfi_z_value, vv_erfi_value},
    {"dawson", vv_dawson_z, vv_dawson, vv_dawson_z_value, vv_dawson_value},
}};

// Each coordinate is uniform within ±reach; or, `like_lines`, y is log-uniform in 1e-4…5.
struct Input {
  const char* name;
  bool complex;
  double reach;
  bool like_lines = false;
};

constexpr std::array<Input, 6> kInputs = {{{"lines ±10", true, 10, true},
                                           {"z in ±1", true, 1},
                                           {"z in ±6", true, 6},
                                           {"z in ±10", true, 10},
                                           {"z in ±25", true, 25},
                                           {"x in ±10", false, 10}}};

// Lowers `best` to the nanoseconds a point that `call` takes.
template <class Call>
void Time(double& best, const Call& call) {
  const auto start = std::chrono::steady_clock::now();
  call();
  const std::chrono::duration<double, std::nano> taken = std::chrono::steady_clock::now() - start;
  best = std::min(best, taken.count() / kPoints);
}

void SingleValues(const Function& f, bool complex, const double* in, double* out) {
  for (std::size_t i = 0; i < kPoints; ++i) {
    if (complex) {
      const vv_complex value = f.complex_value(in[2 * i], in[2 * i + 1]);
      out[2 * i] = value.re;
      out[2 * i + 1] = value.im;
    } else {
      out[i] = f.real_value(in[i]);
    }
  }
}

// Prints one row, and returns whether the results agree.
bool Measure(std::size_t index, const Input& input) {
  const Function& f = kFunctions.at(index);
  std::array<unsigned short, 3> seed = {1, 2, 3};
  std::vector<double> in(input.complex ? 2 * kPoints : kPoints);
  for (double& value : in) value = (2 * erand48(seed.data()) - 1) * input.reach;
  for (std::size_t i = 1; input.like_lines && i < in.size(); i += 2) {
    in[i] = 1e-4 * std::pow(5e4, erand48(seed.data()));
  }
  std::vector<double> ours(in.size());
  std::vector<double> theirs(in.size());

  const auto array_call = input.complex ? f.complex_array : f.real_array;
  const auto libcerf_call = input.complex ? libcerf_complex : libcerf_real;
  double array = HUGE_VAL;
  double single = HUGE_VAL;
  double libcerf = HUGE_VAL;
  bool agree = true;
  for (int turn = 0; turn < kTurns; ++turn) {
    Time(libcerf, [&] { libcerf_call(index, in.data(), kPoints, theirs.data()); });
    Time(single, [&] { SingleValues(f, input.complex, in.data(), ours.data()); });
    Time(array, [&] { agree = array_call(in.data(), kPoints, ours.data(), nullptr) == VV_OK; });
  }
  for (std::size_t i = 0; i < in.size(); ++i) {
    const double size = std::abs(theirs[i]) + (input.complex ? std::abs(theirs[i ^ 1]) : 0);
    agree = agree && std::abs(ours[i] - theirs[i]) <= 1e-10 * size;
  }
  const bool slow = input.complex && libcerf / array < kTarget;
  std::printf("%-7s %-10s %8.1f %8.2f %6.1f× %8.1f %6.1f×%s%s\n", f.name, input.name, libcerf,
              array, libcerf / array, single, libcerf / single, slow ? "  below 8×" : "",
              agree ? "" : "  DISAGREES");
  return agree;
}

}  // namespace

int main() {
  int isa = 0;
  if (vv_active_isa(&isa, nullptr) != VV_OK) {
    std::fprintf(stderr, "%s\n", vv_last_error());
    return 1;
  }
  std::printf("ns a point on %s\n%26s %8s %16s\n", vv_isa_name(isa), "libcerf", "array", "single");
  bool agree = true;
  for (const Input& input : kInputs) {
    for (std::size_t index = 0; index < kFunctions.size(); ++index) {
      agree = Measure(index, input) && agree;
    }
  }
  return agree ? 0 : 1;
}
