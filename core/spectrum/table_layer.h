// A table's lines in a layer of gas.
#pragma once

#include <cstddef>
#include <vector>

#include "core/lines/table.h"
#include "core/spectrum/lines.h"
#include "core/spectrum/mixture.h"
#include "core/spectrum/rules.h"
#include "kernels/spectrum/conditions.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

// What all layers of a call share. It refers to the table and to the isotopologues' data.
struct CallLines {
  // A species that has lines.
  struct Absorber {
    std::size_t index;  // among the table's species
    int molecule;
    double mass;           // Da
    double reference_sum;  // Q(296 K)
  };

  // Throws if the quantity or the profile is impossible, or an isotopologue is unknown.
  CallLines(const lines::Table& lines, Quantity wanted, const SpectrumOptions& options,
            const kernels::ConditionKernels& chosen);

  // Of a molecule in a layer that has been checked.
  [[nodiscard]] double SelfFraction(const Layer& layer, int molecule) const {
    return quantity == Quantity::cross_section ? layer.self_fraction
                                               : layer.mole_fractions.at(molecule);
  }

  const lines::Table& table;
  const IsotopologueData& data;
  const kernels::ConditionKernels& kernels;
  Quantity quantity;
  Wing wing;
  Profile profile;
  bool line_mixing;
  std::vector<Absorber> absorbers;
};

// For a transmittance it gives the optical depth.
class TableLayer final : public LayerLines {
 public:
  // The layer's state and amounts have been checked. It reads no line, and throws if the lines
  // cannot be taken to the layer's temperature and gases.
  TableLayer(const CallLines& call, const Layer& layer);

  [[nodiscard]] std::size_t size() const override { return table_.size(); }
  [[nodiscard]] double Centre(std::size_t line) const override { return table_.Wavenumber(line); }
  [[nodiscard]] double LongestWing() const override { return longest_wing_; }
  void Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const override;
  void Release(std::size_t first, std::size_t count) const override {
    table_.Release(first, count);
  }

  [[nodiscard]] const Mixture& mixture() const { return mixture_; }

 private:
  void Refine(std::size_t first, std::size_t count, kernels::LineBatch& batch) const;

  const lines::Table& table_;
  const kernels::ConditionKernels& kernels_;
  kernels::Temperature temperature_;
  Mixture mixture_;
  std::vector<kernels::SpeciesFactors> factors_;  // for each species
  double longest_wing_ = 0;
};

}  // namespace vecvoigt::spectrum
