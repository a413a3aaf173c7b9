// A file such as
//
//   Sounding of 3 May      a title or a comment: kept as a remark
//   p      T               the header: the last line above the rows with a heading that we know
//   hPa    K               the row of units, which is joined to the headings
//   1013   288.2           the first row
//
// may lack all but the rows. No line names the separator, so each is tried: on the header, the one
// that finds the most known headings wins; with no header, the first that leaves only numbers.
#include "tools/cli/input/layout.h"

#include <algorithm>
#include <array>
#include <optional>

#include "tools/cli/input/number.h"
#include "tools/cli/input/titles.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// How far down a header may stand.
constexpr std::size_t kMostLinesAboveHeader = 1000;

struct Header {
  std::size_t index = 0;  // of its line
  char separator = kBlanks;
  Cells cells;
  std::vector<std::size_t> known;  // the cells that name a kind of column
};

bool AllNumbers(const Cells& cells) {
  const auto first = std::find_if(cells.begin(), cells.end(), [](auto c) { return !c.empty(); });
  return first != cells.end() && std::all_of(first, cells.end(), IsNumber);
}

bool StartsLikeNumber(std::string_view line) {
  const std::size_t at = line.find_first_not_of(" \t,;|\"'([=+-.");
  return at != std::string_view::npos && (IsDigit(line[at]) || line[at] == '#');
}

// The word before a colon at the start of a line, as in "# units: K hPa" or "#what: z p T".
std::string LabelOf(const Line& line) {
  const std::size_t colon = line.text.find_first_of(":=");
  if (colon == std::string_view::npos) return {};
  return Joined(Words(line.text.substr(0, colon)), " ");
}

bool HasUnitsLabel(const Line& line) { return LabelOf(line) == "units" || LabelOf(line) == "unit"; }

std::string_view WithoutLabel(const Line& line) {
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"unit", "units", "what", "column", "columns", "fields", "names", "variables", "header"});
  if (std::count(kLabels.begin(), kLabels.end(), LabelOf(line)) == 0) return line.text;
  return line.text.substr(line.text.find_first_of(":=") + 1);
}

bool IsBracketed(std::string_view cell) {
  return !StartsLikeNumber(cell) && ((cell.starts_with('[') && cell.ends_with(']')) ||
                                     (cell.starts_with('(') && cell.ends_with(')')));
}

bool IsRule(const Line& line) {
  return line.text.size() > 2 &&
         line.text.find_first_not_of("-=+:|,; \t") == std::string_view::npos;
}

class LayoutFinder {
 public:
  LayoutFinder(std::span<const Line> lines, const TableFormat& format, const std::string& name)
      : lines_(lines), format_(format), name_(name) {}

  Layout Find() {
    ReadSeparatorLine();
    FindFirstNumbers();
    if (const auto header = FindHeader()) {
      if (auto layout = BelowHeader(*header)) return *std::move(layout);
    }
    if (format_.needs_header) RefuseMissingHeader();
    return WithoutHeader();
  }

 private:
  [[nodiscard]] std::string Where(const Line& line) const {
    return name_ + ", line " + std::to_string(line.number);
  }

  // Excel's first line "sep=;".
  void ReadSeparatorLine() {
    if (lines_.empty() || lines_.front().is_comment) return;
    std::string_view text = lines_.front().text;
    if (text.starts_with('"')) text.remove_prefix(1);
    if (text.size() < 5 || LowerCase(text.substr(0, 4)) != "sep=") return;
    separators_ = text.substr(4, 1);
    start_ = 1;
  }

  [[nodiscard]] std::size_t NextRow(std::size_t index) const {
    while (index < lines_.size() && lines_[index].is_comment) ++index;
    return index;
  }

  // The separator under which the line holds only numbers.
  [[nodiscard]] std::optional<char> SeparatorOfNumbers(const Line& line) const {
    // Without a header to count cells by, a tab is only a blank.
    // A comma at the end, as in "4760,", is no decimal mark.
    const bool may_be_decimal = format_.comma_is_decimal && !Trim(line.text).ends_with(',');
    const std::string_view order = may_be_decimal ? " ;|," : ", ;|";
    for (const char separator : start_ == 0 ? order : separators_) {
      const Cells cells = CellsOf(line.text, separator);
      const bool splits =
          cells.size() > 1 || line.text.find(separator) != std::string_view::npos || start_ != 0;
      if ((splits || separator == kBlanks) && AllNumbers(cells)) return separator;
    }
    return std::nullopt;
  }

