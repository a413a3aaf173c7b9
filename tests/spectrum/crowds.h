// Awkward dense lists, and the errors that the library makes on them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "tests/spectrum/exact.h"

namespace vecvoigt::test {

// Lines in clusters, with gaps and identical centres, of one mass or of very different ones, from
// 1e-9 to 100 atm, with every kind of window and grid. Their strengths span twenty decades.
struct Crowd {
  std::vector<HitranLine> lines;
  std::vector<double> grid;
  Layer layer;
  SpectrumOptions options;
  std::string description;

  [[nodiscard]] std::vector<double> Sum() const;
};

Crowd RandomCrowd(std::uint64_t seed, std::size_t lines, std::size_t points);

struct Finding {
  double error = 0;  // in tolerances; infinite if the sum raised a floating-point exception
  bool in_cells = false;
};

// The bound holds for each line, so the hardest test is one line among others of no strength,
// which shape the cells but hide nothing. It is one of the most extreme, as `choice` says.
Finding TryOneLine(Crowd crowd, std::size_t choice);

// The error of the whole sum, in tolerances, at `points` places that include the ends of windows.
double ErrorAtSomePoints(const Crowd& crowd, std::size_t points);

}  // namespace vecvoigt::test
