#include "core/lines/packed/checksums.h"

#include <array>

namespace vecvoigt::lines {
namespace {

// Row k holds the CRC of a byte that k zero bytes follow. So a step can take 16 bytes at once.
constexpr auto kCrcTables = [] {
  constexpr std::uint32_t kPolynomial = 0xEDB88320;
  std::array<std::array<std::uint32_t, 256>, 16> tables{};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t crc = byte;
    for (auto& table : tables) {
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) * kPolynomial);
      table[byte] = crc;
    }
  }
  return tables;
}();

template <class Word>
std::uint64_t TakeWord(std::string_view& bytes) {
  Word word = 0;
  std::memcpy(&word, bytes.data(), sizeof word);
  bytes.remove_prefix(sizeof word);
  return word;
}

}  // namespace

std::uint32_t Crc32(std::string_view bytes, std::uint32_t earlier) {
  std::uint32_t crc = ~earlier;
  while (bytes.size() >= 16) {
    const std::uint64_t first = TakeWord<std::uint64_t>(bytes) ^ crc;
    const std::uint64_t second = TakeWord<std::uint64_t>(bytes);
    crc = 0;
    for (std::size_t i = 0; i < 8; ++i) crc ^= kCrcTables[7 - i][(second >> 8 * i) & 255];
    for (std::size_t i = 0; i < 8; ++i) crc ^= kCrcTables[15 - i][(first >> 8 * i) & 255];
  }
  while (!bytes.empty()) {
    crc = (crc >> 8) ^ kCrcTables[0][(crc ^ TakeWord<std::uint8_t>(bytes)) & 255];
  }
  return ~crc;
}

std::uint64_t Xxh64::Finish(std::string_view bytes, std::size_t added) const {
  constexpr std::uint64_t kPrime3 = 0x165667B19E3779F9;
  constexpr std::uint64_t kPrime4 = 0x85EBCA77C2B2AE63;
  constexpr std::uint64_t kPrime5 = 0x27D4EB2F165667C5;
  Xxh64 all = *this;
  for (; added + kStripe <= bytes.size(); added += kStripe) all.AddStripe(&bytes[added]);
  const auto& lanes = all.lanes_;
  std::uint64_t hash = kPrime5;
  if (bytes.size() >= kStripe) {
    hash = std::rotl(lanes[0], 1) + std::rotl(lanes[1], 7) + std::rotl(lanes[2], 12) +
           std::rotl(lanes[3], 18);
    for (const std::uint64_t lane : lanes) hash = (hash ^ Round(0, lane)) * kPrime1 + kPrime4;
  }
  hash += bytes.size();
  bytes.remove_prefix(added);
  while (bytes.size() >= 8) {
    hash = std::rotl(hash ^ Round(0, TakeWord<std::uint64_t>(bytes)), 27) * kPrime1 + kPrime4;
  }
  if (bytes.size() >= 4) {
    hash = std::rotl(hash ^ TakeWord<std::uint32_t>(bytes) * kPrime1, 23) * kPrime2 + kPrime3;
  }
  while (!bytes.empty()) {
    hash = std::rotl(hash ^ TakeWord<std::uint8_t>(bytes) * kPrime5, 11) * kPrime1;
  }
  hash = (hash ^ (hash >> 33)) * kPrime2;
  hash = (hash ^ (hash >> 29)) * kPrime3;
  return hash ^ (hash >> 32);
}

}  // namespace vecvoigt::lines
