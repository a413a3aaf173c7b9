#include "core/lines/text/record.h"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/text/cells.h"
#include "core/lines/text/usual_record.h"

namespace vecvoigt::hitran {
namespace {

// A table that went through a data frame may have "5.0".
int ParseWhole(std::string_view text) {
  if (text.size() > 2 && text.ends_with(".0")) text.remove_suffix(2);
  return core::ParseCount(text).value_or(0);
}

// One character has to do for the isotopologue, so 10, 11, 12, ... are written 0, A, B, ...
int ParseIsotopologue(std::string_view text) {
  if (text == "0") return 10;
  if (text.size() == 1 && text[0] >= 'A' && text[0] <= 'Z') return 11 + (text[0] - 'A');
  return ParseWhole(text);
}

std::optional<double> ParseWithComma(std::string_view text) {
  if (text.find('.') != std::string_view::npos) return std::nullopt;
  std::string with_point(text);
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  return core::ParseReal(with_point);
}

// A blank does not mean "missing" within the 160 columns, where HITRAN always writes a number.
bool MarksMissing(const Column& column, std::string_view text) {
  if (text.empty()) {
    return column.width == 0 || column.start >= kRecordLength ||
           column.parameter == &kShapeParameter;
  }
  return text == "#" || core::LowerCase(text) == "nan" || text == "NA";
}

const char* Expectation(Syntax syntax) {
  switch (syntax) {
    case Syntax::kMolecule:
      return "a whole number from 1";
    case Syntax::kIsotopologue:
      return "a digit or a capital letter";
    case Syntax::kNonNegativeReal:
      return "a number that is not negative";
    default:
      return "a number";
  }
}

std::string DescribeFault(const Column& column, std::string_view text) {
  return Describe(column) + " is " + (text.empty() ? "blank" : core::Quoted(text)) +
         "; it must be " + Expectation(column.parameter->syntax);
}

// By how many characters a real number exceeds its column, to judge by where its point is. Nothing
// if its format cannot have written it.
std::optional<std::size_t> Overflow(const Column& column, std::string_view text) {
  if (core::Trim(text) == "#" || core::Trim(text) == "nan") return 0;
  const std::size_t point = text.find('.');
  const std::size_t usual = column.width - 1 - *column.after_point;
  if (point == std::string_view::npos) return std::nullopt;
  if (point >= usual) return point - usual;
  const bool has_long_exponent = point + 1 == usual && text.find_first_of("eE") != text.npos;
  return has_long_exponent ? std::optional<std::size_t>(0) : std::nullopt;
}

// Whether the last column's number goes on beyond it. If the point stands where the format puts it,
// the digits that follow belong to a column that the header does not list.
bool RunsOn(const Column& last, std::string_view record) {
  if (last.parameter == nullptr || record.size() <= last.End()) return false;
  return core::IsDigit(record[last.End()]) &&
         (!last.after_point || Overflow(last, record.substr(last.start, last.width)) != 0U);
}

constexpr std::size_t kUsualFields = 2 + kUsualNames.size();

// Whether the first columns, in order of position, hold what those of a .par record do.
bool StartsAsPar(const std::vector<Column>& columns) {
  const std::vector<Column> par = ParLayout().fixed;
  for (std::size_t i = 0; par[i].start < UsualRecord::kLength; ++i) {
    if (i == columns.size() || columns[i].parameter != par[i].parameter ||
        columns[i].start != par[i].start || columns[i].width != par[i].width) {
      return false;
    }
  }
  return true;
}

}  // namespace

RecordParser::RecordParser(Layout layout) : layout_(std::move(layout)), names_{"nu", "gamma_self"} {
  std::stable_sort(layout_.fixed.begin(), layout_.fixed.end(),
                   [](const Column& a, const Column& b) { return a.start < b.start; });
  is_usual_ = StartsAsPar(layout_.fixed);
  if (is_usual_) names_.assign(kUsualNames.begin(), kUsualNames.end());
  for (const Column& column : layout_.fixed) {
    const Field& field = fixed_.emplace_back(MakeField(column));
    fixed_length_ = std::max(fixed_length_, field.End());
    if (field.parameter == nullptr) continue;
    used_.push_back(field);
    if (field.parameter != &kShapeParameter) needed_length_ = std::max(needed_length_, field.End());
  }
  for (const Column& column : layout_.separated) separated_.push_back(MakeField(column));

  // In a table that starts with another column, '#' may be a missing value.
  const Column& first = fixed_.empty() ? separated_.front() : fixed_.front();
  allows_comments_ = layout_.source == Layout::Source::kHeadings
                         ? first.parameter == nullptr || first.parameter->required
                         : !fixed_.empty() && first.name == "molec_id";
}

RecordParser::Field RecordParser::MakeField(const Column& column) {
  Field field = {column};
  if (column.parameter == nullptr || column.parameter->syntax == Syntax::kMolecule ||
      column.parameter->syntax == Syntax::kIsotopologue) {
    return field;
  }
  const std::string name = core::LowerCase(column.name);
  field.index =
      static_cast<std::size_t>(std::find(names_.begin(), names_.end(), name) - names_.begin());
  if (field.index == names_.size()) {
    names_.push_back(name);
  } else if (column.parameter == &kShapeParameter) {
    field.parameter = nullptr;  // the first of that name counts
  }
  return field;
}

bool RecordParser::IsNoRecord(std::string_view line) const {
  if (layout_.source != Layout::Source::kHeadings) {
    return core::Trim(line).empty() || (allows_comments_ && line.starts_with('#'));
  }
  if (line.find_first_not_of(" \t,;|") == std::string_view::npos || line == layout_.header) {
    return true;
  }
  // A '#' that is a cell of its own, in a column that we do not use, is a missing value.
  const bool may_be_cell = fixed_.empty() && separated_.front().parameter == nullptr &&
                           line.substr(1).starts_with(layout_.separator);
  return allows_comments_ && line.starts_with('#') && !may_be_cell;
}

// Says whether `text` is a valid value of the parameter.
bool RecordParser::Store(const Field& field, std::string_view text, Row& row) const {
  const Parameter& parameter = *field.parameter;
  if (parameter.syntax == Syntax::kMolecule) return (row.molecule = ParseWhole(text)) > 0;
  if (parameter.syntax == Syntax::kIsotopologue) {
    return (row.isotopologue = ParseIsotopologue(text)) > 0;
  }
  if (const auto value =
          layout_.has_decimal_commas ? ParseWithComma(text) : core::ParseReal(text)) {
    row.values[field.index] = *value;
    return parameter.syntax != Syntax::kNonNegativeReal || *value >= 0;
  }
  // HITRAN writes 0 for a self width that it lacks.
  const bool is_self_width = parameter.member == &HitranLine::self_hwhm;
  row.values[field.index] = is_self_width ? 0 : std::numeric_limits<double>::quiet_NaN();
  if (MarksMissing(field, text)) return !parameter.required;
  if (parameter.syntax != Syntax::kRealOrAnything) return false;
  ++row.unreadable;
  return true;
}

Fault RecordParser::Parse(std::string_view record, Row& row) const {
  if (!separated_.empty()) {
    if (Fault fault = ParseFixed(record, row)) return fault;
    return ParseSeparated(record, row);
  }
  if (record.size() > fixed_length_ && ParseOverflowing(record, row)) return std::nullopt;
  if (Fault fault = ParseFixed(record, row)) return fault;
  if (HoldsSecondRecord(record)) {
    return "a second record follows the first; put a line end between them";
  }
  if (RunsOn(fixed_.back(), record)) {
    return Describe(fixed_.back()) + " is followed by more digits; is its format too narrow?";
  }
  return std::nullopt;
}

Fault RecordParser::ParseFixed(std::string_view record, Row& row) const {
  std::span<const Field> unread = used_;
  if (is_usual_ && UsualRecord::Parse(record, row.molecule, row.isotopologue, row.values.data())) {
    unread = unread.subspan(kUsualFields);
  }
  for (const Field& field : unread) {
    if (record.size() < field.End() && field.parameter != &kShapeParameter) {
      return DescribeCut(record.size());
    }
    const std::string_view text =
        core::Trim(record.substr(std::min(field.start, record.size()), field.width));
    if (!Store(field, text, row)) return DescribeFault(field, text);
  }
  return std::nullopt;
}

// When HAPI saves a table, a value that is too wide for its format pushes the rest of the record to
// the right: isotopologue 10 in "%1d", or a width of 1.0123 in "%5.4f". This reads such a record,
// if every number then stands just as its format would write it and the length comes out right.
bool RecordParser::ParseOverflowing(std::string_view record, bool wide_isotopologue,
                                    Row& row) const {
  std::size_t shift = 0;
  for (const Field& field : fixed_) {
    if (record.size() < field.End() + shift) return false;
    const std::string_view rest = record.substr(field.start + shift);
    std::optional<std::size_t> overflow = 0;
    if (field.after_point) {
      overflow = Overflow(field, rest.substr(0, field.width));
    } else if (wide_isotopologue && field.parameter != nullptr &&
               field.parameter->syntax == Syntax::kIsotopologue) {
      if (field.width > 1 || rest.size() < 2 || rest[0] == '0' || !core::IsDigit(rest[1])) {
        return false;
      }
      overflow = 1;
    }
    if (!overflow || (*overflow > 0 && rest[0] == ' ')) return false;
    shift += *overflow;
    if (field.parameter != nullptr &&
        !Store(field, core::Trim(rest.substr(0, field.width + *overflow)), row)) {
      return false;
    }
  }
  return record.size() == fixed_length_ + shift;
}

bool RecordParser::ParseOverflowing(std::string_view record, Row& row) const {
  constexpr std::size_t kMostOverflow = 8;
  if (record.size() > fixed_length_ + kMostOverflow) return false;
  // "1" "112243.05" could also be "11" "12243.05". Only CO2 has so many isotopologues in HITRAN.
  constexpr int kCarbonDioxide = 2;
  const std::size_t unreadable = row.unreadable;
  const auto fits = [&](bool wide_isotopologue) {
    if (ParseOverflowing(record, wide_isotopologue, row)) return true;
    row.unreadable = unreadable;
    return false;
  };
  if (!fits(true)) return fits(false);
  return row.molecule == kCarbonDioxide || fits(false) || fits(true);
}

Fault RecordParser::ParseSeparated(std::string_view record, Row& row) const {
  const std::string_view separator = layout_.separator;
  const bool has_headings = layout_.source == Layout::Source::kHeadings;
  const auto cut_before = [&](const Field& field) {
    return "the record is cut short before " + Describe(field) +
           (has_headings ? ", which has a heading" : ", which " + layout_.header + " lists");
  };
  if (!fixed_.empty()) {
    // The quantum numbers may hold the separator, so look first where the fixed columns end.
    std::size_t end = fixed_length_;
    if (end > record.size() || !record.substr(end).starts_with(separator)) {
      end = record.find(separator, needed_length_);
    }
    if (end == std::string_view::npos) return cut_before(separated_.front());
    record.remove_prefix(end + separator.size());
  }
  Cells cells(record, separator, has_headings ? Cells::Rules::kSpreadsheet : Cells::Rules::kPlain);
  std::string_view text;
  for (const Field& field : separated_) {
    if (!cells.Next(text)) return cut_before(field);
    if (field.parameter != nullptr && !Store(field, text, row)) return DescribeFault(field, text);
  }
  while (has_headings && cells.Next(text)) {
    if (text.empty()) continue;
    return "the record has more cells than there are headings, such as " + core::Quoted(text) +
           "; does a cell hold the separator?";
  }
  return std::nullopt;
}

// Whether a second record follows on the same line, as when files are joined and one of them lacks
// its last line end. It would otherwise pass for further columns.
bool RecordParser::HoldsSecondRecord(std::string_view record) const {
  const auto starts_at = [&](std::size_t start) {
    if (record.size() < start + needed_length_) return false;
    std::string_view rest = record.substr(start);
    if (rest.starts_with(core::kByteOrderMark)) rest.remove_prefix(core::kByteOrderMark.size());
    Row row = MakeRow();
    return !ParseFixed(rest, row);
  };
  return starts_at(fixed_length_) || starts_at(kOldRecordLength);
}

std::string RecordParser::DescribeCut(std::size_t length) const {
  std::string text = "the record is cut short after " + std::to_string(length) + " characters";
  const auto cut = std::find_if(layout_.fixed.begin(), layout_.fixed.end(),
                                [&](const Column& column) { return column.End() > length; });
  if (cut != layout_.fixed.end()) text += ", at " + Describe(*cut);
  return text;
}

}  // namespace vecvoigt::hitran
