// The nearest double to digits × 10^exponent, by the quick ways that decide nearly every case.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace vecvoigt::core {
namespace decimal {

// Every one is exactly a double.
inline constexpr std::array kExactPowers = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// Within this, any 64-bit integer times a power of ten is a normal number.
inline constexpr int kLargestExponent = 288;

// significand × 2^exponent, with the top bit set. It is less than two units below the true power.
struct Power {
  std::uint64_t significand;
  int exponent;
};

// A positive number of 156 bits, which loses its lowest ones as it is multiplied and divided.
class LongNumber {
 public:
  constexpr void Scale(std::uint64_t factor, std::uint64_t divisor) {
    std::uint64_t carry = 0;
    for (std::size_t i = limbs_.size(); i-- > 0;) {
      carry += limbs_[i] * factor;
      limbs_[i] = carry & kLimbMask;
      carry >>= 32;
    }
    for (std::uint64_t& limb : limbs_) {
      carry = carry << 32 | limb;
      limb = carry / divisor;
      carry %= divisor;
    }
  }

  // Multiplies by 10 or by 1/10, as 5/4 or 5/8 times a power of two.
  constexpr void Step(bool up) {
    const bool large = limbs_[0] >= kOne;
    const std::uint64_t two_power = large == up ? 8 : 4;
    Scale(up ? 5 : two_power, up ? two_power : 5);
    exponent_ += (up ? 1 : -1) * std::countr_zero(2 * two_power);
  }

  [[nodiscard]] constexpr Power Top() const {
    const std::uint64_t high = limbs_[0] << 32 | limbs_[1];
    const int shift = std::countl_zero(high);
    return {high << shift | limbs_[2] >> (32 - shift), exponent_ - shift};
  }

 private:
  static constexpr std::uint64_t kLimbMask = 0xFFFFFFFF;
  static constexpr std::uint64_t kOne = 1 << 27;
  std::array<std::uint64_t, 5> limbs_ = {kOne};  // 32 bits each, the highest first
  int exponent_ = -59;                           // of the second limb's unit
};

inline constexpr auto kPowers = [] {
  std::array<Power, 2 * kLargestExponent + 1> powers{};
  LongNumber up;
  LongNumber down;
  for (std::size_t i = 0; i <= kLargestExponent; ++i, up.Step(true), down.Step(false)) {
    powers[kLargestExponent + i] = up.Top();
    powers[kLargestExponent - i] = down.Top();
  }
  return powers;
}();

// The upper half of a × b, or up to two less.
constexpr std::uint64_t UpperProduct(std::uint64_t a, std::uint64_t b) {
  constexpr std::uint64_t kLow = 0xFFFFFFFF;
  return (a >> 32) * (b >> 32) + ((a >> 32) * (b & kLow) >> 32) + ((a & kLow) * (b >> 32) >> 32);
}

}  // namespace decimal

// value × 10^exponent for |exponent| ≤ 22, with one rounding.
constexpr double TimesPowerOfTen(double value, int exponent) {
  return exponent < 0 ? value / decimal::kExactPowers[static_cast<std::size_t>(-exponent)]
                      : value * decimal::kExactPowers[static_cast<std::size_t>(exponent)];
}

// Where both factors are exact, one operation rounds rightly (Clinger). Otherwise the upper 64 bits
// of the product decide (Eisel and Lemire). Gives nothing if those are too near a tie to tell,
// which is one case in 200, or if the number is near the ends of the doubles' range.
inline std::optional<double> NearestDouble(std::uint64_t digits, int exponent) {
  constexpr int kExact = static_cast<int>(decimal::kExactPowers.size()) - 1;
  if (digits >> 53 == 0 && exponent >= -kExact && exponent <= kExact) {
    return TimesPowerOfTen(static_cast<double>(static_cast<std::int64_t>(digits)), exponent);
  }
  if (digits == 0) return 0.0;
  if (exponent < -decimal::kLargestExponent || exponent > decimal::kLargestExponent) {
    return std::nullopt;
  }
  const int row = exponent + decimal::kLargestExponent;
  const decimal::Power power = decimal::kPowers[static_cast<std::size_t>(row)];
  const int shift = std::countl_zero(digits);
  // The true product lies less than five units above this.
  const std::uint64_t product = decimal::UpperProduct(digits << shift, power.significand);
  if (product >> 62 == 0) return std::nullopt;
  const int spare_bits = 10 + static_cast<int>(product >> 63);
  const std::uint64_t half = std::uint64_t{1} << (spare_bits - 1);
  const std::uint64_t rest = product & (2 * half - 1);
  if (half - rest < 5) return std::nullopt;
  const std::uint64_t significand = (product >> spare_bits) + (rest > half ? 1 : 0);
  // The significand's leading bit, and any carry out of it, add to the exponent's field.
  const int field = power.exponent - shift + 64 + spare_bits + 52 + 1022;
  return std::bit_cast<double>((static_cast<std::uint64_t>(field) << 52) + significand);
}

}  // namespace vecvoigt::core
