#include "core/spectrum/interpolation.h"

#include <cmath>
#include <numbers>
#include <vector>

namespace vecvoigt::spectrum {
namespace {

using kernels::kMostTailNodes;
using kernels::kNodes;

// Ascending, and exactly symmetric.
double Node(std::size_t k, std::size_t count) {
  const auto n = static_cast<double>(count);
  return std::sin(std::numbers::pi * (static_cast<double>(2 * k + 1) - n) / (2 * n));
}

// The polynomial that is 1 at node j and 0 at the others.
double Cardinal(const double* nodes, std::size_t j, double t) {
  double product = 1;
  for (std::size_t k = 0; k < kNodes; ++k) {
    if (k != j) product *= (t - nodes[k]) / (nodes[j] - nodes[k]);
  }
  return product;
}

// The coefficients of the polynomial that is 1 at u[j] and 0 at the other u[k].
std::vector<long double> CardinalPowers(const std::vector<long double>& u, std::size_t j) {
  std::vector<long double> powers(u.size());
  powers[0] = 1;
  for (std::size_t k = 0; k < u.size(); ++k) {
    if (k == j) continue;
    for (std::size_t n = powers.size(); n-- > 0;) {
      powers[n] = ((n > 0 ? powers[n - 1] : 0) - u[k] * powers[n]) / (u[j] - u[k]);
    }
  }
  return powers;
}

kernels::Interpolation MakeInterpolation() {
  constexpr std::size_t kPairs = kNodes / 2;
  kernels::Interpolation result{};
  for (std::size_t k = 0; k < kNodes; ++k) result.nodes[k] = Node(k, kNodes);
  std::vector<long double> u(kPairs);
  for (std::size_t j = 0; j < kPairs; ++j) u[j] = 2.0L * result.nodes[j] * result.nodes[j] - 1;
  for (std::size_t j = 0; j < kPairs; ++j) {
    const std::size_t mirror = kNodes - 1 - j;
    for (std::size_t k = 0; k < kNodes; ++k) {
      const double own = Cardinal(result.nodes, j, (1 + Node(k, kNodes)) / 2);
      const double mirrored = Cardinal(result.nodes, mirror, (1 + Node(k, kNodes)) / 2);
      result.even[j][k] = (own + mirrored) / 2;
      result.odd[j][k] = (own - mirrored) / 2;
    }
    const auto powers = CardinalPowers(u, j);
    for (std::size_t n = 0; n < kPairs; ++n) {
      result.to_powers[j][n] = result.to_powers[mirror][n] = static_cast<double>(powers[n] / 2);
      result.to_powers[j][kPairs + n] = static_cast<double>(powers[n] / 2 / result.nodes[j]);
      result.to_powers[mirror][kPairs + n] = -result.to_powers[j][kPairs + n];
    }
  }
  return result;
}

ShortInterpolation MakeShortInterpolation(std::size_t count) {
  ShortInterpolation result{};
  for (std::size_t j = 0; j < count; ++j) result.nodes[j] = Node(j, count);
  const std::vector<long double> nodes(result.nodes.data(), result.nodes.data() + count);
  for (std::size_t j = 0; j < count; ++j) {
    const std::vector<long double> powers = CardinalPowers(nodes, j);
    for (std::size_t n = 0; n < count; ++n)
      result.to_powers[j * kMostTailNodes + n] = static_cast<double>(powers[n]);
  }
  return result;
}

}  // namespace

const kernels::Interpolation& BlockInterpolation() {
  static const kernels::Interpolation interpolation = MakeInterpolation();
  return interpolation;
}

const ShortInterpolation& ShortInterpolationOn(std::size_t nodes) {
  static const auto all = [] {
    std::array<ShortInterpolation, kMostTailNodes + 1> made{};
    for (std::size_t count = 1; count < made.size(); ++count)
      made[count] = MakeShortInterpolation(count);
    return made;
  }();
  return all[nodes];
}

}  // namespace vecvoigt::spectrum
