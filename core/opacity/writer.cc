// The members of OpacityWriter, and what a table's file holds. docs/opacity-tables.md describes it.
#include <algorithm>
#include <tuple>
#include <utility>

#include "core/base/arguments.h"
#include "core/base/output_file.h"
#include "core/lines/isotopologues.h"
#include "core/opacity/axes.h"
#include "core/opacity/hdf5_skeleton.h"
#include "core/spectrum/rules.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::opacity {
namespace {

using core::Refuse;

constexpr int kTableFormatVersion = 1;
constexpr std::size_t kLongestDoi = 1000;

struct Molecule {
  std::string name;
  double mass;  // Da
};

// HITRAN's intensities are per molecule of the natural mixture, so the mass is that of its main
// isotopologue, whichever ones have lines. An ExoMol set is of one pure isotopologue.
Molecule MoleculeOf(std::span<const LineSpecies> species, const SpectrumOptions& options) {
  if (species.empty()) {
    Refuse(
        "no line reaches the grid, so there is no molecule to name in the table; check the range");
  }
  const LineSpecies& first =
      *std::min_element(species.begin(), species.end(), [](const auto& a, const auto& b) {
        return std::tie(a.isotopologue, a.name) < std::tie(b.isotopologue, b.name);
      });
  for (const LineSpecies& other : species) {
    if (other.formula == first.formula) continue;
    Refuse("a table is that of one molecule, but there are lines of " + first.formula + " and " +
           other.formula + "; read those of one");
  }
  const IsotopologueData& data = lines::DataOrBuiltIn(options.isotopologues);
  const bool is_hitrans = first.isotopologue != 0 && *molecule_name(first.molecule) != '\0';
  if (is_hitrans) return {first.formula, data.mass(first.molecule, 1)};
  return {first.formula.empty() ? "molecule " + std::to_string(first.molecule) : first.formula,
          first.mass > 0 ? first.mass : data.mass(first.molecule, first.isotopologue)};
}

// How the table was computed. Threads and instruction sets are left out, as is the time.
Attributes Provenance(const OpacitySpec& spec, const SpectrumOptions& options) {
  std::string gases;
  for (const auto& [gas, fraction] : spec.broadening) {
    gases.append(gases.empty() ? "" : ",").append(gas).append("=").append(core::ToText(fraction));
  }
  const char* profile = options.profile == Profile::voigt           ? "voigt"
                        : options.profile == Profile::hartmann_tran ? "ht"
                                                                    : "sdv";
  const spectrum::Wing wing = spectrum::WingFor(options);
  return {{"format", "vecvoigt opacity table"},
          {"format_version", kTableFormatVersion},
          {"vecvoigt_version", version()},
          {"broadening", gases.empty() ? "air=1" : gases},
          {"self_fraction", spec.self_fraction},
          {"profile", profile},
          {"line_mixing", options.line_mixing ? 1 : 0},
          {"wing", wing.fixed},
          {"wing_halfwidths", wing.halfwidths},
          {"subtract_pedestal", options.subtract_pedestal ? 1 : 0},
          {"tolerance", spectrum::RulesFor(options).tolerance}};
}

// The datasets of a file, and the values of those that are known from the start.
class Contents {
 public:
  void Add(Dataset dataset) { datasets.push_back(std::move(dataset)); }

  // The values must outlive this object.
  void Refer(const char* name, std::span<const double> values, const char* unit = nullptr) {
    Add({name, Gap{{values.size()}}, unit != nullptr ? Attributes{{"units", unit}} : Attributes{}});
    arrays[name] = values;
  }

  void Keep(const char* name, std::vector<double> values, const char* unit = nullptr) {
    Refer(name, kept_.emplace_back(std::move(values)), unit);
  }

  std::vector<Dataset> datasets;
  std::map<std::string, std::span<const double>> arrays;

 private:
  std::vector<std::vector<double>> kept_;
};

void AddBins(const std::vector<double>& edges, Contents& contents) {
  std::vector<double> centres(edges.size() - 1);
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = (edges[i] + edges[i + 1]) / 2;
  const auto samples = KDistribution::samples();
  const auto weights = KDistribution::weights();
  contents.Keep("bin_centers", std::move(centres), "cm^-1");
  contents.Keep("samples", {samples.begin(), samples.end()});
  contents.Keep("weights", {weights.begin(), weights.end()});
  contents.Add({"ngauss", static_cast<int>(KDistribution::points)});
  contents.Add({"method", "split-legendre"});
}

std::string_view BytesOf(std::span<const double> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

}  // namespace
}  // namespace vecvoigt::opacity