  void FindFirstNumbers() {
    for (std::size_t i = NextRow(start_); i < std::min(lines_.size(), kMostLinesAboveHeader);
         i = NextRow(i + 1)) {
      if (const auto separator = SeparatorOfNumbers(lines_[i])) {
        numbers_ = &lines_[i];
        numbers_separator_ = *separator;
        return;
      }
    }
  }

  [[nodiscard]] std::size_t NumbersInFirstRow(char separator) const {
    return numbers_ == nullptr ? 0 : CellsOf(numbers_->text, separator).size();
  }

  // Above a single column, "wavelength in nm" and "wavenumber, cm-1" are one heading each.
  [[nodiscard]] bool IsOneHeading(std::string_view text) const {
    if (NumbersInFirstRow(numbers_separator_) != 1 || numbers_separator_ != kBlanks) return false;
    return std::any_of(format_.kinds.begin(), format_.kinds.end(), [&](const ColumnKind& kind) {
      const auto rest = MatchHeading(text, kind);
      return rest && FindUnit(kind.dimension, *rest);
    });
  }

  // The line as a header, under the separator that finds the most headings that we know.
  [[nodiscard]] std::optional<Header> AsHeader(std::size_t index) const {
    const std::string_view text =
        separators_ == ":" ? lines_[index].text : WithoutLabel(lines_[index]);
    if (IsOneHeading(text)) return Header{index, kBlanks, {Trim(text)}, {0}};
    std::optional<Header> best;
    for (const char separator : separators_) {
      Header header{index, separator, HeadingsOf(text, separator), {}};
      const bool splits = text.find(separator) != std::string_view::npos;
      if (!splits && separator != separators_.back()) continue;
      if (std::any_of(header.cells.begin(), header.cells.end(), IsNumber)) continue;
      // "Wellenzahl, cm-1" above "2100,5" may be one column or two.
      if (separator == ',' && NumbersInFirstRow(numbers_separator_) == 1 &&
          text.find(", ") != std::string_view::npos && header.cells.size() == 2 &&
          IsUnit(header.cells.back())) {
        return std::nullopt;
      }
      for (std::size_t i = 0; i < header.cells.size(); ++i) {
        if (format_.Knows(header.cells[i])) header.known.push_back(i);
      }
      // Blanks also split words, so they win only where no other separator finds two headings, or
      // a heading for each number of a row.
      if (separator == kBlanks && ((best && best->known.size() > 1) || SplitsLikeRows(text))) break;
      if (header.known.size() > (best ? best->known.size() : 0)) best = std::move(header);
    }
    return best;
  }

  [[nodiscard]] bool SplitsLikeRows(std::string_view text) const {
    const std::size_t columns = NumbersInFirstRow(numbers_separator_);
    return numbers_separator_ != kBlanks && columns > 1 &&
           CellsOf(text, numbers_separator_).size() == columns;
  }

  // A comment with one word that we know is likely to be prose, unless it is like "# cm-1,counts".
  [[nodiscard]] bool IsHeaderDespiteComment(const Header& header) const {
    if (header.known.size() >= std::min<std::size_t>(2, header.cells.size())) return true;
    return format_.comma_is_decimal && header.cells.size() == NumbersInFirstRow(header.separator) &&
           lines_[header.index].text.find(", ") == std::string_view::npos;
  }

  static bool IsRowOf(const Header& header, const Line& line) {
    const Cells cells = CellsOf(line.text, header.separator);
    return !line.is_comment && std::all_of(header.known.begin(), header.known.end(), [&](auto i) {
      return i < cells.size() && IsNumber(cells[i]);
    });
  }

  // The last line above the rows that has a heading we know, since a title may have one too.
  // A comment, which is where numpy.savetxt puts the header, serves if there is no other.
  [[nodiscard]] std::optional<Header> FindHeader() const {
    std::optional<Header> best;
    for (std::size_t i = start_; i < std::min(lines_.size(), kMostLinesAboveHeader); ++i) {
      const Line& line = lines_[i];
      if (!line.is_comment && (SeparatorOfNumbers(line) || (best && IsRowOf(*best, line)))) break;
      auto header = AsHeader(i);
      if (!header) continue;
      // "nm" alone is a heading, but below "wavelength" it is that one's unit.
      if (best && IsUnit(header->cells[header->known.front()]) && AreUnits(line, *best)) continue;
      const std::size_t known = header->known.size();
      if (!line.is_comment ||
          (IsHeaderDespiteComment(*header) &&
           (!best || (lines_[best->index].is_comment && known >= best->known.size())))) {
        best = std::move(header);
      }
    }
    return best;
  }

