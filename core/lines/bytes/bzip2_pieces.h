// A bzip2 file, cut at its marks.
//
// A stream is "BZh" and a digit, then blocks, then its end. A block is a mark of 48 bits, its CRC
// and its data. The end is another mark, a CRC over the blocks' CRCs, and bits to fill the byte.
// Nothing gives a block's length, and a mark may start at any bit. So the file is searched for
// marks; about once in 2^47 bits, a block's data will look like one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "core/lines/bytes/source.h"

namespace vecvoigt::lines::bzip2 {

inline constexpr std::uint64_t kBlockMark = 0x314159265359;
inline constexpr std::uint64_t kEndMark = 0x177245385090;
inline constexpr std::size_t kMarkBits = 48;
inline constexpr std::size_t kCrcBits = 32;

// No block is longer: it has at most 900,000 symbols of 20 bits.
inline constexpr std::size_t kLongestPiece = std::size_t{3} << 20;  // bytes

// The bits from one mark to the next. The first piece of a file has no mark.
struct Piece {
  std::string bytes;
  std::size_t first_bit = 0;  // within the first byte, from the top
  std::size_t bits = 0;
  bool is_last = false;

  // Up to 48 bits as a number; those beyond the piece's bytes are zero.
  [[nodiscard]] std::uint64_t Read(std::size_t from, std::size_t count) const;

  [[nodiscard]] bool StartsWith(std::uint64_t mark) const {
    return bits >= kMarkBits && Read(0, kMarkBits) == mark;
  }

  [[nodiscard]] std::uint32_t Crc() const {
    return static_cast<std::uint32_t>(Read(kMarkBits, kCrcBits));
  }

  // Undoes the cut at a false mark.
  void Append(const Piece& next);

  // A whole stream whose one block is this piece.
  [[nodiscard]] std::string AsStream() const;
};

class Cutter {
 public:
  explicit Cutter(ByteSource& source) : source_(source) {}

  // Must not be called after the last piece.
  Piece Next();

 private:
  // Where the next mark starts in `pending_`, in bits; 0 if it has none.
  std::size_t FindMark();

  ByteSource& source_;
  std::string pending_;  // from the next piece's first byte
  std::size_t first_bit_ = 0;
  std::size_t searched_ = 0;  // bytes
  std::uint64_t window_ = 0;  // the last eight of them
};

}  // namespace vecvoigt::lines::bzip2
