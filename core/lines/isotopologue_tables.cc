#include "core/lines/isotopologue_tables.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/number.h"

namespace vecvoigt::hitran {
namespace {

using namespace std::string_view_literals;

#include "core/lines/isotopologue_tables.inc"

constexpr std::size_t kDigits = 7;
constexpr std::size_t kCharactersPerSum = kDigits + 1;

}  // namespace

std::size_t TipsTable::Size() const { return encoded_.size() / kCharactersPerSum; }

double TipsTable::Temperature(std::size_t row) {
  return row == 0 ? 1.0 : 10.0 * static_cast<double>(row);
}

double TipsTable::Sum(std::size_t row) const {
  const std::string_view code = encoded_.substr(row * kCharactersPerSum, kCharactersPerSum);
  const int digits = core::ParseCount(code.substr(0, kDigits)).value_or(0);
  return core::TimesPowerOfTen(digits, code.back() - 'a' - static_cast<int>(kDigits));
}

const BuiltInIsotopologue* FindBuiltIn(int molecule, int isotopologue) {
  const auto key_of = [](const BuiltInIsotopologue& entry) {
    return std::pair(entry.molecule, entry.isotopologue);
  };
  const std::pair key(molecule, isotopologue);
  const auto* const found =
      std::partition_point(kIsotopologues.begin(), kIsotopologues.end(),
                           [&](const BuiltInIsotopologue& entry) { return key_of(entry) < key; });
  return found != kIsotopologues.end() && key_of(*found) == key ? found : nullptr;
}

std::span<const char* const> MoleculeNames() { return kMoleculeNames; }

}  // namespace vecvoigt::hitran
