#include "tools/cli/spectrum/spectrum_job.h"

#include <array>

namespace vecvoigt::cli {
namespace {

JobFiles FilesOf(const SpectrumRequest& request) {
  JobFiles files;
  if (request.layers_file) files.inputs.push_back(*request.layers_file);
  if (request.output) files.outputs["--output"] = request.output->path;
  if (request.plot) files.outputs["--plot"] = *request.plot;
  return files;
}

}  // namespace

SpectrumJob::SpectrumJob(const SpectrumRequest& user_request, const Ranks& ranks)
    : Job(user_request, ranks, FilesOf(user_request)), request(user_request) {}

const QuantityNames& NamesOf(Quantity quantity) {
  static constexpr std::array<QuantityNames, 4> kNames = {{
      {"cross_section", "cross-section", "cm2/molecule", "Cross-section (cm²/molecule)"},
      {"absorption_coefficient", "absorption coefficient", "cm-1", "Absorption coefficient (cm⁻¹)"},
      {"optical_depth", "optical depth", "1", "Optical depth"},
      {"transmittance", "transmittance", "1", "Transmittance"},
  }};
  return kNames.at(static_cast<std::size_t>(quantity));
}

}  // namespace vecvoigt::cli
