#include "core/lines/text/text.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace vecvoigt::hitran {

std::string LowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string Printable(std::string_view text, std::size_t longest) {
  std::string shown(text.substr(0, longest));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text.size() > longest ? shown + "..." : shown;
}

std::string Quoted(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  return '"' + Printable(text, kLongest) + '"';
}

std::string ToText(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace vecvoigt::hitran
