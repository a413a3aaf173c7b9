// Between tables and arrays of HitranLine.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/lines/table.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::lines {

struct RecordField {
  std::string_view name;
  double HitranLine::*field;
};

// The columns that a record has, with those of kRequiredColumns first.
inline constexpr RecordField kRecordFields[] = {{"nu", &HitranLine::wavenumber},
                                                {"sw", &HitranLine::intensity},
                                                {"elower", &HitranLine::lower_state_energy},
                                                {"gamma_air", &HitranLine::air_hwhm},
                                                {"gamma_self", &HitranLine::self_hwhm},
                                                {"n_air", &HitranLine::air_exponent},
                                                {"n_self", &HitranLine::self_exponent},
                                                {"delta_air", &HitranLine::air_shift},
                                                {"delta_self", &HitranLine::self_shift},
                                                {"deltap_air", &HitranLine::air_shift_slope},
                                                {"deltap_self", &HitranLine::self_shift_slope}};

// Checks the records, and goes on referring to them. It takes 6 bytes a line, or 2 if they are in
// order.
Table ViewOfRecords(std::span<const HitranLine> records);

// A line of any table, with what the sum takes in place of a missing value.
HitranLine RecordAt(const Table& table, std::size_t line);

}  // namespace vecvoigt::lines
