// A file or pipe, read as lines of text in constant memory.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vecvoigt::hitran {

inline constexpr std::size_t kLongestLine = 65536;  // bytes, without the line end
inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Takes LF, CRLF and CR as line ends, and ASCII, UTF-8 or UTF-16 as the encoding. A character of
// UTF-16 that ASCII lacks becomes '?'. A file that is not text is refused by what it is.
class TextFile {
 public:
  explicit TextFile(const std::string& path);

  // The next line, without its end. It is valid until the next call.
  std::optional<std::string_view> NextLine();

  // Whether the latest line stopped at the end of the file, with no line end.
  [[nodiscard]] bool LineIsUnterminated() const { return unterminated_; }

  [[nodiscard]] const std::string& Path() const { return path_; }

  // Throws an error that names the file and the latest line.
  [[noreturn]] void RefuseLine(const std::string& cause) const;

 private:
  enum class Encoding { kBytes, kUtf16Little, kUtf16Big };

  struct Closer {
    void operator()(std::FILE* file) const;
  };

  void DetectEncoding(std::string_view start);
  std::size_t ReadBytes(char* into);
  std::size_t Decode(char* text, std::size_t bytes) const;
  void Refill();

  std::string path_;
  std::unique_ptr<std::FILE, Closer> file_;
  Encoding encoding_ = Encoding::kBytes;
  std::vector<char> buffer_;
  std::string_view unread_;  // within buffer_
  std::size_t line_number_ = 0;
  bool at_end_ = false;
  bool after_carriage_return_ = false;
  bool unterminated_ = false;
};

}  // namespace vecvoigt::hitran
