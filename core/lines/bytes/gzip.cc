// gzip, by zlib.
#include "core/lines/bytes/compression.h"

#if VECVOIGT_WITH_ZLIB
#include <zlib.h>

#include <algorithm>
#include <new>

#include "core/lines/bytes/stream_decoder.h"

namespace vecvoigt::lines {
namespace {

class GzipDecoder final : public StreamDecoder {
 public:
  explicit GzipDecoder(std::unique_ptr<ByteSource> bytes) : StreamDecoder(std::move(bytes)) {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, kGzipOnly + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

 private:
  std::size_t ReadSome(char* into, std::size_t size) override {
    const auto room = static_cast<uInt>(std::min(size, std::size_t{1} << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(into);
    stream_.avail_out = room;
    while (stream_.avail_out == room) {
      if (!Feed(stream_) && between_streams_) return 0;
      if (between_streams_) inflateReset(&stream_);
      const int status = inflate(&stream_, Z_NO_FLUSH);
      between_streams_ = status == Z_STREAM_END;
      if (status == Z_MEM_ERROR) throw std::bad_alloc();
      if (status == Z_BUF_ERROR) RefuseDamaged(Name(), "gzip", "it is cut short");
      if (status != Z_OK && status != Z_STREAM_END) {
        RefuseDamaged(Name(), "gzip", stream_.msg != nullptr ? stream_.msg : "invalid data");
      }
    }
    return room - stream_.avail_out;
  }

  z_stream stream_ = {};
  bool between_streams_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> DecodeGzip(std::unique_ptr<ByteSource> bytes) {
  return std::make_unique<GzipDecoder>(std::move(bytes));
}

}  // namespace vecvoigt::lines
#else
namespace vecvoigt::lines {

std::unique_ptr<ByteSource> DecodeGzip(std::unique_ptr<ByteSource> bytes) {
  RefuseForLackOf("zlib1g-dev", bytes->Name(), "gzip");
}

}  // namespace vecvoigt::lines
#endif
