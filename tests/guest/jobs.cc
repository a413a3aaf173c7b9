// What host.cc asks of vecvoigt, through the C interface. Each job is large enough for threads,
// and returns whether it got the bits that one thread gets.
#include <omp.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "vecvoigt/vecvoigt.h"

namespace {

using Values = std::vector<double>;
using LineList = std::unique_ptr<vv_line_list, decltype(&vv_line_list_destroy)>;

bool Holds(bool condition, const char* what) {
  if (!condition) std::fprintf(stderr, "wrong: %s; last error: '%s'\n", what, vv_last_error());
  return condition;
}

// call(out, threads) fills n values and returns a status.
template <class Call>
bool AgreesWithOneThread(const char* what, std::size_t n, const Call& call) {
  Values by_default(n);
  Values alone(n);
  return Holds(call(by_default.data(), 0) == VV_OK && call(alone.data(), 1) == VV_OK &&
                   std::memcmp(by_default.data(), alone.data(), n * sizeof(double)) == 0 &&
                   alone != Values(n),
               what);
}

Values Steps(double first, double last, std::size_t n) {
  Values steps(n);
  for (std::size_t i = 0; i < n; ++i) {
    steps[i] = first + (last - first) * static_cast<double>(i) / static_cast<double>(n);
  }
  return steps;
}

LineList Read(const char* path, vv_line_filter keep = nullptr, void* context = nullptr) {
  vv_line_list* list = nullptr;
  Holds(vv_line_list_read(&path, 1, keep, context, &list) == VV_OK, "reading");
  return {list, vv_line_list_destroy};
}

// The example list over and over, some 8 MB in all.
class LongFile {
 public:
  static constexpr std::size_t kCopies = 100;

  LongFile() {
    std::ifstream example(VECVOIGT_EXAMPLE_LINES);
    const std::string text(std::istreambuf_iterator<char>(example), {});
    close(mkstemps(path_.data(), 4));
    std::ofstream file(path_);
    for (std::size_t i = 0; i < kCopies; ++i) file << text;
  }
  ~LongFile() { std::remove(path()); }

  [[nodiscard]] const char* path() const { return path_.c_str(); }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "vecvoigt-guest-XXXXXX.par";
};

// Cross-sections of the example list.
class Spectra {
 public:
  static constexpr std::size_t kLayers = 64;
  static constexpr std::size_t kPoints = 5000;

  int Stream(vv_layer_callback receive, vv_progress_callback progress, void* context) const {
    const vv_spectrum_options options = {
        .size = sizeof options, .progress = progress, .progress_context = context};
    return vv_stream_spectra(lines_.get(), grid_.data(), kPoints, &layers_, VV_CROSS_SECTION,
                             receive, context, nullptr, &options);
  }

  int Fill(double* rows, int threads) const {
    const vv_spectrum_options options = {.size = sizeof options, .threads = threads};
    return vv_layer_spectra(lines_.get(), grid_.data(), kPoints, &layers_, VV_CROSS_SECTION, rows,
                            nullptr, &options);
  }

 private:
  LineList lines_ = Read(VECVOIGT_EXAMPLE_LINES);
  Values grid_ = Steps(2000, 2300, kPoints);
  Values temperatures_ = Steps(296, 200, kLayers);
  Values pressures_ = Steps(1, 0, kLayers);
  vv_layers layers_ = {.size = sizeof layers_,
                       .n_layers = kLayers,
                       .temperatures = temperatures_.data(),
                       .pressures = pressures_.data()};
};

// A routine of the host's, written to be called by all of a team or else by a lone thread.
class OrphanedLoop {
 public:
  explicit OrphanedLoop(bool waits) : waits_(waits) {}

  // Notes if the loop leaves out any of its turns.
  void Run() {
    constexpr int kTurns = 100;
    int turns = 0;
    if (waits_) {  // NOLINT(bugprone-branch-clone): the pragmas differ
#pragma omp for
      for (int i = 0; i < kTurns; ++i) ++turns;
    } else {
#pragma omp for nowait
      for (int i = 0; i < kTurns; ++i) ++turns;
    }
    ++runs_;
    was_whole_ = was_whole_ && turns == kTurns && omp_get_level() == 0;
  }

  bool AlwaysRanWhole(const char* where) {
    return Holds(std::exchange(runs_, 0) > 0 && was_whole_, where);
  }

