// The table of lines: any line list, sorted once and ready for many spectra.
#ifndef VECVOIGT_LINES_HPP
#define VECVOIGT_LINES_HPP

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "vecvoigt/export.h"
#include "vecvoigt/hitran.hpp"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt {

namespace lines {
class Table;
}

/// Which lines can count on first…last (cm⁻¹): those within `wing` of it, or within
/// `wing_halfwidths` of their half-widths at these temperatures (K) and pressures (atm). With
/// neither, `wing` is 25.
struct LineReach {
  double first = 0;
  double last = 0;
  double wing = 0;
  double wing_halfwidths = 0;
  double lowest_temperature = 296;
  double highest_temperature = 296;
  double highest_pressure = 0;
};

/// The lines that spectra with these arguments need; for a `stretch`, those of that stretch alone.
VV_API LineReach reach_of(std::span<const double> grid, std::span<const Layer> layers,
                          const SpectrumOptions& options = {});

/// Where an ExoMol line lies.
enum class LinePositions {
  energies = 0,  ///< at E′ − E″
  listed = 1,    ///< at the fourth column of its .trans file
};

/// A field left at zero means the default.
struct ReadOptions {
  std::optional<LineReach> reach = {};  ///< keeps only these lines
  std::string molecule = {};            ///< keeps only these: formulas or numbers, as "H2O,2"
  int isotopologue = 0;                 ///< keeps only this one, by HITRAN's number
  LinePositions line_positions = LinePositions::energies;
  double mass = 0;  ///< Da, for an ExoMol set that does not give it
  int threads = 0;  ///< most threads to use; the default is OpenMP's
  /// The masses that `reach` goes by. The default is the built-in data.
  const IsotopologueData* isotopologues = nullptr;
  /// Is told the fraction read, on the calling thread. An exception from it cancels the call.
  std::function<void(double fraction)> progress = {};
};

/// One isotopologue in a table.
struct LineSpecies {
  int molecule = 0;      ///< HITRAN's number, or one from 1001 for a molecule that HITRAN lacks
  int isotopologue = 0;  ///< HITRAN's number; 0 for an ExoMol set
  std::string formula;   ///< "CO2", "AlH"
  std::string name;      ///< ExoMol's, such as "12C-16O"; otherwise empty
  double mass = 0;       ///< Da; 0 if it is unknown
};

/// Lines in columns, in order of wavenumber. It never changes: copies are cheap, and threads can
/// share it.
class VV_API LineTable {
 public:
  /// Reads any line lists: .par files, HAPI and delimited tables, ExoMol sets and packed lists,
  /// plain or compressed.
  static LineTable read(std::span<const std::string> paths, const ReadOptions& options = {});
  static LineTable read(const std::string& path, const ReadOptions& options = {});

  /// Takes a copy of the lines, which may come in any order.
  static LineTable from_lines(std::span<const HitranLine> lines);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t lines_read() const;  ///< kept or not
  /// The formulas of the molecules of all lines read, kept or not.
  [[nodiscard]] std::vector<std::string> molecules_read() const;
  /// The lowest and highest wavenumber read of the chosen molecules, within reach or not. The first
  /// is above the second if there was none.
  [[nodiscard]] std::pair<double, double> wavenumbers_read() const;
  /// Beyond these wavenumbers lines are missing, since a list was packed for a range, or from only
  /// some pieces of an ExoMol set. They are −∞ and ∞ if no list is known to be such a part.
  [[nodiscard]] std::pair<double, double> wavenumbers_covered() const;
  /// How many lines were read from each file.
  [[nodiscard]] std::map<std::string, std::size_t> files_read() const;
  /// What the readers had to assume, a sentence each.
  [[nodiscard]] std::vector<std::string> warnings() const;

  [[nodiscard]] std::vector<LineSpecies> species() const;
  /// For each line, an index into `species()`. Valid while a copy of the table lives.
  [[nodiscard]] std::span<const std::uint16_t> species_indices() const;
  /// The key of a molecule in `Layer::mole_fractions`: one of HITRAN's, or of this table's.
  [[nodiscard]] std::optional<int> molecule_number(std::string_view formula) const;

  /// HITRAN's parameter names in lower case, such as "nu", "sw" and "gamma_h2".
  [[nodiscard]] std::vector<std::string> column_names() const;
  /// A value for each line, or NaN where a line lacks it. Valid while a copy of the table lives.
  [[nodiscard]] std::span<const double> column(std::string_view name) const;

  // As the functions of these names in spectrum.hpp.
  SpectrumReport check_spectra(std::span<const double> grid, std::span<const Layer> layers,
                               Quantity quantity, const SpectrumOptions& options = {}) const;
  SpectrumReport layer_spectra(std::span<const double> grid, std::span<const Layer> layers,
                               Quantity quantity, std::span<double> rows,
                               const SpectrumOptions& options = {}) const;
  SpectrumReport stream_spectra(std::span<const double> grid, std::span<const Layer> layers,
                                Quantity quantity, const LayerCallback& receive,
                                const SpectrumOptions& options = {}) const;
  SpectrumReport path_spectrum(std::span<const double> grid, std::span<const Layer> layers,
                               Quantity quantity, std::span<double> spectrum,
                               const SpectrumOptions& options = {}) const;

 private:
  explicit LineTable(std::shared_ptr<const lines::Table> table);

  std::shared_ptr<const lines::Table> table_;
};

/// The kinds of compressed file that this build reads, out of "bz2", "gz", "xz" and "zip".
VV_API std::vector<std::string> compression_formats();

/// What `pack_lines` did.
struct PackReport {
  std::size_t lines_read = 0;
  std::size_t lines_packed = 0;
  std::vector<std::string> warnings;
};

/// Writes what `LineTable::read` would read as a packed list (.npz), in bounded memory. The output
/// appears only when it is whole.
VV_API PackReport pack_lines(std::span<const std::string> paths, const std::string& output,
                             const ReadOptions& options = {});

}  // namespace vecvoigt

#endif
