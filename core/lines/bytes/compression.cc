#include "core/lines/bytes/compression.h"

#include <utility>

#include "core/base/text.h"
#include "core/lines/bytes/zip.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

std::string WithoutCompressionSuffix(const std::string& path) {
  const std::string lower = core::LowerCase(path);
  for (const std::string_view suffix : kCompressionSuffixes) {
    if (lower.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

std::unique_ptr<ByteSource> Decompressed(std::unique_ptr<ByteSource> bytes) {
  constexpr int kMostLayers = 2;  // a web server may compress a compressed file again
  for (int layer = 0; layer < kMostLayers; ++layer) {
    const std::string_view start = bytes->Peek(5);
    if (start.starts_with("BZh")) {
      bytes = DecodeBzip2(std::move(bytes));
    } else if (start.starts_with("\x1F\x8B")) {
      bytes = DecodeGzip(std::move(bytes));
    } else if (start.starts_with("\xFD\x37zXZ")) {
      bytes = DecodeXz(std::move(bytes));
    }
  }
  return bytes;
}

std::unique_ptr<ByteSource> OpenDecompressed(const std::string& path) {
  auto file = std::make_unique<InputFile>(path);
  // A download that failed at once leaves such a file. Even no text takes some bytes to compress.
  if (WithoutCompressionSuffix(path) != path && file->Peek(1).empty()) {
    RefuseDamaged(path, "compressed", "it is empty");
  }
  if (!IsZip(*file)) return Decompressed(std::move(file));
  const ZipArchive archive(std::move(file));
  if (archive.Members().size() > 1) {
    throw Error(ErrorCode::bad_input, path + " holds " + std::to_string(archive.Members().size()) +
                                          " files where one is expected; unpack it");
  }
  return archive.Open(0);
}

void RefuseDamaged(const std::string& name, std::string_view format, const std::string& cause) {
  throw Error(ErrorCode::bad_input, name + " is a damaged or incomplete " + std::string(format) +
                                        " file: " + cause + "; fetch it again");
}

void RefuseForLackOf(std::string_view package, const std::string& name, std::string_view format) {
  throw Error(ErrorCode::bad_input, name + " is compressed with " + std::string(format) +
                                        ", which this build of vecvoigt cannot read; unpack it, "
                                        "or install " +
                                        std::string(package) + " and build vecvoigt again");
}

}  // namespace vecvoigt::lines

std::vector<std::string> vecvoigt::compression_formats() {
  constexpr std::array<int, 4> kBuiltIn = {VECVOIGT_WITH_BZIP2, VECVOIGT_WITH_ZLIB,
                                           VECVOIGT_WITH_LZMA, VECVOIGT_WITH_LIBARCHIVE};
  std::vector<std::string> formats;
  for (std::size_t i = 0; i < kBuiltIn.size(); ++i) {
    if (kBuiltIn[i] != 0) formats.emplace_back(lines::kCompressionSuffixes[i].substr(1));
  }
  return formats;
}
