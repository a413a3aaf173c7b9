// Hartmann–Tran lines with known values, and how far the library is from them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "vecvoigt/shapes.hpp"

namespace vecvoigt::test {

// I, which has no mixing in it, at one point.
struct KnownValue {
  double point;
  double re;
  double im;
};

struct KnownLine {
  HtShape shape;
  std::vector<KnownValue> values;
};

// From arbitrary precision, by the closed form and by the integral over speed.
std::vector<KnownLine> ExactLines();

// The rows of a file like values/hartmann_tran.csv in the data folder.
std::vector<KnownLine> ReadKnownLines(const std::string& path);

// From the scalar reference, in order, from the peak out to 1e7 widths. Γ₀/Γ_D runs from 1e-6 to
// 1e5, Γ₂/Γ₀ to 0.6, ν_VC to 100Γ₀ and η to 1, and each limit occurs.
KnownLine RandomKnownLine(std::uint64_t seed, std::size_t points);

// What the error of the profile refers to: Re I + |Y·Im I|, but for a floor under an Re I that can
// pass through zero.
double ErrorScale(const HtShape& shape, std::complex<double> unmixed);

// The largest error of the written, the added and the complex profile. That of the profile is
// relative to ErrorScale, and that of the dispersion to |I|·(1 + |Y|). A NaN gives infinity.
double WorstProfileError(const KnownLine& line, const Options& options);

// The same for reference::hartmann_tran.
double WorstReferenceError(const KnownLine& line);

std::string Describe(const HtShape& shape);

// The largest of many errors, and the case that had it.
struct Worst {
  template <class Describer>
  void Note(double found, const Describer& describe) {
    if (found <= error) return;
    error = found;
    where = describe();
  }

  double error = 0;
  std::string where;
};

}  // namespace vecvoigt::test
