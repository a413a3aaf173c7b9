// What the decoders of gzip and xz share: the compressed bytes, a buffer at a time.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "core/lines/bytes/source.h"

namespace vecvoigt::lines {

class StreamDecoder : public ByteSource {
 public:
  explicit StreamDecoder(std::unique_ptr<ByteSource> bytes)
      : ByteSource(bytes->Name()), bytes_(std::move(bytes)), buffer_(std::size_t{1} << 16) {}

  [[nodiscard]] double FractionRead() const final { return bytes_->FractionRead(); }
  [[nodiscard]] bool ChecksLate() const final { return true; }

 protected:
  // Gives more input to a stream of zlib or liblzma that has none. False at the end of the file.
  template <class Stream>
  bool Feed(Stream& stream) {
    if (stream.avail_in == 0) {
      stream.next_in = reinterpret_cast<unsigned char*>(buffer_.data());
      stream.avail_in = static_cast<unsigned>(bytes_->Read(buffer_.data(), buffer_.size()));
    }
    return stream.avail_in > 0;
  }

 private:
  std::unique_ptr<ByteSource> bytes_;
  std::vector<char> buffer_;
};

}  // namespace vecvoigt::lines