  static Cells CellsBelow(const Line& line, const Header& header) {
    const std::string_view text = WithoutLabel(line);
    // A single unit may have blanks, as "mol mol-1" has.
    if (header.cells.size() == 1 && IsUnit(text)) return {Trim(text)};
    return CellsOf(text, header.separator);
  }

  // A comment below a plain header may be prose, so it must be all units, or have the header's
  // shape and a unit under a heading that we know.
  [[nodiscard]] bool AreUnits(const Line& line, const Header& header) const {
    const auto is_unit = [](std::string_view cell) { return !IsNumber(cell) && IsUnit(cell); };
    const auto is_value = [](std::string_view cell) { return cell != "1" && IsNumber(cell); };
    const Cells cells = CellsBelow(line, header);
    if (cells.empty() || cells.size() > header.cells.size() ||
        std::any_of(cells.begin(), cells.end(), is_value)) {
      return false;
    }
    if (HasUnitsLabel(line) || std::all_of(cells.begin(), cells.end(), IsBracketed)) return true;
    if (std::none_of(cells.begin(), cells.end(), is_unit)) return false;
    if (!line.is_comment || lines_[header.index].is_comment) return true;
    return std::all_of(cells.begin(), cells.end(), is_unit) ||
           (cells.size() == header.cells.size() &&
            std::any_of(header.known.begin(), header.known.end(),
                        [&](std::size_t i) { return is_unit(cells[i]); }));
  }

  void AppendUnits(const Line& line, const Header& header, Layout& layout) const {
    const Cells units = CellsBelow(line, header);
    if (header.separator == kBlanks && units.size() != header.cells.size()) {
      RefuseInput(Where(line) + ": " + Counted(units.size(), "unit") + " for the " +
                  Counted(header.cells.size(), "heading") + " of line " +
                  std::to_string(layout.header.number) + "; write - where a column has none");
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (!units[i].empty()) layout.headings[i].append(" ").append(units[i]);
    }
  }

  // Takes the row of units, which may stand above the header if it has a label, and the remarks.
  // Passes a rule of dashes. Returns the index of the first row.
  std::size_t ReadAroundHeader(const Header& header, Layout& layout) const {
    bool has_units = false;
    for (std::size_t index = start_; index < lines_.size(); ++index) {
      const Line& line = lines_[index];
      if (index == header.index || IsRule(line)) continue;
      const bool is_below = index > header.index;
      const bool may_be_units =
          is_below ||
          (HasUnitsLabel(line) && CellsBelow(line, header).size() == header.cells.size());
      if (!has_units && may_be_units && AreUnits(line, header)) {
        AppendUnits(line, header, layout);
        has_units = true;
      } else if (is_below && !line.is_comment) {
        return index;
      } else {
        layout.remarks.push_back(line);
      }
    }
    return lines_.size();
  }

  // Nothing if the rows show that `header` is only prose.
  [[nodiscard]] std::optional<Layout> BelowHeader(const Header& header) const {
    const Line& line = lines_[header.index];
    Layout layout{0, header.separator, {header.cells.begin(), header.cells.end()}, line};
    layout.first_row = ReadAroundHeader(header, layout);
    if (layout.first_row == lines_.size()) {
      RefuseInput(name_ + " has no rows below its header in line " + std::to_string(line.number));
    }
    const auto fits = [&](char separator) {
      return CellsOf(lines_[layout.first_row].text, separator).size() == header.cells.size();
    };
    if (!fits(header.separator)) {
      // Columns lined up with tabs, or a header typed above rows that a program wrote.
      const auto separator = SeparatorOfNumbers(lines_[layout.first_row]);
      const bool may_be_prose = line.is_comment || (header.separator == kBlanks &&
                                                    header.known.size() < header.cells.size());
      if (separator && fits(*separator) && (*separator != ',' || line.is_comment)) {
        layout.separator = *separator;
      } else if (may_be_prose && !format_.needs_header) {
        return std::nullopt;
      }
    }
    for (const Line& above : lines_.first(header.index)) {
      if (IsRowOf(header, above) &&
          CellsOf(above.text, header.separator).size() == header.cells.size()) {
        RefuseInput(Where(above) + ": a row above the header in line " +
                    std::to_string(line.number) + "; the header must come first");
      }
    }
    return layout;
  }

