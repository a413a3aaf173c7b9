#include "bindings/python/src/special.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <type_traits>

#include "bindings/python/src/blocks.h"
#include "vecvoigt/erf.hpp"
#include "vecvoigt/faddeeva.hpp"

namespace vecvoigt::python {
namespace {

using Complex = std::complex<double>;

template <class Wide>
using ArrayFunction = void (*)(std::span<const Wide>, std::span<Wide>, const Options&);

template <class T>
Strided OperandOf(const LoopCall& call, std::size_t i) {
  return {call.data[i], call.steps[i], sizeof(T)};
}

// A function of one argument of type T. As in SciPy, single precision is double, rounded.
template <class T, class Wide, ArrayFunction<Wide> kFunction>
void Unary(const LoopCall& call) {
  constexpr bool kWidens = !std::is_same_v<T, Wide>;
  std::vector<Wide> in;
  std::vector<Wide> out;
  for (Blocks blocks(call.n, {OperandOf<T>(call, 0)}, {OperandOf<T>(call, 1)}, kWidens);
       blocks.Next();) {
    if constexpr (kWidens) {
      in.assign(blocks.In<T>(0).begin(), blocks.In<T>(0).end());
      out.resize(in.size());
      kFunction(in, out, {});
      std::transform(out.begin(), out.end(), blocks.Out<T>(0).begin(),
                     [](Wide value) { return static_cast<T>(value); });
    } else {
      kFunction(blocks.In<T>(0), blocks.Out<T>(0), {});
    }
  }
}

// The loop of vecvoigt.wofz, which notices a common y. SciPy's w is real all along the imaginary
// axis, even where y is NaN.
void Wofz(std::span<const Complex> z, std::span<Complex> w, const Options& options) {
  std::array data = {reinterpret_cast<char*>(const_cast<Complex*>(z.data())),
                     reinterpret_cast<char*>(w.data())};
  constexpr std::array<std::ptrdiff_t, 2> kSteps = {sizeof(Complex), sizeof(Complex)};
  Loops<double>::Wofz({data.data(), kSteps.data(), z.size(), options});
  for (std::size_t i = 0; i < z.size(); ++i) {
    if (z[i].real() == 0) w[i].imag(z[i].real());
  }
}

// The profile where it does not come from K, or else NaN.
double ProfileWithoutK(double x, double sigma, double gamma) {
  // Beyond |z| = 1e9 it is the Lorentzian, unless z is below the axis.
  const bool far = std::isfinite(gamma) && (sigma < 0) == (gamma < 0) &&
                   std::max(std::abs(x), std::abs(gamma)) / 1e9 > std::abs(sigma);
  if (sigma != 0 && !far) return std::numeric_limits<double>::quiet_NaN();
  const double distance = std::hypot(x, gamma);
  if (distance == 0) return std::numeric_limits<double>::infinity();
  return gamma / distance * std::numbers::inv_pi / distance;
}

// SciPy's formula for any widths, K((x + iγ)/(σ√2))/(σ√(2π)). It is continuous through γ = 0, which
// lets an optimiser step across that and come back.
template <class T>
void ProfileOfAnyWidths(const LoopCall& call) {
  constexpr double kInvSqrt2 = std::numbers::sqrt2 / 2;
  std::vector<Complex> z;
  std::vector<Complex> w;
  Blocks blocks(call.n, {OperandOf<T>(call, 0), OperandOf<T>(call, 1), OperandOf<T>(call, 2)},
                {OperandOf<T>(call, 3)}, true);
  while (blocks.Next()) {
    const std::span<const T> x = blocks.In<T>(0);
    const std::span<const T> sigma = blocks.In<T>(1);
    const std::span<const T> gamma = blocks.In<T>(2);
    z.resize(x.size());
    w.resize(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double s = sigma[i];
      z[i] = {x[i] / s * kInvSqrt2, gamma[i] / s * kInvSqrt2};
    }
    faddeeva(z, w, {.tolerance = 4e-15});  // SciPy's tests ask for 1e-15 here
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double other = ProfileWithoutK(x[i], sigma[i], gamma[i]);
      const double from_k = w[i].real() * (kInvSqrt2 * std::numbers::inv_sqrtpi) / sigma[i];
      blocks.Out<T>(0)[i] = static_cast<T>(sigma[i] == 0 || !std::isnan(other) ? other : from_k);
    }
  }
}

// Whether all n are one finite width that is not negative.
template <class T>
bool IsOneOrdinaryWidth(const Strided& widths, std::size_t n) {
  const T first = widths.Get<T>(0);
  for (std::size_t i = 1; i < n && widths.step != 0; ++i) {
    if (widths.Get<T>(i) != first) return false;
  }
  return std::isfinite(first) && first >= 0;
}

template <class T>
void Profile(const LoopCall& call) {
  if (IsOneOrdinaryWidth<T>(OperandOf<T>(call, 1), call.n) &&
      IsOneOrdinaryWidth<T>(OperandOf<T>(call, 2), call.n)) {
    Loops<T>::VoigtProfile({call.data, call.steps, call.n, {}});
  } else {
    ProfileOfAnyWidths<T>(call);
  }
}

template <ArrayFunction<double> kReal, ArrayFunction<Complex> kComplex>
Ufunc ErrorFunction(const char* name, const char* doc) {
  return {name,
          {{"d->d", Unary<double, double, kReal>},
           {"f->f", Unary<float, double, kReal>},
           {"D->D", Unary<Complex, Complex, kComplex>},
           {"F->F", Unary<std::complex<float>, Complex, kComplex>}},
          doc};
}

}  // namespace

std::vector<Ufunc> SpecialUfuncs() {
  return {
      {"wofz",
       {{"D->D", Unary<Complex, Complex, Wofz>},
        {"F->F", Unary<std::complex<float>, Complex, Wofz>}},
       "The Faddeeva function, exp(-x**2) * erfc(-1j*x)."},
      {"voigt_profile",
       {{"ddd->d", Profile<double>}, {"fff->f", Profile<float>}},
       "The Voigt profile of unit area at the distance x1 from its centre.\n\n"
       "x2 is the Gaussian's standard deviation and x3 the Lorentzian's half-width. A negative\n"
       "width gives the value that SciPy's formula has there."},
      ErrorFunction<erf, erf>("erf", "The error function of a real or complex argument."),
      ErrorFunction<erfc, erfc>("erfc", "The complementary error function, 1 - erf(x)."),
      ErrorFunction<erfcx, erfcx>("erfcx",
                                  "The scaled complementary error function, exp(x**2) * erfc(x)."),
      ErrorFunction<erfi, erfi>("erfi", "The imaginary error function, -1j * erf(1j*x)."),
      ErrorFunction<dawson, dawson>("dawsn",
                                    "Dawson's integral, sqrt(pi)/2 * exp(-x**2) * erfi(x)."),
  };
}

}  // namespace vecvoigt::python
