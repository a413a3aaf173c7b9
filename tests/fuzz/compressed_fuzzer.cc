// The input is a compressed line list, or a zip archive.
#include <cstdint>

#include "core/lines/bytes/compression.h"
#include "tests/fuzz/check.h"

#if VECVOIGT_WITH_BZIP2
#include <bzlib.h>

namespace vecvoigt::test {
namespace {

// What libbz2 decodes as one stream, we must decode alike block by block.
void CompareWithLibbz2(std::string packed, const std::string& path) {
  constexpr unsigned kMostBytes = 1 << 16;
  std::string expected(kMostBytes, '\0');
  bz_stream stream = {};
  stream.next_in = packed.data();
  stream.avail_in = static_cast<unsigned>(packed.size());
  stream.next_out = expected.data();
  stream.avail_out = kMostBytes;
  BZ2_bzDecompressInit(&stream, 0, 0);
  const bool is_whole = BZ2_bzDecompress(&stream) == BZ_STREAM_END && stream.avail_in == 0;
  BZ2_bzDecompressEnd(&stream);
  if (!is_whole) return;
  expected.resize(kMostBytes - stream.avail_out);
  const auto ours = lines::DecodeBzip2(std::make_unique<lines::InputFile>(path));
  Require(ours->Peek(kMostBytes + 1) == expected, "blocks decode as the whole stream does");
}

}  // namespace
}  // namespace vecvoigt::test
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const vecvoigt::test::Folder kFolder;
  const std::string bytes(data, data + size);
  const std::string path = kFolder.Write("lines", bytes);
  vecvoigt::test::ReadOrRefuse(path);
#if VECVOIGT_WITH_BZIP2
  if (bytes.starts_with("BZh")) vecvoigt::test::CompareWithLibbz2(bytes, path);
#endif
  return 0;
}
