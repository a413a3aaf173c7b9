// What core and the kernels of the error functions hand each other.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/faddeeva/table.h"

namespace vecvoigt::kernels {

enum class ErfFunction { erf, erfc, erfcx, erfi, dawson };

// A request for one function at n ≤ kErfChunk complex points.
inline constexpr std::size_t kErfChunk = 256;

struct ErfJob {
  ErfFunction function;
  const double* z;  // (re, im) pairs
  std::size_t n;
  double* out;                               // may be z itself
  void (*faddeeva)(const Job<double>& job);  // the kernel for w, of the grade that is wanted
  std::array<const double*, 4> upcoming;     // as in Job
};

// A point that the kernels leave to core: it is not finite, or its value needs an exp(−z²) from
// beyond kGaussianReach.
struct ErfLeftover {
  std::size_t index;
  double x;
  double y;
};

struct ErfKernels {
  // Returns how many points it has listed in `leftovers`, which has room for job.n.
  std::size_t (*complex_array)(const ErfJob& job, ErfLeftover* leftovers);
  // The same bits as from the fine grade's array. Returns false for a leftover.
  bool (*complex_point)(ErfFunction function, double x, double y, double* out);

  // `out` may be x itself.
  void (*real_array)(ErfFunction function, const double* x, std::size_t n, double* out);
  double (*real_point)(ErfFunction function, double x);
};

}  // namespace vecvoigt::kernels
