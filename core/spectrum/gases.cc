#include "core/spectrum/gases.h"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "core/base/text.h"
#include "core/lines/table_limits.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

// Each parameter's column and that of its exponent or slope. A * stands for the gas, and a # for
// the temperature of a Hartmann–Tran set.
struct ColumnRule {
  Terms GasTerms::*parameter;
  Profile profile;
  std::string_view value;
  std::string_view change;
};

constexpr Profile kHt = Profile::hartmann_tran;
constexpr Profile kSdv = Profile::speed_dependent_voigt;

// The most refined come first.
constexpr ColumnRule kColumnRules[] = {
    {&GasTerms::gamma0, kHt, "gamma_ht_0_*_#", "n_ht_*_#"},
    {&GasTerms::gamma0, kSdv, "gamma_sdv_0_*_296", "n_sdv_*_296"},
    {&GasTerms::gamma0, Profile::voigt, "gamma_*", "n_*"},
    {&GasTerms::delta0, kHt, "delta_ht_0_*_#", "deltap_ht_*_#"},
    {&GasTerms::delta0, kSdv, "delta_sdv_0_*_296", "deltap_sdv_*_296"},
    {&GasTerms::gamma2, kHt, "gamma_ht_2_*_#", "n_gamma_ht_2_*_#"},
    {&GasTerms::gamma2, kSdv, "gamma_sdv_2_*_296", "n_gamma_sdv_2_*_296"},
    {&GasTerms::speed_dependence, kSdv, "sd_*", ""},
    {&GasTerms::delta2, kHt, "delta_ht_2_*_#", "deltap_ht_2_*_#"},
    {&GasTerms::delta2, kSdv, "delta_sdv_2_*_296", "deltap_sdv_2_*_296"},
    {&GasTerms::nu_vc, kHt, "nu_ht_*", "kappa_ht_*"},
    {&GasTerms::eta, kHt, "eta_ht_*", ""},
    {&GasTerms::mixing, kHt, "y_ht_*_296", "n_y_ht_*_296"},
    {&GasTerms::mixing, kSdv, "y_sdv_*_296", "n_y_sdv_*_296"},
    {&GasTerms::mixing, Profile::voigt, "y_*", "n_y_*"}};

constexpr int kStandardSet = 296;

// The reference temperature of the Hartmann–Tran set that serves at this one.
int SetFor(double temperature) {
  if (temperature < 100) return 50;
  if (temperature < 200) return 150;
  return temperature < 400 ? kStandardSet : 700;
}

// Null unless some line has a value there.
const lines::Column* CheckedColumn(const lines::Table& table, std::string_view pattern,
                                   const std::string& gas, int set = kStandardSet) {
  std::string name;
  for (const char c : pattern) {
    if (c == '*') {
      name += gas;
    } else if (c == '#') {
      name += std::to_string(set);
    } else {
      name += c;
    }
  }
  const lines::Column* const column = name.empty() ? nullptr : table.Find(name);
  if (column == nullptr || !column->OverAllSpecies().HasValues()) return nullptr;
  lines::CheckColumn(table, *column);
  return column;
}

// The values of one line.
struct LineValues {
  [[nodiscard]] double Or(const lines::Column* column, double otherwise) const {
    const double value = column != nullptr ? table.At(*column, line) : otherwise;
    return std::isnan(value) ? otherwise : value;
  }

  [[nodiscard]] const Term* First(const Terms& terms) const {
    for (const Term& term : terms) {
      if (!std::isnan(table.At(*term.value, line))) return &term;
    }
    return nullptr;
  }

  [[nodiscard]] double Power(const Term& term, double default_exponent) const {
    const double exponent = Or(term.change, default_exponent) * term.log_ratio;
    return table.At(*term.value, line) * (exponent == 0 ? 1 : std::exp(exponent));
  }

  [[nodiscard]] double Linear(const Term& term) const {
    return table.At(*term.value, line) + Or(term.change, 0) * term.warming;
  }

  const lines::Table& table;
  std::size_t line;
};

void CheckGasName(const std::string& given, const std::string& lower) {
  const auto fits = [](char c) {
    return (c >= 'a' && c <= 'z') || core::IsDigit(c) || c == '+' || c == '-';
  };
  if (lower.empty() || !std::all_of(lower.begin(), lower.end(), fits)) {
    Refuse("the broadening gas " + core::Quoted(given) +
           " is no name of a gas; give one such as air, H2, He, CO2 or H2O");
  }
  if (lower == "self") {
    Refuse(
        "the broadening is the make-up of the foreign gas, so it cannot name \"self\"; give the "
        "absorber's own share as its self fraction or mole fraction");
  }
}

}  // namespace

