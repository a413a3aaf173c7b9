// A .broad file: the Lorentzian half-widths in one gas, by rotational quantum numbers.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace vecvoigt::lines::exomol {

inline constexpr double kBarsPerAtmosphere = 1.01325;

struct Width {
  double hwhm;      // cm⁻¹/atm at 296 K
  double exponent;  // of 296/T
};

class Broadening {
 public:
  Broadening(const std::string& path, std::vector<std::string>& warnings);

  // For twice J″ and twice J′: the row of the code a1, or else m0, or else a0. Beyond the last a0
  // row, that one holds, and so does the last m0 row where there is no a0. Null if nothing fits.
  [[nodiscard]] const Width* Find(int lower, int upper) const;

  // Every row that was taken.
  [[nodiscard]] const std::vector<Width>& rows() const { return rows_; }

 private:
  using Rows = std::vector<std::optional<Width>>;  // by twice a quantum number

  std::vector<std::vector<std::pair<int, Width>>> by_both_j_;  // by twice J″; each with twice J′
  Rows by_m_;
  Rows by_lower_j_;
  std::vector<Width> rows_;
};

}  // namespace vecvoigt::lines::exomol
