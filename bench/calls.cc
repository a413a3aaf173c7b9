#include "bench/calls.h"

#include <algorithm>
#include <complex>
#include <numbers>
#include <span>

#include "bench/user_loops.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/profile.hpp"

namespace vecvoigt::bench {
namespace {

using Complex = std::complex<double>;

// The `index`th output array of n elements.
template <class T>
std::span<T> Out(std::size_t n, std::size_t index = 0) {
  return {reinterpret_cast<T*>(Output()) + index * n, n};
}

template <class Real, class Result,
          void (*kFunction)(std::span<const Real>, Real, std::span<Result>, const Options&)>
Pass OneY(const Input& input, std::size_t n, const Options& options) {
  return [x = std::span(X<Real>(input, n)), y = static_cast<Real>(input.y), out = Out<Result>(n),
          options] { kFunction(x, y, out, options); };
}

template <class Result, void (Plan::*kFunction)(std::span<const double>, std::span<Result>) const>
Pass Planned(const Input& input, std::size_t n, const Options& options) {
  return [plan = Plan(input.y, options), x = std::span(X<double>(input, n)), out = Out<Result>(n)] {
    (plan.*kFunction)(x, out);
  };
}

template <class Real, void (*kFunction)(std::span<const std::complex<Real>>,
                                        std::span<std::complex<Real>>, const Options&)>
Pass AnyZ(const Input& input, std::size_t n, const Options& options) {
  return [z = std::span(Z<Real>(input, n)), out = Out<std::complex<Real>>(n), options] {
    kFunction(z, out, options);
  };
}

Pass SeparateXY(const Input& input, std::size_t n, const Options& options) {
  return [x = std::span(X<double>(input, n)), y = std::span(Y(input, n)), w = Out<Complex>(n),
          options] { faddeeva(x, y, w, options); };
}

Pass WithDerivative(const Input& input, std::size_t n, const Options& options) {
  return [z = std::span(Z<double>(input, n)), w = Out<Complex>(n), dw = Out<Complex>(n, 1),
          options] { faddeeva_with_derivative(z, w, dw, options); };
}

Pass SingleValues(const Input& input, std::size_t n, const Options& options) {
  return [z = std::span(Z<double>(input, n)), w = Out<Complex>(n), options] {
    for (std::size_t i = 0; i < z.size(); ++i) w[i] = faddeeva(z[i], options);
  };
}

Pass TwoParts(const Input& input, std::size_t n, const Options& options) {
  return [x = std::span(X<double>(input, n)), y = input.y, k = Out<double>(n),
          l = Out<double>(n, 1), options] { voigt_kl(x, y, k, l, options); };
}

template <const PointLoops& kLoops>
Pass LoopOverK(const Input& input, std::size_t n, const Options& /*options*/) {
  return [x = X<double>(input, n).data(), n, y = input.y, k = Out<double>(n).data()] {
    kLoops.k(x, n, y, k);
  };
}

// The profile that is K(x, y)/√π.
template <const PointLoops& kLoops>
Pass LoopOverVoigt(const Input& input, std::size_t n, const Options& /*options*/) {
  return [x = X<double>(input, n).data(), n, y = input.y, profile = Out<double>(n).data()] {
    kLoops.voigt(x, n, 1 / std::numbers::sqrt2, y, profile);
  };
}

struct Line {
  std::span<const double> x;
  double y;
  std::size_t first;  // of its points among all
  std::size_t total;  // points of all lines

  template <class T>
  [[nodiscard]] std::span<T> Result(std::size_t index = 0) const {
    return Out<T>(total, index).subspan(first, x.size());
  }

  // The profile that is K(x, y)/√π.
  [[nodiscard]] VoigtShape Shape() const {
    return {.gaussian = GaussianWidth::sigma(1 / std::numbers::sqrt2),
            .lorentz = LorentzWidth::hwhm(y)};
  }
};

template <void (*kFunction)(const Line&, const Options&)>
Pass EachLine(const Input& input, std::size_t n, const Options& options) {
  return [x = std::span(X<double>(input, n)), y = std::span(Y(input, n)), n, options] {
    for (std::size_t i = 0; i < n; i += kPointsPerLine) {
      kFunction({x.subspan(i, std::min(kPointsPerLine, n - i)), y[i], i, n}, options);
    }
  };
}

void LineW(const Line& line, const Options& options) {
  faddeeva(line.x, line.y, line.Result<Complex>(), options);
}

void LineProfile(const Line& line, const Options& options) {
  voigt_profile(line.x, line.Shape(), line.Result<double>(), options);
}

void LineAddProfile(const Line& line, const Options& options) {
  add_voigt_profile(line.x, line.Shape(), 0.5, line.Result<double>(), options);
}

void LineProfileDerivatives(const Line& line, const Options& options) {
  const ProfileDerivatives out = {line.Result<double>(0), line.Result<double>(1),
                                  line.Result<double>(2), line.Result<double>(3)};
  voigt_profile_derivatives(line.x, line.Shape(), out, options);
}

}  // namespace

const Call kW = {"w", 8, 16, OneY<double, Complex, faddeeva>};
const Call kK = {"K", 8, 8, OneY<double, double, voigt_k>};
const Call kL = {"L", 8, 8, OneY<double, double, voigt_l>};
const Call kKAndL = {"K_and_L", 8, 16, TwoParts};
const Call kPlanW = {"plan_w", 8, 16, Planned<Complex, &Plan::faddeeva>};
const Call kPlanK = {"plan_K", 8, 8, Planned<double, &Plan::voigt_k>};
const Call kFloatW = {"float_w", 4, 8, OneY<float, std::complex<float>, faddeeva>};
const Call kFloatK = {"float_K", 4, 4, OneY<float, float, voigt_k>};

const Call kWOfZ = {"w_z", 16, 16, AnyZ<double, faddeeva>};
const Call kWOfXY = {"w_xy", 16, 16, SeparateXY};
const Call kFloatWOfZ = {"float_w_z", 8, 8, AnyZ<float, faddeeva>};
const Call kDerivative = {"dw_z", 16, 16, AnyZ<double, faddeeva_derivative>};
const Call kWithDerivative = {"w_dw_z", 16, 32, WithDerivative};
const Call kSingleValues = {"single_w", 16, 16, SingleValues};

const Call kLineW = {"line_w", 8, 16, EachLine<LineW>};
const Call kLineProfile = {"profile", 8, 8, EachLine<LineProfile>};
const Call kLineAddProfile = {"add_profile", 8, 8, EachLine<LineAddProfile>};
const Call kLineProfileDerivatives = {"profile_derivatives", 8, 32,
                                      EachLine<LineProfileDerivatives>};

const Call kLoopK = {"loop_K", 8, 8, LoopOverK<vectorised_loops>};
const Call kLoopVoigt = {"loop_voigt", 8, 8, LoopOverVoigt<vectorised_loops>};
const Call kScalarLoopK = {"scalar_loop_K", 8, 8, LoopOverK<scalar_loops>};
const Call kScalarLoopVoigt = {"scalar_loop_voigt", 8, 8, LoopOverVoigt<scalar_loops>};
const Call kLibcerfK = {"loop_K", 8, 8, LoopOverK<libcerf_loops>};
const Call kLibcerfVoigt = {"loop_voigt", 8, 8, LoopOverVoigt<libcerf_loops>};

}  // namespace vecvoigt::bench
