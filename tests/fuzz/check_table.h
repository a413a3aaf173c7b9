// What must hold for a table, from any input whatever.
#pragma once

#include <cmath>
#include <string>

#include "core/lines/table_builder.h"
#include "core/lines/table_limits.h"
#include "tests/fuzz/check.h"

namespace vecvoigt::test {

// The path gives sound lines, or a refusal. Any other exception ends the program.
inline void ReadTableOrRefuse(const std::string& path, const ReadOptions& options) {
  try {
    const auto table = lines::ReadTable({&path, 1}, options);
    table->Verify(0, table->size());
    for (std::size_t line = 0; line < table->size(); ++line) {
      const std::size_t species = table->species_of()[line];
      Require(species < table->species().size(), "each line has a species");
      Require(line == 0 || table->Wavenumber(line - 1) <= table->Wavenumber(line), "lines ascend");
      for (std::size_t c = 0; c < table->columns().size(); ++c) {
        const lines::Column& column = table->columns()[c];
        const lines::Bounds& bounds = column.bounds[species];
        const double value = table->At(column, line);
        Require(
            std::isnan(value) ? bounds.missing : bounds.lowest <= value && value <= bounds.highest,
            "values are within their bounds");
        Require(c >= std::size(lines::kRequiredColumns) || lines::LimitOf(column.name).Holds(value),
                "needed values are within their limits");
      }
    }
  } catch (const Error& error) {
    const std::string_view message = error.what();
    Require(std::none_of(message.begin(), message.end(), [](unsigned char c) { return c < ' '; }),
            "the message has no control characters");
  }
}

}  // namespace vecvoigt::test
