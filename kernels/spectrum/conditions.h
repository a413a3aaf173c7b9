// The kernels that take a table's lines to the conditions of a layer.
#pragma once

#include <cstddef>

#include "kernels/spectrum/line_batch.h"

namespace vecvoigt::kernels {

// A temperature T, as the formulas need it. T₀ is the temperature that the lines refer to.
struct Temperature {
  double c2_over_reference;  // c₂/T₀, cm
  double c2_over_actual;     // c₂/T
  double gain_per_energy;    // c₂(1/T₀ − 1/T)
  double log_ratio;          // ln(T₀/T)
  double warming;            // T − T₀, K
};

// What a layer does to all lines of one isotopologue.
struct SpeciesFactors {
  double weight;   // Q(T₀)/Q(T), times the amount of gas
  double doppler;  // σ√2 over ν₀
};

// The arrays of these two have a value for each line, and no NaN.
struct IntensityColumns {
  const double* wavenumber;  // cm⁻¹
  const double* intensity;   // at T₀
  const double* energy;      // E″, cm⁻¹
  const SpeciesFactors* factors;
};

// One broadening gas. Coefficients are for 1 atm and T₀.
struct GasColumns {
  const double* hwhm = nullptr;
  const double* exponent = nullptr;   // null if they are those of the gas before
  const double* shift = nullptr;      // null for zeros, which gives the same bits
  const double* slope = nullptr;      // likewise
  const double* pressures = nullptr;  // atm; null if all lines have `pressure`
  double pressure = 0;
};

// They take 1 ≤ n ≤ kBatchLines lines, and fill the last vector up with copies of one of them.
struct ConditionKernels {
  // Sets the centre, strength and Doppler width, and a Lorentz width and shift of zero.
  void (*start_lines)(const IntensityColumns& columns, std::size_t n, const Temperature& at,
                      LineBatch& lines);
  // Adds a gas's part of the Lorentz width and the shift. `powers`, with room for kBatchLines
  // values, keeps (T₀/T)ⁿ for the next gas.
  void (*add_gas)(const GasColumns& gas, std::size_t n, const Temperature& at, double* powers,
                  LineBatch& lines);
};

}  // namespace vecvoigt::kernels
