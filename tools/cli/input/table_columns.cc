// The columns of a Table and their units, as its headings name them.
#include <algorithm>

#include "tools/cli/input/table.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {

bool TableFormat::Knows(std::string_view heading) const {
  return std::any_of(kinds.begin(), kinds.end(), [&](const ColumnKind& kind) {
    return MatchHeading(heading, kind).has_value();
  });
}

std::optional<std::size_t> Table::Find(const ColumnKind& kind) const {
  // "pressure (hPa)" is a better match than "pressure error".
  std::vector<std::size_t> plain;
  std::vector<std::size_t> qualified;
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    if (const auto rest = MatchHeading(headings_[column], kind)) {
      const bool is_plain = rest->empty() || !FindUnits(kind.dimension, *rest).empty();
      (is_plain ? plain : qualified).push_back(column);
    }
  }
  std::vector<std::size_t>& found = plain.empty() ? qualified : plain;
  if (found.empty()) return std::nullopt;
  // Beside CO, Co is cobalt.
  const auto differs_in_case = [&](std::size_t column) {
    return LowerCase(headings_[column]).starts_with(LowerCase(kind.name)) &&
           !headings_[column].starts_with(kind.name);
  };
  if (kind.dimension == Dimension::kFraction &&
      !std::all_of(found.begin(), found.end(), differs_in_case)) {
    std::erase_if(found, differs_in_case);
  }
  // "temperature" is a better match than "cell temperature" too.
  const auto has_prefix = [&](std::size_t column) {
    const std::string first = Words(headings_[column]).front();
    return first == "gas" || first == "cell" || first == "layer" || first == "sample";
  };
  if (!std::all_of(found.begin(), found.end(), has_prefix)) std::erase_if(found, has_prefix);
  if (found.size() > 1) {
    RefuseInput(WhereHeader() + ": both " + Quoted(headings_[found[0]]) + " and " +
                Quoted(headings_[found[1]]) + " could be the column " + kind.name +
                "; rename or remove one");
  }
  return found.front();
}

std::size_t Table::Require(const ColumnKind& kind, std::size_t position, std::size_t count) const {
  if (!has_header()) {
    if (columns_ == count) return position;
    RefuseInput(Where(0) + ": the row has " + Counted(columns_, "number") + " instead of " +
                std::to_string(count) + ". " + example_);
  }
  if (const auto column = Find(kind)) return *column;
  RefuseInput(WhereHeader() + ": no column " + kind.name + " in the header " +
              Quoted(Joined(headings_, ", ")) + ". " + example_);
}

std::optional<Unit> Table::UnitOf(std::size_t column, const ColumnKind& kind) const {
  if (!has_header() || kind.dimension == Dimension::kNone) return std::nullopt;
  const std::string rest = MatchHeading(headings_[column], kind).value_or("");
  if (rest.empty()) return std::nullopt;
  const std::vector<Unit> units = FindUnits(kind.dimension, rest);
  const std::string heading = WhereHeader() + ": the heading " + Quoted(headings_[column]);
  if (units.empty()) {
    RefuseInput(heading + " has no unit that suits the column " + kind.name + "; the units are " +
                UnitChoices(kind.dimension));
  }
  if (!units.front().SameScale(units.back())) {
    RefuseInput(heading + " has two units, " + std::string(units.front().name) + " and " +
                std::string(units.back().name) + "; remove one");
  }
  return units.front();
}

std::optional<std::string> Table::DoubtOfUnit(std::size_t column, const ColumnKind& kind) const {
  const std::string rest = has_header() ? MatchHeading(headings_[column], kind).value_or("") : "";
  if (kind.dimension == Dimension::kNone) {
    if (rest.empty() || rest == "z" || rest == "1" || rest == "part") return std::nullopt;
    return WhereHeader() + ": the column " + Quoted(headings_[column]) + " is taken as " +
           kind.name + ", a plain number with no unit";
  }
  if (!rest.empty()) return std::nullopt;
  const auto doubt = [](const std::string& where, const Mention& mention) {
    return where + " mentions " + mention.unit +
           ", but units count only in the header or in a row of units";
  };
  for (const Line& remark : remarks_) {
    if (const auto mention = FindMention(kind.dimension, remark.text)) {
      return doubt(Where(remark), *mention);
    }
  }
  for (std::size_t other = 0; other < headings_.size(); ++other) {
    if (LowerCase(headings_[other]).find("unit") == std::string::npos) continue;
    if (const auto mention = FindMention(kind.dimension, "in " + std::string(Cell(0, other)))) {
      return doubt(Where(0, other), *mention);
    }
  }
  return std::nullopt;
}

}  // namespace vecvoigt::cli
