// xz, by liblzma.
#include "core/lines/bytes/compression.h"

#if VECVOIGT_WITH_LZMA
#include <lzma.h>

#include <new>

#include "core/lines/bytes/stream_decoder.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

class XzDecoder final : public StreamDecoder {
 public:
  explicit XzDecoder(std::unique_ptr<ByteSource> bytes) : StreamDecoder(std::move(bytes)) {
    constexpr std::uint64_t kMostMemory = 600 << 20;  // xz -9 needs 65 MiB
    if (lzma_stream_decoder(&stream_, kMostMemory, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }
  ~XzDecoder() override { lzma_end(&stream_); }

 private:
  std::size_t ReadSome(char* into, std::size_t size) override {
    stream_.next_out = reinterpret_cast<std::uint8_t*>(into);
    stream_.avail_out = size;
    while (stream_.avail_out == size && !finished_) {
      const lzma_ret status = lzma_code(&stream_, Feed(stream_) ? LZMA_RUN : LZMA_FINISH);
      finished_ = status == LZMA_STREAM_END;
      if (status != LZMA_OK && !finished_) Refuse(status);
    }
    return size - stream_.avail_out;
  }

  [[noreturn]] void Refuse(lzma_ret status) const {
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) {
      throw Error(
          ErrorCode::bad_input,
          Name() + " is an xz file with a dictionary beyond the limit of 512 MiB; unpack it");
    }
    RefuseDamaged(Name(), "xz", status == LZMA_BUF_ERROR ? "it is cut short" : "invalid data");
  }

  lzma_stream stream_ = LZMA_STREAM_INIT;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> DecodeXz(std::unique_ptr<ByteSource> bytes) {
  return std::make_unique<XzDecoder>(std::move(bytes));
}

}  // namespace vecvoigt::lines
#else
namespace vecvoigt::lines {

std::unique_ptr<ByteSource> DecodeXz(std::unique_ptr<ByteSource> bytes) {
  RefuseForLackOf("liblzma-dev", bytes->Name(), "xz");
}

}  // namespace vecvoigt::lines
#endif