namespace vecvoigt {

struct OpacityWriter::State {
  std::unique_ptr<core::OutputFile> file;  // null once it is committed
  std::size_t rows_start = 0;              // in the file
  std::size_t row_length = 0;
  std::size_t rows = 0;
  std::size_t rows_written = 0;
};

OpacityWriter::OpacityWriter(const std::string& path, std::span<const double> grid,
                             const OpacitySpec& spec, std::span<const LineSpecies> species,
                             const SpectrumOptions& options)
    : state_(std::make_unique<State>()) {
  opacity::RequireHdf5();
  const opacity::Axes axes(spec);
  const bool is_k_table = !spec.bin_edges.empty();
  is_k_table ? opacity::CheckBins(grid, spec.bin_edges)
             : opacity::CheckWavenumbers(grid, "the grid");
  if (spec.doi.size() > opacity::kLongestDoi) {
    core::Refuse("the DOI is longer than " + std::to_string(opacity::kLongestDoi) + " characters");
  }
  const opacity::Molecule molecule = opacity::MoleculeOf(species, options);

  opacity::Contents contents;
  contents.Add({"mol_name", molecule.name});
  contents.Keep("mol_mass", {molecule.mass}, "AMU");
  contents.Add({"DOI", spec.doi});
  contents.Add({"temperature_grid_type", "regular"});
  contents.Refer("p", axes.bars, "bar");
  contents.Refer("t", axes.temperatures, "K");
  contents.Refer("bin_edges", is_k_table ? spec.bin_edges : grid, "cm^-1");
  opacity::Gap values = {{axes.bars.size(), axes.temperatures.size(), grid.size()}};
  if (is_k_table) {
    opacity::AddBins(spec.bin_edges, contents);
    values.shape.back() = spec.bin_edges.size() - 1;
    values.shape.push_back(KDistribution::points);
  }
  const char* name = is_k_table ? "kcoeff" : "xsecarr";
  contents.Add({name, values, {{"units", "cm^2/molecule"}}});

  const opacity::Skeleton skeleton =
      opacity::LayOut(path, opacity::Provenance(spec, options), contents.datasets);
  state_->file = std::make_unique<core::OutputFile>(path);
  core::OutputFile& file = *state_->file;
  file.Reserve(skeleton.file_bytes);
  for (const auto& [offset, bytes] : skeleton.pieces) file.WriteAt(offset, bytes);
  for (const auto& [dataset, array] : contents.arrays) {
    file.WriteAt(skeleton.gap_starts.at(dataset), opacity::BytesOf(array));
  }
  state_->rows_start = skeleton.gap_starts.at(name);
  state_->rows = axes.layers();
  state_->row_length = values.Bytes() / sizeof(double) / axes.layers();
}

OpacityWriter::~OpacityWriter() = default;

void OpacityWriter::append(std::span<const double> row) {
  State& state = *state_;
  if (!state.file || state.rows_written == state.rows) {
    core::Refuse("the table has all its " + std::to_string(state.rows) + " rows already");
  }
  if (row.size() != state.row_length) {
    core::Refuse("a row has " + std::to_string(row.size()) + " values; this table needs " +
                 std::to_string(state.row_length));
  }
  state.file->WriteAt(state.rows_start + state.rows_written * row.size_bytes(),
                      opacity::BytesOf(row));
  ++state.rows_written;
}

void OpacityWriter::commit() {
  State& state = *state_;
  if (!state.file) core::Refuse("the table is committed already");
  if (state.rows_written < state.rows) {
    core::Refuse("the table has only " + std::to_string(state.rows_written) + " of its " +
                 std::to_string(state.rows) + " rows; append the others first");
  }
  // A failed flush must not be tried again, since a second one would report no error.
  const std::unique_ptr<core::OutputFile> file = std::move(state.file);
  core::OutputFile::Commit({file.get()});
}

}  // namespace vecvoigt
