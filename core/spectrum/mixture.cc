#include "core/spectrum/mixture.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "core/lines/table_limits.h"

namespace vecvoigt::spectrum {
namespace {

using lines::Bounds;
using lines::Column;
using BatchValues = std::array<double, kernels::kBatchLines>;

// `yes` where `test` is a number and `no` where it is NaN; null stands for zeros.
const double* WhereGiven(const double* test, const double* yes, const double* no, std::size_t count,
                         BatchValues& room) {
  static constexpr BatchValues kZeros{};
  if (yes == no) return yes;
  if (yes == nullptr) yes = kZeros.data();
  if (no == nullptr) no = kZeros.data();
  for (std::size_t i = 0; i < count; ++i) {
    const double given = yes[i];
    const double otherwise = no[i];
    room[i] = std::isnan(test[i]) ? otherwise : given;
  }
  return room.data();
}

}  // namespace

struct Mixture::Rooms {
  BatchValues hwhm;
  BatchValues exponent;
  BatchValues shift;
  BatchValues slope;
};

Mixture::Source::Source(const Column* given, bool zero_is_absent) {
  if (given == nullptr) return;
  const Bounds bounds = given->OverAllSpecies();
  if (zero_is_absent && bounds.lowest == 0 && bounds.highest == 0) return;
  column = given;
  has_gaps = bounds.missing;
}

Mixture::Gas::Gas(std::string gas_name, GasTerms gas_terms, std::vector<double> gas_shares)
    : name(std::move(gas_name)),
      terms(std::move(gas_terms)),
      shares(std::move(gas_shares)),
      is_present(std::any_of(shares.begin(), shares.end(), [](double share) { return share > 0; })),
      is_uniform(std::adjacent_find(shares.begin(), shares.end(), std::not_equal_to<>()) ==
                 shares.end()),
      hwhm(terms.hwhm, false),
      exponent(terms.exponent, false),
      shift(terms.shift, true),
      slope(terms.slope, true) {}

Mixture::Mixture(const lines::Table& table, const Layer& layer,
                 const std::vector<double>& self_fractions, Profile profile, bool line_mixing)
    : table_(table),
      pressure_(layer.pressure),
      warming_(layer.temperature - lines::kReferenceTemperature) {
  const auto add = [&](const std::string& name, std::vector<double> shares) {
    gases_.emplace_back(name, GasTerms(table, name, layer.temperature, profile, line_mixing),
                        std::move(shares));
  };
  std::vector<ForeignGas> foreign = ForeignGasesOf(layer);
  if (foreign.front().name != "air") foreign.insert(foreign.begin(), {"air", 0});
  for (const ForeignGas& gas : foreign) {
    std::vector<double> shares = self_fractions;
    for (double& share : shares) share = (1 - share) * gas.fraction;
    add(gas.name, std::move(shares));
    const Gas& added = gases_.back();
    lacks_widths_ |= pressure_ > 0 && added.is_present && table.size() > 0 && !added.IsComplete();
  }
  if (std::any_of(self_fractions.begin(), self_fractions.end(), [](double s) { return s > 0; })) {
    add("self", self_fractions);
  }
  const auto is_complete = [](const Gas& gas) { return gas.IsComplete(); };
  if (!std::all_of(gases_.begin(), gases_.end(), is_complete) &&
      table.Find("gamma_default") != nullptr) {
    default_gas_.emplace("default",
                         GasTerms(table, "default", layer.temperature, Profile::voigt, false),
                         std::vector<double>());
  }

  for (const Gas& gas : gases_) {
    const GasTerms& t = gas.terms;
    for (const Terms* terms : {&t.gamma0, &t.delta0, &t.gamma2, &t.speed_dependence, &t.delta2,
                               &t.nu_vc, &t.eta, &t.mixing}) {
      for (const Term& term : *terms) {
        if (term.value != t.hwhm) refined_columns_.push_back(term.value);
      }
    }
  }
}

double Mixture::WidestLorentz(std::size_t species) const {
  const Gas& air = gases_.front();
  const auto widest_in = [&](const Gas& gas) {
    double widest = 0;
    for (const Term& term : gas.terms.gamma0) {
      Bounds exponents = {.missing = true};
      for (const Column* column : {term.change, gas.terms.exponent, air.terms.exponent}) {
        if (column == nullptr || !exponents.missing) continue;
        exponents.missing = false;
        exponents.Include(column->bounds[species]);
      }
      const Bounds& hwhm = term.value->bounds[species];
      if (!hwhm.HasValues() || !exponents.HasValues()) continue;
      const double exponent = term.log_ratio > 0 ? exponents.highest : exponents.lowest;
      widest = std::max(widest, hwhm.highest * std::exp(exponent * term.log_ratio));
    }
    return widest;
  };
  double sum = 0;
  for (const Gas& gas : gases_) {
    double widest = widest_in(gas);
    if (!gas.IsComplete()) {
      widest = std::max({widest, widest_in(air), default_gas_ ? widest_in(*default_gas_) : 0});
    }
    sum += gas.shares[species] * widest;
  }
  return pressure_ * sum;
}

// A line that lacks the gas's width takes all of the stand-in's values, and one that lacks only the
// exponent takes air's exponent.
kernels::GasColumns Mixture::ColumnsOf(const Gas& gas, const kernels::GasColumns& stand_in,
                                       const double* air_exponents, std::size_t first,
                                       std::size_t count, Rooms& rooms) const {
  if (gas.hwhm.column == nullptr) return stand_in;
  const auto read = [&](const Source& source, const double* otherwise, BatchValues& room) {
    if (source.column == nullptr) return otherwise;
    const double* const values = table_.Read(*source.column, first, count, room.data());
    return source.has_gaps ? WhereGiven(values, values, otherwise, count, room) : values;
  };
  const kernels::GasColumns own = {
      .hwhm = table_.Read(*gas.hwhm.column, first, count, rooms.hwhm.data()),
      .exponent = read(gas.exponent, air_exponents, rooms.exponent),
      .shift = read(gas.shift, nullptr, rooms.shift),
      .slope = read(gas.slope, nullptr, rooms.slope)};
  if (!gas.hwhm.has_gaps) return own;
  kernels::GasColumns mixed;
  mixed.exponent = WhereGiven(own.hwhm, own.exponent, stand_in.exponent, count, rooms.exponent);
  mixed.shift = WhereGiven(own.hwhm, own.shift, stand_in.shift, count, rooms.shift);
  mixed.slope = WhereGiven(own.hwhm, own.slope, stand_in.slope, count, rooms.slope);
  mixed.hwhm = WhereGiven(own.hwhm, own.hwhm, stand_in.hwhm, count, rooms.hwhm);
  return mixed;
}

void Mixture::Broaden(std::size_t first, std::size_t count,
                      const kernels::ConditionKernels& kernels, const kernels::Temperature& at,
                      kernels::LineBatch& batch) const {
  Rooms air_rooms;
  Rooms default_rooms;
  Rooms rooms;
  BatchValues pressures;
  BatchValues powers;
  const kernels::GasColumns air = ColumnsOf(gases_.front(), {}, nullptr, first, count, air_rooms);
  const kernels::GasColumns stand_in =
      default_gas_ ? ColumnsOf(*default_gas_, air, air.exponent, first, count, default_rooms) : air;
  bool has_air_powers = false;
  for (const Gas& gas : gases_) {
    if (!gas.is_present) continue;
    kernels::GasColumns columns =
        &gas == &gases_.front() ? air : ColumnsOf(gas, stand_in, air.exponent, first, count, rooms);
    const bool takes_air_powers = columns.exponent == air.exponent;
    if (takes_air_powers && has_air_powers) columns.exponent = nullptr;
    has_air_powers = takes_air_powers;
    columns.pressure = pressure_ * gas.shares.front();
    if (!gas.is_uniform) {
      const std::uint16_t* const species = table_.species_of() + first;
      for (std::size_t i = 0; i < count; ++i) pressures[i] = pressure_ * gas.shares[species[i]];
      columns.pressures = pressures.data();
    }
    kernels.add_gas(columns, count, at, powers.data(), batch);
  }
}

bool Mixture::HasWidth(const Gas& gas, std::size_t line) const {
  return std::any_of(gas.terms.gamma0.begin(), gas.terms.gamma0.end(),
                     [&](const Term& term) { return !std::isnan(table_.At(*term.value, line)); });
}

const Mixture::Gas& Mixture::SourceFor(const Gas& gas, std::size_t line) const {
  if (HasWidth(gas, line)) return gas;
  return default_gas_ && HasWidth(*default_gas_, line) ? *default_gas_ : gases_.front();
}

bool Mixture::LacksWidth(std::size_t line) const {
  const std::size_t species = table_.species_of()[line];
  return std::any_of(gases_.begin() + 1, gases_.end(), [&](const Gas& gas) {
    return gas.shares[species] > 0 && !HasWidth(gas, line);
  });
}

std::vector<std::size_t> Mixture::RefinedAmong(std::size_t first, std::size_t count) const {
  std::vector<std::size_t> refined;
  for (const std::size_t end = first + count; first < end; first += kernels::kBatchLines) {
    const std::size_t n = std::min(kernels::kBatchLines, end - first);
    BatchValues room;
    BatchValues given{};
    for (const Column* column : refined_columns_) {
      const double* const values = table_.Read(*column, first, n, room.data());
      for (std::size_t i = 0; i < n; ++i) given[i] += std::isnan(values[i]) ? 0.0 : 1.0;
    }
    for (std::size_t i = 0; i < n; ++i) {
      if (given[i] != 0) refined.push_back(first + i);
    }
  }
  return refined;
}

// With the gases' shares x, C₀ = Γ₀ + iΔ₀ and C₂ = Γ₂ + iΔ₂, all is a weighted sum but
//
//   η = Σ x·η_b·C₂b / C₂ (0 if C₂ = 0)        ν_VC = Σ x·(ν_b + (η − η_b)·C₀b)
//
// Each η_b is counted from the first gas's, so that gases which agree give a real η and ν_VC.
LineShape Mixture::ShapeOf(std::size_t line) const {
  constexpr double kLargestEta = 1e6;
  const std::size_t species = table_.species_of()[line];
  LineShape shape;
  std::optional<double> first_eta;
  std::complex<double> excess_c0 = 0;  // Σ x·(η_b − first η)·C₀b
  std::complex<double> excess_c2 = 0;
  for (const Gas& gas : gases_) {
    if (gas.shares[species] == 0) continue;
    const double pressure = pressure_ * gas.shares[species];
    const Gas& source = SourceFor(gas, line);
    const GasShape own = source.terms.ShapeOf(table_, line, warming_);
    if (const char* const fault = own.Fault(pressure_)) {
      return {.fault = fault, .faulty_gas = source.name.c_str()};
    }
    shape.profile = std::max(shape.profile, own.profile);
    shape.gamma0 += pressure * own.gamma0;
    shape.delta0 += pressure * own.delta0;
    shape.gamma2 += pressure * own.gamma2;
    shape.delta2 += pressure * own.delta2;
    shape.nu_vc += pressure * own.nu_vc;
    shape.mixing += pressure * own.mixing;
    if (!first_eta) first_eta = own.eta;
    excess_c0 += pressure * (own.eta - *first_eta) * std::complex(own.gamma0, own.delta0);
    excess_c2 += pressure * (own.eta - *first_eta) * std::complex(own.gamma2, own.delta2);
  }

  const std::complex c2(shape.gamma2, shape.delta2);
  std::complex<double> excess = 0;  // η − first η
  if (c2 == 0.0) {
    excess = -first_eta.value_or(0);
  } else if (excess_c2 != 0.0) {
    const double size = std::max(std::abs(c2.real()), std::abs(c2.imag()));
    if (std::abs(excess_c2) > kLargestEta * size) {
      return {.fault = "eta has no finite mean, because the gases' delta2 cancel",
              .faulty_gas = "the mixture"};
    }
    excess = excess_c2 / size * std::conj(c2 / size) / std::norm(c2 / size);
  }
  shape.eta = first_eta.value_or(0) + excess;
  shape.nu_vc += excess * std::complex(shape.gamma0, shape.delta0) - excess_c0;
  return shape;
}

}  // namespace vecvoigt::spectrum
