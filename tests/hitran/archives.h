// Compressed files, as the formats' own libraries write them.
#pragma once

#include <string>
#include <utility>
#include <vector>

#if VECVOIGT_WITH_BZIP2
#include <bzlib.h>
#endif
#if VECVOIGT_WITH_ZLIB
#include <zlib.h>
#endif
#if VECVOIGT_WITH_LZMA
#include <lzma.h>
#endif
#if VECVOIGT_WITH_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>
#endif

namespace vecvoigt::test {

inline std::string RoomFor(const std::string& text) {
  return std::string(text.size() + text.size() / 8 + 4096, '\0');
}

#if VECVOIGT_WITH_BZIP2
// In blocks of 100 kB.
inline std::string Bzip2(const std::string& text) {
  std::string input = text;
  std::string packed = RoomFor(text);
  auto size = static_cast<unsigned>(packed.size());
  BZ2_bzBuffToBuffCompress(packed.data(), &size, input.data(), static_cast<unsigned>(text.size()),
                           1, 0, 0);
  return packed.substr(0, size);
}
#endif

#if VECVOIGT_WITH_ZLIB
inline std::string Gzip(const std::string& text) {
  std::string input = text;
  std::string packed = RoomFor(text);
  z_stream stream = {};
  deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  stream.next_in = reinterpret_cast<Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  deflateEnd(&stream);
  return packed.substr(0, stream.total_out);
}
#endif

#if VECVOIGT_WITH_LZMA
inline std::string Xz(const std::string& text) {
  std::string packed = RoomFor(text);
  std::size_t size = 0;
  const lzma_ret status = lzma_easy_buffer_encode(
      0, LZMA_CHECK_CRC64, nullptr, reinterpret_cast<const std::uint8_t*>(text.data()), text.size(),
      reinterpret_cast<std::uint8_t*>(packed.data()), &size, packed.size());
  return status == LZMA_OK ? packed.substr(0, size) : "";
}
#endif

#if VECVOIGT_WITH_LIBARCHIVE
// From names and contents. The options are libarchive's.
inline std::string ZipOf(const std::vector<std::pair<std::string, std::string>>& members,
                         const char* options = "compression-level=1") {
  std::string packed;
  const auto append = [](archive*, void* to, const void* bytes, std::size_t size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(bytes), size);
    return static_cast<la_ssize_t>(size);
  };
  archive* const writer = archive_write_new();
  archive_write_set_format_zip(writer);
  archive_write_set_options(writer, options);
  archive_write_set_bytes_in_last_block(writer, 1);
  archive_write_open(writer, &packed, nullptr, append, nullptr);
  for (const auto& [name, content] : members) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, name.ends_with('/') ? AE_IFDIR : AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return packed;
}

inline std::string Zip(const std::string& text) { return ZipOf({{"lines.par", text}}); }
#endif

struct Compressor {
  std::string suffix;
  std::string (*compress)(const std::string&);
};

// Those that this build has.
inline const std::vector<Compressor> kCompressors = {
#if VECVOIGT_WITH_BZIP2
    {"bz2", Bzip2},
#endif
#if VECVOIGT_WITH_ZLIB
    {"gz", Gzip},
#endif
#if VECVOIGT_WITH_LZMA
    {"xz", Xz},
#endif
#if VECVOIGT_WITH_LIBARCHIVE
    {"zip", Zip},
#endif
};

}  // namespace vecvoigt::test
