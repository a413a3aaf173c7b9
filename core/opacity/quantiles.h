// Weighted quantiles, without a full sort.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

namespace vecvoigt::opacity {

// A value with its weight. The keys are in the order of the values, also of negative ones.
struct Sample {
  static constexpr std::uint64_t kSign = std::uint64_t{1} << 63;

  static Sample Of(double value, double weight) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    return {(bits & kSign) != 0 ? ~bits : bits | kSign, weight};
  }
  [[nodiscard]] double value() const {
    return std::bit_cast<double>((key & kSign) != 0 ? key & ~kSign : ~key);
  }

  std::uint64_t key;
  double weight;
};

// For each of the ascending `targets`, the least value such that the samples up to it weigh at
// least that much, or else the largest. It overwrites `samples`, of which there is at least one,
// and as many elements of `spare`.
void FindQuantiles(std::span<Sample> samples, Sample* spare, std::span<const double> targets,
                   double* quantiles);

}  // namespace vecvoigt::opacity