std::vector<ForeignGas> ForeignGasesOf(const Layer& layer) {
  if (layer.broadening.empty()) return {{"air", 1}};
  std::vector<ForeignGas> gases;
  double total = 0;
  for (const auto& entry : layer.broadening) {
    const ForeignGas gas = {core::LowerCase(core::Trim(entry.first)), entry.second};
    CheckGasName(entry.first, gas.name);
    RequireWithin(gas.fraction, 0, 1, [&] { return "the broadening fraction of " + entry.first; });
    const auto place = std::find_if(gases.begin(), gases.end(), [&](const ForeignGas& other) {
      return other.name == gas.name || gas.name == "air" ||
             (other.name != "air" && other.name > gas.name);
    });
    if (place != gases.end() && place->name == gas.name) {
      Refuse("the broadening names " + entry.first + " twice; letter case does not matter");
    }
    gases.insert(place, gas);
    total += gas.fraction;
  }
  if (std::abs(total - 1) > lines::kFractionsTolerance * (1 + 1e-9)) {
    Refuse("the broadening fractions add up to " + ToText(std::round(total * 1e9) / 1e9) +
           "; they must add up to 1");
  }
  std::erase_if(gases, [](const ForeignGas& gas) { return gas.fraction == 0; });
  return gases;
}

GasTerms::GasTerms(const lines::Table& table, const std::string& gas, double temperature,
                   Profile profile, bool line_mixing)
    : hwhm(CheckedColumn(table, "gamma_*", gas)),
      exponent(CheckedColumn(table, "n_*", gas)),
      shift(CheckedColumn(table, "delta_*", gas)),
      slope(CheckedColumn(table, "deltap_*", gas)) {
  const auto add = [&](const ColumnRule& rule, int set) {
    const lines::Column* const value = CheckedColumn(table, rule.value, gas, set);
    if (value == nullptr) return;
    (this->*rule.parameter)
        .push_back({.value = value,
                    .change = CheckedColumn(table, rule.change, gas, set),
                    .log_ratio = std::log(set / temperature),
                    .warming = temperature - set,
                    .profile = rule.profile});
  };
  const int set = SetFor(temperature);
  for (const ColumnRule& rule : kColumnRules) {
    if (rule.profile > profile || (rule.parameter == &GasTerms::mixing && !line_mixing)) continue;
    if (rule.value.ends_with('#') && set != kStandardSet) add(rule, set);
    add(rule, kStandardSet);
  }
}

GasShape GasTerms::ShapeOf(const lines::Table& table, std::size_t line, double warming) const {
  const LineValues of = {table, line};
  const double voigt_exponent = of.Or(exponent, table.At(table.columns()[lines::kNAir], line));
  GasShape shape;
  const auto take = [&](const Terms& terms) {
    const Term* const term = of.First(terms);
    if (term != nullptr) shape.profile = std::max(shape.profile, term->profile);
    return term;
  };

  const Term* const width = take(gamma0);
  if (width == nullptr) return shape;
  shape.gamma0 = of.Power(*width, voigt_exponent);
  if (const Term* const term = take(delta0)) {
    shape.delta0 = of.Linear(*term);
  } else {
    shape.delta0 = of.Or(shift, 0) + of.Or(slope, 0) * warming;
  }
  if (const Term* const term = take(gamma2)) {
    shape.gamma2 = of.Power(*term, of.Or(width->change, voigt_exponent));
  } else if (const Term* const ratio = take(speed_dependence)) {
    const bool is_other = width->value != hwhm && !std::isnan(of.Or(hwhm, NAN));
    shape.gamma2 =
        of.Linear(*ratio) * (is_other ? of.Power(gamma0.back(), voigt_exponent) : shape.gamma0);
  }
  if (const Term* const term = take(delta2)) shape.delta2 = of.Linear(*term);
  if (const Term* const term = take(nu_vc)) shape.nu_vc = of.Power(*term, 0);
  if (const Term* const term = take(eta)) shape.eta = of.Linear(*term);
  if (const Term* const term = of.First(mixing)) shape.mixing = of.Power(*term, 0);
  return shape;
}

// The limits of the columns have already ruled out negative widths and an η outside 0…1.
const char* GasShape::Fault(double pressure) const {
  constexpr double kLargestMixing = 1e6;
  constexpr double kLargestRate = 1e30;
  if (1.5 * gamma2 > gamma0) {
    return "gamma2 is above 2/3 of gamma0, which gives slow molecules a negative width";
  }
  if (std::abs(delta2) > 32 * gamma0) return "delta2 is above 32 times gamma0 in size";
  if (std::abs(mixing) * pressure > kLargestMixing) return "the line mixing Y is above 1e6 in size";
  if (nu_vc * pressure > kLargestRate) return "nu_vc is above 1e30 cm-1";
  return nullptr;
}

}  // namespace vecvoigt::spectrum
