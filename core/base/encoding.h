// What the first bytes of a file say about it: text in which encoding, or which binary format.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace vecvoigt::core {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";  // in UTF-8

// The code units of UTF-16 or UTF-32.
struct WideForm {
  std::size_t width;  // bytes
  bool big_endian;

  [[nodiscard]] char32_t UnitAt(const char* bytes) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    return unit;
  }
};

inline std::optional<WideForm> DetectWideForm(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideForm{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideForm{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideForm{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideForm{2, true};
  // A table is mostly ASCII, whose high byte in UTF-16 is zero.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  for (const std::size_t high : {0U, 1U}) {
    if (4 * zeros[high] > start.size() && 8 * zeros[1 - high] < zeros[high]) {
      return WideForm{2, high == 0};
    }
  }
  return std::nullopt;
}

// Completes "the file is ..." for a format that people mistake for a table in text; or is null.
inline const char* DescribeBinaryFormat(std::string_view bytes) {
  struct Format {
    std::string_view magic;
    const char* description;
  };
  constexpr std::array<Format, 11> kFormats = {{
      {"PK\x03\x04", "a workbook (.xlsx, .ods) or a zip archive"},
      {"\xD0\xCF\x11\xE0", "an Excel workbook"},
      {"\x1F\x8B", "compressed with gzip"},
      {"BZh", "compressed with bzip2"},
      {"\xFD\x37zXZ", "compressed with xz"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd"},
      {"7z\xBC\xAF", "a 7-Zip archive"},
      {"\x93NUMPY", "a NumPy array"},
      {"\x89HDF", "a netCDF or HDF5 file"},
      {"{\\rtf", "rich text"},
      {"%PDF", "a PDF document"},
  }};
  for (const Format& format : kFormats) {
    if (bytes.starts_with(format.magic)) return format.description;
  }
  constexpr std::size_t kTarMagicAt = 257;
  const bool is_tar = bytes.size() > kTarMagicAt && bytes[kTarMagicAt - 1] == '\0' &&
                      bytes.substr(kTarMagicAt).starts_with("ustar");
  return is_tar ? "a tar archive" : nullptr;
}

}  // namespace vecvoigt::core
