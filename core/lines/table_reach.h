// Which lines a reader must keep for a LineReach, in any gas and with any profile.
#pragma once

#include <span>

#include "core/lines/block.h"
#include "core/lines/table.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

// Threads can share it.
class Reach {
 public:
  // Throws if `reach` is impossible. It copies the data, for which null means the built-in.
  Reach(const LineReach& reach, const IsotopologueData* data);

  // Whether the wavenumber alone decides: then a line counts if Overlaps(nu, fixed_wing()).
  [[nodiscard]] bool IsFixed() const { return reach_.wing_halfwidths == 0; }
  [[nodiscard]] double fixed_wing() const { return reach_.wing; }

  // Whether the window of a line at `nu` overlaps the range.
  [[nodiscard]] bool Overlaps(double nu, double wing) const {
    return nu - wing < reach_.last && nu + wing >= reach_.first;
  }

  // Whether that of any line from `lowest` to `highest` can.
  [[nodiscard]] bool Overlaps(double lowest, double highest, double wing) const {
    return lowest - wing < reach_.last && highest + wing >= reach_.first;
  }

  // The longest wing of a line up to `nu` with this mass (Da), and with this half-width (cm⁻¹/atm
  // at `reference` K) and exponent.
  [[nodiscard]] double WingOf(double nu, double mass, double hwhm, double exponent,
                              double reference = 296) const;

  // The longest wing of any line within the columns' bounds.
  [[nodiscard]] double WingOf(std::span<const Species> species,
                              std::span<const Column> columns) const;

  // The species' mass; 1 Da if it is unknown, which is refused only if its lines are kept.
  [[nodiscard]] double MassOf(const Species& species) const;

  // Takes the lines that cannot count out of the block.
  void Filter(Block& block) const;

 private:
  LineReach reach_;
  IsotopologueData data_;
};

}  // namespace vecvoigt::lines
