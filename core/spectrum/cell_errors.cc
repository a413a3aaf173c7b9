#include "core/spectrum/cell_errors.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace vecvoigt::spectrum {
namespace {

using kernels::kLargestFractionFrom;
using kernels::kNodes;
using std::numbers::inv_sqrtpi;

// The relative error of w, and so of the values at nodes.
constexpr double kErrorOfW = 3e-14;

double Squared(double value) { return value * value; }

double Gaussian(double x) { return x > 26 ? 0 : std::exp(-x * x); }

// Narrower than this, the Gaussian is a small correction, and any width will do as the unit.
double DopplerUnit(double doppler, double lorentz) { return std::max(doppler, lorentz / 1024); }

// Two lower bounds on K(x, y): Jensen's inequality on the Lorentzian, and exp(−x²)·K(0, y).
double LeastK(double x, double y) {
  return std::max(y * inv_sqrtpi / (x * x + y * y + 0.5), Gaussian(x) / (1 + y / inv_sqrtpi));
}

// Where on the line Im z = y the asymptotic formulas take over, at or after `from`.
double FirstBeyond(double radius, double y, double from) {
  return std::max(from, std::sqrt(std::max(radius * radius - y * y, 0.0)));
}

std::size_t SampleBefore(double x) {
  return static_cast<std::size_t>(
      std::min(x / DerivativeSizes::kSpacing, double{DerivativeSizes::kSamples}));
}

// Bounds on the moments m[k] and m[k + 1] of a line of unit strength, and on their imaginary parts.
struct MomentBounds {
  std::array<double, 2> size;
  std::array<double, 2> imaginary;

  MomentBounds(std::size_t k, double radius, double height, double variance) {
    std::array<double, kernels::kMostMoments + 2> all = {1, radius};
    for (std::size_t j = 1; j <= k; ++j)
      all[j + 1] = radius * all[j] + static_cast<double>(j) * variance * all[j - 1];
    for (std::size_t j = 0; j < 2; ++j) {
      size[j] = all[k + j];
      imaginary[j] = std::min(size[j], static_cast<double>(k + j) * height * all[k + j - 1]);
    }
  }
};

// The bound 2·(width/4)¹⁶·|K⁽¹⁶⁾|/16! of Chebyshev interpolation, over K at the block's far end.
double NodeError(const DerivativeSizes& sizes, double y, double width, double gap) {
  constexpr double kRadius = 6.75;
  const auto spread = [](double quarter) {
    return 2 * Squared(Squared(Squared(Squared(quarter))));
  };
  const double x = FirstBeyond(kRadius, y, gap);
  const double z = std::hypot(x, y);
  const double wing = spread(width / 4 / z) * inv_sqrtpi / z * std::min(1.0, (kNodes + 1) * y / z) *
                      GaussianGain(kNodes, z * z);
  double worst = (wing + (y < 1 ? 4 * Gaussian(x) : 0)) / LeastK(x + width, y);
  for (std::size_t i = SampleBefore(gap), end = sizes.SamplesWithin(kRadius); i < end; ++i) {
    const double error = spread(width / 4) * sizes.Re(kNodes, i) + 3 * kErrorOfW * sizes.Re(0, i);
    worst = std::max(worst,
                     error / LeastK(static_cast<double>(i) * DerivativeSizes::kSpacing + width, y));
  }
  return worst;
}

kernels::MiddleLine MiddleOf(const kernels::LineBounds& bounds) {
  const double lorentz = (bounds.lorentz.low + bounds.lorentz.high) / 2;
  const double doppler = std::hypot(bounds.doppler.low, bounds.doppler.high) / std::numbers::sqrt2;
  return {(bounds.shift.low + bounds.shift.high) / 2, DopplerUnit(doppler, lorentz), lorentz};
}

}  // namespace

double GaussianGain(std::size_t k, double z_squared) {
  return std::exp(Squared(static_cast<double>(k + 2)) / (2.5 * z_squared));
}

DerivativeSizes::DerivativeSizes(double y, std::size_t terms, const kernels::CellKernels& kernels)
    : y_(y) {
  for (std::size_t first = 0; first < SamplesWithin(kLargestFractionFrom); first += kNodes) {
    std::array<double, kNodes> x{};
    for (std::size_t i = 0; i < kNodes; ++i) x[i] = static_cast<double>(first + i) * kSpacing;
    kernels.derivatives(x.data(), {y, 1, 1, terms, kLargestFractionFrom},
                        rows_[first / kNodes].data());
  }
}

