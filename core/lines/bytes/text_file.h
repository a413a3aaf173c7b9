// A file or pipe, plain or compressed, read as lines of text in constant memory.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "core/base/encoding.h"
#include "core/lines/bytes/source.h"

namespace vecvoigt::lines {

inline constexpr std::size_t kLongestLine = 65536;  // bytes, without the line end
inline constexpr std::size_t kBytesPerRead = std::size_t{1} << 18;

// A fault in a chunk, which does not know where in the file it is. ReadChunks makes an Error of it.
struct LineFault : std::runtime_error {
  LineFault(std::size_t line_in_chunk, const std::string& cause)
      : std::runtime_error(cause), line(line_in_chunk) {}

  std::size_t line;  // from 1
};

// Some whole lines. LF, CRLF and CR end a line.
class TextChunk {
 public:
  // The next line, without its end. It is valid until the chunk is filled again.
  bool NextLine(std::string_view& line);

  // Whether the latest line stopped at the end of the file, with no line end.
  [[nodiscard]] bool LineIsUnterminated() const { return next_ > text_.size(); }

  [[nodiscard]] std::size_t LinesTaken() const { return lines_taken_; }

  // Blames the latest line.
  [[noreturn]] void Refuse(const std::string& cause) const { throw LineFault(lines_taken_, cause); }

 private:
  friend class TextFile;

  void Start(std::string_view text);

  std::unique_ptr<char[]> buffer_;
  std::string_view text_;  // within buffer_
  std::size_t next_ = 0;   // where the next line starts
  // Places in text_, or its size. Each is searched again only once it is passed.
  std::size_t next_feed_ = 0;
  std::size_t next_return_ = 0;
  std::size_t lines_taken_ = 0;
};

// Takes ASCII, UTF-8, UTF-16 or UTF-32; in the last two, a character that ASCII lacks becomes '?'.
// A file that is not text is refused by what it is.
class TextFile {
 public:
  explicit TextFile(const std::string& path);
  explicit TextFile(std::unique_ptr<ByteSource> bytes);

  [[nodiscard]] const std::string& Name() const { return bytes_->Name(); }
  [[nodiscard]] ByteSource& Bytes() { return *bytes_; }

  // The next line, without its end. It is valid until the next call.
  std::optional<std::string_view> NextLine();

  // Has the line that NextLine just gave come again.
  void PutBack();

  // Of the latest line that NextLine gave, from 1.
  [[nodiscard]] std::size_t LineNumber() const { return line_number_; }

  // Fills the chunk with the next lines. False at the end of the file.
  bool NextChunk(TextChunk& chunk);

  // Whether there is at most one more chunk.
  [[nodiscard]] bool IsNearItsEnd() const { return at_end_; }

  // Throws an error that names the file and the latest line, or the given one. If the true cause is
  // damage to a compressed file, that is named instead.
  [[noreturn]] void RefuseLine(const std::string& cause) { RefuseLine(line_number_, cause); }
  [[noreturn]] void RefuseLine(std::size_t line, const std::string& cause);

 private:
  [[noreturn]] void Refuse(const std::string& message);
  std::size_t ReadText(char* into);
  bool Fill(TextChunk& chunk);

  std::unique_ptr<ByteSource> bytes_;
  std::optional<core::WideForm> wide_;
  std::string carried_;  // the start of a line that the latest chunk had to leave
  bool at_end_ = false;
  TextChunk current_;  // NextLine's
  std::size_t latest_start_ = 0;
  std::size_t line_number_ = 0;
};

}  // namespace vecvoigt::lines
