// Small string tools, and the way the command refuses and warns.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/text.h"

namespace vecvoigt::cli {

using core::IsDigit;
using core::LowerCase;
using core::ToText;

// Takes all white space off both ends, since a quoted cell may hold line breaks.
std::string_view Trim(std::string_view text);

// With `digits` significant digits, for people to read.
std::string Rounded(double value, int digits);

// "1 line" or "20,131 lines".
std::string Counted(std::size_t count, std::string_view noun);

// A user's text in quotes, cut short and free of control characters, for a message.
std::string Quoted(std::string_view text);

std::string Joined(const std::vector<std::string>& parts, std::string_view separator);

// Throws the error for a bad argument, which ends the command with status 2.
[[noreturn]] void RefuseArgument(const std::string& message);

// The same unless `condition` holds.
void Require(bool condition, const char* message);

// Throws the error for a file whose content cannot be used.
[[noreturn]] void RefuseInput(const std::string& message);

// Throws "cannot ACTION PATH: " and what errno says.
[[noreturn]] void FailOnFile(std::string_view action, const std::string& path);

void Warn(const std::string& message);

}  // namespace vecvoigt::cli