  [[noreturn]] void RefuseMissingHeader() const {
    const std::size_t first = NextRow(start_);
    if (first == lines_.size()) RefuseInput(name_ + " is empty");
    // Of the lines above the rows, the likeliest header has a cell for each column.
    const std::size_t columns = NumbersInFirstRow(numbers_separator_);
    const Line* text = &lines_[first];
    for (const Line* line = numbers_; line != nullptr && line != lines_.data();) {
      --line;
      if ((!line->is_comment || &lines_[first] == numbers_) &&
          HeadingsOf(WithoutLabel(*line), numbers_separator_).size() == columns) {
        text = line;
      }
    }
    if (text != numbers_ && !StartsLikeNumber(text->text)) {
      RefuseInput(Where(*text) + ": no " + format_.kinds.front().name +
                  " column was recognised in " + Quoted(text->text) + ". " + format_.example);
    }
    RefuseInput(name_ + " has no header above its rows; it starts with " +
                Quoted(lines_[first].text) + ". " + format_.example);
  }

  // Text above the first row is a title, unless it may be a row with a typing error.
  [[nodiscard]] Layout WithoutHeader() const {
    Layout layout;
    const std::size_t first = NextRow(start_);
    if (first == lines_.size()) RefuseInput(name_ + " is empty. " + format_.example);
    for (std::size_t i = first; i < lines_.size(); i = NextRow(i + 1)) {
      if (const auto separator = SeparatorOfNumbers(lines_[i])) {
        layout.first_row = i;
        layout.separator = *separator;
        break;
      }
      if (StartsLikeNumber(lines_[i].text) || NextRow(i + 1) == lines_.size() ||
          i == kMostLinesAboveHeader) {
        RefuseLine(lines_[StartsLikeNumber(lines_[i].text) ? i : first]);
      }
    }
    for (const Line& line : lines_.subspan(start_, layout.first_row - start_)) {
      PassTitle(line, layout);
    }
    return layout;
  }

  void PassTitle(const Line& line, Layout& layout) const {
    const Line& row = lines_[layout.first_row];
    const Cells cells = CellsOf(line.text, layout.separator);
    const std::size_t columns = CellsOf(row.text, layout.separator).size();
    // "about 2100.5" is a row with a slip, and "Run 7" a title.
    const auto is_value = [&](std::string_view cell) {
      return IsNumber(cell) &&
             (cells.size() == columns ||
              (cells.size() == columns + 1 && cell.find_first_of(".,") < cell.size()));
    };
    if (!line.is_comment && std::any_of(cells.begin(), cells.end(), is_value)) RefuseLine(line);
    const std::string text = Where(line) + ": " + Quoted(Trim(line.text));
    const Role role = RoleOf(line, row, layout.separator, format_);
    if (role == Role::kHeadings) {
      const bool may_be_decimal = layout.separator != ',' && CellsOf(row.text, ',').size() > 1;
      RefuseInput(text + " looks like a header, but not one that we know; rename or remove it" +
                  (may_be_decimal ? ", or give --decimal-mark comma" : "") + ". " +
                  format_.example);
    }
    if (!line.is_comment) layout.warnings.push_back(text + " is taken as a title");
    if (role == Role::kMaybeHeadings) {
      layout.warnings.push_back(text + " is taken as a comment, not a header. " + format_.example);
    }
    layout.remarks.push_back(line);
  }

  [[noreturn]] void RefuseLine(const Line& line) const {
    RefuseInput(Where(line) + ": " + Quoted(line.text) +
                " is neither a row of numbers nor a header. " + format_.example);
  }

  std::span<const Line> lines_;
  const TableFormat& format_;
  const std::string& name_;
  std::string_view separators_ = kSeparators;
  std::size_t start_ = 0;  // 1 after a "sep=" line
  // The first line that holds only numbers, if there is one where a header could stand.
  const Line* numbers_ = nullptr;
  char numbers_separator_ = kBlanks;
};

}  // namespace

Layout FindLayout(std::span<const Line> lines, const TableFormat& format, const std::string& name) {
  return LayoutFinder(lines, format, name).Find();
}

}  // namespace vecvoigt::cli
