#include "tools/cli/text.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "vecvoigt/error.hpp"

namespace vecvoigt::cli {

std::string_view Trim(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string Rounded(double value, int digits) {
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, value);
  return text.data();
}

std::string Counted(std::size_t count, std::string_view noun) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text.append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string Quoted(std::string_view text) {
  std::size_t length = 60;
  // Never cut inside a UTF-8 character.
  while (length < text.size() && length > 0 && (text[length] & 0xC0) == 0x80) --length;
  std::string quoted = "'";
  for (const char c : text.substr(0, length)) {
    quoted += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? ' ' : c;
  }
  return quoted + (text.size() > length ? "...'" : "'");
}

std::string Joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    text.append(i == 0 ? "" : separator).append(parts[i]);
  }
  return text;
}

void RefuseArgument(const std::string& message) {
  throw Error(ErrorCode::invalid_argument, message);
}

void Require(bool condition, const char* message) {
  if (!condition) RefuseArgument(message);
}

void RefuseInput(const std::string& message) { throw Error(ErrorCode::bad_input, message); }

void FailOnFile(std::string_view action, const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorCode::io, "cannot " + std::string(action) + " " + path + ": " + cause);
}

void Warn(const std::string& message) {
  std::fprintf(stderr, "vecvoigt: warning: %s\n", message.c_str());
}

}  // namespace vecvoigt::cli
