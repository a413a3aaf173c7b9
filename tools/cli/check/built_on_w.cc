#include "tools/cli/check/built_on_w.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "vecvoigt/erf.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::cli {
namespace {

struct ErrorFunction {
  void (*of_real)(std::span<const double>, std::span<double>, const Options&);
  void (*of_complex)(std::span<const Complex>, std::span<Complex>, const Options&);
  Complex (*exact)(Complex);
  // For |z| > 2, where the zeros lie, |f(z)| counts as at least this.
  double (*floor)(Complex);
};

constexpr std::array<ErrorFunction, 5> kErrorFunctions = {{
    {erf, erf, reference::erf, [](Complex) { return 1.0; }},
    {erfc, erfc, reference::erfc, [](Complex z) { return z.real() < 0 ? 1.0 : 0.0; }},
    {erfcx, erfcx, reference::erfcx, [](Complex z) { return z.real() < 0 ? 1 / std::abs(z) : 0; }},
    {erfi, erfi, reference::erfi, [](Complex) { return 1.0; }},
    {dawson, dawson, reference::dawson, [](Complex z) { return 1 / std::abs(z); }},
}};

// Spread evenly over 0…1 as i counts, and differently for each prime.
double Scattered(int i, int prime) { return std::fmod(i * std::sqrt(prime), 1.0); }

}  // namespace

ErfSample::ErfSample(std::span<const double> x) {
  constexpr double kOverflowsFrom = 26;
  constexpr std::size_t kStride = 7;  // pairs each x with another as its y
  for (const double value : x) {
    if (std::abs(value) < kOverflowsFrom) x_.push_back(value);
  }
  for (std::size_t i = 0; i < x_.size(); ++i) z_.emplace_back(x_[i], x_[i * kStride % x_.size()]);
  for (const ErrorFunction& function : kErrorFunctions) {
    for (const double value : x_) real_values_.push_back(function.exact(value).real());
    for (const Complex z : z_) complex_values_.push_back(function.exact(z));
  }
}

Errors ErfSample::RealErrors(const Options& options) const {
  std::vector<double> values(x_.size());
  auto exact = real_values_.begin();
  Errors errors;
  for (const ErrorFunction& function : kErrorFunctions) {
    function.of_real(x_, values, options);
    for (const double value : values) errors.IncludeReal(value, *exact++);
  }
  return errors;
}

Errors ErfSample::ComplexErrors(const Options& options) const {
  std::vector<Complex> values(z_.size());
  auto exact = complex_values_.begin();
  Errors errors;
  for (const ErrorFunction& function : kErrorFunctions) {
    function.of_complex(z_, values, options);
    for (std::size_t i = 0; i < z_.size(); ++i, ++exact) {
      const double floor =
          std::abs(z_[i]) > 2 ? function.floor(z_[i]) : std::numeric_limits<double>::min();
      const double scale = std::max(std::abs(*exact), floor);
      errors.Include(values[i], *exact, scale, scale);
    }
  }
  return errors;
}

ShapeSample::ShapeSample(std::span<const double> x) : grid_(x.begin(), x.end()) {
  for (const double gamma0 : {1e-3, 0.3, 20.0}) {
    HtShape shape = {.doppler_hwhm = 1, .gamma0 = gamma0, .delta0 = -0.1 * gamma0};
    shape.nu_vc = 0.3 * gamma0;
    shapes_.push_back(shape);  // Rautian
    shape.gamma2 = 0.12 * gamma0;
    shape.delta2 = 0.02 * gamma0;
    shape.eta = 0.2;
    shapes_.push_back(shape);  // Hartmann–Tran
    shape.nu_vc = shape.eta = 0;
    shapes_.push_back(shape);  // speed-dependent Voigt
  }
  for (const HtShape& shape : shapes_) {
    for (const double point : grid_) values_.push_back(reference::hartmann_tran(point, shape));
  }
}

Errors ShapeSample::ProfileErrors(const Options& options) const {
  std::vector<double> profile(grid_.size());
  std::vector<Complex> values(grid_.size());
  auto exact = values_.begin();
  Errors errors;
  for (const HtShape& shape : shapes_) {
    ht_profile(grid_, shape, profile, options);
    complex_ht_profile(grid_, shape, values, options);
    for (std::size_t i = 0; i < grid_.size(); ++i, ++exact) {
      for (const double real_part : {profile[i], values[i].real()}) {
        errors.Include({real_part, values[i].imag()}, *exact, exact->real(), std::abs(*exact));
      }
    }
  }
  return errors;
}

SpectrumSample::SpectrumSample(int lines, int threads) : grid_(uniform_grid(2000, 2040, 0.02)) {
  constexpr double kFinestSum = 1e-10;
  for (int i = 0; i < lines; ++i) {
    centres_.push_back(2008 + 24 * Scattered(i, 2));
    strengths_.push_back(std::pow(10.0, -6 * Scattered(i, 3)));
    doppler_hwhm_.push_back(0.02 + 0.002 * Scattered(i, 5));
    lorentz_hwhm_.push_back(0.05 + 0.03 * Scattered(i, 7));
  }
  direct_sum_ = Sum(Summation::direct, {kFinestSum, threads, Method::automatic, Isa::portable});
}

Errors SpectrumSample::FastSumErrors(const Options& options) const {
  const std::vector<double> sum = Sum(Summation::fast, options);
  Errors errors;
  for (std::size_t i = 0; i < sum.size(); ++i) errors.IncludeReal(sum[i], direct_sum_[i]);
  return errors;
}

std::vector<double> SpectrumSample::Sum(Summation summation, const Options& options) const {
  std::vector<double> sum(grid_.size());
  sum_lines({centres_, strengths_, GaussianWidths::hwhm(doppler_hwhm_),
             LorentzWidths::hwhm(lorentz_hwhm_)},
            grid_, sum,
            {.wing = 10,
             .tolerance = options.tolerance,
             .summation = summation,
             .threads = options.threads,
             .isa = options.isa});
  return sum;
}

}  // namespace vecvoigt::cli
