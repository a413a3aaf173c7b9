// The little that we take from a set's .def or .def.json. Their counts and ranges are often wrong.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/lines/exomol/files.h"

namespace vecvoigt::lines::exomol {

// A value that is NaN or impossible counts as absent.
struct Definition {
  std::optional<double> mass;             // Da
  std::optional<double> hwhm;             // cm⁻¹/bar, for lines that no .broad file covers
  std::optional<double> exponent;         // of that width
  std::map<std::string, double> ignored;  // impossible values, by their description
};

// Where the set has both files, each value is the .def.json's if it has one.
Definition ReadDefinition(const SetFiles& files);

}  // namespace vecvoigt::lines::exomol
