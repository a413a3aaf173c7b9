#include "tools/cli/spectrum/layers.h"

#include <algorithm>
#include <optional>

#include "tools/cli/job/states.h"
#include "tools/cli/spectrum/layers_file.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// What the flags say of every layer.
Layer CommonLayer(const SpectrumRequest& request) {
  Layer layer{.self_fraction = request.self_fraction.value_or(0), .broadening = request.broadening};
  if (request.path_length) {
    layer.path_length = CheckedFlag("--path-length", *request.path_length, Dimension::kLength);
  }
  return layer;
}

void MakeOneLayer(SpectrumJob& job) {
  const SpectrumRequest& request = job.request;
  const Measure pressure = request.pressure.value();
  Layer& layer = job.layers.emplace_back(CommonLayer(request));
  layer.temperature =
      CheckedFlag("--temperature", request.temperature.value(), Dimension::kTemperature);
  layer.pressure = PressureUnit(pressure.unit, request.pressure_unit, "--pressure")
                       .ToBase(CheckedFlag("--pressure", pressure.value, Dimension::kPressure));
  if (!pressure.unit && !request.pressure_unit) WarnOfSuspectPressure(job.layers, job.warnings);
}

void TakeMoleFractionFlags(SpectrumJob& job) {
  const std::vector<std::string>& read = job.survey.molecules_read;
  for (const auto& entry : job.request.mole_fractions) {
    const auto spelling = std::find_if(read.begin(), read.end(), [&](const std::string& name) {
      return LowerCase(name) == LowerCase(entry.first);
    });
    const std::string& gas = spelling == read.end() ? entry.first : *spelling;
    if (spelling == read.end() && !molecule_number(gas) && !IsDigit(gas.front())) {
      RefuseArgument("--mole-fraction: " + Quoted(gas) + " is neither a molecule of HITRAN's nor " +
                     "one of the lists, which have " + Joined(read, ", "));
    }
    if (!job.mole_fractions.try_emplace(gas, job.layers.size(), entry.second).second) {
      RefuseArgument("--mole-fraction: " + Quoted(gas) + " is given twice");
    }
    if (!HasName(job.molecules, gas)) {
      job.warnings.push_back("--mole-fraction names " + gas + ", of which no line is used");
    }
  }
}

void RequireMoleFractions(const SpectrumJob& job,
                          const std::map<std::string, std::string>& column_faults) {
  for (const LineSpecies& species : job.survey.species) {
    const std::string& gas = species.formula;
    if (job.mole_fractions.contains(gas)) continue;
    if (column_faults.contains(gas)) RefuseInput(column_faults.at(gas));
    RefuseArgument(Joined(
        {"there are lines of ", gas, " but no mole fraction; give --mole-fraction ", gas,
         "=VALUE or a column ", gas, " in the layers file, or choose others with --molecule"},
        ""));
  }
}

void WarnOfExcessGas(SpectrumJob& job) {
  constexpr double kRounding = 1e-3;
  constexpr double kWettestAir = 1.05;
  for (std::size_t i = 0; i < job.layers.size(); ++i) {
    double total = 0;
    for (const auto& entry : job.mole_fractions) total += entry.second[i];
    if (total <= 1 + kRounding) continue;
    job.warnings.push_back("the mole fractions of layer " + std::to_string(i + 1) + " add up to " +
                           Rounded(total, 6) +
                           (total < kWettestAir ? "; are they those of dry air?"
                                                : "; is a unit such as ppm or % missing?"));
    return;
  }
}

void FillMoleFractions(SpectrumJob& job, std::optional<LayersFile>& file) {
  TakeMoleFractionFlags(job);
  RequireMoleFractions(job,
                       file ? file->ReadMoleFractions() : std::map<std::string, std::string>());
  WarnOfExcessGas(job);
  for (const LineSpecies& species : job.lines.species()) {
    const std::vector<double>& fractions = job.mole_fractions.at(species.formula);
    for (std::size_t i = 0; i < fractions.size(); ++i) {
      job.layers[i].mole_fractions[species.molecule] = fractions[i];
    }
  }
}

}  // namespace

void ReadLayers(SpectrumJob& job, const std::function<void()>& read_lines) {
  const SpectrumRequest& request = job.request;
  std::optional<LayersFile> file;
  if (request.layers_file) {
    file.emplace(*request.layers_file, job).ReadStates(CommonLayer(request));
  } else {
    MakeOneLayer(job);
  }
  if (request.needs_path() && !job.layers.front().path_length) {
    RefuseArgument(std::string("the ") + NamesOf(request.quantity).words +
                   " needs --path-length or a column path_length in the layers file");
  }
  read_lines();
  if (request.quantity != Quantity::cross_section) FillMoleFractions(job, file);
  if (file) job.unused_columns = file->UnusedHeadings();
}

}  // namespace vecvoigt::cli
