// The values that the sum accepts in a table's columns.
//
// Far beyond any real line, these limits keep every product finite: each of the three factors of
// a strength (the line's own, its layer's weight and its Boltzmann factor) has one.
#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "core/lines/block.h"
#include "core/lines/table.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {

inline constexpr double kReferenceTemperature = 296;            // K
inline constexpr double kSecondRadiation = 1.4387768775039337;  // c₂ = hc/k, cm·K

inline constexpr double kLargestWavenumber = 1e12;
inline constexpr double kLargestCoefficient = 1e6;
inline constexpr double kLargestExponent = 10;
inline constexpr double kLargestLogGain = 140;

struct Limit {
  double lowest;
  double highest;

  // False for NaN, and with no floating-point exception.
  [[nodiscard]] bool Holds(double value) const {
    return std::isgreaterequal(value, lowest) && std::islessequal(value, highest);
  }
  [[nodiscard]] bool Holds(const Bounds& bounds) const {
    return !bounds.HasValues() || (bounds.lowest >= lowest && bounds.highest <= highest);
  }
};

// Of a layer. The partition sums set the real limits of its temperature.
inline constexpr Limit kTemperatures = {0.01, 1e6};  // K
inline constexpr double kHighestPressure = 1e6;      // atm
inline constexpr double kFractionsTolerance = 1e-6;  // of the broadening gases' sum

Limit LimitOf(std::string_view column);

// Such as "the CO line at 2100.5 cm-1".
std::string DescribeLine(const Species& species, double nu);

// Throws the error for a line whose value in this column is outside its limit.
[[noreturn]] void RefuseValue(ErrorCode code, std::string_view column, double value,
                              const std::string& line);

// Throws unless the column is within its limit. It reads lines only to name a faulty one.
void CheckColumn(const Table& table, const Column& column);

// ln of the Boltzmann factor that takes an intensity from 296 K to 1/`inverse_temperature`.
inline double LogGain(double energy, double inverse_temperature) {
  return kSecondRadiation * energy * (1 / kReferenceTemperature - inverse_temperature);
}

// Throws if some temperature could make the intensity overflow. Both values are within their
// limits.
void CheckHighLine(ErrorCode code, const Species& species, double nu, double sw, double elower);
inline void CheckIntensity(ErrorCode code, const Species& species, double nu, double sw,
                           double elower) {
  if (LogGain(elower, 0) > kLargestLogGain) CheckHighLine(code, species, nu, sw, elower);
}

}  // namespace vecvoigt::lines
