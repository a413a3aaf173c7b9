// Makes lines of the rows of a .trans file. With ′ for the upper state and ″ for the lower,
//
//   S(296 K) = g′A/(8πcν²) · exp(−c₂E″/296) · (1 − exp(−c₂ν/296)) / Q(296)
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/lines/block.h"
#include "core/lines/bytes/text_file.h"
#include "core/lines/exomol/broadening.h"
#include "core/lines/exomol/states.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines::exomol {

// The source of the columns gamma_<name> and n_<name>.
struct Gas {
  std::string name;
  std::string path = {};
  std::optional<Broadening> file = {};  // without one, every line has the default width
};

struct Transition {
  std::uint64_t upper;
  std::uint64_t lower;
  double einstein_a;  // s⁻¹
  double listed_nu;   // cm⁻¹; only if the positions are the listed ones
  std::size_t line;   // in the chunk
};

// What the warnings tell of.
struct Oddities {
  std::size_t not_positive = 0;  // in wavenumber, and left out
  std::size_t too_weak = 0;      // for a double at 296 K, and left out
  double lowest_weak_energy = std::numeric_limits<double>::infinity();
  std::vector<std::size_t> without_width = {};  // for each gas

  void Add(const Oddities& other);
};

struct ParsedTransitions {
  std::vector<Transition> transitions;
  Block block;
  Oddities oddities;
};

// Threads can share it.
struct LineMaker {
  const Species& species;
  const States& states;
  const std::string& states_path;
  const std::vector<Gas>& gases;
  Width default_width;
  double reference_sum;  // Q(296)
  LinePositions positions;

  void Parse(TextChunk& chunk, ParsedTransitions& parsed) const;
};

}  // namespace vecvoigt::lines::exomol
