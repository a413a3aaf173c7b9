#include "core/shapes/widths.h"

#include <array>
#include <cmath>
#include <numbers>
#include <string>

#include "core/base/arguments.h"
#include "dispatch/dispatch.h"
#include "kernels/faddeeva/table.h"

namespace vecvoigt {
namespace core {
namespace {

double Checked(double width, const char* kind) {
  if (!std::isfinite(width) || width < 0) {
    Refuse(std::string("the ") + kind + " width is " + ToText(width) +
           "; it must be finite and not negative");
  }
  return std::abs(width);
}

}  // namespace

double SigmaPerUnit(GaussianWidth width) {
  if (width.measure() == WidthMeasure::sigma) return 1;
  return (width.measure() == WidthMeasure::hwhm ? 1 : 0.5) / kHwhmPerSigma;
}

double GammaPerUnit(LorentzWidth width) { return width.measure() == WidthMeasure::hwhm ? 1 : 0.5; }

double Sigma(GaussianWidth width) {
  return Checked(width.value(), "Gaussian") * SigmaPerUnit(width);
}

double Gamma(LorentzWidth width) { return Checked(width.value(), "Lorentz") * GammaPerUnit(width); }

}  // namespace core

// Newton's method on K(x, y) = K(0, y)/2, from the estimate of Olivero and Longbothum (1977). That
// is good to 2.4e-4, so three steps reach the accuracy of K.
double voigt_hwhm(GaussianWidth gaussian, LorentzWidth lorentz) {
  const double sigma = core::Sigma(gaussian);
  const double gamma = core::Gamma(lorentz);
  const kernels::FaddeevaKernels& kernels = dispatch::Choose(Isa::automatic).kernels->faddeeva;
  if (sigma <= gamma * 1e-9) return gamma;
  if (gamma <= sigma * 1e-17) return sigma * core::kHwhmPerSigma;

  const double y = gamma / sigma / std::numbers::sqrt2;
  std::array<double, 2> w{};
  std::array<double, 2> dw{};
  double x = 0;
  kernels.point(x, y, false, w.data());
  const double half_peak = w[0] / 2;
  x = 0.5346 * y + std::sqrt(0.2166 * y * y + std::numbers::ln2);
  for (int step = 0; step < 3; ++step) {
    kernels.point(x, y, false, w.data());
    kernels.derivatives(&x, &y, w.data(), 1, dw.data(), nullptr);
    x -= (w[0] - half_peak) / dw[0];
  }
  return x * std::numbers::sqrt2 * sigma;
}

}  // namespace vecvoigt
