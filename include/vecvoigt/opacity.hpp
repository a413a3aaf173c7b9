// Opacity tables: one molecule's cross-sections, or its correlated-k coefficients, on a grid of
// temperatures and pressures. The HDF5 files have the layout of Exo_k, TauREx and petitRADTRANS.
#ifndef VECVOIGT_OPACITY_HPP
#define VECVOIGT_OPACITY_HPP

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "vecvoigt/export.h"
#include "vecvoigt/lines.hpp"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt {

/// Whether this build can write tables. If not, the attempt is an error that says so.
VV_API bool has_hdf5();

/// The most pairs of a temperature and a pressure in one table.
inline constexpr std::size_t max_opacity_layers = 1'000'000;

/// What a table covers. Temperatures and pressures come in any order, and ascend in the file.
struct OpacitySpec {
  std::vector<double> temperatures = {};  ///< K
  std::vector<double> pressures = {};     ///< atm, like `Layer::pressure`; the file has bar
  /// Makes it a k-table with these bins, such as `resolving_power_grid(first, last, 1000)`. They
  /// ascend, in cm⁻¹, and lie within the grid. Empty for cross-sections.
  std::vector<double> bin_edges = {};
  double self_fraction = 0;                       ///< as in a `Layer`
  std::map<std::string, double> broadening = {};  ///< as in a `Layer`
  std::string doi = {};                           ///< of the line list, for the file's readers
};

/// The table's layers, in its order: all temperatures at the lowest pressure, and so on. With
/// them, `reach_of` says which lines to read.
VV_API std::vector<Layer> opacity_layers(const OpacitySpec& spec);

/// Computes a table from the lines of one molecule, in memory that does not grow with the number
/// of layers. The grid is in cm⁻¹, in either order, and has no point twice. The file appears only
/// when it is whole.
VV_API SpectrumReport write_opacity_table(const LineTable& lines, std::span<const double> grid,
                                          const OpacitySpec& spec, const std::string& path,
                                          const SpectrumOptions& options = {});

// The two parts of `write_opacity_table`, for a program that shares the layers among processes.

/// Turns spectra on one grid into k-distributions. Threads can share it.
///
/// A point of the grid stands for the wavenumbers that are nearer to it than to another. k(g) is
/// the least value that the spectrum does not exceed over the fraction g of a bin.
class VV_API KDistribution {
 public:
  /// Of Gauss and Legendre: 8 on 0…0.9, and 8 on 0.9…1.
  static constexpr std::size_t points = 16;
  static std::array<double, points> samples();  ///< the g, ascending
  static std::array<double, points> weights();  ///< their sum is 1

  /// Both ascend, and each bin holds a point of the grid. The grid must outlive the object.
  KDistribution(std::span<const double> grid, std::span<const double> bin_edges);

  [[nodiscard]] std::size_t bins() const { return edges_.size() - 1; }

  /// k[bin × points + i] from a finite value for each point of the grid. The default of `threads`
  /// is OpenMP's; they change no bit.
  void compute(std::span<const double> spectrum, std::span<double> k, int threads = 0) const;

 private:
  std::span<const double> grid_;
  std::vector<double> edges_;
};

/// Writes a table row by row. Unless `commit` succeeds, nothing is left, and an earlier file stays.
class VV_API OpacityWriter {
 public:
  /// Claims the disk space. The grid ascends. `species`, all of one molecule, give the file's name
  /// and mass of it; `options` are recorded in the file.
  OpacityWriter(const std::string& path, std::span<const double> grid, const OpacitySpec& spec,
                std::span<const LineSpecies> species, const SpectrumOptions& options = {});
  OpacityWriter(const OpacityWriter&) = delete;
  OpacityWriter& operator=(const OpacityWriter&) = delete;
  ~OpacityWriter();

  /// The next of `opacity_layers`: its cross-sections or, for a k-table, its k.
  void append(std::span<const double> row);

  /// Puts the file in place, after the last row.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vecvoigt

#endif
