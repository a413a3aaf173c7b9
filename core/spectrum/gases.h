// The gases that broaden a layer's lines, and the columns that their parameters come from.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/lines/table.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

struct ForeignGas {
  std::string name;  // in lower case
  double fraction;   // of the foreign gas; not zero
};

// Checks `layer.broadening`. Air comes first, and the others in the order of their names.
std::vector<ForeignGas> ForeignGasesOf(const Layer& layer);

// One source of a parameter: value·(T₀/T)^change or value + change·(T − T₀), for 1 atm.
struct Term {
  const lines::Column* value = nullptr;
  const lines::Column* change = nullptr;  // null if the table has none
  double log_ratio = 0;                   // ln(T₀/T)
  double warming = 0;                     // T − T₀
  Profile profile = Profile::voigt;       // whose column it is
};

// The sources that a table has for a parameter. A line takes the first in which it has a value.
using Terms = std::vector<Term>;

// One line in 1 atm of one gas, in the symbols of the Hartmann–Tran profile.
struct GasShape {
  Profile profile = Profile::voigt;  // the most refined whose columns gave more than Y
  double gamma0 = 0;
  double delta0 = 0;
  double gamma2 = 0;
  double delta2 = 0;
  double nu_vc = 0;
  double eta = 0;
  double mixing = 0;

  // What is unphysical at this pressure (atm), or null.
  [[nodiscard]] const char* Fault(double pressure) const;
};

// Where one gas's parameters come from at one temperature; docs/line-table.md has the rules.
struct GasTerms {
  // Throws if a column that it takes has an impossible value.
  GasTerms(const lines::Table& table, const std::string& gas, double temperature, Profile profile,
           bool line_mixing);

  // For a line that has one of `gamma0`. The warming is T − 296 K.
  [[nodiscard]] GasShape ShapeOf(const lines::Table& table, std::size_t line, double warming) const;

  // Voigt's columns, each null if the table has none.
  const lines::Column* hwhm;
  const lines::Column* exponent;
  const lines::Column* shift;
  const lines::Column* slope;

  Terms gamma0;  // ends with Voigt's
  Terms delta0;  // does not
  Terms gamma2;
  Terms speed_dependence;  // Γ₂ over Voigt's Γ₀
  Terms delta2;
  Terms nu_vc;
  Terms eta;
  Terms mixing;
};

}  // namespace vecvoigt::spectrum
