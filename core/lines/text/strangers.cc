#include "core/lines/text/strangers.h"

#include <algorithm>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/text/cells.h"

namespace vecvoigt::hitran {
namespace {

// Whether these columns hold a number with one of these characters in it.
bool HasNumber(std::string_view line, std::size_t start, std::size_t width, const char* marks) {
  if (line.size() < start + width) return false;
  const std::string_view text = core::Trim(line.substr(start, width));
  return text.find_first_of(marks) != std::string_view::npos && core::ParseReal(text).has_value();
}

// Wavenumber, intensity, air width and lower-state energy come first, with no molecule before them.
// The editions until 2003 have narrower fields.
bool IsGeisa(std::string_view line) {
  const auto fits = [&](std::size_t wavenumber, std::size_t intensity, std::size_t width) {
    return HasNumber(line, 0, wavenumber, ".") && HasNumber(line, wavenumber, intensity, "DdEe") &&
           HasNumber(line, wavenumber + intensity, width, ".") &&
           HasNumber(line, wavenumber + intensity + width, 10, ".");
  };
  return fits(12, 11, 6) || fits(10, 10, 5);
}

// Two ids of states and an Einstein A, and perhaps a wavenumber.
bool IsExomolTransition(std::string_view line) {
  Cells cells(line, " ", Cells::Rules::kSpreadsheet);
  std::size_t count = 0;
  for (std::string_view cell; cells.Next(cell); ++count) {
    if (count < 2 ? !core::ParseCount(cell) : !core::ParseReal(cell)) return false;
  }
  return count == 3 || count == 4;
}

}  // namespace

const char* RecogniseFile(std::string_view first_line) {
  constexpr std::size_t kNumericColumns = 67;
  const std::string_view text = core::Trim(first_line.substr(0, kNumericColumns));
  if (text.starts_with('<')) return "it is an HTML or XML page, perhaps from a failed download";
  if (text.starts_with('{')) {
    return "it is JSON; a HAPI header must be named NAME.header and lie beside NAME.data";
  }
  if (text.starts_with("version ") && text.find("git-lfs") != std::string_view::npos) {
    return "it is a Git LFS pointer; fetch the file itself with git lfs pull";
  }
  if (text.starts_with('!')) {
    return "it starts with '!', as the RFM's own files do; name a HITRAN .par file instead";
  }
  if (text.starts_with('>') || text.starts_with("%%%")) {
    return "it starts as AER's line files for LBLRTM do; name a HITRAN .par file instead";
  }
  if (IsGeisa(first_line)) {
    return "it has GEISA's format, which vecvoigt does not read; name a file in "
           "HITRAN's format";
  }
  if (IsExomolTransition(first_line)) {
    return "it looks like ExoMol's .trans file, which is read only under that name, beside its "
           ".states file";
  }
  const auto is_separator = [](char c) { return c == ',' || c == ';' || c == '\t'; };
  if (std::any_of(text.begin(), text.end(), is_separator)) {
    return "it has commas, semicolons or tabs, as a CSV table does; such a table needs a first row "
           "with HITRAN's names (molec_id, local_iso_id, nu, sw, ...), or HAPI's .header beside it";
  }
  return nullptr;
}

const char* RecogniseRecord(std::string_view line) {
  // The molecule, then pairs of coefficients of 13 and 11 characters for four temperatures.
  if (HasNumber(line, 2, 13, "Ee") && HasNumber(line, 15, 11, "Ee") &&
      HasNumber(line, 26, 13, "Ee")) {
    return "this is a line-coupling record of AER's line file for LBLRTM, which vecvoigt does not "
           "read; name a HITRAN .par file, or a HAPI table with y_air for line mixing";
  }
  return nullptr;
}

}  // namespace vecvoigt::hitran
