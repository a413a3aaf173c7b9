// The file of --grid: wavenumbers, wavelengths or frequencies.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace vecvoigt::cli {

// In cm⁻¹ and in the file's order, which may rise or fall.
std::vector<double> ReadGrid(const std::string& path, std::optional<char> decimal_mark,
                             std::vector<std::string>& warnings);

}  // namespace vecvoigt::cli
