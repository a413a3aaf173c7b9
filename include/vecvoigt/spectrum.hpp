// Line-by-line spectra: sums of Voigt lines on a grid.
//
// A grid is any sorted array, ascending or descending. Each point of a result is within the
// tolerance of the exact sum, and exactly 0 where no line's window reaches. On one instruction set
// a layer's bits depend neither on the threads nor on the other layers of the call.
//
// Every argument is checked before anything is computed: a function that throws an `Error` of its
// own has written nothing and has called no callback.
#ifndef VECVOIGT_SPECTRUM_HPP
#define VECVOIGT_SPECTRUM_HPP

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "vecvoigt/error.hpp"
#include "vecvoigt/export.h"
#include "vecvoigt/hitran.hpp"
#include "vecvoigt/options.hpp"
#include "vecvoigt/profile.hpp"

namespace vecvoigt {

/// The most points that `uniform_grid` and `resolving_power_grid` make.
inline constexpr std::size_t max_uniform_grid_size = 250'000'000;

/// first + i·step for i = 0, 1, … up to `last`, which is included if it falls on a step.
/// An empty or reversed range, or a step that is not positive, is an error.
VV_API std::vector<double> uniform_grid(double first, double last, double step);

/// first·exp(i/resolving_power) for i = 0, 1, … up to `last`. All three must be positive.
VV_API std::vector<double> resolving_power_grid(double first, double last, double resolving_power);

/// How lines are summed. Both ways meet the tolerance.
enum class Summation {
  automatic = 0,  ///< the same as `fast`
  direct = 1,     ///< every line at every point of its window
  fast = 2,       ///< wings on coarser levels, and dense lines in groups
};

/// The most refined shape to use. A line that lacks its parameters takes the next simpler one.
enum class Profile {
  voigt = 0,
  speed_dependent_voigt = 1,
  hartmann_tran = 2,
};

/// The points grid[first] … grid[first + count − 1].
struct GridStretch {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// A field left at zero means the default.
struct VV_LAYOUT(2) SpectrumOptions {
  /// A line at ν₀ counts on ν₀ − W < ν ≤ ν₀ + W. W is the larger of `wing` (cm⁻¹, or the grid's
  /// unit) and `wing_halfwidths` × the larger of the line's two half-widths. With neither, it
  /// is 25.
  double wing = 0;
  double wing_halfwidths = 0;
  /// Takes each line's value at distance W off its whole window, as the MT_CKD continuum expects.
  /// The tolerance then refers to the spectrum before the subtraction.
  bool subtract_pedestal = false;
  /// Largest relative error accepted at any point: 1e-6 by default, 1e-10 at least. For a
  /// transmittance it refers to the optical depth.
  double tolerance = 0;
  Summation summation = Summation::automatic;
  /// Most threads to use. The default is OpenMP's.
  int threads = 0;
  Isa isa = Isa::automatic;
  /// Masses and partition sums for HITRAN lines. The default is the built-in data.
  const IsotopologueData* isotopologues = nullptr;
  /// Is told the fraction done, on the calling thread, every few milliseconds; keep it cheap.
  /// An exception from it cancels the call, leaves the output unfinished and reaches the caller.
  std::function<void(double fraction)> progress = {};
  /// These two need a `LineTable` with the columns for them.
  Profile profile = Profile::voigt;
  bool line_mixing = false;
  /// Computes only this stretch, which `split_grid` gave, so that a row has `count` values. They
  /// have the bits of a call on the whole grid, and the stretches' reports add up to its report.
  GridStretch stretch = {};
};

/// Cuts a grid into at most `parts` stretches, in order, for as many processes to share.
VV_API std::vector<GridStretch> split_grid(std::span<const double> grid, std::size_t parts,
                                           const SpectrumOptions& options = {});

// Lines given as plain arrays.

/// The Gaussian (Doppler) widths of many lines, such as `GaussianWidths::hwhm(array)`.
class GaussianWidths {
 public:
  using Values = std::span<const double>;

  static constexpr GaussianWidths sigma(Values values) { return {values, WidthMeasure::sigma}; }
  static constexpr GaussianWidths hwhm(Values values) { return {values, WidthMeasure::hwhm}; }
  static constexpr GaussianWidths fwhm(Values values) { return {values, WidthMeasure::fwhm}; }

  [[nodiscard]] constexpr Values values() const { return values_; }
  [[nodiscard]] constexpr WidthMeasure measure() const { return measure_; }

 private:
  constexpr GaussianWidths(Values values, WidthMeasure measure)
      : values_(values), measure_(measure) {}

  Values values_;
  WidthMeasure measure_;
};

/// The Lorentz (pressure) widths of many lines, such as `LorentzWidths::hwhm(array)`.
class LorentzWidths {
 public:
  using Values = std::span<const double>;

