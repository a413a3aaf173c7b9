#include "core/lines/packed/format.h"

#include "core/lines/isotopologue_tables.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_merge.h"

namespace vecvoigt::lines {
namespace {

bool HasOwnData(const Species& species) {
  return species.mass != 0 || !species.temperatures.empty();
}

// For other programs. We read none of it back, so that the caller's IsotopologueData rules a packed
// list as it rules the plain one.
Species WithBuiltInData(Species species) {
  const auto* built_in = hitran::FindBuiltIn(species.molecule, species.isotopologue);
  if (HasOwnData(species) || built_in == nullptr) return species;
  species.mass = built_in->mass;
  const hitran::TipsTable table(built_in->sums);
  for (std::size_t row = 0; row < table.Size(); ++row) {
    species.temperatures.push_back(hitran::TipsTable::Temperature(row));
    species.partition_sums.push_back(table.Sum(row));
  }
  return species;
}

}  // namespace

void WriteSpeciesArrays(NpzWriter& npz, std::span<const Species> species) {
  std::vector<std::int32_t> molecules, isotopologues, own_data, rows;
  std::vector<std::string> formulas, names;
  std::vector<double> masses, temperatures, sums;
  for (const Species& given : species) {
    const Species one = WithBuiltInData(given);
    molecules.push_back(one.molecule);
    isotopologues.push_back(one.isotopologue);
    formulas.push_back(one.formula);
    names.push_back(one.name);
    own_data.push_back(HasOwnData(given) ? 1 : 0);
    masses.push_back(one.mass);
    rows.push_back(static_cast<std::int32_t>(one.temperatures.size()));
    temperatures.insert(temperatures.end(), one.temperatures.begin(), one.temperatures.end());
    sums.insert(sums.end(), one.partition_sums.begin(), one.partition_sums.end());
  }
  npz.Add("species/molecule", molecules);
  npz.Add("species/isotopologue", isotopologues);
  npz.AddTexts("species/formula", formulas);
  npz.AddTexts("species/name", names);
  npz.Add("species/own_data", own_data);
  npz.Add("species/mass", masses);
  npz.Add("species/partition_rows", rows);
  npz.Add("partition/temperature", temperatures);
  npz.Add("partition/sum", sums);
}

std::vector<Species> ReadSpeciesArrays(const NpzReader& npz) {
  const std::size_t count = npz.Length("species/molecule");
  if (count > kMostSpecies) throw NpzFault{"it has too many species"};
  const auto* molecules = npz.Values<std::int32_t>("species/molecule", {count});
  const auto* isotopologues = npz.Values<std::int32_t>("species/isotopologue", {count});
  const std::vector<std::string> formulas = npz.Texts("species/formula");
  const std::vector<std::string> names = npz.Texts("species/name");
  const auto* own_data = npz.Values<std::int32_t>("species/own_data", {count});
  const auto* masses = npz.Values<double>("species/mass", {count});
  const auto* rows = npz.Values<std::int32_t>("species/partition_rows", {count});
  std::size_t all_rows = 0;
  for (std::size_t s = 0; s < count; ++s) {
    if (rows[s] < 0 || molecules[s] < 0 || isotopologues[s] < 0) {
      throw NpzFault{"a species has a negative number"};
    }
    all_rows += static_cast<std::size_t>(rows[s]);
  }
  if (formulas.size() != count || names.size() != count) {
    throw NpzFault{"its species and their names differ in number"};
  }
  const auto* temperatures = npz.Values<double>("partition/temperature", {all_rows});
  const auto* sums = npz.Values<double>("partition/sum", {all_rows});

  std::vector<Species> species;
  for (std::size_t s = 0; s < count; ++s) {
    Species one{molecules[s], isotopologues[s], formulas[s], names[s]};
    if (own_data[s] != 0) {
      one.mass = masses[s];
      one.temperatures.assign(temperatures, temperatures + rows[s]);
      one.partition_sums.assign(sums, sums + rows[s]);
    }
    CheckSpecies(one);
    species.push_back(std::move(one));
    temperatures += rows[s];
    sums += rows[s];
  }
  return species;
}

}  // namespace vecvoigt::lines
