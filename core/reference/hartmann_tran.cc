// The Hartmann–Tran profile in long double, in a form without cancellation.
//
// With D, s, c, g, Z₁ and Z₂ as in kernels/shapes/centre.h, let p₀ = √π·w(iZ), p₁ = 1 − Z·p₀ and
// pₙ₊₁ = (n/2)·pₙ₋₁ − Z·pₙ, so that pₙ′ = −2pₙ₊₁. Let Dₙ = (pₙ(Z₁) − pₙ(Z₂))/D. Then
//
//   1/(πI) = C₀ − 3C₂/2 − id + (p₁(Z₁) + c·Z₁·D₁)/D₀ + ηC₂·(3/2 − D₂/D₀).
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/reference/plane.h"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::reference {
namespace {

using Triple = std::array<WideComplex, 3>;

struct Differences {
  WideComplex p1;  // at Z₁
  Triple d;
};

// The levels of w's continued fraction that give 1e-17, or 0 where it is too slow or where its
// lack of the Gaussian would show beside `width`, a real part in the unit of Z.
int FractionLevels(WideComplex z, long double width) {
  const auto norm = static_cast<double>(std::norm(z));
  const auto re = static_cast<double>(z.real());
  if (norm >= 49 && (re >= 1.5 || norm > 780 || std::exp(45 - norm) < width)) {
    return norm > 1e4 ? 6 : norm > 400 ? 10 : 26;
  }
  return re >= 1.5 ? 16 + static_cast<int>(260 / (re * re)) : 0;
}

// The difference is carried through the fraction: a is its tail at Z₁, b that at Z₂ = 1/u, and e
// their divided difference times Z₂.
Differences ByFraction(WideComplex z1, WideComplex u, WideComplex g, int levels) {
  Triple a{};
  Triple b{};
  Triple e{};
  for (int k = levels; k >= 0; --k) {
    const long double h = k == 0 ? 1 : k / 2.0L;
    const WideComplex next_a = Divide<long double>(h, z1 + a[0]);
    const WideComplex per_b = Divide<long double>(1, 1.0L + u * b[0]);
    e = {-next_a * (1.0L + u * e[0]) * per_b, e[0], e[1]};
    a = {next_a, a[0], a[1]};
    b = {h * u * per_b, b[0], b[1]};
  }
  const WideComplex second = e[0] * a[1] + b[0] * e[1];
  const WideComplex per_g = Divide<long double>(-1, g);
  return {a[0] * a[1],
          {e[0] * per_g, second * per_g, (second * a[2] + b[0] * b[1] * e[2]) * per_g}};
}

// p₀ … p₂₇. Only the first three are set where the fraction holds.
std::array<WideComplex, 28> Moments(WideComplex z, int levels) {
  std::array<WideComplex, 28> p{};
  if (levels > 0) {
    Triple a{};
    for (int k = levels; k >= 0; --k) {
      a = {Divide<long double>(k == 0 ? 1 : k / 2.0L, z + a[0]), a[0], a[1]};
    }
    return {a[0], a[0] * a[1], a[0] * a[1] * a[2]};
  }
  // w′ = −2i·p₁/√π spares the first cancellation.
  const Complex at(static_cast<double>(-z.imag()), static_cast<double>(std::abs(z.real())));
  const long double sqrt_pi = 1 / std::numbers::inv_sqrtpi_v<long double>;
  p[0] = sqrt_pi * WideComplex(faddeeva(at));
  p[1] = WideComplex(0, -sqrt_pi / 2) * WideComplex(faddeeva_derivative(at));
  for (std::size_t n = 1; n + 1 < p.size(); ++n) {
    p[n + 1] = static_cast<long double>(n) / 2 * p[n - 1] - z * p[n];
  }
  return p;
}

// Taylor's series about the middle of Z₁ and Z₂ = Z₁ + h.
Differences ByTaylor(WideComplex z1, WideComplex h, WideComplex c) {
  const auto p = Moments(z1 + h / 2.0L, 0);
  Differences result = {Moments(z1, 0)[1], {}};
  WideComplex factor = 2.0L / c;
  for (std::size_t k = 1; k + 2 < p.size(); k += 2) {
    for (std::size_t n = 0; n < 3; ++n) result.d[n] += factor * p[n + k];
    factor *= h * h / static_cast<long double>((k + 1) * (k + 2));
  }
  return result;
}

Differences DifferencesAt(WideComplex z1, WideComplex g, WideComplex c, long double doppler,
                          long double width) {
  const long double relative_width = width / std::abs(g);
  if (const int levels = FractionLevels(z1, relative_width)) {
    return ByFraction(z1, Divide(c, g), g, levels);
  }
  if (doppler * std::max(1.0L, std::abs(z1)) < std::abs(c)) return ByTaylor(z1, doppler / c, c);
  const auto first = Moments(z1, 0);
  decltype(Moments(z1, 0)) second{};
  if (c != 0.0L) second = Moments(g / c, FractionLevels(g / c, relative_width));
  Differences result = {first[1], {}};
  for (std::size_t n = 0; n < 3; ++n) result.d[n] = (first[n] - second[n]) / doppler;
  return result;
}

}  // namespace

Complex hartmann_tran(double point, const HtShape& shape) {
  const long double doppler = std::max(
      shape.doppler_hwhm / std::sqrt(std::numbers::ln2_v<long double>), 1e-25L * shape.gamma0);
  const WideComplex minus_id(0, static_cast<long double>(shape.centre) - point);
  const WideComplex c2(shape.gamma2, shape.delta2);
  const WideComplex slowest = WideComplex(shape.gamma0, shape.delta0) - 1.5L * c2;
  const WideComplex eta = shape.eta;
  const WideComplex c = (1.0L - eta) * c2;
  const WideComplex s = (1.0L - eta) * slowest + WideComplex(shape.nu_vc) + minus_id;
  const WideComplex g = (doppler + std::sqrt(doppler * doppler + 4.0L * s * c)) / 2.0L;
  const WideComplex z1 = Divide(s, g);
  const Differences at = DifferencesAt(z1, g, c, doppler, shape.gamma0);
  const WideComplex inverse = slowest + minus_id + 1.5L * eta * c2 +
                              Divide(at.p1 + c * z1 * at.d[1] - eta * c2 * at.d[2], at.d[0]);
  return Complex(Divide(WideComplex(1, -shape.mixing), std::numbers::pi_v<long double> * inverse));
}

}  // namespace vecvoigt::reference
