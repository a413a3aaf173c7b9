// The kernels behind vecvoigt/point.h. They take the arguments that are called ordinary below, and
// leave the rest to core. A point has the same bits alone as in a vector, and with AVX2 as with
// AVX-512, so it does not matter which part of a vectorised loop it falls in.
#pragma once

#include <cstddef>

namespace vecvoigt::kernels {

// x + iy is ordinary if y ≥ 0 and max(|x|, y) is below this.
inline constexpr double kLargestOrdinaryPart = 0x1p500;

// A profile's arguments are ordinary if no width is negative and max(|x|, σ, γ) lies between these.
inline constexpr double kSmallestOrdinaryLength = 0x1p-900;
inline constexpr double kLargestOrdinaryLength = 0x1p900;

struct LoopKernels {
  double (*k)(double x, double y);
  double (*l)(double x, double y);
  void (*w)(double x, double y, double* w);
  double (*voigt)(double x, double sigma, double gamma);

  // The same for the n lanes of the caller's vectors. They fail if a point is not ordinary.
  bool (*k_lanes)(const double* x, const double* y, std::size_t n, double* out);
  bool (*l_lanes)(const double* x, const double* y, std::size_t n, double* out);
  bool (*voigt_lanes)(const double* x, const double* sigma, const double* gamma, std::size_t n,
                      double* out);
};

}  // namespace vecvoigt::kernels
