// Lines on their way from a reader to a table or a packed list.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vecvoigt::lines {

// The molecule numbers from here on stand for molecules that HITRAN lacks.
inline constexpr int kFirstOwnMolecule = 1001;

// One isotopologue. Where it has no mass or no partition sums, an IsotopologueData gives them.
struct Species {
  int molecule = 0;  // HITRAN's number; a reader gives 0 for one that HITRAN lacks
  int isotopologue = 0;
  std::string formula = {};
  std::string name = {};                  // ExoMol's
  double mass = 0;                        // Da
  std::vector<double> temperatures = {};  // K, ascending
  std::vector<double> partition_sums = {};

  bool operator==(const Species&) const = default;
};

// Names are HITRAN's, in lower case, and so are the units: all refer to 296 K and 1 atm. NaN
// stands for a missing value, which nu, sw, elower, gamma_air, gamma_self and n_air never have.
struct BlockColumn {
  std::string name;
  std::vector<double> values;
};

// Some lines of one list, in the list's order. Lists may differ in their species and columns.
struct Block {
  std::vector<Species> species;
  std::vector<std::uint16_t> species_of;  // for each line, an index into `species`
  std::vector<BlockColumn> columns;       // the first is nu
};

// Is handed the blocks in order, on the calling thread. It may take their contents.
using BlockSink = std::function<void(Block& block)>;

struct WavenumberRange {
  double lowest;  // cm⁻¹
  double highest;
};

// What reading found, besides the lines that were kept.
struct ReadSummary {
  std::size_t lines_read = 0;
  std::vector<std::string> molecules;  // formulas, each once
  std::vector<std::string> warnings;
  // Of the lines of the chosen molecules and isotopologue, within reach or not.
  double lowest_wavenumber = std::numeric_limits<double>::infinity();
  double highest_wavenumber = -std::numeric_limits<double>::infinity();
  std::map<std::string, std::size_t> files = {};  // how many lines were read from each
  // Is set if some lists are parts of larger ones. They may adjoin, so it spans them all.
  std::optional<WavenumberRange> covered = {};

  void Cover(const WavenumberRange& part) {
    const WavenumberRange rest = covered.value_or(part);
    covered = {std::min(rest.lowest, part.lowest), std::max(rest.highest, part.highest)};
  }
};

}  // namespace vecvoigt::lines
