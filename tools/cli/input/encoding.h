// From a text file's bytes to plain UTF-8.
#pragma once

#include <string>

namespace vecvoigt::cli {

// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as
// Windows-1252. Every line ends in LF, and typographic spaces, minus signs and subscripts become
// their ASCII forms. A file that is not text is refused under its `name`.
std::string DecodeText(std::string bytes, const std::string& name);

}  // namespace vecvoigt::cli
