// Lines under the conditions of one layer, as the sum takes them.
#pragma once

#include <cstddef>

namespace vecvoigt::kernels {

// Lines travel in batches of at most this many. Kernels work on whole vectors, so the rest of a
// batch holds zeros or earlier lines.
inline constexpr std::size_t kBatchLines = 128;

// What takes lines beyond Voigt's profile, in the symbols of the Hartmann–Tran profile. A line for
// which all are zero is a Voigt line.
struct alignas(64) ShapeBatch {
  double gamma2[kBatchLines];
  double delta2[kBatchLines];
  double nu_vc[2][kBatchLines];  // real and imaginary parts
  double eta[2][kBatchLines];
  double mixing[kBatchLines];
};

// Lines as they are summed. All but the strength have the grid's unit.
struct alignas(64) LineBatch {
  double centre[kBatchLines];  // of the window
  double shift[kBatchLines];   // from there to the peak
  double strength[kBatchLines];
  double doppler[kBatchLines];  // σ√2, where the Gaussian has fallen to 1/e
  double lorentz[kBatchLines];  // half width at half maximum
  bool shaped;                  // whether `shapes` is set
  ShapeBatch shapes;
};

// Within these bounds a squared distance over a width cannot overflow. A narrower line is a delta
// function, and adds nothing.
inline constexpr double kLargestLength = 1e60;
inline constexpr double kSmallestWidth = 1e-60;

}  // namespace vecvoigt::kernels
