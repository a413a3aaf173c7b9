// Which headings name which kind of column.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/cli/input/units.h"
#include "tools/cli/input/words.h"

namespace vecvoigt::cli {

// What a column holds.
struct ColumnKind {
  std::string name;  // for messages
  // The names that a heading may start with, in lower case and without punctuation: "pathlength"
  // stands for "Path length" and "path_length". A kind with no forms is known by its unit.
  std::vector<std::string> forms;
  Dimension dimension = Dimension::kNone;
};

ColumnKind TemperatureColumn();
ColumnKind PressureColumn();

// If `heading` starts with a form of `kind`, the words after it, which should be a unit:
// "hpa" for "Pressure [hPa]", "p/hPa" and "pressure_in_hpa" alike.
std::optional<std::string> MatchHeading(std::string_view heading, const ColumnKind& kind);

}  // namespace vecvoigt::cli
