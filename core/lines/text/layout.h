// Where the parameters of a transition stand in a record.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/lines/bytes/text_file.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::hitran {

enum class Syntax { kMolecule, kIsotopologue, kReal, kNonNegativeReal, kRealOrAnything };

struct Parameter {
  std::string_view name;  // HAPI's
  std::string_view meaning;
  Syntax syntax;
  bool required;               // otherwise a table may lack it, or mark it as missing
  double HitranLine::*member;  // null for the two integers, and if it has no such field
};

// The fields of HitranLine.
// clang-format off
inline constexpr std::array<Parameter, 13> kParameters = {{
    {"molec_id",     "molecule",              Syntax::kMolecule,        true,  nullptr},
    {"local_iso_id", "isotopologue",          Syntax::kIsotopologue,    true,  nullptr},
    {"nu",           "wavenumber",            Syntax::kNonNegativeReal, true,  &HitranLine::wavenumber},
    {"sw",           "intensity",             Syntax::kNonNegativeReal, true,  &HitranLine::intensity},
    {"gamma_air",    "air-broadened width",   Syntax::kNonNegativeReal, true,  &HitranLine::air_hwhm},
    {"gamma_self",   "self-broadened width",  Syntax::kNonNegativeReal, false, &HitranLine::self_hwhm},
    {"elower",       "lower-state energy",    Syntax::kReal,            true,  &HitranLine::lower_state_energy},
    {"n_air",        "temperature exponent",  Syntax::kReal,            true,  &HitranLine::air_exponent},
    {"n_self",       "self-width exponent",   Syntax::kReal,            false, &HitranLine::self_exponent},
    {"delta_air",    "air pressure shift",    Syntax::kReal,            false, &HitranLine::air_shift},
    {"delta_self",   "self pressure shift",   Syntax::kReal,            false, &HitranLine::self_shift},
    {"deltap_air",   "air shift's slope",     Syntax::kReal,            false, &HitranLine::air_shift_slope},
    {"deltap_self",  "self shift's slope",    Syntax::kReal,            false, &HitranLine::self_shift_slope},
}};
// clang-format on

// Stands for any other parameter of a broadener or a line shape, such as gamma_h2 or y_sdv_air_296.
inline constexpr Parameter kShapeParameter = {"", "", Syntax::kRealOrAnything, false, nullptr};

// From a name in lower case. Null if no spectrum needs it.
const Parameter* FindParameter(std::string_view name);

struct Column {
  std::string name;
  const Parameter* parameter = nullptr;  // null if no spectrum needs it
  std::size_t start = 0;                 // from 0
  std::size_t width = 0;                 // 0 for a separated column
  // If the format is known to be that of a real number, the characters after its point.
  std::optional<std::size_t> after_point = {};

  [[nodiscard]] std::size_t End() const { return start + width; }
};

// Fixed columns, and then columns that each follow a separator.
struct Layout {
  enum class Source { kPar, kHapiHeader, kHeadings };

  Source source = Source::kPar;
  std::vector<Column> fixed;
  std::vector<Column> separated;
  std::string separator = ",";  // under headings, " " stands for any run of blanks and tabs
  std::string header;           // the name of HAPI's header, or the line of headings
  bool has_decimal_commas = false;
};

inline constexpr std::size_t kMostColumns = 2000;

Column MakeColumn(std::string_view name);

// With a format such as "%12.6f". The width is 0 if the format has none, or one beyond any line's.
Column MakeColumn(std::string_view name, std::size_t start, std::string_view format);

// Such as "field nu (wavenumber, columns 4-15)".
std::string Describe(const Column& column);

// What makes the layout useless, if anything: a parameter that it lacks or has twice.
std::optional<std::string> FaultOf(const Layout& layout);

// Records of 160 characters, and those of 100, which agree with them in all that is needed.
inline constexpr std::size_t kRecordLength = 160;
inline constexpr std::size_t kOldRecordLength = 100;
Layout ParLayout();

// The layout that a HAPI table's .header file describes.
Layout ReadHapiHeader(lines::TextFile& file);

}  // namespace vecvoigt::hitran
