// What core and the kernels for dense lines hand each other. docs/spectra.md explains the method.
//
// Lines of like widths whose centres lie in one cell add up to one set of complex moments m[k].
// With the derivatives of w for one line in the cell's middle, they are Re Σ m[k]·w⁽ᵏ⁾(z)/k!.
// A block holds two cells. Their moments lie side by side as (re, im) pairs, in units of half a
// cell. Im m[0] would always be 0, so that place holds the sum of the lines' pedestals.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/spectrum/table.h"

namespace vecvoigt::kernels {

inline constexpr std::size_t kMostMoments = 22;
inline constexpr std::size_t kMostTailNodes = 12;

// Voigt lines in order of their centres, as in a LineBatch. Kernels read, and do not use, the
// padding of each column.
struct LineColumns {
  std::size_t n;
  double* centre;
  double* shift;
  double* strength;
  double* doppler;
  double* lorentz;
  double* pedestal;  // null unless it is to be subtracted
};

struct LineBounds {
  Interval shift;
  Interval doppler;
  Interval lorentz;
};

// The line about which the others are expanded.
struct MiddleLine {
  double shift;
  double doppler;
  double lorentz;
};

// A request for weight·scaleᵏ·w⁽ᵏ⁾(x + iy)/k! at kNodes values of x, for k < terms.
struct ExpansionRequest {
  double y;
  double scale;
  double weight;
  std::size_t terms;  // at most kMostMoments + 2
  // For y < 1, a continued fraction takes over from this |x|, and leaves exp(−z²) out.
  double fraction_from;
};

inline constexpr double kLargestFractionFrom = 7.5;

// Where the windows of some lines end on one side, and the polynomial that stands for a line there.
struct Tails {
  bool on_right;
  bool in_order;  // whether the windows end in the order of the lines
  double middle;
  double half_width;
  std::size_t first_point;  // of those that lie there; at least one
  std::size_t points;
  std::size_t nodes;
  const double* places;     // of the nodes, in (−1, 1)
  const double* to_powers;  // [node][kMostTailNodes]: what a node's value adds to each power
  std::size_t series_terms;
  double* scratch;  // TailScratch(lines, points) values, aligned to 64 bytes
};

// An odd number of cache lines, so that columns do not compete for the same few.
constexpr std::size_t TailColumnSize(std::size_t lines) { return (lines / 16 + 4) * 16 + 8; }

constexpr std::size_t TailScratch(std::size_t lines, std::size_t points) {
  return (kMostTailNodes + 2) * TailColumnSize(lines) + (2 * kMostTailNodes + 1) * (points + 2);
}

struct CellKernels {
  LineBounds (*bounds)(const LineColumns& lines);
  // Copies first the lines whose key is at most `up_to`, then the others, each in their order.
  // Returns how many the first are.
  std::size_t (*split)(const LineColumns& lines, const double* keys, double up_to,
                       const LineColumns& to);
  // Sets lines.pedestal, by this many terms of the asymptotic series.
  void (*set_pedestals)(const LineColumns& lines, const SumRules& rules, std::size_t series_terms);
  // The moments of the cells of this width that follow `low`, which hold all the lines.
  void (*moments)(const LineColumns& lines, const MiddleLine& middle, double low, double width,
                  std::size_t cells, std::size_t terms, double* moments);
  // Turns each block into one cell of twice the width. `merged` may be `moments`, or one cell on.
  void (*merge)(const double* moments, std::size_t blocks, std::size_t terms, double* merged);
  // Rows of kNodes values: for each k the real part, and then minus the imaginary part.
  void (*derivatives)(const double* x, const ExpansionRequest& request, double* rows);
  // Adds Σ moments[j]·rows[j], over the 4·terms numbers of a block, to the nodes of another block.
  // It does so for `count` blocks, which lie `stride` blocks apart on both sides.
  void (*translate)(const double* rows, std::size_t terms, const double* moments, std::size_t count,
                    std::size_t stride, double* nodes);
  // Adds the polynomials of the blocks of this width that follow `low` to the points in them.
  void (*add_blocks)(const double* nodes, std::size_t blocks, double low, double width,
                     const SumRules& rules, const Tile& tile);
  void (*add_tails)(const LineColumns& lines, const Tails& tails, const SumRules& rules,
                    const Tile& tile);
};

}  // namespace vecvoigt::kernels
