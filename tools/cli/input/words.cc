#include "tools/cli/input/words.h"

#include "tools/cli/text.h"

namespace vecvoigt::cli {

bool IsLetter(char c) {
  return IsDigit(c) || (c >= 'a' && c <= 'z') || c == '+' || (c & 0x80) != 0;
}

std::vector<std::string> Words(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  const std::string lower = LowerCase(text);
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const char c = lower[i];
    const bool is_letter = IsLetter(c);
    if (c == '%' || (is_letter && !in_word)) words.emplace_back();
    if (c == '%' || is_letter) words.back() += c;
    // Case is ignored, but mega must not pass for milli.
    if (is_letter && !IsLetter(lower[i + 1])) {
      const std::string_view word = text.substr(i + 1 - words.back().size(), words.back().size());
      if (word == "Mm") words.back() = "megametre";
      if (word == "mPa") words.back() = "millipascal";
    }
    in_word = is_letter;
  }
  return words;
}

}  // namespace vecvoigt::cli
