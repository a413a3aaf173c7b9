#include "core/lines/table_reach.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>
#include <vector>

#include "core/base/text.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"
#include "core/lines/table_merge.h"

namespace vecvoigt::lines {
namespace {

// Which columns can bear on a line's half-width. A mixture's is at most the largest of its gases'.
struct WidthColumns {
  struct Width {
    std::size_t column;
    double reference;  // K
  };

  template <class Columns>
  explicit WidthColumns(const Columns& columns) {
    for (std::size_t c = 0; c < columns.size(); ++c) {
      const std::string_view name = columns[c].name;
      if (name.starts_with("gamma_sdv_2_") || name.starts_with("gamma_ht_2_") ||
          name.starts_with("n_gamma_") || name.starts_with("n_y_")) {
        continue;
      }
      if (name == "nu") nu = c;
      if (name.starts_with("n_")) exponents.push_back(c);
      if (name.starts_with("gamma_")) widths.push_back({c, ReferenceOf(name)});
    }
  }

  static double ReferenceOf(std::string_view name) {
    if (name.ends_with("_50")) return 50;
    if (name.ends_with("_150")) return 150;
    return name.ends_with("_700") ? 700 : kReferenceTemperature;
  }

  // The longest wing of lines whose column c lies within bounds_of(c).
  template <class BoundsOf>
  [[nodiscard]] double Wing(const Reach& reach, double mass, const BoundsOf& bounds_of) const {
    const Bounds wavenumbers = bounds_of(nu);
    Bounds powers;
    for (const std::size_t column : exponents) powers.Include(bounds_of(column));
    double wing = reach.fixed_wing();
    if (!wavenumbers.HasValues() || !powers.HasValues()) return wing;
    for (const Width& width : widths) {
      const Bounds hwhm = bounds_of(width.column);
      if (!hwhm.HasValues()) continue;
      for (const double exponent : {powers.lowest, powers.highest}) {
        wing = std::max(
            wing, reach.WingOf(wavenumbers.highest, mass, hwhm.highest, exponent, width.reference));
      }
    }
    return wing;
  }

  std::size_t nu = 0;
  std::vector<Width> widths;
  std::vector<std::size_t> exponents;
};

void CheckReach(const LineReach& reach) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  const auto require = [](double value, Limit limit, const char* name) {
    if (limit.Holds(value)) return;
    throw Error(ErrorCode::invalid_argument, std::string("the reach's ") + name + " is " +
                                                 core::ToText(value) + "; it must be from " +
                                                 core::ToText(limit.lowest) + " to " +
                                                 core::ToText(limit.highest));
  };
  require(reach.first, {-kInfinity, kInfinity}, "first wavenumber");
  require(reach.last, {reach.first, kInfinity}, "last wavenumber");
  require(reach.wing, {0, kInfinity}, "wing");
  require(reach.wing_halfwidths, {0, kInfinity}, "wing in half-widths");
  if (reach.wing_halfwidths == 0) return;
  require(reach.lowest_temperature, kTemperatures, "lowest temperature");
  require(reach.highest_temperature, {reach.lowest_temperature, kTemperatures.highest},
          "highest temperature");
  require(reach.highest_pressure, {0, kHighestPressure}, "highest pressure");
}

template <class T>
void KeepOnly(const std::vector<std::size_t>& kept, std::vector<T>& values) {
  for (std::size_t i = 0; i < kept.size(); ++i) values[i] = values[kept[i]];
  values.resize(kept.size());
}

}  // namespace

Reach::Reach(const LineReach& reach, const IsotopologueData* data)
    : reach_(reach), data_(DataOrBuiltIn(data)) {
  constexpr double kDefaultWing = 25;
  constexpr double kEndless = 1e100;  // and its product with any width is finite
  CheckReach(reach);
  if (reach.wing == 0 && reach.wing_halfwidths == 0) reach_.wing = kDefaultWing;
  reach_.wing_halfwidths = std::min(reach.wing_halfwidths, kEndless);
}

double Reach::WingOf(double nu, double mass, double hwhm, double exponent, double reference) const {
  if (IsFixed()) return reach_.wing;
  // Values beyond the limits are refused later, and only if they are used.
  const double power = std::clamp(exponent, -kLargestExponent, kLargestExponent);
  const double temperature = power > 0 ? reach_.lowest_temperature : reach_.highest_temperature;
  const double lorentz = reach_.highest_pressure * std::clamp(hwhm, 0.0, kLargestCoefficient) *
                         std::pow(reference / temperature, power);
  const double doppler = std::clamp(nu, 0.0, kLargestWavenumber) * std::sqrt(std::numbers::ln2) *
                         DopplerPerWavenumber(reach_.highest_temperature, mass);
  const double margin = 1 + 2 * kFractionsTolerance;
  return std::max(reach_.wing, reach_.wing_halfwidths * std::max(lorentz, doppler) * margin);
}

double Reach::WingOf(std::span<const Species> species, std::span<const Column> columns) const {
  const WidthColumns widths(columns);
  double wing = reach_.wing;
  for (std::size_t s = 0; s < species.size(); ++s) {
    const auto bounds_of = [&](std::size_t column) { return columns[column].bounds[s]; };
    wing = std::max(wing, widths.Wing(*this, MassOf(species[s]), bounds_of));
  }
  return wing;
}

double Reach::MassOf(const Species& species) const {
  constexpr double kLightestMass = 1;
  return MassOr(species, data_, kLightestMass);
}

void Reach::Filter(Block& block) const {
  const std::size_t count = block.species_of.size();
  if (count == 0) return;
  const WidthColumns widths(block.columns);
  std::vector<double> masses;
  std::vector<double> longest_wings(block.species.size(), reach_.wing);
  if (!IsFixed()) {  // The block's bounds spare most lines the powers of their own test.
    for (const Species& species : block.species) masses.push_back(MassOf(species));
    std::vector bounds(block.columns.size(), std::vector<Bounds>(block.species.size()));
    for (std::size_t c = 0; c < bounds.size(); ++c) {
      IncludeValues(block.columns[c].values.data(), block.species_of, bounds[c]);
    }
    for (std::size_t s = 0; s < block.species.size(); ++s) {
      longest_wings[s] = widths.Wing(*this, masses[s], [&](std::size_t c) { return bounds[c][s]; });
    }
  }

  const auto counts = [&](std::size_t line) {
    const double nu = block.columns[widths.nu].values[line];
    const std::size_t species = block.species_of[line];
    if (Overlaps(nu, reach_.wing)) return true;
    if (!Overlaps(nu, longest_wings[species])) return false;
    return Overlaps(nu, widths.Wing(*this, masses[species], [&](std::size_t c) {
      const double value = block.columns[c].values[line];
      return std::isnan(value) ? Bounds{} : Bounds{value, value};
    }));
  };
  std::vector<std::size_t> kept;
  kept.reserve(count);
  for (std::size_t line = 0; line < count; ++line) {
    if (counts(line)) kept.push_back(line);
  }
  if (kept.size() == count) return;
  KeepOnly(kept, block.species_of);
  for (BlockColumn& column : block.columns) KeepOnly(kept, column.values);
}

}  // namespace vecvoigt::lines
