#include "core/lines/bytes/bzip2_pieces.h"

#include <array>

#include "core/lines/bytes/compression.h"

namespace vecvoigt::lines::bzip2 {
namespace {

constexpr std::array kMarks = {kBlockMark, kEndMark};

// A mark that ends within the latest byte covers the two before it, and in one of 16 ways. These
// tables have a bit for each way that a byte's value allows, so that few places need a closer look.
constexpr auto kWays = [] {
  std::array<std::array<std::uint16_t, 256>, 2> ways{};
  for (std::size_t way = 0; way < 16; ++way) {
    const std::uint64_t window = kMarks[way / 8] << way % 8;
    ways[0][window >> 8 & 0xFF] |= static_cast<std::uint16_t>(1U << way);
    ways[1][window >> 16 & 0xFF] |= static_cast<std::uint16_t>(1U << way);
  }
  return ways;
}();

// Appends the lowest `count` bits of `value` to the `bits` that are there.
void AppendBits(std::string& bytes, std::size_t& bits, std::uint64_t value, std::size_t count) {
  for (; count-- > 0; ++bits) {
    if (bits % 8 == 0) bytes.push_back('\0');
    if ((value >> count & 1) != 0)
      bytes.back() = static_cast<char>(bytes.back() | 0x80 >> bits % 8);
  }
}

}  // namespace

std::uint64_t Piece::Read(std::size_t from, std::size_t count) const {
  const std::size_t start = first_bit + from;
  std::uint64_t word = 0;
  for (std::size_t i = start / 8; i < start / 8 + 8; ++i) {
    word = word << 8 | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U);
  }
  return count == 0 ? 0 : word << start % 8 >> (64 - count);
}

void Piece::Append(const Piece& next) {
  bytes.resize((first_bit + bits) / 8);
  bytes += next.bytes;
  bits += next.bits;
  is_last = next.is_last;
}

std::string Piece::AsStream() const {
  constexpr std::string_view kStart = "BZh9";  // the largest size of block admits the others
  const std::size_t whole = bits / 8;
  std::string stream(kStart);
  stream.reserve(whole + 16);
  stream.resize(kStart.size() + whole);
  // The last turn may read the zero that ends every string.
  const auto* const from = reinterpret_cast<const unsigned char*>(bytes.c_str());
  char* const to = stream.data() + kStart.size();
  const std::size_t shift = 8 - first_bit;
  for (std::size_t i = 0; i < whole; ++i) {
    to[i] = static_cast<char>((from[i] << 8 | from[i + 1]) >> shift);
  }
  std::size_t written = 0;
  AppendBits(stream, written, Read(8 * whole, bits % 8), bits % 8);
  AppendBits(stream, written, kEndMark, kMarkBits);
  AppendBits(stream, written, Crc(), kCrcBits);  // the CRC over one CRC is that CRC
  return stream;
}

std::size_t Cutter::FindMark() {
  const std::string_view bytes = pending_;
  std::uint64_t window = window_;
  std::size_t searched = searched_;
  std::size_t start = 0;
  while (start == 0 && searched < bytes.size()) {
    window = window << 8 | static_cast<unsigned char>(bytes[searched++]);
    if ((kWays[0][window >> 8 & 0xFF] & kWays[1][window >> 16 & 0xFF]) == 0) continue;
    for (std::size_t after = 0; after < 8; ++after) {
      const std::uint64_t mark = window >> after & ((std::uint64_t{1} << kMarkBits) - 1);
      if ((mark == kBlockMark || mark == kEndMark) && 8 * searched > after + kMarkBits) {
        start = 8 * searched - after - kMarkBits;
      }
    }
  }
  window_ = window;
  searched_ = searched;
  return start;
}

Piece Cutter::Next() {
  constexpr std::size_t kBytesAtOnce = 1 << 16;
  std::size_t end = FindMark();
  for (; end == 0; end = FindMark()) {
    const std::size_t size = pending_.size();
    if (size > kLongestPiece) RefuseDamaged(source_.Name(), "bzip2", "a block has no end");
    pending_.resize(size + kBytesAtOnce);
    pending_.resize(size + source_.Read(&pending_[size], kBytesAtOnce));
    if (pending_.size() == size) return {pending_, first_bit_, 8 * size - first_bit_, true};
  }
  Piece piece = {pending_.substr(0, (end + 7) / 8), first_bit_, end - first_bit_, false};
  pending_.erase(0, end / 8);
  searched_ -= end / 8;
  first_bit_ = end % 8;
  return piece;
}

}  // namespace vecvoigt::lines::bzip2
