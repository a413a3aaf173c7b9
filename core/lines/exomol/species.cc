#include "core/lines/exomol/species.h"

#include <algorithm>
#include <vector>

#include "core/base/text.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::lines::exomol {
namespace {

struct Atoms {
  std::string element;
  int count;
};

struct Formula {
  std::vector<Atoms> atoms;  // each element once, where it first occurs
  std::string charge;        // "+"
  std::optional<int> mass_number = 0;
};

constexpr bool IsLowerLetter(char c) { return c >= 'a' && c <= 'z'; }

// Zero if there are no digits.
int TakeSmallNumber(std::string_view& text) {
  int number = 0;
  for (int digits = 0; digits < 3 && !text.empty() && core::IsDigit(text[0]); ++digits) {
    number = 10 * number + (text[0] - '0');
    text.remove_prefix(1);
  }
  return number;
}

// Takes ExoMol's "12C-16O2", "cis-31P2-1H2" and "1H3_p", and HITRAN's "CO2" and "H3+".
std::optional<Formula> ParseFormula(std::string_view text) {
  Formula formula;
  if (text.ends_with("_p") || text.ends_with("_m") || text.ends_with('+')) {
    formula.charge.push_back(text.back() == 'm' ? '-' : '+');
    text.remove_suffix(text.back() == '+' ? 1 : 2);
  }
  if (!text.empty() && IsLowerLetter(text[0])) text.remove_prefix(text.find('-') + 1);
  while (!text.empty()) {
    const int mass_number = TakeSmallNumber(text);
    if (text.empty() || text[0] < 'A' || text[0] > 'Z') return std::nullopt;
    const std::string element(text.substr(0, text.size() > 1 && IsLowerLetter(text[1]) ? 2 : 1));
    text.remove_prefix(element.size());
    const int count = std::max(TakeSmallNumber(text), 1);
    if (text.starts_with('-')) text.remove_prefix(1);

    if (mass_number == 0) formula.mass_number.reset();
    if (formula.mass_number) *formula.mass_number += count * mass_number;
    auto known = std::find_if(formula.atoms.begin(), formula.atoms.end(),
                              [&](const Atoms& atoms) { return atoms.element == element; });
    if (known == formula.atoms.end()) known = formula.atoms.insert(known, {element, 0});
    known->count += count;
  }
  if (formula.atoms.empty()) return std::nullopt;
  return formula;
}

// The order of the elements does not count, but for the middle one of three atoms: HNC is not HCN.
bool IsSameMolecule(const Formula& a, const Formula& b) {
  const auto in_b = [&](const Atoms& atoms) {
    return std::any_of(b.atoms.begin(), b.atoms.end(), [&](const Atoms& other) {
      return other.element == atoms.element && other.count == atoms.count;
    });
  };
  const auto single = [](const Atoms& atoms) { return atoms.count == 1; };
  if (a.charge != b.charge || a.atoms.size() != b.atoms.size() ||
      !std::all_of(a.atoms.begin(), a.atoms.end(), in_b)) {
    return false;
  }
  return a.atoms.size() != 3 || !std::all_of(a.atoms.begin(), a.atoms.end(), single) ||
         a.atoms[1].element == b.atoms[1].element;
}

}  // namespace

Species SpeciesNamed(const std::string& isotopologue) {
  constexpr std::size_t kLongestName = 100;
  Species species;
  species.name = core::Printable(isotopologue, kLongestName);
  const std::optional<Formula> formula = ParseFormula(isotopologue);
  if (!formula) {
    species.molecule = molecule_number(isotopologue).value_or(0);
    species.formula = species.molecule != 0 ? molecule_name(species.molecule) : species.name;
    return species;
  }
  for (int number = 1; *molecule_name(number) != '\0'; ++number) {
    const std::optional<Formula> known = ParseFormula(molecule_name(number));
    if (!known || !IsSameMolecule(*formula, *known)) continue;
    species.molecule = number;
    species.formula = molecule_name(number);
    return species;
  }
  for (const Atoms& atoms : formula->atoms) {
    species.formula += atoms.element;
    if (atoms.count > 1) species.formula += std::to_string(atoms.count);
  }
  species.formula += formula->charge;
  return species;
}

std::optional<int> MassNumberOf(const std::string& isotopologue) {
  const std::optional<Formula> formula = ParseFormula(isotopologue);
  return formula ? formula->mass_number : std::nullopt;
}

}  // namespace vecvoigt::lines::exomol
