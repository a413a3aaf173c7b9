// Headings, units and remarks are compared word by word.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vecvoigt::cli {

// Whether a byte of lower-case text belongs to a word: a letter of any script, a digit or a plus.
bool IsLetter(char c);

// The words of `text` in lower case, without punctuation: "p", "hpa" for "p/hPa". A percent sign is
// a word of its own.
std::vector<std::string> Words(std::string_view text);

}  // namespace vecvoigt::cli
