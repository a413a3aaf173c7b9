// The two checksums of a packed list.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace vecvoigt::lines {

// ZIP's CRC-32 of some bytes that follow those whose CRC is `earlier`.
std::uint32_t Crc32(std::string_view bytes, std::uint32_t earlier = 0);

// Yann Collet's XXH64 with seed 0, which is several times as fast. It is fed in stripes, so that a
// loop can look at the values while it has them.
class Xxh64 {
 public:
  static constexpr std::size_t kStripe = 32;  // bytes

  static std::uint64_t Of(std::string_view bytes) { return Xxh64().Finish(bytes, 0); }

  void AddStripe(const void* stripe) {
    for (std::size_t i = 0; i < 4; ++i) {
      std::uint64_t word = 0;
      std::memcpy(&word, static_cast<const char*>(stripe) + 8 * i, 8);
      lanes_[i] = Round(lanes_[i], word);
    }
  }

  // `bytes` is the whole message, of which the first `added` were added as stripes.
  [[nodiscard]] std::uint64_t Finish(std::string_view bytes, std::size_t added) const;

 private:
  static constexpr std::uint64_t kPrime1 = 0x9E3779B185EBCA87;
  static constexpr std::uint64_t kPrime2 = 0xC2B2AE3D27D4EB4F;

  static std::uint64_t Round(std::uint64_t lane, std::uint64_t word) {
    return std::rotl(lane + word * kPrime2, 31) * kPrime1;
  }

  std::uint64_t lanes_[4] = {kPrime1 + kPrime2, kPrime2, 0, 0 - kPrime1};
};

}  // namespace vecvoigt::lines