std::size_t DerivativeSizes::SamplesWithin(double radius) const {
  return static_cast<std::size_t>(std::ceil(FirstBeyond(radius, y_, 0) / kSpacing));
}

double DerivativeSizes::Row(std::size_t row, std::size_t sample) const {
  return std::abs(rows_[sample / kNodes][row * kNodes + sample % kNodes]);
}

CellErrors::CellErrors(const kernels::LineBounds& bounds, const kernels::CellKernels& kernels)
    : bounds_(bounds),
      middle_(MiddleOf(bounds)),
      corner_dopplers_{DopplerUnit(bounds.doppler.low, bounds.lorentz.low),
                       DopplerUnit(bounds.doppler.high, bounds.lorentz.low)},
      middle_sizes_(middle_.lorentz / middle_.doppler, kernels::kMostMoments + 2, kernels),
      corner_sizes_{
          DerivativeSizes(bounds.lorentz.low / corner_dopplers_[0], kNodes + 1, kernels),
          DerivativeSizes(bounds.lorentz.low / corner_dopplers_[1], kNodes + 1, kernels)} {}

double CellErrors::OfNodes(double width, double gap) const {
  double worst = 0;
  for (std::size_t corner = 0; corner < 2; ++corner) {
    const double unit = corner_dopplers_[corner];
    worst = std::max(worst, NodeError(corner_sizes_[corner], bounds_.lorentz.low / unit,
                                      width / unit, gap / unit));
  }
  return worst;
}

double CellErrors::LeastValue(double x) const {
  const double unit = middle_.doppler;
  const double widest = bounds_.doppler.high / unit;
  const auto lorentzian = [&](double y) {
    return y * inv_sqrtpi / (x * x + y * y + widest * widest / 2);
  };
  const double wing =
      std::min(lorentzian(bounds_.lorentz.low / unit), lorentzian(bounds_.lorentz.high / unit));
  if (x * unit >= 26 * bounds_.doppler.low) return wing;
  return std::max(wing, Gaussian(x * unit / bounds_.doppler.low) /
                            (widest + bounds_.lorentz.high / unit / inv_sqrtpi));
}

// Twice the first two terms that are left out.
double CellErrors::OfMoments(std::size_t terms, double width, double distance,
                             double fraction_from) const {
  const double unit = middle_.doppler;
  const double y = middle_.lorentz / unit;
  const double reach = (width + bounds_.shift.high - bounds_.shift.low) / 2 / unit;
  const double height = (bounds_.lorentz.high - bounds_.lorentz.low) / 2 / unit;
  const double radius = std::hypot(reach, height);
  const double variance =
      std::max(Squared(bounds_.doppler.high / unit) - 1, 1 - Squared(bounds_.doppler.low / unit)) /
      2;

  const double x = FirstBeyond(fraction_from, y, distance / unit);
  const double z = std::hypot(x, y);
  const MomentBounds far(terms, radius / z, height / z, variance / (z * z));
  double error = 0;
  for (std::size_t j = 0; j < 2; ++j) {
    error +=
        far.size[j] * std::min(1.0, static_cast<double>(terms + j + 1) * y / z) + far.imaginary[j];
  }
  error *= 2 * inv_sqrtpi / z * GaussianGain(terms, z * z);
  // The fraction has no Gaussian.
  if (y < 1) error += 8 * Gaussian(std::max(x - reach, 0.0) * unit / bounds_.doppler.high);
  double worst = error / LeastValue(x + reach);

  const std::size_t end = middle_sizes_.SamplesWithin(fraction_from);
  if (SampleBefore(distance / unit) >= end) return worst;
  const MomentBounds near(terms, radius, height, variance);
  for (std::size_t i = SampleBefore(distance / unit); i < end; ++i) {
    const double at = static_cast<double>(i) * DerivativeSizes::kSpacing;
    error = 0;
    for (std::size_t j = 0; j < 2; ++j) {
      error += 2 * (near.size[j] * middle_sizes_.Re(terms + j, i) +
                    near.imaginary[j] * middle_sizes_.Im(terms + j, i));
    }
    if (y < 1) {  // rounding in the upward recurrence
      const double growth = std::min(2 * (at + y) * radius + 2 * at * at * variance, 100.0);
      error += kErrorOfW * (1 + growth) * std::exp(growth) * middle_sizes_.Re(0, i);
    }
    worst = std::max(worst, error / LeastValue(at + reach));
  }
  return worst;
}

}  // namespace vecvoigt::spectrum
