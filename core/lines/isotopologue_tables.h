// HITRAN's molecules and masses, and the partition sums of TIPS-2025.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace vecvoigt::hitran {

// Q at 1, 10, 20, ... K. Each sum is eight characters: TIPS's seven digits, and a letter for the
// exponent ("1328368b" is 1.328368e0, "1296157c" is 1.296157e1). That is exact, and compiles at
// once. A sum that TIPS gives as zero or negative is zero here.
class TipsTable {
 public:
  explicit TipsTable(std::string_view encoded) : encoded_(encoded) {}

  [[nodiscard]] std::size_t Size() const;
  [[nodiscard]] static double Temperature(std::size_t row);  // K
  [[nodiscard]] double Sum(std::size_t row) const;

 private:
  std::string_view encoded_;
};

struct BuiltInIsotopologue {
  int molecule;
  int isotopologue;
  double mass;            // Da; 0 for those that TIPS has and HITRAN lacks
  std::string_view sums;  // for TipsTable
};

// Null if there is none.
const BuiltInIsotopologue* FindBuiltIn(int molecule, int isotopologue);

// The formulas of molecules 1, 2, ...
std::span<const char* const> MoleculeNames();

}  // namespace vecvoigt::hitran
