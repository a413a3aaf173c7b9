// What ExoMol's text files have in common: fields between blanks, and comments.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/bytes/text_file.h"

namespace vecvoigt::lines::exomol {

// Lets Fields blame the line that a TextFile gave last.
struct LatestLine {
  TextFile& file;

  [[noreturn]] void Refuse(const std::string& cause) const { file.RefuseLine(cause); }
};

// Takes one line apart. Its `Place` has Refuse(cause), and knows the file and the line's number.
template <class Place>
class Fields {
 public:
  Fields(std::string_view line, const Place& place) : rest_(line), place_(place) { SkipBlanks(); }

  // Whether nothing is left but a comment. An old editor may end a file with Ctrl-Z.
  [[nodiscard]] bool AtEnd() const { return rest_.empty() || rest_[0] == '#' || rest_[0] == 26; }

  // `what` names the field in an error.
  std::string_view Text(const char* what) {
    if (AtEnd()) place_.Refuse(std::string(what) + " is missing; blanks must part the fields");
    std::size_t length = 1;
    while (length < rest_.size() && !core::IsBlank(rest_[length])) ++length;
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(length);
    SkipBlanks();
    return text;
  }

  double Number(const char* what, double lowest, double highest) {
    const std::string_view text = Text(what);
    const std::optional<double> value = core::ParseReal(text);
    if (value && *value >= lowest && *value <= highest) return *value;
    Refuse(what, text, "a number from " + core::ToText(lowest) + " to " + core::ToText(highest));
  }

  std::uint64_t Id(const char* what) {
    constexpr std::size_t kMostDigits = 18;
    const std::string_view text = Text(what);
    std::uint64_t id = 0;
    bool digits = text.size() <= kMostDigits;
    for (const char c : text) {
      digits = digits && core::IsDigit(c);
      id = 10 * id + static_cast<std::uint64_t>(c - '0');
    }
    if (!digits) Refuse(what, text, "a whole number");
    return id;
  }

  // An angular momentum, times two.
  int Doubled(const char* what) {
    constexpr double kHighest = 10000;
    const double value = Number(what, 0, kHighest);
    const int doubled = static_cast<int>(2 * value);
    if (doubled != 2 * value) Refuse(what, core::ToText(value), "a multiple of 0.5");
    return doubled;
  }

 private:
  void SkipBlanks() {
    while (!rest_.empty() && core::IsBlank(rest_[0])) rest_.remove_prefix(1);
  }

  [[noreturn]] void Refuse(const char* what, std::string_view text, const std::string& right) {
    place_.Refuse(std::string(what) + " is " + core::Quoted(text) + "; it must be " + right);
  }

  std::string_view rest_;
  const Place& place_;
};

}  // namespace vecvoigt::lines::exomol
