// A cross-section straight from ExoMol's files and formulas, with none of the readers' code.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

#include "vecvoigt/reference.hpp"

namespace vecvoigt::test {

inline constexpr double kC2 = 1.4387768775039337;  // cm·K
inline constexpr double kLight = 2.99792458e10;    // cm/s

inline std::string TextOf(const std::string& path) {
  const std::string command = (path.ends_with(".bz2") ? "bzip2 -dc '" : "cat '") + path + "'";
  std::FILE* pipe = popen(command.c_str(), "r");
  std::string text;
  char buffer[65536];
  while (const std::size_t size = std::fread(buffer, 1, sizeof buffer, pipe)) {
    text.append(buffer, size);
  }
  pclose(pipe);
  return text;
}

// The first numbers of each row, after `skipped` characters.
inline std::vector<std::vector<double>> NumbersOf(const std::string& path,
                                                  std::size_t skipped = 0) {
  std::vector<std::vector<double>> rows;
  std::istringstream text(TextOf(path));
  for (std::string line; std::getline(text, line);) {
    std::vector<double> row(4);
    const int count = std::sscanf(line.c_str() + std::min(skipped, line.size()), "%lf %lf %lf %lf",
                                  &row[0], &row[1], &row[2], &row[3]);
    if (count <= 0) continue;
    row.resize(static_cast<std::size_t>(count));
    rows.push_back(row);
  }
  return rows;
}

// cm/molecule.
inline double Intensity(double g, double a, double nu, double energy, double temperature,
                        double q) {
  return g * a / (8 * std::numbers::pi * kLight * nu * nu) * std::exp(-kC2 * energy / temperature) *
         (1 - std::exp(-kC2 * nu / temperature)) / q;
}

class PlainSet {
 public:
  // `isotopologue` is the path up to the first "__".
  PlainSet(const std::string& isotopologue, const std::string& name, const std::string& piece,
           double mass)
      : mass_(mass), transitions_(NumbersOf(isotopologue + name + piece + ".trans.bz2")) {
    for (const auto& row : NumbersOf(isotopologue + name + ".states.bz2")) states_[row[0]] = row;
    for (const auto& row : NumbersOf(isotopologue + name + ".pf")) sums_[row[0]] = row[1];
    // Their codes are a0, with three numbers, and a1, with four.
    widths_["H2"] = NumbersOf(isotopologue + "__H2.broad", 2);
    widths_["He"] = NumbersOf(isotopologue + "__He.broad", 2);
  }

  // The temperature is one of the .pf file's. The wing is 25 cm⁻¹.
  [[nodiscard]] std::vector<double> CrossSection(const std::vector<double>& grid,
                                                 double temperature, double bars,
                                                 const std::map<std::string, double>& gases,
                                                 bool listed) const {
    const double speed = std::sqrt(2 * 1.380649e-23 * temperature / (mass_ * 1.66053906660e-27));
    std::vector<double> sum(grid.size());
    for (const auto& row : transitions_) {
      const std::vector<double>& upper = states_.at(row[0]);
      const std::vector<double>& lower = states_.at(row[1]);
      const double nu = listed ? row[3] : upper[1] - lower[1];
      if (nu <= 0 || nu + 25 < grid.front() || nu - 25 > grid.back()) continue;
      double lorentz = gases.empty() ? 0.07 * std::sqrt(296 / temperature) * bars : 0;
      for (const auto& [gas, fraction] : gases) {
        const std::vector<double>& width = WidthRow(gas, lower[3], upper[3]);
        lorentz += fraction * width[0] * std::pow(296 / temperature, width[1]) * bars;
      }
      const double doppler = nu * 100 * speed / kLight;  // where the Gaussian is 1/e
      const double strength =
          Intensity(upper[2], row[2], nu, lower[1], temperature, sums_.at(temperature));
      auto point = std::upper_bound(grid.begin(), grid.end(), nu - 25);
      for (; point != grid.end() && *point <= nu + 25; ++point) {
        const double k = reference::faddeeva({(*point - nu) / doppler, lorentz / doppler}).real();
        sum[static_cast<std::size_t>(point - grid.begin())] +=
            strength * k * std::numbers::inv_sqrtpi / doppler;
      }
    }
    return sum;
  }

 private:
  // The a1 rows come first, and the a0 rows ascend.
  [[nodiscard]] const std::vector<double>& WidthRow(const std::string& gas, double lower,
                                                    double upper) const {
    for (const auto& row : widths_.at(gas)) {
      if (row[2] == lower && (row.size() == 3 || row[3] == upper)) return row;
    }
    return widths_.at(gas).back();
  }

  double mass_;
  std::vector<std::vector<double>> transitions_;
  std::map<double, std::vector<double>> states_;
  std::map<double, double> sums_;
  std::map<std::string, std::vector<std::vector<double>>> widths_;
};

}  // namespace vecvoigt::test
