#include "core/lines/selection.h"

#include <algorithm>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/isotopologues.h"

namespace vecvoigt::lines {
namespace {

template <class T>
bool IsAmong(const std::vector<T>& all, const T& one) {
  return std::find(all.begin(), all.end(), one) != all.end();
}

void KeepSpecies(const std::vector<bool>& wanted, Block& block) {
  const auto compact = [&](auto& values) {
    std::size_t kept = 0;
    for (std::size_t line = 0; line < values.size(); ++line) {
      if (wanted[block.species_of[line]]) values[kept++] = values[line];
    }
    values.resize(kept);
  };
  for (BlockColumn& column : block.columns) compact(column.values);
  compact(block.species_of);
}

}  // namespace

void Tally::AddTo(ReadSummary& summary, const std::string& file) const {
  summary.lines_read += lines_read;
  summary.files[file] += lines_read;
  for (const std::string& molecule : molecules) {
    if (!IsAmong(summary.molecules, molecule)) summary.molecules.push_back(molecule);
  }
  summary.lowest_wavenumber = std::min(summary.lowest_wavenumber, lowest_wavenumber);
  summary.highest_wavenumber = std::max(summary.highest_wavenumber, highest_wavenumber);
}

Selection::Selection(const ReadOptions& options) : isotopologue_(options.isotopologue) {
  if (isotopologue_ < 0) {
    throw Error(ErrorCode::invalid_argument, "the isotopologue is " +
                                                 std::to_string(isotopologue_) +
                                                 "; it must be HITRAN's number, or 0 for all");
  }
  const std::string_view list = options.molecule;
  for (std::size_t start = 0; !list.empty() && start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string_view name = core::Trim(list.substr(start, end - start));
    if (name.empty()) {
      throw Error(ErrorCode::invalid_argument,
                  "the list of molecules " + core::Quoted(list) + " has an empty entry");
    }
    if (const auto number = core::ParseCount(name)) numbers_.push_back(*number);
    if (const auto number = molecule_number(name)) numbers_.push_back(*number);
    formulas_.push_back(core::LowerCase(name));
    start = end + 1;
  }
  if (options.reach) reach_.emplace(*options.reach, options.isotopologues);
}

bool Selection::Wants(const Species& species) const {
  if (!formulas_.empty() && !(species.molecule != 0 && IsAmong(numbers_, species.molecule)) &&
      !IsAmong(formulas_, core::LowerCase(species.formula))) {
    return false;
  }
  if (isotopologue_ != 0 && species.isotopologue == 0) {
    throw Error(ErrorCode::invalid_argument,
                "an isotopologue is chosen by HITRAN's number, which the ExoMol lines of " +
                    species.name + " do not have; name only the sets that you want");
  }
  return isotopologue_ == 0 || isotopologue_ == species.isotopologue;
}

Tally Selection::Apply(Block& block) const {
  Tally tally;
  tally.lines_read = block.species_of.size();
  if (tally.lines_read == 0) return tally;
  std::vector<bool> wanted;
  for (const Species& species : block.species) {
    tally.molecules.push_back(MoleculeName(species));
    wanted.push_back(Wants(species));
  }
  if (IsAmong(wanted, false)) KeepSpecies(wanted, block);

  double lowest = tally.lowest_wavenumber;
  double highest = tally.highest_wavenumber;
  for (const double nu : block.columns.front().values) {
    lowest = std::min(lowest, nu);
    highest = std::max(highest, nu);
  }
  tally.lowest_wavenumber = lowest;
  tally.highest_wavenumber = highest;
  if (reach_) reach_->Filter(block);
  return tally;
}

}  // namespace vecvoigt::lines
