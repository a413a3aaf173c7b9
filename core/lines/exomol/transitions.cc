#include "core/lines/exomol/transitions.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/lines/exomol/fields.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines::exomol {
namespace {

// cm⁻¹. Above it, no intensity at 296 K fits in a double.
constexpr double kHighestStateEnergy = 1.5e5;

// The gases' widths and exponents follow these, in pairs.
enum LineColumn : std::size_t { kPosition, kIntensity, kLowerEnergy, kFirstWidth };

// A number that is cut short is still a number. But ExoMol pads its rows to one length, so a last
// row that is shorter and lacks its line end was cut.
class CutDetector {
 public:
  void Check(std::string_view line, const TextChunk& chunk) {
    while (!line.empty() && core::IsBlank(line.back())) line.remove_suffix(1);
    if (line.empty()) return;
    if (chunk.LineIsUnterminated() && line.front() == ' ' && line.size() < lengths_[0] &&
        lengths_[0] == lengths_[1]) {
      chunk.Refuse("the file seems cut short in this line; if it is whole, add a line end");
    }
    lengths_[1] = std::exchange(lengths_[0], line.size());
  }

 private:
  std::size_t lengths_[2] = {};  // of the rows before
};

void ParseRows(const LineMaker& maker, TextChunk& chunk, std::vector<Transition>& transitions) {
  constexpr double kLargest = 1e12;
  transitions.clear();
  CutDetector cuts;
  for (std::string_view line; chunk.NextLine(line);) {
    cuts.Check(line, chunk);
    Fields fields(line, chunk);
    if (fields.AtEnd()) continue;
    Transition row{fields.Id("the upper state's id"), fields.Id("the lower state's id"),
                   fields.Number("the Einstein A", 0, 1e20), 0, chunk.LinesTaken()};
    if (maker.positions == LinePositions::listed) {
      if (fields.AtEnd()) {
        chunk.Refuse("no wavenumber is listed; take the line positions from the energies");
      }
      row.listed_nu = fields.Number("the wavenumber", -kLargest, kLargest);
    }
    maker.states.Prefetch(row.upper);
    maker.states.Prefetch(row.lower);
    transitions.push_back(row);
  }
}

const State& StateOf(const LineMaker& maker, const Transition& row, std::uint64_t id) {
  if (const State* state = maker.states.Find(id)) return *state;
  throw LineFault(row.line, "the state " + std::to_string(id) + " is not in " + maker.states_path);
}

// The sink may have taken any part of the block.
void StartBlock(const LineMaker& maker, std::size_t lines, Block& block) {
  block.species.assign(1, maker.species);
  block.columns.resize(kFirstWidth + 2 * maker.gases.size());
  auto column = block.columns.begin();
  const auto start = [&](std::string name) {
    column->name = std::move(name);
    column++->values.resize(lines);
  };
  for (const char* name : {"nu", "sw", "elower"}) start(name);
  for (const Gas& gas : maker.gases) {
    start("gamma_" + gas.name);
    start(std::string("n_").append(gas.name));
  }
}

// All of the intensity but the lower state's Boltzmann factor.
double IntensityOfGroundState(double weighted_a, double nu, double reference_sum) {
  constexpr double kSpeedOfLight = 2.99792458e10;  // cm/s
  const double emission = -std::expm1(-kSecondRadiation / kReferenceTemperature * nu);
  return weighted_a * emission / (8 * std::numbers::pi * kSpeedOfLight * nu * nu * reference_sum);
}

}  // namespace

void Oddities::Add(const Oddities& other) {
  not_positive += other.not_positive;
  too_weak += other.too_weak;
  lowest_weak_energy = std::min(lowest_weak_energy, other.lowest_weak_energy);
  without_width.resize(other.without_width.size());
  for (std::size_t g = 0; g < without_width.size(); ++g) without_width[g] += other.without_width[g];
}

void LineMaker::Parse(TextChunk& chunk, ParsedTransitions& parsed) const {
  constexpr double kLeastWavenumber = 1e-30;  // below which its square would vanish
  ParseRows(*this, chunk, parsed.transitions);
  StartBlock(*this, parsed.transitions.size(), parsed.block);
  std::vector<BlockColumn>& columns = parsed.block.columns;
  Oddities& oddities = parsed.oddities;
  oddities = {.without_width = std::vector<std::size_t>(gases.size())};

  std::size_t line = 0;
  for (const Transition& row : parsed.transitions) {
    const State& upper = StateOf(*this, row, row.upper);
    const State& lower = StateOf(*this, row, row.lower);
    const double nu =
        positions == LinePositions::listed ? row.listed_nu : upper.energy - lower.energy;
    if (nu < kLeastWavenumber) {
      ++oddities.not_positive;
      continue;
    }
    const double weighted_a = upper.degeneracy * row.einstein_a;
    const double intensity = IntensityOfGroundState(weighted_a, nu, reference_sum) *
                             std::exp(-kSecondRadiation / kReferenceTemperature * lower.energy);
    constexpr double kLeastNormal = std::numeric_limits<double>::min();
    if (intensity < kLeastNormal && (weighted_a > 0 || lower.energy > kHighestStateEnergy)) {
      ++oddities.too_weak;
      oddities.lowest_weak_energy = std::min(oddities.lowest_weak_energy, lower.energy);
      continue;
    }
    columns[kPosition].values[line] = nu;
    columns[kIntensity].values[line] = intensity;
    columns[kLowerEnergy].values[line] = lower.energy;
    for (std::size_t g = 0; g < gases.size(); ++g) {
      const std::optional<Broadening>& file = gases[g].file;
      const Width* width = file ? file->Find(lower.doubled_j, upper.doubled_j) : &default_width;
      if (width == nullptr) {
        ++oddities.without_width[g];
        width = &default_width;
      }
      columns[kFirstWidth + 2 * g].values[line] = width->hwhm;
      columns[kFirstWidth + 2 * g + 1].values[line] = width->exponent;
    }
    ++line;
  }
  for (BlockColumn& column : columns) column.values.resize(line);
  parsed.block.species_of.assign(line, 0);
}

}  // namespace vecvoigt::lines::exomol