 private:
  bool waits_;
  bool was_whole_ = true;
  std::size_t runs_ = 0;
};

bool CallbacksMayHold(OrphanedLoop loop) {
  const Spectra spectra;
  const vv_layer_callback receive = [](std::size_t, const double*, std::size_t, void* context) {
    return static_cast<OrphanedLoop*>(context)->Run(), 0;
  };
  const vv_progress_callback progress = [](double, void* context) {
    return static_cast<OrphanedLoop*>(context)->Run(), 0;
  };
  const vv_line_filter keep = [](const vv_hitran_line*, void* context) {
    return static_cast<OrphanedLoop*>(context)->Run(), 1;
  };
  const vv_layer_callback ignore = [](std::size_t, const double*, std::size_t, void*) { return 0; };
  return spectra.Stream(receive, nullptr, &loop) == VV_OK && loop.AlwaysRanWhole("receive") &&
         spectra.Stream(ignore, progress, &loop) == VV_OK && loop.AlwaysRanWhole("progress") &&
         Read(LongFile().path(), keep, &loop) != nullptr && loop.AlwaysRanWhole("filter");
}

}  // namespace

extern "C" {

bool orphaned_for() { return CallbacksMayHold(OrphanedLoop(true)); }
bool orphaned_for_nowait() { return CallbacksMayHold(OrphanedLoop(false)); }

// Enough points for 64 threads.
bool long_array() {
  const Values x = Steps(-20, 20, 64 * 32768);
  return AgreesWithOneThread("K", x.size(), [&](double* k, int threads) {
    const vv_options options = {.size = sizeof options, .threads = threads};
    return vv_voigt_k(x.data(), x.size(), 0.5, k, &options);
  });
}

// A function of each family. Near and far points are mixed, which takes the most stack.
bool arrays() {
  constexpr std::size_t n = 8 * 32768;
  Values z(2 * n);
  std::array<unsigned short, 3> seed = {1, 2, 3};
  for (double& part : z) part = 1e-3 * std::exp(16 * erand48(seed.data()));
  const double* const in = z.data();
  const auto agrees = [&](const char* what, auto function, auto... arguments) {
    return AgreesWithOneThread(what, 2 * n, [&](double* out, int threads) {
      const vv_options options = {.size = sizeof options, .threads = threads};
      return function(in, n, arguments..., out, &options);
    });
  };
  const vv_voigt_shape voigt = {0, {1, VV_GAUSSIAN_SIGMA}, {0.5, VV_LORENTZ_HWHM}, 0.01};
  const vv_ht_shape ht = {sizeof ht, 0, 1, 0.5, 0.01, 0.05, 0.001, {0.02, 0}, {0.1, 0}, 0.01};
  return agrees("w of z", vv_faddeeva_z) && agrees("w of x", vv_faddeeva, 1e-3) &&
         agrees("w below the axis", vv_faddeeva, -0.5) && agrees("w'", vv_faddeeva_derivative_z) &&
         agrees("erf", vv_erf_z) && agrees("Hartmann-Tran", vv_ht_profile, &ht) &&
         agrees("profile", vv_voigt_profile, &voigt);
}

bool spectra() {
  const Spectra job;
  return AgreesWithOneThread("spectra", Spectra::kLayers * Spectra::kPoints,
                             [&](double* rows, int threads) { return job.Fill(rows, threads); });
}

// Many lines to a point, which are summed in groups.
bool dense_lines() {
  const Values centres = Steps(1000, 1002, 200'000);
  const Values widths(centres.size(), 0.01);
  const Values grid = Steps(999, 1003, 2000);
  return AgreesWithOneThread("dense lines", grid.size(), [&](double* sum, int threads) {
    const vv_spectrum_options options = {.size = sizeof options, .threads = threads};
    return vv_sum_lines(centres.data(), widths.data(), {widths.data(), VV_GAUSSIAN_HWHM},
                        {widths.data(), VV_LORENTZ_HWHM}, centres.size(), grid.data(), grid.size(),
                        sum, &options);
  });
}

bool reader() {
  const LineList once = Read(VECVOIGT_EXAMPLE_LINES);
  const LineList often = Read(LongFile().path());
  const std::size_t n = vv_line_list_size(once.get());
  bool same = n > 0 && vv_line_list_size(often.get()) == n * LongFile::kCopies;
  for (std::size_t i = 0; same && i < n * LongFile::kCopies; ++i) {
    vv_hitran_line first = {.size = sizeof first};
    vv_hitran_line copy = first;
    same = vv_line_list_get(once.get(), i % n, &first) == VV_OK &&
           vv_line_list_get(often.get(), i, &copy) == VV_OK && first.wavenumber == copy.wavenumber;
  }
  return Holds(same, "the lines of a long file");
}

bool all() { return arrays() && spectra() && dense_lines() && reader(); }

}  // extern "C"
