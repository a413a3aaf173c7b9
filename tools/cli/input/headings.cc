#include "tools/cli/input/headings.h"

#include <algorithm>

#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

using enum Dimension;

// The minus of an anion, as in "H2-" or "OH- (ppb)", which is no hyphen.
bool IsCharge(std::string_view text, std::size_t at) {
  return text[at] == '-' && at > 0 && IsLetter(text[at - 1]) &&
         (at + 1 == text.size() || (!IsLetter(text[at + 1]) && text[at + 1] != '-'));
}

// For a kind with no forms: "nm", or one word and then a unit, as in "Wellenlänge (nm)".
std::optional<std::string> MatchByUnit(std::string_view heading, Dimension dimension) {
  const std::vector<std::string> words = Words(heading);
  if (words.empty() || heading.find(',') != std::string_view::npos) return std::nullopt;
  auto rest = words.begin();
  if (!FindUnit(dimension, heading)) {
    if (IsDigit(rest->front())) return std::nullopt;
    if (++rest != words.end() && *rest == "in") ++rest;
  }
  std::string unit = Joined({rest, words.end()}, " ");
  if (unit.size() < 2 || !FindUnit(dimension, unit)) return std::nullopt;
  return unit;
}

// Adds to `forms` the names alone, and after each word that leaves their meaning as it is. A dew
// point, a potential temperature and a partial pressure are something else.
std::vector<std::string> Qualified(const std::vector<std::string>& names,
                                   std::vector<std::string> forms) {
  for (const char* word : {"", "air", "gas", "cell", "layer", "sample"}) {
    for (const std::string& name : names) forms.push_back(word + name);
  }
  return forms;
}

}  // namespace

ColumnKind TemperatureColumn() {
  return {"temperature", Qualified({"temperature", "temp"}, {"temperatures", "t"}), kTemperature};
}

ColumnKind PressureColumn() {
  return {"pressure", Qualified({"pressure", "press"}, {"pressures", "p", "pres", "totalpressure"}),
          kPressure};
}

std::optional<std::string> MatchHeading(std::string_view heading, const ColumnKind& kind) {
  constexpr std::size_t kLongestHeading = 200;
  if (heading.size() > kLongestHeading) return std::nullopt;
  if (kind.forms.empty()) return MatchByUnit(heading, kind.dimension);
  const std::vector<std::string> words = Words(heading);
  auto rest = words.begin();
  std::string start;
  for (auto word = words.begin(); word != words.end(); ++word) {
    start += *word;
    if (std::find(kind.forms.begin(), kind.forms.end(), start) != kind.forms.end()) rest = word + 1;
  }
  if (rest == words.begin()) return std::nullopt;
  // A lone digit is an index or a subscript: CO_2 is not CO.
  if (rest != words.end() && rest->size() == 1 && IsDigit(rest->front()) && *rest != "1") {
    return std::nullopt;
  }
  const std::string lower = LowerCase(heading);
  const std::size_t minus = lower.find(rest[-1] + "-");
  if (kind.dimension == kFraction && minus != std::string::npos &&
      IsCharge(lower, minus + rest[-1].size())) {
    return std::nullopt;
  }
  if (words.end() - rest > 1 && *rest == "in") ++rest;
  return Joined({rest, words.end()}, " ");
}

}  // namespace vecvoigt::cli
