#include "bindings/python/src/loops.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <initializer_list>
#include <limits>
#include <numbers>
#include <optional>
#include <type_traits>
#include <vector>

#include "bindings/python/src/blocks.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/profile.hpp"

namespace vecvoigt::python {
namespace {

enum class Part { kW, kK, kL };

template <class T, Part kPart>
using Result = std::conditional_t<kPart == Part::kW, std::complex<T>, T>;

template <class T>
Strided Operand(const LoopCall& call, std::size_t i) {
  return {call.data[i], call.steps[i], sizeof(T)};
}

// The finite value that all n elements share, if there is one.
template <class T>
std::optional<T> CommonValue(const Strided& array, std::size_t n) {
  const T first = array.Get<T>(0);
  if (!std::isfinite(first)) return std::nullopt;
  if (array.step == 0) return first;
  for (std::size_t i = 1; i < n; ++i) {
    if (array.Get<T>(i) != first) return std::nullopt;
  }
  return first;
}

bool NeedsOneY(const Options& options) {
  return options.method != Method::automatic && options.method != Method::table_free;
}

// A spline is for one y, but NumPy may hand a loop several rows at once. This calls `loop` on each
// run of elements in which the `keys` stay the same.
template <class T>
void InRuns(const LoopCall& call, std::size_t operands, std::initializer_list<Strided> keys,
            void (*loop)(const LoopCall&)) {
  std::size_t first = 0;
  for (std::size_t end = 1; end <= call.n; ++end) {
    const auto goes_on = [&](const Strided& key) { return key.Get<T>(end) == key.Get<T>(first); };
    if (end < call.n && std::all_of(keys.begin(), keys.end(), goes_on)) continue;
    std::array<char*, 4> data = {};
    for (std::size_t i = 0; i < operands; ++i) data.at(i) = Operand<T>(call, i).At(first);
    LoopCall run = {data.data(), call.steps, end - first, call.options};
    for (const Strided& key : keys) {  // NaN and the limits at infinity need no table
      if (!std::isfinite(key.Get<T>(first))) run.options.method = Method::automatic;
    }
    loop(run);
    first = end;
  }
}

template <class T, Part kPart>
void OneY(const LoopCall& call, const Strided& x, T y, const Strided& result) {
  using R = Result<T, kPart>;
  Blocks blocks(call.n, {x}, {result});
  if constexpr (std::is_same_v<T, double>) {
    if (blocks.IsSplit()) {  // One table serves all blocks.
      for (const Plan plan(y, call.options); blocks.Next();) {
        if constexpr (kPart == Part::kW) plan.faddeeva(blocks.In<T>(0), blocks.Out<R>(0));
        if constexpr (kPart == Part::kK) plan.voigt_k(blocks.In<T>(0), blocks.Out<R>(0));
        if constexpr (kPart == Part::kL) plan.voigt_l(blocks.In<T>(0), blocks.Out<R>(0));
      }
      return;
    }
  }
  while (blocks.Next()) {
    if constexpr (kPart == Part::kW) faddeeva(blocks.In<T>(0), y, blocks.Out<R>(0), call.options);
    if constexpr (kPart == Part::kK) voigt_k(blocks.In<T>(0), y, blocks.Out<R>(0), call.options);
    if constexpr (kPart == Part::kL) voigt_l(blocks.In<T>(0), y, blocks.Out<R>(0), call.options);
  }
}

template <class T, Part kPart>
void OfXAndY(const LoopCall& call) {
  const Strided x = Operand<T>(call, 0);
  const Strided y = Operand<T>(call, 1);
  const Strided result = Operand<Result<T, kPart>>(call, 2);
  if (const auto common = CommonValue<T>(y, call.n))
    return OneY<T, kPart>(call, x, *common, result);
  if (NeedsOneY(call.options)) return InRuns<T>(call, 3, {y}, OfXAndY<T, kPart>);

  if constexpr (kPart == Part::kW) {
    for (Blocks blocks(call.n, {x, y}, {result}); blocks.Next();) {
      faddeeva(blocks.In<T>(0), blocks.In<T>(1), blocks.Out<std::complex<T>>(0), call.options);
    }
  } else {
    std::vector<std::complex<T>> w;
    for (Blocks blocks(call.n, {x, y}, {result}, true); blocks.Next();) {
      w.resize(blocks.In<T>(0).size());
      faddeeva(blocks.In<T>(0), blocks.In<T>(1), std::span(w), call.options);
      std::transform(w.begin(), w.end(), blocks.Out<T>(0).begin(), [](std::complex<T> value) {
        return kPart == Part::kK ? value.real() : value.imag();
      });
    }
  }
}

VoigtShape ShapeOf(double sigma, double gamma) {
  return {.gaussian = GaussianWidth::sigma(sigma), .lorentz = LorentzWidth::hwhm(gamma)};
}

// The profile in float is the one in double, rounded: in a Gaussian tail, rounding x/σ to float
// would cost two digits.
template <class T>
void ProfileOfOneShape(const LoopCall& call, const VoigtShape& shape) {
  constexpr bool kIsFloat = std::is_same_v<T, float>;
  std::vector<double> wide;
  for (Blocks blocks(call.n, {Operand<T>(call, 0)}, {Operand<T>(call, 3)}, kIsFloat);
       blocks.Next();) {
    if constexpr (kIsFloat) {
      wide.assign(blocks.In<T>(0).begin(), blocks.In<T>(0).end());
      voigt_profile(wide, shape, wide, call.options);
      std::transform(wide.begin(), wide.end(), blocks.Out<T>(0).begin(),
                     [](double value) { return static_cast<T>(value); });
    } else {
      voigt_profile(blocks.In<T>(0), shape, blocks.Out<T>(0), call.options);
    }
  }
}

// Whether the profile is K/(σ√(2π)) at a z that cannot overflow. Beyond |z| ≈ 1e9 it is the
// Lorentzian to within 3/(2|z|²).
bool NeedsFaddeeva(double x, double sigma, double gamma) {
  return (std::abs(x) / 2 + gamma / 2) / 1e9 < sigma && std::isfinite(sigma);
}

double LimitOfProfile(double x, double sigma, double gamma) {
  if (std::isnan(x) || std::isnan(sigma) || std::isnan(gamma)) return x + sigma + gamma;
  if (std::isinf(sigma) || std::isinf(gamma)) return 0;
  const double distance = std::hypot(x, gamma);
  if (distance == 0) return std::numeric_limits<double>::infinity();
  return gamma / distance * std::numbers::inv_pi / distance;
}

void RefuseNegative(const char* name, double width) {
  if (width < 0) {
    throw Error(ErrorCode::invalid_argument,
                std::string(name) +
                    " has a negative value; a width must be zero or positive. In a fit, give the "
                    "widths a lower bound of 0, or use vecvoigt.special.voigt_profile, which takes "
                    "negative widths as SciPy's does");
  }
}

template <class T>
void ProfileOfManyShapes(const LoopCall& call) {
  constexpr double kInvSqrt2 = std::numbers::sqrt2 / 2;
  constexpr double kInvSqrt2Pi = kInvSqrt2 * std::numbers::inv_sqrtpi;
  // w takes a finer tolerance than a profile can keep, so the profile judges the options.
  voigt_profile({}, ShapeOf(1, 1), std::span<double>(), call.options);
  std::vector<std::complex<double>> z;
  std::vector<std::complex<double>> w;
  Blocks blocks(call.n, {Operand<T>(call, 0), Operand<T>(call, 1), Operand<T>(call, 2)},
                {Operand<T>(call, 3)}, true);
  while (blocks.Next()) {
    const auto x = blocks.In<T>(0);
    const auto sigma = blocks.In<T>(1);
    const auto gamma = blocks.In<T>(2);
    const auto profile = blocks.Out<T>(0);
    z.resize(x.size());
    w.resize(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      RefuseNegative("sigma", sigma[i]);
      RefuseNegative("gamma", gamma[i]);
      const double s = sigma[i];
      z[i] =
          NeedsFaddeeva(x[i], s, gamma[i]) ? std::complex(x[i] / s, gamma[i] / s) * kInvSqrt2 : 0;
    }
    faddeeva(z, w, call.options);
    for (std::size_t i = 0; i < x.size(); ++i) {
      profile[i] = static_cast<T>(NeedsFaddeeva(x[i], sigma[i], gamma[i])
                                      ? w[i].real() * kInvSqrt2Pi / sigma[i]
                                      : LimitOfProfile(x[i], sigma[i], gamma[i]));
    }
  }
}

}  // namespace

template <class T>
void Loops<T>::Wofz(const LoopCall& call) {
  using Complex = std::complex<T>;
  const Strided z = Operand<Complex>(call, 0);
  const Strided w = Operand<Complex>(call, 1);
  const Strided y = {z.data + sizeof(T), z.step, sizeof(T)};
  if (const auto common = CommonValue<T>(y, call.n)) {
    return OneY<T, Part::kW>(call, {z.data, z.step, sizeof(T)}, *common, w);
  }
  if (NeedsOneY(call.options)) return InRuns<T>(call, 2, {y}, Wofz);
  for (Blocks blocks(call.n, {z}, {w}); blocks.Next();) {
    faddeeva(blocks.In<Complex>(0), blocks.Out<Complex>(0), call.options);
  }
}

template <class T>
void Loops<T>::WofzOfReal(const LoopCall& call) {
  OneY<T, Part::kW>(call, Operand<T>(call, 0), 0, Operand<std::complex<T>>(call, 1));
}

template <class T>
void Loops<T>::Faddeeva(const LoopCall& call) {
  OfXAndY<T, Part::kW>(call);
}

template <class T>
void Loops<T>::VoigtK(const LoopCall& call) {
  OfXAndY<T, Part::kK>(call);
}

template <class T>
void Loops<T>::VoigtL(const LoopCall& call) {
  OfXAndY<T, Part::kL>(call);
}

template <class T>
void Loops<T>::VoigtProfile(const LoopCall& call) {
  const auto sigma = CommonValue<T>(Operand<T>(call, 1), call.n);
  const auto gamma = sigma ? CommonValue<T>(Operand<T>(call, 2), call.n) : std::nullopt;
  if (!gamma && NeedsOneY(call.options)) {
    return InRuns<T>(call, 4, {Operand<T>(call, 1), Operand<T>(call, 2)}, VoigtProfile);
  }
  if (!gamma) return ProfileOfManyShapes<T>(call);
  RefuseNegative("sigma", *sigma);
  RefuseNegative("gamma", *gamma);
  ProfileOfOneShape<T>(call, ShapeOf(*sigma, *gamma));
}

template struct Loops<float>;
template struct Loops<double>;

void DerivativeLoop(const LoopCall& call) {
  using Complex = std::complex<double>;
  for (Blocks blocks(call.n, {Operand<Complex>(call, 0)}, {Operand<Complex>(call, 1)});
       blocks.Next();) {
    faddeeva_derivative(blocks.In<Complex>(0), blocks.Out<Complex>(0), call.options);
  }
}

void WithDerivativeLoop(const LoopCall& call) {
  using Complex = std::complex<double>;
  Blocks blocks(call.n, {Operand<Complex>(call, 0)},
                {Operand<Complex>(call, 1), Operand<Complex>(call, 2)});
  while (blocks.Next()) {
    faddeeva_with_derivative(blocks.In<Complex>(0), blocks.Out<Complex>(0), blocks.Out<Complex>(1),
                             call.options);
  }
}

}  // namespace vecvoigt::python
