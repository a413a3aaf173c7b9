// The members of LineTable.
#include "core/spectrum/line_table.h"

#include <utility>

#include "core/lines/isotopologues.h"
#include "core/lines/table_builder.h"
#include "core/lines/table_records.h"
#include "core/spectrum/spectra.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt {

std::vector<LineSpecies> spectrum::ListedSpecies(const lines::Table& table) {
  std::vector<LineSpecies> all;
  for (const std::size_t index : table.listed_species()) {
    const lines::Species& species = table.species()[index];
    all.push_back({.molecule = species.molecule,
                   .isotopologue = species.isotopologue,
                   .formula = species.formula,
                   .name = species.name,
                   .mass = MassOr(species, {}, 0)});
  }
  return all;
}

LineTable::LineTable(std::shared_ptr<const lines::Table> table) : table_(std::move(table)) {}

LineTable LineTable::read(std::span<const std::string> paths, const ReadOptions& options) {
  return LineTable(lines::ReadTable(paths, options));
}

LineTable LineTable::read(const std::string& path, const ReadOptions& options) {
  return read(std::span(&path, 1), options);
}

LineTable LineTable::from_lines(std::span<const HitranLine> lines) {
  return LineTable(lines::CopyOf(lines::ViewOfRecords(lines)));
}

std::size_t LineTable::size() const { return table_->size(); }

std::size_t LineTable::lines_read() const { return table_->summary().lines_read; }

std::vector<std::string> LineTable::molecules_read() const { return table_->summary().molecules; }

std::pair<double, double> LineTable::wavenumbers_read() const {
  return {table_->summary().lowest_wavenumber, table_->summary().highest_wavenumber};
}

std::pair<double, double> LineTable::wavenumbers_covered() const {
  constexpr double kEndless = std::numeric_limits<double>::infinity();
  const auto [lowest, highest] =
      table_->summary().covered.value_or(lines::WavenumberRange{-kEndless, kEndless});
  return {lowest, highest};
}

std::map<std::string, std::size_t> LineTable::files_read() const { return table_->summary().files; }

std::vector<std::string> LineTable::warnings() const { return table_->summary().warnings; }

std::vector<LineSpecies> LineTable::species() const { return spectrum::ListedSpecies(*table_); }

std::span<const std::uint16_t> LineTable::species_indices() const {
  return table_->ListedSpeciesOfLines();
}

std::optional<int> LineTable::molecule_number(std::string_view formula) const {
  return table_->MoleculeNumber(formula);
}

std::vector<std::string> LineTable::column_names() const {
  std::vector<std::string> names;
  for (const lines::Column& column : table_->columns()) names.push_back(column.name);
  return names;
}

std::span<const double> LineTable::column(std::string_view name) const {
  const lines::Column& column = table_->Require(name);
  table_->Verify(0, size());
  return {column.values, size()};
}

SpectrumReport LineTable::check_spectra(std::span<const double> grid, std::span<const Layer> layers,
                                        Quantity quantity, const SpectrumOptions& options) const {
  return spectrum::CheckSpectra({*table_, grid, layers, quantity, options});
}

SpectrumReport LineTable::layer_spectra(std::span<const double> grid, std::span<const Layer> layers,
                                        Quantity quantity, std::span<double> rows,
                                        const SpectrumOptions& options) const {
  return spectrum::LayerSpectra({*table_, grid, layers, quantity, options}, rows);
}

SpectrumReport LineTable::stream_spectra(std::span<const double> grid,
                                         std::span<const Layer> layers, Quantity quantity,
                                         const LayerCallback& receive,
                                         const SpectrumOptions& options) const {
  return spectrum::StreamSpectra({*table_, grid, layers, quantity, options}, receive);
}

SpectrumReport LineTable::path_spectrum(std::span<const double> grid, std::span<const Layer> layers,
                                        Quantity quantity, std::span<double> spectrum,
                                        const SpectrumOptions& options) const {
  return spectrum::PathSpectrum({*table_, grid, layers, quantity, options}, spectrum);
}

}  // namespace vecvoigt
