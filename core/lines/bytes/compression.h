// Compressed files, which are known by their content. Each format needs a library that the build
// may lack.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "core/lines/bytes/source.h"

namespace vecvoigt::lines {

inline constexpr std::array<std::string_view, 4> kCompressionSuffixes = {".bz2", ".gz", ".xz",
                                                                         ".zip"};

// "CO.par" for "CO.par.bz2", in any letter case.
std::string WithoutCompressionSuffix(const std::string& path);

// What a bzip2, gzip or xz file holds, joined streams too; other bytes come back as they are.
std::unique_ptr<ByteSource> Decompressed(std::unique_ptr<ByteSource> bytes);

// The same from a path, which may also name a zip archive with one file in it.
std::unique_ptr<ByteSource> OpenDecompressed(const std::string& path);

// The rest is for the decoders.

std::unique_ptr<ByteSource> DecodeBzip2(std::unique_ptr<ByteSource> bytes);
std::unique_ptr<ByteSource> DecodeGzip(std::unique_ptr<ByteSource> bytes);
std::unique_ptr<ByteSource> DecodeXz(std::unique_ptr<ByteSource> bytes);

[[noreturn]] void RefuseDamaged(const std::string& name, std::string_view format,
                                const std::string& cause);

// `package` is Debian's.
[[noreturn]] void RefuseForLackOf(std::string_view package, const std::string& name,
                                  std::string_view format);

}  // namespace vecvoigt::lines
