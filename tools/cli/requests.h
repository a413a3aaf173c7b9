// What the user asks of each subcommand. The parser checks each value alone; the subcommands
// check how they go together.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/gases.h"
#include "tools/cli/input/units.h"
#include "tools/cli/output/formats.h"
#include "tools/cli/output/plot.h"
#include "vecvoigt/lines.hpp"
#include "vecvoigt/options.hpp"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::cli {

struct Range {
  double first;
  double last;
};

struct OutputName {
  std::string path;
  Format format;
};

// A number with the unit that was written after it.
struct Measure {
  double value;
  std::optional<Unit> unit;

  [[nodiscard]] double InBaseUnit() const { return unit ? unit->ToBase(value) : value; }
};

// Two ends with units of Dimension::kSpectral, or with none.
struct SpectralRange {
  Measure first;
  Measure last;

  // In ascending order. `unit` is cm⁻¹ if it is empty.
  [[nodiscard]] Range In(const Unit& unit) const;
};

constexpr double kDefaultWing = 25;  // cm⁻¹

enum class Part { kBoth, kK, kL };

struct EvalRequest {
  std::vector<std::string> arguments;  // a file, or x, or x and y
  std::optional<Range> range;
  std::optional<std::size_t> points;
  std::optional<double> step;
  std::optional<double> y;
  Part part = Part::kBoth;
  bool derivative = false;
  Options options;
  std::optional<char> decimal_mark;
  OutputName output = {"-", Format::kCsv};
};

struct CheckRequest {
  bool speed = false;
  std::optional<double> max_error;
  Options options;
};

struct ListRequest {
  std::vector<std::string> paths;
  std::vector<std::string> molecules;  // all if empty
  int isotopologue = 0;                // all if 0
  std::optional<LinePositions> line_positions;
  std::optional<double> mass;  // Da, of an ExoMol set
  std::map<Isotopologue, double> masses;
  std::map<Isotopologue, std::string> partition_sum_files;
};

struct PackRequest {
  ListRequest lists;
  std::optional<SpectralRange> range;
  std::optional<double> wing;  // cm⁻¹
  std::optional<std::string> output;
  int threads = 0;
  bool quiet = false;
};

struct GridRequest {
  std::optional<SpectralRange> range;
  std::optional<Measure> step;
  std::optional<double> resolving_power;
  std::optional<std::string> file;
};

// What `spectrum` and `table` share.
struct SumRequest {
  ListRequest lists;
  GridRequest grid;
  std::map<std::string, double> broadening;
  std::optional<double> self_fraction;
  SpectrumOptions options;
  std::optional<std::size_t> stretches;
  std::optional<char> decimal_mark;
  bool quiet = false;
};

struct SpectrumRequest : SumRequest {
  std::optional<std::string> layers_file;
  std::optional<double> temperature;  // K
  std::optional<Measure> pressure;
  std::optional<Unit> pressure_unit;
  std::map<std::string, double> mole_fractions;
  std::optional<double> path_length;  // cm

  Quantity quantity = Quantity::cross_section;
  bool whole_path = false;

  std::optional<OutputName> output;
  std::optional<std::string> plot;
  std::optional<Scale> plot_scale;

  [[nodiscard]] bool needs_path() const {
    return quantity == Quantity::optical_depth || quantity == Quantity::transmittance;
  }
};

}  // namespace vecvoigt::cli
