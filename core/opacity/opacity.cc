// Computes a whole table in this process.
#include "core/opacity/opacity.h"

#include <cmath>
#include <optional>
#include <vector>

#include "core/base/arguments.h"
#include "core/opacity/hdf5_skeleton.h"
#include "core/spectrum/line_table.h"
#include "core/spectrum/spectra.h"

namespace vecvoigt::opacity {
namespace {

// Where no line is in reach, the table is all zeros, and HITRAN may still know the molecule.
std::vector<LineSpecies> SpeciesOrStandIn(std::vector<LineSpecies> species,
                                          const std::vector<std::string>& molecules_read) {
  if (!species.empty() || molecules_read.size() != 1) return species;
  const std::optional<int> number = molecule_number(molecules_read.front());
  if (!number) return {};
  return {{.molecule = *number, .isotopologue = 1, .formula = molecules_read.front(), .name = {}}};
}

// `stream(grid, layers, receive)` is stream_spectra on the lines.
template <class Stream>
SpectrumReport WriteStreamed(std::span<const LineSpecies> species, std::span<const double> grid,
                             const OpacitySpec& spec, const std::string& path,
                             const SpectrumOptions& options, const Stream& stream) {
  RequireHdf5();
  if (options.stretch.first != 0 || options.stretch.count != 0) {
    core::Refuse("a table covers its whole grid; leave the stretch of the options at 0");
  }
  std::vector<double> reversed;
  if (!grid.empty() && std::isgreater(grid.front(), grid.back())) {
    reversed.assign(grid.rbegin(), grid.rend());
    grid = reversed;
  }
  OpacityWriter writer(path, grid, spec, species, options);
  std::optional<KDistribution> distribution;
  if (!spec.bin_edges.empty()) distribution.emplace(grid, spec.bin_edges);
  std::vector<double> k(distribution ? distribution->bins() * KDistribution::points : 0);
  const auto receive = [&](std::size_t /*layer*/, std::span<const double> row) {
    if (distribution) distribution->compute(row, k, options.threads);
    writer.append(distribution ? k : row);
  };
  const SpectrumReport report = stream(grid, opacity_layers(spec), receive);
  writer.commit();
  return report;
}

}  // namespace

SpectrumReport WriteTable(const lines::Table& table, std::span<const double> grid,
                          const OpacitySpec& spec, const std::string& path,
                          const SpectrumOptions& options) {
  const auto stream = [&](auto points, const auto& layers, const auto& receive) {
    return spectrum::StreamSpectra({table, points, layers, Quantity::cross_section, options},
                                   receive);
  };
  return WriteStreamed(SpeciesOrStandIn(spectrum::ListedSpecies(table), table.summary().molecules),
                       grid, spec, path, options, stream);
}

}  // namespace vecvoigt::opacity

vecvoigt::SpectrumReport vecvoigt::write_opacity_table(const LineTable& lines,
                                                       std::span<const double> grid,
                                                       const OpacitySpec& spec,
                                                       const std::string& path,
                                                       const SpectrumOptions& options) {
  const auto stream = [&](auto points, const auto& layers, const auto& receive) {
    return lines.stream_spectra(points, layers, Quantity::cross_section, receive, options);
  };
  return opacity::WriteStreamed(opacity::SpeciesOrStandIn(lines.species(), lines.molecules_read()),
                                grid, spec, path, options, stream);
}
