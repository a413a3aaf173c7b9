#include "tools/cli/input/encoding.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include "core/base/encoding.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

char32_t AsciiForm(char32_t c) {
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000) return ' ';
  if (c == 0x2212 || c == 0x2013) return '-';
  if (c == 0x2018 || c == 0x2019) return '\'';
  if (c == 0x201C || c == 0x201D) return '"';
  if (c == 0x2028 || c == 0x2029) return '\n';
  if (c >= 0x2080 && c <= 0x2089) return c - 0x2080 + '0';  // subscripts, as in CO₂
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFF01 + '!';  // full-width forms
  return c;
}

void Append(char32_t character, std::string& text) {
  const char32_t c = AsciiForm(character);
  if (c == 0xFEFF || c == 0x200B) return;  // byte-order marks and zero-width spaces
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  // Characters beyond 16 bits are never part of a number or a heading that we know.
  const char32_t kept = c > 0xFFFF || (c >= 0xD800 && c <= 0xDFFF) ? kReplacement : c;
  if (kept < 0x800) {
    text += static_cast<char>(0xC0 | kept >> 6);
  } else {
    text += static_cast<char>(0xE0 | kept >> 12);
    text += static_cast<char>(0x80 | (kept >> 6 & 0x3F));
  }
  text += static_cast<char>(0x80 | (kept & 0x3F));
}

std::string FromWide(std::string_view bytes, core::WideForm form, const std::string& name) {
  if (bytes.size() % form.width != 0) {
    RefuseInput(name + " is UTF-" + std::to_string(8 * form.width) +
                " text that ends inside a character; the file is cut short");
  }
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += form.width) {
    Append(form.UnitAt(bytes.data() + at), text);
  }
  return text;
}

// Takes one UTF-8 character off the front of `bytes`, if a whole one is there.
std::optional<char32_t> TakeUtf8(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0xC2 || lead > 0xF4) return std::nullopt;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (bytes.size() < length) return std::nullopt;
  char32_t c = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    c = c << 6 | static_cast<char32_t>(byte & 0x3F);
  }
  if (c < 0x80) return std::nullopt;
  bytes.remove_prefix(length);
  return c;
}

// Windows-1252 is Latin-1 but for 0x80 to 0x9F, of which only quotes and the dash matter here.
char32_t FromWindows1252(unsigned char byte) {
  if (byte == 0x91 || byte == 0x92) return '\'';
  if (byte == 0x93 || byte == 0x94) return '"';
  if (byte == 0x96) return '-';
  return byte >= 0x80 && byte < 0xA0 ? kReplacement : byte;
}

// Decides character by character, so that a file edited under both encodings reads too.
std::string FromNarrow(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    if (const auto c = TakeUtf8(bytes)) {
      Append(*c, text);
    } else {
      Append(FromWindows1252(static_cast<unsigned char>(bytes.front())), text);
      bytes.remove_prefix(1);
    }
  }
  return text;
}

void EndLinesWithLf(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string DecodeText(std::string bytes, const std::string& name) {
  if (const char* format = core::DescribeBinaryFormat(bytes)) {
    RefuseInput(name + " is " + format + "; save the table as CSV or plain text");
  }
  if (const auto form = core::DetectWideForm(bytes)) {
    bytes = FromWide(bytes, *form, name);
  } else if (std::any_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; })) {
    bytes = FromNarrow(bytes);
  }
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS
  EndLinesWithLf(bytes);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    const auto line = std::count(bytes.data(), bytes.data() + zero, '\n') + 1;
    RefuseInput(name + ", line " + std::to_string(line) +
                ": a zero byte; the file is not text, or is damaged");
  }
  return bytes;
}

}  // namespace vecvoigt::cli
