// Small operations on ASCII text, which no locale changes.
#pragma once

#include <string>
#include <string_view>

namespace vecvoigt::hitran {

inline bool IsBlank(char c) { return c == ' ' || c == '\t'; }
inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }

inline std::string_view Trim(std::string_view text) {
  while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
  return text;
}

std::string LowerCase(std::string_view text);

// The start of `text`, with '?' for whatever a terminal should not be sent.
std::string Printable(std::string_view text, std::size_t longest);

// The same in quotes, and short enough for a message.
std::string Quoted(std::string_view text);

// The shortest text that reads back as `value`.
std::string ToText(double value);

}  // namespace vecvoigt::hitran
