// Small operations on ASCII text, which no locale changes.
//
// The library hides its symbols, so what the command shares with it is all in headers: this one,
// number.h and encoding.h.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

namespace vecvoigt::core {

constexpr bool IsBlank(char c) { return c == ' ' || c == '\t'; }
constexpr bool IsDigit(char c) { return c >= '0' && c <= '9'; }

// Takes blanks and tabs off both ends.
constexpr std::string_view Trim(std::string_view text) {
  while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
  return text;
}

inline std::string LowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

// The start of `text`, with '?' for whatever a terminal should not be sent.
inline std::string Printable(std::string_view text, std::size_t longest) {
  std::string shown(text.substr(0, longest));
  for (char& c : shown) {
    if (c < ' ' || c > '~') c = '?';
  }
  return text.size() > longest ? shown + "..." : shown;
}

// The same in quotes, and short enough for a message.
inline std::string Quoted(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  return '"' + Printable(text, kLongest) + '"';
}

// The shortest text that reads back as `value`.
inline std::string ToText(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace vecvoigt::core
