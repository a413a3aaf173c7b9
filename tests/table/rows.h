// Lines as rows of named values, and what they are in a layer, worked out plainly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tests/spectrum/exact.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {

// By HITRAN's names. A line lacks what its row lacks.
using Row = std::map<std::string, double>;

// A CO line at 2100 cm⁻¹, with these values added or replaced.
Row CoRow(const Row& changes = {});

// Lines of CO and H2O in no order. Each optional value of air, self, H2 and He is in some of them.
std::vector<Row> RandomRows(std::uint64_t seed, std::size_t count, double first, double last);

// Goes through a delimited file for each list of rows.
LineTable TableOfFiles(const std::vector<std::vector<Row>>& files, const ReadOptions& options = {});
inline LineTable TableOf(const std::vector<Row>& rows, const ReadOptions& options = {}) {
  return TableOfFiles({rows}, options);
}

// The rows of a HAPI table, named without its extension.
std::vector<Row> ReadHapiRows(const std::string& stem);

// Voigt's parameters, for a cross-section or an absorption coefficient. The gases' names are in
// lower case.
PlainLine InLayer(const Row& row, const Layer& layer, Quantity quantity);

Exact ExactRows(const std::vector<Row>& rows, const std::vector<double>& grid, const Layer& layer,
                Quantity quantity, const SpectrumOptions& options);

}  // namespace vecvoigt::test
