// The widths, shifts and further shape parameters of a table's lines in a layer's mixture of gases.
#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/lines/table.h"
#include "core/spectrum/gases.h"
#include "kernels/spectrum/conditions.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

// One line in the whole mixture, in the symbols of the Hartmann–Tran profile.
struct LineShape {
  Profile profile = Profile::voigt;  // the most refined whose columns gave more than Y
  double gamma0 = 0;
  double delta0 = 0;
  double gamma2 = 0;
  double delta2 = 0;
  std::complex<double> nu_vc = 0;
  std::complex<double> eta = 0;
  double mixing = 0;
  const char* fault = nullptr;  // what is unphysical, if anything is
  const char* faulty_gas = "";
};

// Its functions read lines that were verified. Whatever a table's bounds let them skip would have
// added exactly zero, so a line's bits do not depend on the other lines of its table.
class Mixture {
 public:
  // There is a self fraction for each species. It refers to the table.
  Mixture(const lines::Table& table, const Layer& layer, const std::vector<double>& self_fractions,
          Profile profile, bool line_mixing);

  // No line of the species has a larger Γ₀.
  [[nodiscard]] double WidestLorentz(std::size_t species) const;

  // Adds Voigt's Lorentz widths and shifts to a batch.
  void Broaden(std::size_t first, std::size_t count, const kernels::ConditionKernels& kernels,
               const kernels::Temperature& at, kernels::LineBatch& batch) const;

  // Whether any line can have parameters beyond those, and which of these can.
  [[nodiscard]] bool IsRefined() const { return !refined_columns_.empty(); }
  [[nodiscard]] std::vector<std::size_t> RefinedAmong(std::size_t first, std::size_t count) const;
  [[nodiscard]] LineShape ShapeOf(std::size_t line) const;

  // Whether any line can lack the width in a foreign gas, and whether this one does.
  [[nodiscard]] bool LacksWidths() const { return lacks_widths_; }
  [[nodiscard]] bool LacksWidth(std::size_t line) const;

 private:
  // A column of Voigt's, for the kernel.
  struct Source {
    Source(const lines::Column* given, bool zero_is_absent);

    const lines::Column* column = nullptr;
    bool has_gaps = false;
  };

  struct Gas {
    Gas(std::string gas_name, GasTerms gas_terms, std::vector<double> gas_shares);

    // Whether every line has Voigt's width in it.
    [[nodiscard]] bool IsComplete() const { return hwhm.column != nullptr && !hwhm.has_gaps; }

    std::string name;
    GasTerms terms;
    std::vector<double> shares;  // of all gas, for each species
    bool is_present;             // whether any share is above zero
    bool is_uniform;             // whether all are the same
    Source hwhm;
    Source exponent;
    Source shift;
    Source slope;
  };

  struct Rooms;
  kernels::GasColumns ColumnsOf(const Gas& gas, const kernels::GasColumns& stand_in,
                                const double* air_exponents, std::size_t first, std::size_t count,
                                Rooms& rooms) const;
  [[nodiscard]] const Gas& SourceFor(const Gas& gas, std::size_t line) const;
  [[nodiscard]] bool HasWidth(const Gas& gas, std::size_t line) const;

  const lines::Table& table_;
  double pressure_;
  double warming_;
  std::vector<Gas> gases_;  // air comes first, present or not
  // Stands in for a gas in which a line has no width, ahead of air. ExoMol's sets have it.
  std::optional<Gas> default_gas_;
  std::vector<const lines::Column*> refined_columns_;
  bool lacks_widths_ = false;
};

}  // namespace vecvoigt::spectrum
