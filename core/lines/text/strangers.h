// Files and records that people take for HITRAN's, so that a refusal can say what they are.
#pragma once

#include <string_view>

namespace vecvoigt::hitran {

// What a file is, to judge by a first line that is no record; null if that does not tell.
const char* RecogniseFile(std::string_view first_line);

// The same for a line among good records.
const char* RecogniseRecord(std::string_view line);

}  // namespace vecvoigt::hitran
