#include "core/lines/text/headings.h"

#include <algorithm>
#include <string>
#include <vector>

#include "core/base/text.h"
#include "core/lines/text/cells.h"

namespace vecvoigt::hitran {
namespace {

constexpr std::string_view kWholeRecord = "par_line";  // a cell of 160 characters

// "gamma_h2" from "Gamma H2" or "gamma-H2".
std::string NameFrom(std::string_view heading) {
  std::string name = core::LowerCase(heading);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
  return name;
}

// "nu" from "nu (cm-1)", "nu [cm-1]" or "nu / cm-1".
std::string NameBeforeUnit(std::string_view heading) {
  return NameFrom(core::Trim(heading.substr(0, heading.find_first_of("([/"))));
}

bool IsParameterName(const std::string& name) {
  return name == kWholeRecord || FindParameter(name) != nullptr;
}

struct Headings {
  std::string_view separator;
  std::vector<std::string_view> cells;
  std::size_t known = 0;
};

// By the separator that leaves the most known names.
Headings SplitHeadings(std::string_view line) {
  Headings best;
  for (const std::string_view separator : {",", "\t", ";", "|", " "}) {
    Headings split = {.separator = separator, .cells = {}};
    Cells cells(line, separator, Cells::Rules::kSpreadsheet);
    for (std::string_view cell; cells.Next(cell);) {
      split.cells.push_back(cell);
      if (IsParameterName(NameBeforeUnit(cell))) ++split.known;
    }
    if (split.known > best.known) best = std::move(split);
  }
  return best;
}

std::optional<std::string> AddColumns(const Headings& headings, Layout& layout) {
  if (headings.cells.size() > kMostColumns) return "it has more than 2000 columns";
  for (const std::string_view& cell : headings.cells) {
    const std::string name = NameFrom(cell);
    if (!IsParameterName(name) && IsParameterName(NameBeforeUnit(cell))) {
      return "the heading " + core::Quoted(cell) +
             " has a unit; give the name alone, and the values in HITRAN's units";
    }
    if (name != kWholeRecord) {
      layout.separated.push_back(MakeColumn(IsParameterName(name) ? name : cell));
    } else if (&cell == &headings.cells.front()) {
      layout.fixed = ParLayout().fixed;
    } else {
      return "par_line must be its first column";
    }
  }
  return FaultOf(layout);
}

}  // namespace

std::optional<Layout> LayoutFromHeadings(std::string_view line, lines::TextFile& file) {
  const bool is_comment = line.starts_with('#');  // as NumPy writes headings
  const Headings headings = SplitHeadings(line.substr(is_comment ? 1 : 0));
  const bool is_whole_record = headings.known == 1 && NameFrom(headings.cells[0]) == kWholeRecord;
  if (headings.known < 2 && !is_whole_record) return std::nullopt;

  Layout layout;
  layout.source = Layout::Source::kHeadings;
  layout.separator = headings.separator;
  layout.header = line;
  const std::optional<std::string> fault = AddColumns(headings, layout);
  if (!fault) return layout;
  if (is_comment) return std::nullopt;
  file.RefuseLine("the row of headings cannot be used: " + *fault);
}

bool HasDecimalCommas(const Layout& layout, std::string_view record) {
  if (!layout.fixed.empty()) return false;
  Cells cells(record, layout.separator, Cells::Rules::kSpreadsheet);
  std::size_t with_comma = 0;
  std::string_view cell;
  for (const Column& column : layout.separated) {
    if (!cells.Next(cell) || column.parameter == nullptr) continue;
    if (cell.find('.') != std::string_view::npos) return false;
    if (cell.find(',') != std::string_view::npos) ++with_comma;
  }
  return with_comma > 0;
}

}  // namespace vecvoigt::hitran
