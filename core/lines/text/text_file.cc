#include "core/lines/text/text_file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "core/base/text.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::hitran {
namespace {

using namespace std::string_view_literals;

// Even, so that no unit of UTF-16 is split.
constexpr std::size_t kBytesPerRead = 65536;

struct Signature {
  std::string_view start;
  const char* cause;
};

constexpr std::array<Signature, 10> kSignatures = {{
    {"\x1F\x8B", "it is compressed with gzip; unpack it, or pipe it through zcat"},
    {"BZh", "it is compressed with bzip2; unpack it, or pipe it through bzcat"},
    {"\xFD\x37zXZ", "it is compressed with xz; unpack it, or pipe it through xzcat"},
    {"\x28\xB5\x2F\xFD", "it is compressed with zstd; unpack it, or pipe it through zstdcat"},
    {"PK\x03\x04", "it is a zip archive or a spreadsheet; unpack it and name the .par file"},
    {"\x89HDF", "it is a binary HDF5 or netCDF file"},
    {"\x93NUMPY", "it is a binary NumPy file"},
    {"%PDF", "it is a PDF document"},
    {"\xFF\xFE\0\0"sv, "it is encoded in UTF-32; save it as ASCII or UTF-8"},
    {"\0\0\xFE\xFF"sv, "it is encoded in UTF-32; save it as ASCII or UTF-8"},
}};

[[noreturn]] void RefuseFile(const std::string& path, const char* cause) {
  throw Error(ErrorCode::bad_input, path + " is not a line list: " + cause);
}

[[noreturn]] void ThrowSystemError(const char* verb, const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorCode::io, std::string("cannot ") + verb + " " + path + ": " + cause);
}

// Whether `start` looks like ASCII in units of two bytes, with the zero byte at `offset`.
bool IsWideAscii(std::string_view start, std::size_t offset) {
  constexpr std::size_t kSample = 8;
  if (start.size() < kSample) return false;
  for (std::size_t i = 0; i < kSample; ++i) {
    if ((start[i] == '\0') != (i % 2 == offset)) return false;
  }
  return true;
}

// Looks in short stretches, so that a file with one kind of line end is not searched to its end
// for the other at every line.
std::size_t FindLineEnd(std::string_view text) {
  constexpr std::size_t kStretch = 256;
  for (std::size_t start = 0; start < text.size(); start += kStretch) {
    const std::string_view stretch = text.substr(start, kStretch);
    const std::size_t feed = stretch.find('\n');
    const std::size_t end = std::min(feed, stretch.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return start + end;
  }
  return text.size();
}

}  // namespace

void TextFile::Closer::operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }

TextFile::TextFile(const std::string& path) : path_(path), buffer_(kLongestLine + kBytesPerRead) {
  if (path.empty() || path.find('\0') != std::string::npos) {
    throw Error(ErrorCode::invalid_argument, core::Quoted(path) + " is not the name of a file");
  }
  file_.reset(std::fopen(path.c_str(), "rb"));
  if (!file_) ThrowSystemError("open", path);

  const std::size_t bytes = ReadBytes(buffer_.data());
  DetectEncoding({buffer_.data(), bytes});
  unread_ = {buffer_.data(), Decode(buffer_.data(), bytes)};
  if (unread_.find('\0') != std::string_view::npos) {
    RefuseFile(path, "it holds binary data, not text");
  }
}

void TextFile::DetectEncoding(std::string_view start) {
  for (const Signature& signature : kSignatures) {
    if (start.starts_with(signature.start)) RefuseFile(path_, signature.cause);
  }
  if (start.starts_with("\xFF\xFE") || IsWideAscii(start, 1)) encoding_ = Encoding::kUtf16Little;
  if (start.starts_with("\xFE\xFF") || IsWideAscii(start, 0)) encoding_ = Encoding::kUtf16Big;
}

std::size_t TextFile::ReadBytes(char* into) {
  std::size_t bytes = 0;
  while (bytes < kBytesPerRead && !at_end_) {
    bytes += std::fread(into + bytes, 1, kBytesPerRead - bytes, file_.get());
    at_end_ = std::feof(file_.get()) != 0;
    if (std::ferror(file_.get()) != 0) {
      if (errno != EINTR) ThrowSystemError("read", path_);
      std::clearerr(file_.get());
    }
  }
  return bytes;
}

// Narrows UTF-16 in place, and returns the number of characters.
std::size_t TextFile::Decode(char* text, std::size_t bytes) const {
  if (encoding_ == Encoding::kBytes) return bytes;
  const std::size_t high = encoding_ == Encoding::kUtf16Little ? 1 : 0;
  std::size_t length = 0;
  for (std::size_t i = 0; i + 1 < bytes; i += 2) {
    const int unit = 256 * static_cast<unsigned char>(text[i + high]) +
                     static_cast<unsigned char>(text[i + 1 - high]);
    if (unit != 0xFEFF) text[length++] = unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return length;
}

void TextFile::Refill() {
  std::memmove(buffer_.data(), unread_.data(), unread_.size());
  char* const fresh = buffer_.data() + unread_.size();
  unread_ = {buffer_.data(), unread_.size() + Decode(fresh, ReadBytes(fresh))};
}

std::optional<std::string_view> TextFile::NextLine() {
  while (unread_.empty() && !at_end_) Refill();
  if (after_carriage_return_ && unread_.starts_with('\n')) unread_.remove_prefix(1);

  std::size_t length = FindLineEnd(unread_);
  while (length == unread_.size() && length <= kLongestLine && !at_end_) {
    Refill();
    length = FindLineEnd(unread_);
  }
  if (unread_.empty()) return std::nullopt;

  ++line_number_;
  if (length > kLongestLine) {
    RefuseLine("the record is longer than the limit of " + std::to_string(kLongestLine) +
               " characters; a line list has one transition on each line");
  }
  std::string_view line = unread_.substr(0, length);
  unterminated_ = length == unread_.size();
  after_carriage_return_ = !unterminated_ && unread_[length] == '\r';
  unread_.remove_prefix(unterminated_ ? length : length + 1);

  // Files that were joined have their marks on any line.
  while (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  if (line.ends_with('\x1A')) line.remove_suffix(1);  // DOS's end of file
  return line;
}

void TextFile::RefuseLine(const std::string& cause) const {
  throw Error(ErrorCode::bad_input,
              path_ + ", line " + std::to_string(line_number_) + ": " + cause);
}

}  // namespace vecvoigt::hitran
