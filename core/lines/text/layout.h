// Where the parameters of a transition stand in a record.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "vecvoigt/hitran.hpp"

namespace vecvoigt::hitran {

enum class Syntax { kMolecule, kIsotopologue, kReal, kNonNegativeReal };

// A field of HitranLine.
struct Parameter {
  std::string_view name;  // HAPI's
  std::string_view meaning;
  Syntax syntax;
  bool required;               // otherwise a table may lack it, or mark it as missing
  double HitranLine::*member;  // null for the two integers
};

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

struct Column {
  std::string name;
  const Parameter* parameter = nullptr;  // null if the spectrum does not need it
  std::size_t start = 0;                 // from 0
  std::size_t width = 0;                 // 0 for a separated column

  [[nodiscard]] std::size_t End() const { return start + width; }
};

// Fixed columns, and then columns that each follow a separator.
struct Layout {
  std::vector<Column> fixed;
  std::vector<Column> separated;
  std::string separator = ",";
  std::string header_path;  // empty for a plain .par file
};

Column MakeColumn(std::string_view name, std::size_t start = 0, std::size_t width = 0);

// Such as "field nu (wavenumber, columns 4-15)".
std::string Describe(const Column& column);

// Records of 160 characters, and those of 100, which agree with them in all that is needed.
inline constexpr std::size_t kRecordLength = 160;
inline constexpr std::size_t kOldRecordLength = 100;
Layout ParLayout();

// The layout that a HAPI table's .header file describes.
Layout ReadHapiHeader(const std::string& path);

}  // namespace vecvoigt::hitran
