// What `check` asks of the functions that are built on w. Each sample computes its true values
// once, and measures the error as that function's documented bound defines it.
#pragma once

#include <span>
#include <vector>

#include "tools/cli/check/errors.h"
#include "vecvoigt/shapes.hpp"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::cli {

// erf, erfc, erfcx, erfi and dawson, at those of `x` where none overflows.
class ErfSample {
 public:
  explicit ErfSample(std::span<const double> x);
  [[nodiscard]] Errors RealErrors(const Options& options) const;
  [[nodiscard]] Errors ComplexErrors(const Options& options) const;

 private:
  std::vector<double> x_;
  std::vector<Complex> z_;
  std::vector<double> real_values_;  // function after function
  std::vector<Complex> complex_values_;
};

// The Hartmann–Tran profile and its limits from low to high pressure, at `x` Doppler widths.
class ShapeSample {
 public:
  explicit ShapeSample(std::span<const double> x);
  [[nodiscard]] Errors ProfileErrors(const Options& options) const;

 private:
  std::vector<double> grid_;
  std::vector<HtShape> shapes_;
  std::vector<Complex> values_;  // shape after shape
};

// Lines on 2001 points. Thousands are summed in cells, and a hundred one by one.
class SpectrumSample {
 public:
  SpectrumSample(int lines, int threads);
  [[nodiscard]] Errors FastSumErrors(const Options& options) const;

 private:
  [[nodiscard]] std::vector<double> Sum(Summation summation, const Options& options) const;

  std::vector<double> grid_;
  std::vector<double> centres_;
  std::vector<double> strengths_;
  std::vector<double> doppler_hwhm_;
  std::vector<double> lorentz_hwhm_;
  std::vector<double> direct_sum_;
};

}  // namespace vecvoigt::cli
