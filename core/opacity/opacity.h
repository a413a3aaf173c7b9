// write_opacity_table for the table behind a LineTable or a vv_line_list.
#pragma once

#include <span>
#include <string>

#include "core/lines/table.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::opacity {

SpectrumReport WriteTable(const lines::Table& table, std::span<const double> grid,
                          const OpacitySpec& spec, const std::string& path,
                          const SpectrumOptions& options);

}  // namespace vecvoigt::opacity
