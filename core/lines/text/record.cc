#include "core/lines/text/record.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/text/text_file.h"

namespace vecvoigt::hitran {
namespace {

// One character has to do for the isotopologue, so 10, 11, 12, ... are written 0, A, B, ...
std::optional<int> ParseIsotopologue(std::string_view text) {
  if (text == "0") return 10;
  if (text.size() == 1 && text[0] >= 'A' && text[0] <= 'Z') return 11 + (text[0] - 'A');
  return core::ParseCount(text);
}

// Says whether `text` is a valid value of the parameter.
bool Store(const Parameter& parameter, std::string_view text, HitranLine& line) {
  if (parameter.syntax == Syntax::kMolecule) {
    line.molecule = core::ParseCount(text).value_or(0);
    return line.molecule > 0;
  }
  if (parameter.syntax == Syntax::kIsotopologue) {
    line.isotopologue = ParseIsotopologue(text).value_or(0);
    return line.isotopologue > 0;
  }
  const std::optional<double> value = core::ParseReal(text);
  if (!value) return false;
  line.*parameter.member = *value;
  return parameter.syntax == Syntax::kReal || *value >= 0;
}

// A blank does not mean "missing" within the 160 columns, where HITRAN always writes a number.
bool MayBeSkipped(const Column& column, std::string_view text) {
  if (column.parameter->required) return false;
  if (text.empty()) return column.width == 0 || column.start >= kRecordLength;
  return text == "#" || core::LowerCase(text) == "nan";
}

const char* Expectation(Syntax syntax) {
  switch (syntax) {
    case Syntax::kMolecule:
      return "a whole number from 1";
    case Syntax::kIsotopologue:
      return "a digit or a capital letter";
    case Syntax::kNonNegativeReal:
      return "a number that is not negative";
    case Syntax::kReal:
      break;
  }
  return "a number";
}

std::string DescribeFault(const Column& column, std::string_view text) {
  return Describe(column) + " is " + (text.empty() ? "blank" : core::Quoted(text)) +
         "; it must be " + Expectation(column.parameter->syntax);
}

bool ReadField(const Column& column, std::string_view text, HitranLine& line) {
  return Store(*column.parameter, text, line) || MayBeSkipped(column, text);
}

}  // namespace

RecordParser::RecordParser(Layout layout) : layout_(std::move(layout)) {
  std::stable_sort(layout_.fixed.begin(), layout_.fixed.end(),
                   [](const Column& a, const Column& b) { return a.start < b.start; });
  for (const Column& column : layout_.fixed) {
    fixed_length_ = std::max(fixed_length_, column.End());
    if (column.parameter == nullptr) continue;
    needed_.push_back(column);
    needed_length_ = std::max(needed_length_, column.End());
  }
}

Fault RecordParser::Parse(std::string_view record, HitranLine& line) const {
  line = {.self_exponent = std::numeric_limits<double>::quiet_NaN()};
  if (Fault fault = ParseFixed(record, line)) return fault;
  if (Fault fault = ParseSeparated(record, line)) return fault;
  if (std::isnan(line.self_exponent)) line.self_exponent = line.air_exponent;
  return std::nullopt;
}

Fault RecordParser::ParseFixed(std::string_view record, HitranLine& line) const {
  for (const Column& column : needed_) {
    if (record.size() < column.End()) return DescribeCut(record.size());
    const std::string_view text = core::Trim(record.substr(column.start, column.width));
    if (!ReadField(column, text, line)) return DescribeFault(column, text);
  }
  return std::nullopt;
}

Fault RecordParser::ParseSeparated(std::string_view record, HitranLine& line) const {
  if (layout_.separated.empty()) return std::nullopt;
  const std::string_view separator = layout_.separator;
  // The quantum numbers may hold the separator, so look first where the fixed columns end.
  std::size_t end = fixed_length_;
  if (end > record.size() || !record.substr(end).starts_with(separator)) {
    end = record.find(separator, needed_length_);
  }
  bool follows_separator = !layout_.fixed.empty();
  for (const Column& column : layout_.separated) {
    if (follows_separator && end == std::string_view::npos) {
      return "the record is cut short before " + Describe(column) + ", which " +
             layout_.header_path + " lists";
    }
    const std::size_t start = follows_separator ? end + separator.size() : 0;
    follows_separator = true;
    end = record.find(separator, start);
    if (column.parameter == nullptr) continue;
    const std::string_view text = core::Trim(record.substr(start, end - start));
    if (!ReadField(column, text, line)) return DescribeFault(column, text);
  }
  return std::nullopt;
}

bool RecordParser::HoldsSecondRecord(std::string_view record) const {
  if (!layout_.separated.empty()) return false;
  const auto starts_at = [&](std::size_t start) {
    if (record.size() < start + needed_length_) return false;
    std::string_view rest = record.substr(start);
    if (rest.starts_with(kByteOrderMark)) rest.remove_prefix(kByteOrderMark.size());
    HitranLine line;
    return !ParseFixed(rest, line);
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
