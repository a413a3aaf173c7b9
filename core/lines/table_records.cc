#include "core/lines/table_records.h"

#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"
#include "core/lines/table_merge.h"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kFieldCount = std::size(kRecordFields);

class RecordIndex final : public Storage {
 public:
  std::vector<std::uint16_t> species_of;
  std::vector<std::uint32_t> order;
};

// Checks records one by one, and finds their species and bounds.
class RecordSurvey {
 public:
  // Returns the index of the line's species.
  std::uint16_t Add(const HitranLine& line) {
    const std::uint16_t index = NumberOf(line);
    std::array<Bounds, kFieldCount>& known = bounds_[index];
    for (std::size_t f = 0; f < kFieldCount; ++f) {
      const double value = line.*kRecordFields[f].field;
      if (Limit{known[f].lowest, known[f].highest}.Holds(value)) continue;
      if (!limits_[f].Holds(value)) {
        RefuseValue(ErrorCode::invalid_argument, kRecordFields[f].name, value,
                    DescribeLine(species_[index], line.wavenumber));
      }
      known[f].Include({value, value});
    }
    CheckIntensity(ErrorCode::invalid_argument, species_[index], line.wavenumber, line.intensity,
                   line.lower_state_energy);
    return index;
  }

  [[nodiscard]] TableParts Parts(std::size_t size) const {
    TableParts parts = {.size = size, .species = species_};
    for (std::size_t f = 0; f < kFieldCount; ++f) {
      Column& column = parts.columns.emplace_back();
      column.name = kRecordFields[f].name;
      column.field = kRecordFields[f].field;
      for (const auto& known : bounds_) column.bounds.push_back(known[f]);
    }
    std::set<int> molecules;
    for (const Species& species : species_) molecules.insert(species.molecule);
    for (const int molecule : molecules) {
      parts.summary.molecules.push_back(MoleculeName({.molecule = molecule}));
    }
    const Bounds wavenumbers = parts.columns[kNu].OverAllSpecies();
    parts.summary.lowest_wavenumber = wavenumbers.lowest;
    parts.summary.highest_wavenumber = wavenumbers.highest;
    parts.summary.lines_read = size;
    return parts;
  }

 private:
  static std::array<Limit, kFieldCount> Limits() {
    std::array<Limit, kFieldCount> limits{};
    for (std::size_t f = 0; f < kFieldCount; ++f) limits[f] = LimitOf(kRecordFields[f].name);
    return limits;
  }

  std::uint16_t NumberOf(const HitranLine& line) {
    // Isotopologues alternate at random, which would make each search of the map mispredict.
    const auto hash =
        static_cast<unsigned>(line.molecule) * 13 + static_cast<unsigned>(line.isotopologue);
    std::uint16_t& recent = recent_[hash % recent_.size()];
    if (recent < species_.size() && species_[recent].molecule == line.molecule &&
        species_[recent].isotopologue == line.isotopologue) {
      return recent;
    }
    const auto [known, is_new] = numbers_.try_emplace({line.molecule, line.isotopologue},
                                                      static_cast<std::uint16_t>(species_.size()));
    if (is_new) {
      if (species_.size() == kMostSpecies) {
        throw Error(ErrorCode::invalid_argument, "the lines have more than " +
                                                     std::to_string(kMostSpecies) +
                                                     " isotopologues, which is the limit");
      }
      species_.push_back({.molecule = line.molecule, .isotopologue = line.isotopologue});
      bounds_.emplace_back();
    }
    recent = known->second;
    return recent;
  }

  std::array<Limit, kFieldCount> limits_ = Limits();
  std::vector<Species> species_;
  std::vector<std::array<Bounds, kFieldCount>> bounds_;
  std::map<std::pair<int, int>, std::uint16_t> numbers_;
  std::array<std::uint16_t, 256> recent_{};
};

}  // namespace

Table ViewOfRecords(std::span<const HitranLine> records) {
  auto index = std::make_shared<RecordIndex>();
  RecordSurvey survey;
  index->species_of.reserve(records.size());
  for (const HitranLine& line : records) index->species_of.push_back(survey.Add(line));

  TableParts parts = survey.Parts(records.size());
  if (!records.empty()) {
    parts.records = records.data();
    index->order = SortedOrder(&records.front().wavenumber, records.size(), sizeof(HitranLine));
  }
  if (!index->order.empty()) {
    std::vector<std::uint16_t> sorted(records.size());
    for (std::size_t i = 0; i < sorted.size(); ++i) sorted[i] = index->species_of[index->order[i]];
    index->species_of = std::move(sorted);
    parts.order = index->order.data();
  }
  parts.species_of = index->species_of.data();
  parts.storage = std::move(index);
  return Table(std::move(parts));
}

HitranLine RecordAt(const Table& table, std::size_t line) {
  table.Verify(line, 1);
  const Species& species = table.species()[table.species_of()[line]];
  HitranLine record = {.molecule = species.molecule,
                       .isotopologue = species.isotopologue,
                       .self_exponent = table.At(table.columns()[kNAir], line)};
  for (const auto& [name, field] : kRecordFields) {
    const Column* const column = table.Find(name);
    if (column != nullptr && !std::isnan(table.At(*column, line))) {
      record.*field = table.At(*column, line);
    }
  }
  return record;
}

}  // namespace vecvoigt::lines
