// Everything that a spectrum is computed from, read and checked.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "tools/cli/job/job.h"

namespace vecvoigt::cli {

struct SpectrumJob : Job {
  SpectrumJob(const SpectrumRequest& user_request, const Ranks& ranks);

  // Of results: one for each layer, or one for the whole path.
  [[nodiscard]] std::size_t rows() const { return request.whole_path ? 1 : layers.size(); }

  const SpectrumRequest& request;
  // By formula, a value for each layer. The layers have those of this rank's molecules only.
  std::map<std::string, std::vector<double>> mole_fractions;
  std::vector<std::string> unused_columns;  // of the layers file
};

// The names of a quantity in the outputs.
struct QuantityNames {
  const char* variable;  // "cross_section"
  const char* words;     // "cross-section"
  const char* unit;      // "cm2/molecule", or "1"
  const char* axis;      // "Cross-section (cm²/molecule)"
};

const QuantityNames& NamesOf(Quantity quantity);

}  // namespace vecvoigt::cli
