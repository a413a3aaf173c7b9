// Bounds on the error that cells make in any one of their lines, relative to that line's own value.
// docs/spectra.md derives them.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/spectrum/cells.h"

namespace vecvoigt::spectrum {

// The sizes of T[k] = w⁽ᵏ⁾(x + iy)/k! for one y: sampled near the origin, and by formula beyond.
class DerivativeSizes {
 public:
  static constexpr std::size_t kSamples = 64;
  static constexpr double kSpacing = 1.0 / 8;

  DerivativeSizes(double y, std::size_t terms, const kernels::CellKernels& kernels);

  // How many of the samples, at x = 0, kSpacing, …, have |z| < radius.
  [[nodiscard]] std::size_t SamplesWithin(double radius) const;
  [[nodiscard]] double Re(std::size_t k, std::size_t sample) const { return Row(2 * k, sample); }
  [[nodiscard]] double Im(std::size_t k, std::size_t sample) const {
    return Row(2 * k + 1, sample);
  }

 private:
  [[nodiscard]] double Row(std::size_t row, std::size_t sample) const;

  double y_;
  std::array<std::array<double, 2 * (kernels::kMostMoments + 2) * kernels::kNodes>,
             kSamples / kernels::kNodes>
      rows_;
};

// For lines within some bounds. Widths and gaps have the grid's unit.
class CellErrors {
 public:
  CellErrors(const kernels::LineBounds& bounds, const kernels::CellKernels& kernels);

  [[nodiscard]] const kernels::MiddleLine& middle() const { return middle_; }

  // Of interpolating a line across a block of this width that is at least `gap` from its peak.
  [[nodiscard]] double OfNodes(double width, double gap) const;

  // Of keeping `terms` moments for a cell of this width, at least `distance` from its middle line.
  [[nodiscard]] double OfMoments(std::size_t terms, double width, double distance,
                                 double fraction_from) const;

 private:
  // No line's K is smaller at this distance from its peak, in the middle line's units.
  [[nodiscard]] double LeastValue(double x) const;

  kernels::LineBounds bounds_;
  kernels::MiddleLine middle_;
  std::array<double, 2> corner_dopplers_;  // of the two narrowest lines
  DerivativeSizes middle_sizes_;
  std::array<DerivativeSizes, 2> corner_sizes_;
};

// By how much the Gaussian can raise the k-th derivative of a Lorentzian, at |z|² ≥ 2k + 12.
double GaussianGain(std::size_t k, double z_squared);

}  // namespace vecvoigt::spectrum
