// What core and the kernels of line shapes hand each other.
#pragma once

#include <cstddef>

namespace vecvoigt::kernels {

// A Hartmann–Tran line. core/shapes/physical.h says what the kernels take: besides, no length may
// pass 1e60 in size, and `doppler` or `gamma0` must be at least 1e-60.
struct HtLine {
  double doppler;  // D = σ√2, where the Gaussian has fallen to 1/e
  double gamma0;
  double delta0;
  double gamma2;
  double delta2;
  double nu_vc[2];  // real and imaginary parts
  double eta[2];
  double mixing;
};

// What becomes of (1 − i·mixing)·I, times a strength.
enum class ShapeOutput {
  write,  // its real part
  add,    // the same, added to what is there
  pairs,  // both parts
};

// A result may depend, within the tolerance, on the other points of its chunk.
inline constexpr std::size_t kShapeChunk = 256;

struct ShapeJob {
  HtLine line;
  double centre;  // before the shift
  double strength;
  double tolerance;
  const double* grid;
  std::size_t n;
  ShapeOutput output;
  double* out;  // may be the grid itself, unless it takes pairs
};

struct ShapeKernels {
  void (*hartmann_tran)(const ShapeJob& job);
};

}  // namespace vecvoigt::kernels