  static constexpr LorentzWidths hwhm(Values values) { return {values, WidthMeasure::hwhm}; }
  static constexpr LorentzWidths fwhm(Values values) { return {values, WidthMeasure::fwhm}; }

  [[nodiscard]] constexpr Values values() const { return values_; }
  [[nodiscard]] constexpr WidthMeasure measure() const { return measure_; }

 private:
  constexpr LorentzWidths(Values values, WidthMeasure measure)
      : values_(values), measure_(measure) {}

  Values values_;
  WidthMeasure measure_;
};

/// Four arrays of one length, with the lines in any order. Centres and widths have the grid's unit.
/// No strength or width is negative, and each line has at least one width that is not zero.
struct LineArrays {
  std::span<const double> centres;
  std::span<const double> strengths;  ///< the area under each whole profile
  GaussianWidths gaussian;
  LorentzWidths lorentz;
};

/// sum[i] = Σ strength × V(grid[i]) over the lines whose window holds grid[i].
VV_API void sum_lines(const LineArrays& lines, std::span<const double> grid, std::span<double> sum,
                      const SpectrumOptions& options = {});

// HITRAN lines in layers of gas. The grid is in cm⁻¹.

enum class Quantity {
  cross_section = 0,           ///< cm²/molecule, for the lines of one molecule
  absorption_coefficient = 1,  ///< cm⁻¹; needs mole fractions
  optical_depth = 2,           ///< needs mole fractions and a path length
  transmittance = 3,           ///< std::exp(−optical depth)
};

/// A uniform parcel of gas.
struct VV_LAYOUT(2) Layer {
  double temperature = 0;  ///< K
  double pressure = 0;     ///< atm
  /// The absorber's share of the gas, for a cross-section only.
  double self_fraction = 0;
  /// By `molecule_number`, for every other quantity; each is also that molecule's self fraction.
  /// A molecule that has lines needs an entry, which may be 0.
  std::map<int, double> mole_fractions = {};
  std::optional<double> path_length = {};  ///< cm
  /// The make-up of the foreign gas, such as {{"H2", 0.85}, {"He", 0.15}}; air if empty.
  std::map<std::string, double> broadening = {};
};

/// What became of the lines, over all layers of the call.
struct VV_LAYOUT(2) SpectrumReport {
  /// Lines whose window overlaps the grid's range in at least one layer.
  std::size_t lines_used = 0;
  /// Of those, the lines with self_hwhm = 0 in a layer where self-broadening counts.
  std::size_t lines_without_self_width = 0;
  /// Of those, the lines with an unknown (negative) E″ in a layer that is not at 296 K.
  std::size_t lines_without_energy = 0;
  /// Of those, the lines that lack the width in a gas of some layer, and take air's instead.
  std::size_t lines_without_foreign_width = 0;
  /// Of those, the lines that got each shape beyond Voigt's, and those that got line mixing.
  std::size_t speed_dependent_lines = 0;
  std::size_t hartmann_tran_lines = 0;
  std::size_t mixed_lines = 0;
  /// The values that line mixing, or a Hartmann–Tran line, made negative. They are kept as they
  /// are.
  std::size_t negative_values = 0;
};

/// A filter for `read_line_list` that keeps every line whose window can overlap first…last in one
/// of the layers, whatever the quantity. It refers to none of its arguments afterwards.
VV_API LineFilter lines_reaching(double first, double last, std::span<const Layer> layers,
                                 const SpectrumOptions& options = {});

/// Throws what the functions below would throw, and returns their report, but sums nothing.
VV_API SpectrumReport check_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                                    std::span<const Layer> layers, Quantity quantity,
                                    const SpectrumOptions& options = {});

/// A row of grid.size() values for each layer: rows[layer × grid.size() + i].
VV_API SpectrumReport layer_spectra(std::span<const HitranLine> lines, std::span<const double> grid,
                                    std::span<const Layer> layers, Quantity quantity,
                                    std::span<double> rows, const SpectrumOptions& options = {});

/// Is handed each layer's row, in order and on the calling thread, while the other threads go on
/// with the next layers. The row is valid until it returns. An exception from it cancels the call
/// and reaches the caller.
using LayerCallback = std::function<void(std::size_t layer, std::span<const double> row)>;

/// The rows of `layer_spectra`, in memory that does not grow with the number of layers.
VV_API SpectrumReport stream_spectra(std::span<const HitranLine> lines,
                                     std::span<const double> grid, std::span<const Layer> layers,
                                     Quantity quantity, const LayerCallback& receive,
                                     const SpectrumOptions& options = {});

/// The optical depth or the transmittance of all layers together. To the bit, the optical depth is
/// that of each layer, added in order.
VV_API SpectrumReport path_spectrum(std::span<const HitranLine> lines, std::span<const double> grid,
                                    std::span<const Layer> layers, Quantity quantity,
                                    std::span<double> spectrum,
                                    const SpectrumOptions& options = {});

}  // namespace vecvoigt

#endif
