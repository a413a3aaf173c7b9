// Spectra by their definition, with the scalar reference for w(z), and random cases to compare on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::test {

struct PlainLine {
  double centre;
  double strength;
  double doppler_hwhm;
  double lorentz_hwhm;
  double shift = 0;  // the library takes none with plain arrays
};

// An exact spectrum, and the spectrum before any pedestal is subtracted, which errors refer to.
struct Exact {
  std::vector<double> values;
  std::vector<double> scale;
};

Exact ExactSum(std::span<const PlainLine> lines, std::span<const double> grid,
               const SpectrumOptions& options);

// For a transmittance it gives the optical depth.
Exact ExactLayer(std::span<const HitranLine> lines, std::span<const double> grid,
                 const Layer& layer, Quantity quantity, const SpectrumOptions& options);

std::vector<double> LibrarySum(std::span<const PlainLine> lines, std::span<const double> grid,
                               const SpectrumOptions& options);

// The largest relative error. Below 1e-290, where doubles run out, it is relative to that.
// A NaN gives infinity, and so does a value below zero in a spectrum that is its own scale.
double WorstError(std::span<const double> values, const Exact& exact);

class Random;

// Points from `first` over about `span`: evenly spaced, ever wider, scattered with repeats, with
// gaps or in clumps. One in eight descends.
std::vector<double> RandomGrid(Random& random, double first, double span, std::size_t points);

struct Case {
  std::vector<PlainLine> lines;
  std::vector<double> grid;
  SpectrumOptions options;
  std::string description;
};

// One to `most_lines` lines on a random grid of up to `most_points`. Steps run from far finer to
// far coarser than the lines, y from 0 to 1e4, strengths over 60 decades, and lines and the ends
// of their windows fall inside and outside the grid.
Case RandomCase(std::uint64_t seed, std::size_t most_lines, std::size_t most_points);

// Lines of CO's first two isotopologues with every field in use, in no order.
std::vector<HitranLine> RandomHitranLines(std::uint64_t seed, std::size_t count, double first,
                                          double last);

}  // namespace vecvoigt::test
