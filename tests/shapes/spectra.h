// Spectra of shaped lines as plain sums of the scalar reference, and random lists to compare on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "tests/table/rows.h"
#include "vecvoigt/shapes.hpp"

namespace vecvoigt::test {

// A cross-section to compute.
struct ShapedCase {
  std::vector<Row> rows;
  std::vector<double> grid;
  Layer layer;
  SpectrumOptions options;
};

// A row in a layer. Of the Hartmann–Tran sets it knows only that of 296 K.
HtShape ShapeInLayer(const Row& row, const Layer& layer, const SpectrumOptions& options);

// The scale of errors is Σ S·(Re I + |Y·Im I|), as in ErrorScale.
Exact ExactShapedSum(const ShapedCase& example, std::span<const double> points);

std::vector<double> CrossSection(const LineTable& table, const ShapedCase& example,
                                 SpectrumReport* report = nullptr);

// The largest error, in tolerances, that any tested instruction set makes with any of these. It
// looks at every point, or else at about `samples`, half of them where the spectrum is highest.
double WorstInTolerances(const LineTable& table, ShapedCase example,
                         const std::vector<double>& tolerances, std::size_t samples = 0);

// Lines of CO, of which about `shaped_share` have parameters beyond Voigt's, of all kinds, in air
// and in CO itself.
std::vector<Row> RandomShapedRows(std::uint64_t seed, std::size_t count, double first, double last,
                                  double shaped_share);

// A few lines on a random grid, with Γ₀/Γ_D from 1e-6 to 1e5, steps from far finer to far coarser
// than the lines, and any kind of window.
ShapedCase RandomShapedCase(std::uint64_t seed, std::size_t most_points);

std::string Describe(const ShapedCase& example);

}  // namespace vecvoigt::test
