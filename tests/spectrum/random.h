// Seeded random numbers.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>

namespace vecvoigt::test {

// The same numbers with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  double Uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double LogUniform(double low, double high) {
    return std::exp(Uniform(std::log(low), std::log(high)));
  }
  bool OneIn(std::uint64_t n) { return engine_() % n == 0; }
  std::size_t Count(std::size_t most) {
    return static_cast<std::size_t>(LogUniform(1, static_cast<double>(most) + 1));
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace vecvoigt::test
