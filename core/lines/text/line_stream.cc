#include "core/lines/text/line_stream.h"

#include <algorithm>

#include "core/base/text.h"

namespace vecvoigt::hitran {
namespace {

// What a file is, to judge by a first line that is no record; null if that does not tell.
const char* Recognise(std::string_view first_line) {
  constexpr std::size_t kNumericColumns = 67;
  const std::string_view text = core::Trim(first_line.substr(0, kNumericColumns));
  if (text.starts_with('<')) return "it is an HTML or XML page, perhaps from a failed download";
  if (text.starts_with('{')) {
    return "it is JSON; a HAPI header must be named NAME.header and lie beside NAME.data";
  }
  if (text.starts_with("version ") && text.find("git-lfs") != std::string_view::npos) {
    return "it is a Git LFS pointer; fetch the file itself with git lfs pull";
  }
  const auto is_separator = [](char c) { return c == ',' || c == ';' || c == '\t'; };
  if (std::any_of(text.begin(), text.end(), is_separator)) {
    return "it has commas, semicolons or tabs, as a CSV table does; a .par file has fixed columns, "
           "and a HAPI table needs its .header beside it";
  }
  return nullptr;
}

}  // namespace

LineStream::LineStream(const std::string& path, const Layout& layout)
    : file_(path),
      parser_(layout),
      header_path_(layout.header_path),
      // In a table that starts with another column, '#' may be a missing value.
      allows_comments_(!layout.fixed.empty() && layout.fixed.front().name == "molec_id") {}

bool LineStream::Next(HitranLine& line) {
  while (const auto record = file_.NextLine()) {
    if (IsEmptyOrComment(*record)) continue;
    if (const Fault fault = parser_.Parse(*record, line)) Refuse(*record, *fault);
    if (IsCutShort(*record)) {
      file_.RefuseLine(parser_.DescribeCut(record->size()) + "; is the file incomplete?");
    }
    if (parser_.HoldsSecondRecord(*record)) {
      file_.RefuseLine("a second record follows the first; put a line end between them");
    }
    ++records_;
    shortest_ = std::min(shortest_, record->size());
    return true;
  }
  if (records_ == 0) {
    throw Error(ErrorCode::bad_input,
                file_.Path() + " is not a line list: it is empty, with no record");
  }
  return false;
}

bool LineStream::IsEmptyOrComment(std::string_view record) const {
  return core::Trim(record).empty() || (allows_comments_ && record.starts_with('#'));
}

// A cut behind the last needed field spoils no number, but the rest of the file is lost. It differs
// from stripped blanks in that the file stops there and every earlier record is whole.
bool LineStream::IsCutShort(std::string_view record) const {
  if (!file_.LineIsUnterminated() || records_ == 0) return false;
  const std::size_t whole =
      shortest_ == kOldRecordLength ? kOldRecordLength : parser_.FixedLength();
  return shortest_ >= whole && record.size() < whole;
}

void LineStream::Refuse(std::string_view record, const std::string& fault) const {
  if (records_ > 0) file_.RefuseLine(fault);
  if (!header_path_.empty()) {
    file_.RefuseLine(fault + " (the columns are those of " + header_path_ + ")");
  }
  const char* kind = Recognise(record);
  file_.RefuseLine(fault + ". " +
                   (kind != nullptr
                        ? std::string("This is not a line list: ") + kind
                        : "Is this a HITRAN line list? The line reads " + core::Quoted(record)));
}

}  // namespace vecvoigt::hitran
