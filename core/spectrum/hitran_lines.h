// HITRAN lines in a layer of gas.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/spectrum/lines.h"
#include "core/spectrum/rules.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

struct Extremes {
  double lowest;
  double highest;
};

// The lines of one isotopologue: what they share, and bounds on what they do not.
struct Species {
  int molecule;
  int isotopologue;
  double mass;           // Da
  double reference_sum;  // Q(296 K)
  double highest_wavenumber;
  double lowest_energy;
  double widest_air;
  double widest_self;
  Extremes exponents;  // of both widths
};

// The caller's lines, checked and grouped by isotopologue. It refers to its arguments.
class HitranLines {
 public:
  HitranLines(std::span<const HitranLine> lines, const IsotopologueData& data);

  [[nodiscard]] std::span<const HitranLine> lines() const { return lines_; }
  [[nodiscard]] const IsotopologueData& data() const { return data_; }
  [[nodiscard]] const std::vector<Species>& species() const { return species_; }
  // In the caller's order until they are sorted.
  [[nodiscard]] const std::vector<LineEntry>& entries() const { return entries_; }
  void Sort() { SortEntries(entries_); }

 private:
  std::span<const HitranLine> lines_;
  const IsotopologueData& data_;
  std::vector<Species> species_;
  std::vector<LineEntry> entries_;
};

// What one layer does to the lines of one isotopologue.
struct Conditions {
  double temperature;    // K
  double air_pressure;   // atm
  double self_pressure;  // atm
  double doppler;        // σ√2 over ν₀

  Conditions(const Layer& layer, double self_fraction, double mass);

  // The larger of a line's two half-widths, cm⁻¹.
  [[nodiscard]] double LargerHwhm(const HitranLine& line) const;
};

// The self fraction of a molecule in a layer that has been checked.
double SelfFraction(const Layer& layer, int molecule, Quantity quantity);

// For a transmittance it gives the optical depth.
class HitranLayer final : public LayerLines {
 public:
  // The layer has passed CheckLayer. Throws if the lines cannot be taken to its temperature.
  HitranLayer(const HitranLines& lines, const Layer& layer, Quantity quantity, const Wing& wing,
              const kernels::SpectrumKernels& kernels);

  [[nodiscard]] double LongestWing() const override { return longest_wing_; }
  [[nodiscard]] std::size_t size() const override { return entries_.size(); }
  [[nodiscard]] double Centre(std::size_t line) const override { return entries_[line].centre; }
  void Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const override;

 private:
  struct SpeciesInLayer {
    Conditions conditions;
    double weight;  // Q(296 K)/Q(T), times the amount of gas
  };

  std::span<const HitranLine> lines_;
  std::span<const LineEntry> entries_;
  const kernels::SpectrumKernels& kernels_;
  double temperature_;
  std::vector<SpeciesInLayer> species_;
  double longest_wing_ = 0;
};

}  // namespace vecvoigt::spectrum
