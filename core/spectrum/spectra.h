// The spectra of a table's lines. The functions of like names in vecvoigt/spectrum.hpp say more.
#pragma once

#include <span>

#include "core/lines/table.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

// What all four take. It refers to the caller's objects.
struct Request {
  const lines::Table& table;
  std::span<const double> grid;
  std::span<const Layer> layers;
  Quantity quantity;
  const SpectrumOptions& options;
};

SpectrumReport CheckSpectra(const Request& request);
SpectrumReport LayerSpectra(const Request& request, std::span<double> rows);
SpectrumReport StreamSpectra(const Request& request, const LayerCallback& receive);
SpectrumReport PathSpectrum(const Request& request, std::span<double> spectrum);

}  // namespace vecvoigt::spectrum
