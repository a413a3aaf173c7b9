// Molecule names, masses and partition sums.
#include "core/lines/isotopologues.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/base/text.h"
#include "core/lines/isotopologue_tables.h"
#include "core/lines/table_limits.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt {
namespace {

using core::ToText;
using lines::kReferenceTemperature;

// A caller's table, with the interface of hitran::TipsTable.
struct OwnTable {
  std::span<const double> temperatures;
  std::span<const double> sums;

  [[nodiscard]] std::size_t Size() const { return sums.size(); }
  [[nodiscard]] double Temperature(std::size_t row) const { return temperatures[row]; }
  [[nodiscard]] double Sum(std::size_t row) const { return sums[row]; }
};

// Such as "isotopologue 2 of CO (molecule 5)".
std::string Describe(int molecule, int isotopologue) {
  const std::string name = molecule_name(molecule);
  const std::string number = "molecule " + std::to_string(molecule);
  return "isotopologue " + std::to_string(isotopologue) + " of " +
         (name.empty() ? number : name + " (" + number + ")");
}

[[noreturn]] void Refuse(const std::string& message) {
  throw Error(ErrorCode::invalid_argument, message);
}

[[noreturn]] void RefuseUnknown(int molecule, int isotopologue, const std::string& lacking) {
  Refuse(Describe(molecule, isotopologue) + " is unknown: no " + lacking +
         " is built in for it; supply one, or leave its lines out");
}

bool IsPositive(double value) { return std::isfinite(value) && value > 0; }

void CheckNumbers(int molecule, int isotopologue) {
  if (molecule < 1 || isotopologue < 1) {
    Refuse("there is no " + Describe(molecule, isotopologue) + "; both are numbered from 1");
  }
}

// The row that ends the interval around `temperature`.
template <class Table>
std::size_t UpperRow(const Table& table, double temperature) {
  std::size_t low = 1;
  std::size_t high = table.Size() - 1;
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    if (table.Temperature(middle) < temperature) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

// Lagrange's polynomial through two rows on either side, or as many as there are.
// It is zero if it would rest on a sum that is not positive.
template <class Table>
double Interpolate(const Table& table, double temperature) {
  const std::size_t upper = UpperRow(table, temperature);
  const std::size_t first = upper < 2 ? 0 : upper - 2;
  const std::size_t last = std::min(upper + 1, table.Size() - 1);
  double sum = 0;
  for (std::size_t row = first; row <= last; ++row) {
    double weight = 1;
    for (std::size_t other = first; other <= last; ++other) {
      if (other == row) continue;
      weight *= (temperature - table.Temperature(other)) /
                (table.Temperature(row) - table.Temperature(other));
    }
    if (weight != 0 && table.Sum(row) <= 0) return 0;
    sum += weight * table.Sum(row);
  }
  return sum;
}

// `name()` says whose table it is.
template <class Table, class Name>
double PartitionSum(const Table& table, const Name& name, double temperature) {
  const double lowest = table.Temperature(0);
  const double highest = table.Temperature(table.Size() - 1);
  if (std::isnan(temperature) || temperature < lowest || temperature > highest) {
    Refuse("the temperature " + ToText(temperature) + " K is outside the partition sum table of " +
           name() + ", which covers " + ToText(lowest) + " to " + ToText(highest) + " K");
  }
  const double sum = Interpolate(table, temperature);
  if (!IsPositive(sum)) {
    Refuse("the table of " + name() + " gives no positive partition sum around " +
           ToText(temperature) + " K; supply a table that does");
  }
  return sum;
}

void CheckTable(const OwnTable& table, const std::string& name) {
  if (table.temperatures.size() != table.sums.size() || table.Size() < 2) {
    Refuse(name + " has " + std::to_string(table.temperatures.size()) + " temperatures and " +
           std::to_string(table.Size()) + " sums; it needs as many of each, and at least 2");
  }
  for (std::size_t row = 0; row < table.Size(); ++row) {
    const double temperature = table.Temperature(row);
    if (!IsPositive(temperature) || !IsPositive(table.Sum(row))) {
      Refuse(name + " has Q = " + ToText(table.Sum(row)) + " at " + ToText(temperature) +
             " K in row " + std::to_string(row + 1) + "; both must be positive and finite");
    }
    if (row > 0 && temperature <= table.Temperature(row - 1)) {
      Refuse(name + " has " + ToText(temperature) + " K after " +
             ToText(table.Temperature(row - 1)) + " K in row " + std::to_string(row + 1) +
             "; the temperatures must ascend");
    }
  }
  if (table.temperatures.front() > kReferenceTemperature ||
      table.temperatures.back() < kReferenceTemperature) {
    Refuse(name + " covers " + ToText(table.temperatures.front()) + " to " +
           ToText(table.temperatures.back()) +
           " K; it must include 296 K, to which the intensities refer");
  }
}

}  // namespace

std::optional<int> molecule_number(std::string_view name) {
  std::string wanted = core::LowerCase(core::Trim(name));
  if (wanted.ends_with('p')) wanted.back() = '+';  // HAPI's spelling of an ion
  int number = 0;
  for (const char* known : hitran::MoleculeNames()) {
    ++number;
    if (core::LowerCase(known) == wanted) return number;
  }
  return std::nullopt;
}

const char* molecule_name(int number) {
  const auto names = hitran::MoleculeNames();
  if (number < 1 || std::cmp_greater(number, names.size())) return "";
  return names[static_cast<std::size_t>(number - 1)];
}

double IsotopologueData::mass(int molecule, int isotopologue) const {
  const auto own = overrides_.find({molecule, isotopologue});
  if (own != overrides_.end() && own->second.mass > 0) return own->second.mass;
  const auto* built_in = hitran::FindBuiltIn(molecule, isotopologue);
  if (built_in == nullptr || built_in->mass == 0) RefuseUnknown(molecule, isotopologue, "mass");
  return built_in->mass;
}

double IsotopologueData::partition_sum(int molecule, int isotopologue, double temperature) const {
  const auto name = [=] { return Describe(molecule, isotopologue); };
  const auto own = overrides_.find({molecule, isotopologue});
  if (own != overrides_.end() && !own->second.sums.empty()) {
    const OwnTable table{own->second.temperatures, own->second.sums};
    return PartitionSum(table, name, temperature);
  }
  const auto* built_in = hitran::FindBuiltIn(molecule, isotopologue);
  if (built_in == nullptr) RefuseUnknown(molecule, isotopologue, "partition sum table");
  return PartitionSum(hitran::TipsTable(built_in->sums), name, temperature);
}

void IsotopologueData::set_mass(int molecule, int isotopologue, double daltons) {
  CheckNumbers(molecule, isotopologue);
  if (!IsPositive(daltons)) {
    Refuse("the mass of " + Describe(molecule, isotopologue) + " is given as " + ToText(daltons) +
           " Da; it must be positive and finite");
  }
  overrides_[{molecule, isotopologue}].mass = daltons;
}

void IsotopologueData::set_partition_sums(int molecule, int isotopologue,
                                          std::span<const double> temperatures,
                                          std::span<const double> sums) {
  CheckNumbers(molecule, isotopologue);
  CheckTable({temperatures, sums},
             "the partition sum table of " + Describe(molecule, isotopologue));
  // Both are copied first, so that running out of memory changes nothing.
  std::vector<double> own_temperatures(temperatures.begin(), temperatures.end());
  std::vector<double> own_sums(sums.begin(), sums.end());
  Overrides& entry = overrides_[{molecule, isotopologue}];
  entry.temperatures = std::move(own_temperatures);
  entry.sums = std::move(own_sums);
}

namespace lines {
namespace {

std::string OwnName(const Species& species) {
  return species.name.empty() ? MoleculeName(species) : core::Printable(species.name, 80);
}

}  // namespace

const IsotopologueData& DataOrBuiltIn(const IsotopologueData* data) {
  static const IsotopologueData kBuiltIn;
  return data != nullptr ? *data : kBuiltIn;
}

std::string MoleculeName(const Species& species) {
  if (!species.formula.empty()) return core::Printable(species.formula, 40);
  const std::string name = molecule_name(species.molecule);
  return name.empty() ? "molecule " + std::to_string(species.molecule) : name;
}

double MassOf(const Species& species, const IsotopologueData& data) {
  return species.mass > 0 ? species.mass : data.mass(species.molecule, species.isotopologue);
}

double PartitionSumOf(const Species& species, const IsotopologueData& data, double temperature) {
  if (species.partition_sums.empty()) {
    return data.partition_sum(species.molecule, species.isotopologue, temperature);
  }
  return PartitionSum(
      OwnTable{species.temperatures, species.partition_sums}, [&] { return OwnName(species); },
      temperature);
}

double MassOr(const Species& species, const IsotopologueData& data, double otherwise) {
  try {
    return MassOf(species, data);
  } catch (const Error&) {
    return otherwise;
  }
}

double DopplerPerWavenumber(double temperature, double mass) {
  constexpr double kLightSpeed = 299792458;      // m/s
  constexpr double kDalton = 1.66053906660e-27;  // kg, CODATA 2018
  return std::sqrt(2 * kBoltzmann / kDalton * temperature) / std::sqrt(mass) / kLightSpeed;
}

void CheckSpecies(const Species& species) {
  try {
    if (species.mass != 0 && !IsPositive(species.mass)) {
      Refuse("the mass of " + OwnName(species) + " is " + ToText(species.mass) +
             " Da; it must be positive and finite");
    }
    if (species.temperatures.empty() && species.partition_sums.empty()) return;
    CheckTable({species.temperatures, species.partition_sums},
               "the partition sum table of " + OwnName(species));
  } catch (const Error& error) {
    throw Error(ErrorCode::bad_input, error.what());
  }
}

}  // namespace lines
}  // namespace vecvoigt
