#include "core/lines/exomol/partition.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "core/lines/exomol/fields.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines::exomol {
namespace {

constexpr Limit kUsableSums = {1e-100, 1e100};

// Between the temperatures of a table that we make. Interpolation is then good to about 1e-9.
constexpr double kTemperatureRatio = 1.005;

// Q(T) = Σ g·exp(−βE) with β = c₂/T, for thousands of temperatures and millions of states. The
// states are gathered in bins, each 1/64 as wide as it is high above the lowest state. With d a
// state's distance from its bin's floor F,
//
//   Q = Σ_bins exp(−βF) · Σ_k (−β)ᵏ · Σ g·dᵏ/k!
//
// Wherever exp(−βF) matters, βd is below 1, and few terms suffice.
class SumOverStates {
 public:
  explicit SumOverStates(std::span<const State> states) {
    for (const State& state : states) {
      if (state.degeneracy > 0) lowest_ = std::min(lowest_, state.energy);
    }
    for (const State& state : states) {
      if (state.degeneracy <= 0) continue;
      const double height = state.energy - lowest_;
      const std::size_t bin = (std::bit_cast<std::uint64_t>(1 + height) - kBitsOfOne) >> kLowBits;
      if (bin >= bins_.size()) bins_.resize(bin + 1);
      bins_[bin].floor = Floor(bin);
      const double distance = height - bins_[bin].floor;
      double term = state.degeneracy;
      for (std::size_t k = 0; k < kTerms; ++k) {
        bins_[bin].moments[k] += term;
        term *= distance / static_cast<double>(k + 1);
      }
    }
    std::erase_if(bins_, [](const Bin& bin) { return bin.moments[0] == 0; });
  }

  double operator()(double temperature) const {
    constexpr double kNegligible = 60;  // as an exponent
    const double beta = kSecondRadiation / temperature;
    double sum = 0;
    for (const Bin& bin : bins_) {
      if (beta * bin.floor >= kNegligible) break;
      double series = 0;
      for (std::size_t k = kTerms; k-- > 0;) series = bin.moments[k] - beta * series;
      sum += std::exp(-beta * bin.floor) * series;
    }
    return sum * std::exp(-beta * lowest_);
  }

 private:
  static constexpr std::size_t kTerms = 8;
  // A bin's number is the exponent of 1 + height, and the first six bits of its fraction.
  static constexpr int kLowBits = 52 - 6;
  static constexpr auto kBitsOfOne = std::bit_cast<std::uint64_t>(1.0);

  struct Bin {
    double floor = 0;
    std::array<double, kTerms> moments = {};  // Σ g·dᵏ/k!
  };

  static double Floor(std::size_t bin) {
    return std::bit_cast<double>(kBitsOfOne + (std::uint64_t{bin} << kLowBits)) - 1;
  }

  double lowest_ = std::numeric_limits<double>::infinity();
  std::vector<Bin> bins_;
};

void AddRow(Species& species, double temperature, double sum) {
  species.temperatures.push_back(temperature);
  species.partition_sums.push_back(sum);
}

// Adds scale × Q at the temperatures after `from`, up or down, as far as `to`.
void AddSumsOverStates(const SumOverStates& sum_at, double scale, double from, double to,
                       Species& species) {
  const double steps = std::ceil(std::abs(std::log(to / from)) / std::log(kTemperatureRatio));
  for (double step = 1; step <= steps; ++step) {
    const double temperature = step == steps ? to : from * std::pow(to / from, step / steps);
    const double sum = scale * sum_at(temperature);
    if (!kUsableSums.Holds(sum)) return;
    AddRow(species, temperature, sum);
  }
}

// Carries the table on, at either end that falls short, with sums that are scaled to join it.
void ExtendTable(const SumOverStates& sum_at, double lowest, double highest, Species& species) {
  for (const bool upwards : {false, true}) {
    std::reverse(species.temperatures.begin(), species.temperatures.end());
    std::reverse(species.partition_sums.begin(), species.partition_sums.end());
    const double end = species.temperatures.back();
    if (upwards ? end >= highest : end <= lowest) continue;
    const double sum = sum_at(std::max(end, 1.0));
    if (!kUsableSums.Holds(sum)) continue;
    AddSumsOverStates(sum_at, species.partition_sums.back() / sum, std::max(end, 1.0),
                      upwards ? highest : lowest, species);
  }
}

void ReadPartitionFile(const std::string& path, Species& species) {
  constexpr std::size_t kMostRows = 1'000'000;
  TextFile file(path);
  const LatestLine place{file};
  while (const std::optional<std::string_view> line = file.NextLine()) {
    Fields fields(*line, place);
    if (fields.AtEnd()) continue;
    const double temperature = fields.Number("the temperature", 0, kTemperatures.highest);
    const double sum = fields.Number("the partition sum", 0, kUsableSums.highest);
    // The first sums may be rounded to zero.
    const bool usable = temperature >= kTemperatures.lowest && kUsableSums.Holds(sum);
    if (species.temperatures.empty() && !usable) continue;
    if (!species.temperatures.empty() && temperature <= species.temperatures.back()) {
      file.RefuseLine("the temperature is not above the one before; they must ascend");
    }
    if (!usable) file.RefuseLine("the partition sum is zero; it must be positive");
    if (species.temperatures.size() == kMostRows) {
      file.RefuseLine("a .pf file may have at most a million rows");
    }
    AddRow(species, temperature, sum);
  }
  if (species.temperatures.size() < 2) {
    throw Error(ErrorCode::bad_input, path + " needs at least two rows of T and a positive Q");
  }
}

}  // namespace

void FindPartitionSums(const SetFiles& files, const States& states, Species& species,
                       std::vector<std::string>& warnings) {
  const auto includes_reference = [&] {
    return species.temperatures.size() >= 2 &&
           species.temperatures.front() <= kReferenceTemperature &&
           species.temperatures.back() >= kReferenceTemperature;
  };
  if (files.partition_sums.empty()) {
    const SumOverStates sum_at(states.all());
    const double sum = sum_at(kReferenceTemperature);
    if (kUsableSums.Holds(sum)) {
      AddRow(species, kReferenceTemperature, sum);
      ExtendTable(sum_at, 1, 30000, species);
    }
    warnings.push_back(files.stem +
                       " has no .pf file, so its partition sums are sums over its states; they "
                       "are too low, and the lines too strong, if states are missing");
  } else {
    ReadPartitionFile(files.partition_sums, species);
    if (includes_reference()) return;
    warnings.push_back(NameOf(files.partition_sums) + " covers only " +
                       core::ToText(species.temperatures.front()) + " to " +
                       core::ToText(species.temperatures.back()) +
                       " K; from there to 296 K, the partition sums are sums over the states, "
                       "scaled to join it");
    ExtendTable(SumOverStates(states.all()), kReferenceTemperature, kReferenceTemperature, species);
  }
  if (includes_reference()) return;
  throw Error(ErrorCode::bad_input, "the states in " + files.states +
                                        " give no partition sum at 296 K; supply " + files.stem +
                                        ".pf with a table that includes 296 K");
}

}  // namespace vecvoigt::lines::exomol
