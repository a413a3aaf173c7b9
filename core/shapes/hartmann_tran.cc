// The calls of the Hartmann–Tran profile: checks, the Voigt limit and the split among threads.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "core/base/arguments.h"
#include "core/base/settings.h"
#include "core/base/threads.h"
#include "core/shapes/physical.h"
#include "core/shapes/profile.h"
#include "core/shapes/widths.h"
#include "dispatch/dispatch.h"
#include "kernels/shapes/table.h"
#include "vecvoigt/shapes.hpp"

namespace vecvoigt {
namespace core {
namespace {

using kernels::ShapeOutput;

constexpr double kLongestLength = 1e60;
constexpr double kNarrowestLine = 1e-60;

void CheckField(const char* name, double value, double low, double high) {
  if (std::isgreaterequal(value, low) && std::islessequal(value, high)) return;
  Refuse(std::string(name) + " is " + ToText(value) + "; it must be from " + ToText(low) + " to " +
         ToText(high));
}

std::string ComplexText(std::complex<double> z) {
  return ToText(z.real()) + (z.imag() < 0 ? " - " : " + ") + ToText(std::abs(z.imag())) + "i";
}

kernels::HtLine CheckedHtLine(const HtShape& shape) {
  CheckField("centre", shape.centre, -kLongestLength, kLongestLength);
  CheckField("doppler_hwhm", shape.doppler_hwhm, 0, kLongestLength);
  CheckField("gamma0", shape.gamma0, 0, kLongestLength);
  CheckField("delta0", shape.delta0, -kLongestLength, kLongestLength);
  CheckField("gamma2", shape.gamma2, 0, kLongestLength);
  CheckField("delta2", shape.delta2, -kLongestLength, kLongestLength);
  CheckField("the real part of nu_vc", shape.nu_vc.real(), 0, kLongestLength);
  CheckField("the imaginary part of nu_vc", shape.nu_vc.imag(), -kLongestLength, kLongestLength);
  CheckField("the imaginary part of eta", shape.eta.imag(), -100, 100);
  // A mixture's η is a mean with complex weights, so its real part may lie outside 0…1.
  if (shape.eta.imag() == 0) CheckField("eta", shape.eta.real(), 0, 1);
  CheckField("the real part of eta", shape.eta.real(), -100, 100);
  CheckField("mixing", shape.mixing, -1e12, 1e12);
  if (std::max(shape.doppler_hwhm, shape.gamma0) < kNarrowestLine) {
    Refuse("doppler_hwhm is " + ToText(shape.doppler_hwhm) + " and gamma0 is " +
           ToText(shape.gamma0) + "; one of them must be at least " + ToText(kNarrowestLine));
  }
  const kernels::HtLine line = {
      .doppler = shape.doppler_hwhm * (std::numbers::sqrt2 / kHwhmPerSigma),
      .gamma0 = std::abs(shape.gamma0),
      .delta0 = shape.delta0,
      .gamma2 = shape.gamma2,
      .delta2 = shape.delta2,
      .nu_vc = {shape.nu_vc.real(), shape.nu_vc.imag()},
      .eta = {shape.eta.real(), shape.eta.imag()},
      .mixing = shape.mixing};
  if (const char* rule = BrokenRule(line)) {
    std::string given = "gamma0 is " + ToText(shape.gamma0) + ", gamma2 is " +
                        ToText(shape.gamma2) + ", delta2 is " + ToText(shape.delta2);
    if (shape.eta != 0.0) given += ", eta is " + ComplexText(shape.eta);
    Refuse(rule + ("; here " + given));
  }
  return line;
}

double HtTolerance(const Options& options) {
  constexpr double kTightest = 1e-10;
  constexpr double kLoosest = 1e-4;  // more gains no time
  const double given = options.tolerance;
  if (given == 0) return kTightest;
  // The slack admits a limit that the caller wrote as a float.
  if (!std::isfinite(given) || given < kTightest * (1 - 1e-7)) {
    Refuse("tolerance is " + ToText(given) + "; for the Hartmann-Tran profile give " +
           ToText(kTightest) + " or more, or 0 for the default");
  }
  return std::min(given, kLoosest);
}

bool IsVoigt(const HtShape& shape) {
  return shape.gamma2 == 0 && shape.delta2 == 0 && shape.nu_vc == 0.0 && shape.eta == 0.0;
}

void EvaluateHt(std::span<const double> grid, const HtShape& shape, double strength,
                ShapeOutput output, double* out, const Options& options) {
  const kernels::HtLine line = CheckedHtLine(shape);
  CheckField("strength", strength, -1e200, 1e200);
  const double tolerance = HtTolerance(options);
  const Settings settings = Resolve<double>(options, Shape::any_z);
  if (IsVoigt(shape) && output != ShapeOutput::pairs) {
    const VoigtShape voigt = {shape.centre, GaussianWidth::hwhm(shape.doppler_hwhm),
                              LorentzWidth::hwhm(shape.gamma0), shape.mixing};
    return ShiftedVoigtProfile(grid, voigt, shape.delta0, strength, output == ShapeOutput::add, out,
                               settings);
  }
  const kernels::ShapeKernels& shapes = dispatch::Choose(settings.isa).kernels->shapes;
  // Ranges start at whole chunks, so that the thread count changes no bit.
  const auto next_chunk = [&](std::size_t i) {
    return std::min(grid.size(), (i + kernels::kShapeChunk - 1) & ~(kernels::kShapeChunk - 1));
  };
  ForEachRange(grid.size(), settings.threads, [&](std::size_t first, std::size_t count) {
    const std::size_t start = next_chunk(first);
    shapes.hartmann_tran({.line = line,
                          .centre = shape.centre,
                          .strength = strength,
                          .tolerance = tolerance,
                          .grid = grid.data() + start,
                          .n = next_chunk(first + count) - start,
                          .output = output,
                          .out = out + (output == ShapeOutput::pairs ? 2 * start : start)});
  });
}

}  // namespace
}  // namespace core

void ht_profile(std::span<const double> grid, const HtShape& shape, std::span<double> profile,
                const Options& options) {
  core::CheckApartOrSame({"grid", grid}, {"profile", profile});
  core::EvaluateHt(grid, shape, 1, kernels::ShapeOutput::write, profile.data(), options);
}

void add_ht_profile(std::span<const double> grid, const HtShape& shape, double strength,
                    std::span<double> sum, const Options& options) {
  core::CheckApartOrSame({"grid", grid}, {"sum", sum});
  core::EvaluateHt(grid, shape, strength, kernels::ShapeOutput::add, sum.data(), options);
}

void complex_ht_profile(std::span<const double> grid, const HtShape& shape,
                        std::span<std::complex<double>> values, const Options& options) {
  core::CheckApart({"grid", grid}, {"values", values});
  core::EvaluateHt(grid, shape, 1, kernels::ShapeOutput::pairs,
                   reinterpret_cast<double*>(values.data()), options);
}

// The fit that Wcisło et al. (2025) use. It tends to 1 as collisions outweigh the Doppler width.
double beta_correction(double doppler_hwhm, double nu_vc, double mass_ratio) {
  core::CheckField("doppler_hwhm", doppler_hwhm, 0, core::kLongestLength);
  core::CheckField("nu_vc", nu_vc, 0, core::kLongestLength);
  core::CheckField("mass_ratio", mass_ratio, 0, core::kLongestLength);
  const double a = mass_ratio;
  if (a >= 5) return 1;
  if (doppler_hwhm == 0) return 1;
  const double e = 0.1585 * std::exp(-0.451 * a);
  const double slope = 1.9595 + a * (-0.1258 + a * (0.0056 + a * 0.005));
  const double offset = -0.0546 + a * (0.0672 + a * (-0.0125 + a * 0.0003));
  const double step =
      nu_vc == 0 ? -1 : std::tanh(slope * (std::log10(nu_vc) - std::log10(doppler_hwhm)) + offset);
  return (0.0534 + e) * step + 0.9466 - e;
}

}  // namespace vecvoigt
