#include "core/faddeeva/large_gaussian.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#include "kernels/faddeeva/coefficients.h"

namespace vecvoigt::core {
namespace {

// Beyond exp(±kSaturated), every product with a double overflows or vanishes.
constexpr double kSaturated = 2200;

// The bit of 1/π that is worth 2^−place, and the 31 before it.
std::uint64_t InversePiBits(int place) {
  const auto word = [](int index) -> std::uint64_t {
    return index < 0 ? 0 : kernels::kInversePiWords.at(static_cast<std::size_t>(index));
  };
  if (place <= 0) return 0;
  const int index = (place - 1) / 32;
  return ((word(index - 1) << 32 | word(index)) >> (31 - (place - 1) % 32)) & 0xFFFFFFFF;
}

// The fractional part of value·2^shift/π, in units of 2^−64 (Payne and Hanek). Bits of 1/π that
// only add whole numbers are skipped, and so are those too small to count.
std::uint64_t Turns(double value, int shift) {
  int exponent = 0;
  const double mantissa = std::frexp(std::abs(value), &exponent);
  const auto digits = static_cast<std::uint64_t>(std::ldexp(mantissa, 53));
  std::uint64_t turns = 0;
  for (const int half : {0, 32}) {
    const std::uint64_t piece = (digits >> half) & 0xFFFFFFFF;
    const int place = exponent + shift - 53 + half;
    turns += (piece * InversePiBits(place + 32) << 32) + piece * InversePiBits(place + 64) +
             (piece * InversePiBits(place + 96) >> 32);
  }
  return value < 0 ? 0 - turns : turns;
}

// exp(2i·x·y) for any finite x, y ≥ 0, although the product is not a double.
std::complex<double> Rotation(double x, double y) {
  int x_exponent = 0;
  int y_exponent = 0;
  const double x_mantissa = std::frexp(x, &x_exponent);
  const double y_mantissa = std::frexp(y, &y_exponent);
  const int shift = x_exponent + y_exponent;
  const double high = x_mantissa * y_mantissa;
  if (x == 0 || shift < 1) return std::polar(1.0, 2 * (x * y));
  const double low = std::fma(x_mantissa, y_mantissa, -high);
  const auto turns = static_cast<std::int64_t>(Turns(high, shift) + Turns(low, shift));
  return std::polar(1.0, static_cast<double>(turns) * (std::numbers::pi * 0x1p-63));
}

// A number as the unevaluated sum of two doubles.
struct Sum {
  double high;
  double low;
};

// For a ≥ |b|.
Sum Add(double a, double b) {
  const double high = a + b;
  return {high, b - (high - a)};
}

// y² − x² for finite x, y ≥ 0, limited to ±kSaturated.
Sum DifferenceOfSquares(double y, double x) {
  if (x == y) return {0, 0};
  const double sign = y > x ? 1 : -1;
  const double larger = std::max(x, y);
  const double smaller = std::min(x, y);
  if (larger > 1e150 || (larger - smaller) * larger > kSaturated) return {sign * kSaturated, 0};
  const Sum difference = Add(larger, -smaller);
  const Sum sum = Add(larger, smaller);
  const double high = difference.high * sum.high;
  if (high > kSaturated) return {sign * kSaturated, 0};
  const double low = std::fma(difference.high, sum.high, -high) + difference.high * sum.low +
                     difference.low * sum.high;
  return {sign * high, sign * low};
}

}  // namespace

LargeGaussian::LargeGaussian(std::complex<double> a) {
  constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
  const double x = a.real();
  const double depth = std::min(-a.imag(), std::numeric_limits<double>::max());
  if (std::isnan(x) || (std::isinf(a.imag()) && x != 0)) {
    direction_ = {kNan, kNan};
    return;
  }
  if (std::isinf(x)) return;
  const Sum exponent = DifferenceOfSquares(depth, x);
  if (exponent.high < -800) return;  // nothing beside w(−a) or w′(−a)

  constexpr double kLn2High = 0x1.62e42feep-1;
  constexpr double kLn2Low = 0x1.a39ef35793c76p-33;
  const double k = std::round(exponent.high * std::numbers::log2e);
  exponent_ = static_cast<int>(k);
  direction_ =
      std::exp((exponent.high - k * kLn2High) + (exponent.low - k * kLn2Low)) * Rotation(x, depth);
}

std::complex<double> LargeGaussian::Times(std::complex<double> factor) const {
  if (direction_ == 0.0) return 0;
  // A huge factor is shrunk, so that the product cannot overflow before it is scaled.
  constexpr double kLargest = std::numeric_limits<double>::max();
  const int shrink = std::abs(factor.imag()) > 1e300 ? 2 : 0;
  const double re = std::ldexp(factor.real(), -shrink);
  const double im = std::ldexp(std::max(factor.imag(), -kLargest), -shrink);
  return {std::ldexp(re * direction_.real() - im * direction_.imag(), exponent_ + shrink),
          std::ldexp(re * direction_.imag() + im * direction_.real(), exponent_ + shrink)};
}

}  // namespace vecvoigt::core
