// The table of lines: columns in order of wavenumber, which the sum reads and nobody changes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/lines/block.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::lines {

// What one column holds for some lines. Wider bounds than the true ones are safe.
struct Bounds {
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -std::numeric_limits<double>::infinity();
  bool missing = false;  // whether some line has NaN

  [[nodiscard]] bool HasValues() const { return lowest <= highest; }
  void Include(const Bounds& other);
  bool operator==(const Bounds&) const = default;
};

// Names, units and NaN are as in a BlockColumn.
struct Column {
  std::string name;
  std::vector<Bounds> bounds;           // for each species
  const double* values = nullptr;       // for each line
  double HitranLine::*field = nullptr;  // in place of `values`, in a view of records

  [[nodiscard]] Bounds OverAllSpecies() const;
};

// Owns the memory that a table points into. Lines are counted from the table's first, and any
// thread may call at any time.
class Storage {
 public:
  virtual ~Storage() = default;

  // Is called before these lines are read, again and again. Throws unless they are undamaged: in
  // order, of known species, within their bounds and acceptable to CheckLines.
  virtual void Verify(std::size_t /*first*/, std::size_t /*count*/) const {}

  // Says that these lines may leave memory. They must stay readable.
  virtual void Release(std::size_t /*first*/, std::size_t /*count*/) const {}
};

struct TableParts {
  std::size_t size = 0;
  std::vector<Species> species = {};          // as a reader gives them; see HasLinesOf
  const std::uint16_t* species_of = nullptr;  // for each line, an index into `species`
  std::vector<Column> columns = {};           // in any order, with all of kRequiredColumns
  ReadSummary summary = {};
  std::shared_ptr<const Storage> storage = {};

  // A view of a caller's records has these in place of the columns' values. Line i is
  // records[order[i]], or records[i] if there is no order.
  const HitranLine* records = nullptr;
  const std::uint32_t* order = nullptr;
};

class Table {
 public:
  // Reads no line. It numbers the molecules that HITRAN lacks, and throws (bad_input) if the
  // species, the columns' names or their bounds cannot be right.
  explicit Table(TableParts parts);

  [[nodiscard]] std::size_t size() const { return parts_.size; }
  [[nodiscard]] const std::vector<Species>& species() const { return parts_.species; }
  [[nodiscard]] bool HasLinesOf(std::size_t species) const {
    return parts_.columns.front().bounds[species].HasValues();
  }
  // The species as a user sees them: the indices of those that have lines, by molecule,
  // isotopologue and name. Then, for each line, the place of its species among those.
  [[nodiscard]] const std::vector<std::uint16_t>& listed_species() const { return listed_; }
  [[nodiscard]] std::span<const std::uint16_t> ListedSpeciesOfLines() const;
  [[nodiscard]] const ReadSummary& summary() const { return parts_.summary; }
  // Those of kRequiredColumns come first, in that order.
  [[nodiscard]] const std::vector<Column>& columns() const { return parts_.columns; }
  // By its name in lower case; null if there is none.
  [[nodiscard]] const Column* Find(std::string_view name) const;
  // By its name in any letter case; throws if there is none.
  [[nodiscard]] const Column& Require(std::string_view name) const;

  // The number of one of HITRAN's molecules, or of one that was read and that HITRAN lacks.
  [[nodiscard]] std::optional<int> MoleculeNumber(std::string_view formula) const;

  // As in Storage. What follows them reads only lines that were verified.
  void Verify(std::size_t first, std::size_t count) const;
  void Release(std::size_t first, std::size_t count) const;

  [[nodiscard]] const std::uint16_t* species_of() const { return parts_.species_of; }
  [[nodiscard]] double At(const Column& column, std::size_t line) const {
    if (parts_.records == nullptr) return column.values[line];
    return parts_.records[parts_.order != nullptr ? parts_.order[line] : line].*column.field;
  }
  // `count` values in a row: where they lie or, from a view of records, copied into `room`.
  const double* Read(const Column& column, std::size_t first, std::size_t count,
                     double* room) const;

  // Verifies the line itself.
  [[nodiscard]] double Wavenumber(std::size_t line) const;
  // Such as "the CO line at 2100.5 cm-1".
  [[nodiscard]] std::string Describe(std::size_t line) const;

 private:
  TableParts parts_;
  std::vector<std::string> own_molecules_;  // the formulas of kFirstOwnMolecule, …
  std::vector<std::uint16_t> listed_;
  struct Places;
  std::shared_ptr<Places> places_;  // filled when ListedSpeciesOfLines first needs it
};

// Where the required columns are in Table::columns().
enum RequiredColumn : std::size_t { kNu, kSw, kElower, kGammaAir, kGammaSelf, kNAir };
inline constexpr std::string_view kRequiredColumns[] = {"nu",        "sw",         "elower",
                                                        "gamma_air", "gamma_self", "n_air"};

}  // namespace vecvoigt::lines
