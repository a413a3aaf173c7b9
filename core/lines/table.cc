#include "core/lines/table.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <mutex>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/text.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines {
namespace {

[[noreturn]] void RefuseColumn(std::string_view name, const char* fault) {
  throw Error(ErrorCode::bad_input, "the column " + core::Quoted(name) + " " + fault);
}

void CheckNamesAndBounds(const TableParts& parts) {
  std::set<std::string_view> names;
  for (const Column& column : parts.columns) {
    if (!names.insert(column.name).second) RefuseColumn(column.name, "is there twice");
    const auto is_nan = [](const Bounds& b) {
      return std::isnan(b.lowest) || std::isnan(b.highest);
    };
    if (column.bounds.size() != parts.species.size() ||
        std::any_of(column.bounds.begin(), column.bounds.end(), is_nan)) {
      RefuseColumn(column.name, "lacks its bounds for some isotopologue");
    }
  }
}

void PutRequiredFirst(std::vector<Column>& columns) {
  auto place = columns.begin();
  for (const std::string_view name : kRequiredColumns) {
    const auto found = std::find_if(place, columns.end(),
                                    [&](const Column& column) { return column.name == name; });
    if (found == columns.end()) RefuseColumn(name, "is missing; every line list needs it");
    const Bounds bounds = found->OverAllSpecies();
    if (bounds.missing || !LimitOf(name).Holds(bounds)) {
      RefuseColumn(name, "has missing or impossible values");
    }
    std::rotate(place, found, std::next(found));
    ++place;
  }
}

// In alphabetical order, and also those with no line left, so that a number depends neither on the
// order of the files nor on the range.
std::vector<std::string> OwnMolecules(const TableParts& parts) {
  std::set<std::string> formulas;
  for (const std::string& formula : parts.summary.molecules) {
    if (!formula.empty() && formula.front() >= 'A' && formula.front() <= 'Z')
      formulas.insert(formula);
  }
  for (const Species& species : parts.species) {
    if (species.molecule == 0 && !species.formula.empty()) formulas.insert(species.formula);
  }
  std::erase_if(formulas,
                [](const std::string& formula) { return molecule_number(formula).has_value(); });
  return {formulas.begin(), formulas.end()};
}

}  // namespace

void Bounds::Include(const Bounds& other) {
  lowest = std::min(lowest, other.lowest);
  highest = std::max(highest, other.highest);
  missing = missing || other.missing;
}

Bounds Column::OverAllSpecies() const {
  Bounds all;
  for (const Bounds& one : bounds) all.Include(one);
  return all;
}

struct Table::Places {
  std::mutex mutex;
  std::vector<std::uint16_t> of_lines;
};

Table::Table(TableParts parts)
    : parts_(std::move(parts)),
      own_molecules_(OwnMolecules(parts_)),
      places_(std::make_shared<Places>()) {
  CheckNamesAndBounds(parts_);
  PutRequiredFirst(parts_.columns);
  for (Species& species : parts_.species) {
    CheckSpecies(species);
    if (species.molecule == 0) species.molecule = MoleculeNumber(species.formula).value_or(0);
    if (species.formula.empty()) species.formula = molecule_name(species.molecule);
  }
  for (std::size_t s = 0; s < parts_.species.size(); ++s) {
    if (HasLinesOf(s)) listed_.push_back(static_cast<std::uint16_t>(s));
  }
  const auto key = [&](std::uint16_t s) {
    const Species& species = parts_.species[s];
    return std::tuple(species.molecule, species.isotopologue, std::string_view(species.name), s);
  };
  std::sort(listed_.begin(), listed_.end(),
            [&](std::uint16_t a, std::uint16_t b) { return key(a) < key(b); });
}

std::span<const std::uint16_t> Table::ListedSpeciesOfLines() const {
  const std::lock_guard lock(places_->mutex);
  std::vector<std::uint16_t>& of_lines = places_->of_lines;
  if (of_lines.size() == size()) return of_lines;
  Verify(0, size());
  std::vector<std::uint16_t> place(parts_.species.size());
  for (std::size_t i = 0; i < listed_.size(); ++i)
    place[listed_[i]] = static_cast<std::uint16_t>(i);
  of_lines.resize(size());
  for (std::size_t line = 0; line < size(); ++line) of_lines[line] = place[parts_.species_of[line]];
  return of_lines;
}

const Column* Table::Find(std::string_view name) const {
  for (const Column& column : parts_.columns) {
    if (column.name == name) return &column;
  }
  return nullptr;
}

const Column& Table::Require(std::string_view name) const {
  if (const Column* column = Find(core::LowerCase(name))) return *column;
  std::string names;
  for (const Column& column : parts_.columns) {
    names += (names.empty() ? "" : ", ") + core::Printable(column.name, 40);
  }
  throw Error(ErrorCode::invalid_argument,
              "the lines have no column " + core::Quoted(name) + "; they have " + names);
}

std::optional<int> Table::MoleculeNumber(std::string_view formula) const {
  formula = core::Trim(formula);
  if (const std::optional<int> number = molecule_number(formula)) return number;
  auto found = std::find(own_molecules_.begin(), own_molecules_.end(), formula);
  if (found == own_molecules_.end()) {
    const std::string lower = core::LowerCase(formula);
    found = std::find_if(own_molecules_.begin(), own_molecules_.end(),
                         [&](const std::string& own) { return core::LowerCase(own) == lower; });
  }
  if (found == own_molecules_.end()) return std::nullopt;
  return kFirstOwnMolecule + static_cast<int>(found - own_molecules_.begin());
}

void Table::Verify(std::size_t first, std::size_t count) const {
  if (parts_.storage && count > 0) parts_.storage->Verify(first, count);
}

void Table::Release(std::size_t first, std::size_t count) const {
  if (parts_.storage && count > 0) parts_.storage->Release(first, count);
}

const double* Table::Read(const Column& column, std::size_t first, std::size_t count,
                          double* room) const {
  if (parts_.records == nullptr) return column.values + first;
  const auto field = column.field;
  if (parts_.order == nullptr) {
    for (std::size_t i = 0; i < count; ++i) room[i] = parts_.records[first + i].*field;
  } else {
    for (std::size_t i = 0; i < count; ++i)
      room[i] = parts_.records[parts_.order[first + i]].*field;
  }
  return room;
}

double Table::Wavenumber(std::size_t line) const {
  Verify(line, 1);
  return At(parts_.columns[kNu], line);
}

std::string Table::Describe(std::size_t line) const {
  const double nu = Wavenumber(line);
  return DescribeLine(parts_.species[parts_.species_of[line]], nu);
}

}  // namespace vecvoigt::lines
