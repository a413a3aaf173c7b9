#include "core/lines/bytes/text_file.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/lines/bytes/compression.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kLongestCarried = kLongestLine + 1;  // with a CR

// Where the last whole line ends. A CR at the very end may be half of a CRLF.
std::size_t EndOfWholeLines(std::string_view text) {
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text.find_last_of("\n\r") + 1;
}

const char* DescribeBinaryData(std::string_view start, const std::string& name) {
  const bool is_rfm = start.find("HITBIN") != std::string_view::npos || name.ends_with(".hit");
  if (is_rfm) return "a binary line file of the RFM; name the .par file that it was made from";
  if (name.ends_with("TAPE3")) {
    return "a binary line file of LBLRTM; name the .par file that it was made from";
  }
  return "binary data, not text";
}

}  // namespace

void TextChunk::Start(std::string_view text) {
  text_ = text;
  next_ = 0;
  next_feed_ = 0;
  next_return_ = 0;
  lines_taken_ = 0;
}

bool TextChunk::NextLine(std::string_view& line) {
  if (next_ >= text_.size()) return false;
  if (next_feed_ <= next_) next_feed_ = std::min(text_.find('\n', next_), text_.size());
  if (next_return_ <= next_) next_return_ = std::min(text_.find('\r', next_), text_.size());
  const std::size_t end = std::min(next_feed_, next_return_);
  line = {text_.data() + next_, end - next_};
  const bool is_crlf = next_return_ + 1 == next_feed_ && next_feed_ < text_.size();
  next_ = end + (is_crlf ? 2 : 1);
  ++lines_taken_;
  if (line.size() > kLongestLine) {
    Refuse("the record is longer than the limit of " + std::to_string(kLongestLine) +
           " characters; a line list has one transition on each line");
  }
  // Files that were joined have their marks on any line.
  while (line.starts_with(core::kByteOrderMark)) line.remove_prefix(core::kByteOrderMark.size());
  if (line.ends_with('\x1A')) line.remove_suffix(1);  // DOS's end of file
  return true;
}

TextFile::TextFile(const std::string& path) : TextFile(OpenDecompressed(path)) {}

TextFile::TextFile(std::unique_ptr<ByteSource> bytes) : bytes_(std::move(bytes)) {
  constexpr std::size_t kSample = 4096;
  const std::string start(bytes_->Peek(kSample));
  const char* format = core::DescribeBinaryFormat(start);
  if (start.starts_with("PK") && start.find("format_version.npy") != std::string::npos) {
    Refuse(Name() + " holds a packed list, which cannot be read while compressed; unpack it");
  }
  if (format == nullptr) {
    wide_ = core::DetectWideForm(start);
    Fill(current_);
    if (current_.text_.substr(0, kLongestLine).find('\0') == std::string_view::npos) return;
    format = DescribeBinaryData(start, Name());
  }
  Refuse(Name() + " is not a line list: it is " + format);
}

// Returns the number of characters, which are at most kBytesPerRead.
std::size_t TextFile::ReadText(char* into) {
  const std::size_t bytes = bytes_->Read(into, kBytesPerRead);
  at_end_ = bytes < kBytesPerRead;
  if (!wide_) return bytes;
  std::size_t length = 0;
  for (std::size_t i = 0; i + wide_->width <= bytes; i += wide_->width) {
    const char32_t unit = wide_->UnitAt(into + i);
    if (unit != 0xFEFF) into[length++] = unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return length;
}

bool TextFile::Fill(TextChunk& chunk) {
  if (at_end_) return false;
  // NOLINTNEXTLINE(modernize-make-unique): that would write to every page, also for a small file
  if (!chunk.buffer_) chunk.buffer_.reset(new char[kLongestCarried + kBytesPerRead]);
  char* const text = chunk.buffer_.get();
  std::size_t size = carried_.copy(text, kLongestCarried);
  std::size_t end = 0;
  while (end == 0 && !at_end_) {
    size += ReadText(text + size);
    end = EndOfWholeLines({text, size});
    if (at_end_ || size - end > kLongestCarried) end = size;  // NextLine refuses a long one
  }
  carried_.assign(text + end, size - end);
  chunk.Start({text, end});
  return true;
}

bool TextFile::NextChunk(TextChunk& chunk) {
  if (current_.next_ >= current_.text_.size()) return Fill(chunk);
  chunk = std::exchange(current_, {});
  chunk.lines_taken_ = 0;
  return true;
}

std::optional<std::string_view> TextFile::NextLine() {
  try {
    do {
      latest_start_ = current_.next_;
      if (std::string_view line; current_.NextLine(line)) {
        ++line_number_;
        return line;
      }
    } while (Fill(current_));
    return std::nullopt;
  } catch (const LineFault& fault) {
    RefuseLine(line_number_ + 1, fault.what());
  }
}

void TextFile::PutBack() {
  current_.Start(current_.text_.substr(latest_start_));
  --line_number_;
}

void TextFile::RefuseLine(std::size_t line, const std::string& cause) {
  Refuse(Name() + ", line " + std::to_string(line) + ": " + cause);
}

void TextFile::Refuse(const std::string& message) {
  // Damage turns the text to nonsense before a checksum reports it. So look for that, but not long.
  constexpr std::size_t kMostReads = (std::size_t{64} << 20) / kBytesPerRead;
  if (bytes_->ChecksLate()) {
    std::vector<char> ignored(kBytesPerRead);
    for (std::size_t reads = 0; bytes_->Read(ignored.data(), ignored.size()) > 0;) {
      if (++reads == kMostReads) {
        throw Error(ErrorCode::bad_input, message + " (or the compressed file is damaged)");
      }
    }
  }
  throw Error(ErrorCode::bad_input, message);
}

}  // namespace vecvoigt::lines
