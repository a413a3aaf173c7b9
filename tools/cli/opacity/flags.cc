// The flags and help of `vecvoigt table`.
#include "tools/cli/arguments/shared_flags.h"
#include "tools/cli/arguments/values.h"
#include "tools/cli/opacity/request.h"

namespace vecvoigt::cli {
namespace {

constexpr const char* kOpacityExamples = R"(Examples:
  vecvoigt table co2.npz --range 2000:2400 --resolving-power 1e6 --temperatures 500,1000 \
      --pressures 0.001bar,1bar --output CO2.h5
  vecvoigt table 12C-16O/Li2015 --range 4:6um --resolving-power 1e6 --k-table 1000 \
      --temperatures 500,1000,2000 --pressures 1e-4,1e-2,1,100 --pressure-unit bar \
      --broadening H2=0.85,He=0.15 --output CO.ktable.h5)";

void TakeMeasures(Text text, Dimension dimension, std::vector<Measure>& measures) {
  for (const auto part : SplitAtCommas(text)) {
    measures.push_back(ParseMeasure(Trim(part), dimension));
  }
}

std::string ParseHdf5Name(Text path) {
  const std::string name = LowerCase(path);
  if (name.ends_with(".h5") || name.ends_with(".hdf5")) return path;
  RefuseArgument(Quoted(path) + " must end in .h5 or .hdf5");
}

Flags OpacityFlags(OpacityRequest& request) {
  Flags flags;
  AddListFlags(flags, request);
  AddShapeFlags(flags, request);
  AddGridFlags(flags, request.grid);

  flags.Group("Gas");
  flags.Value(
      "--temperatures", "T,T,...", "In K",
      [&](Text text) { TakeMeasures(text, Dimension::kTemperature, request.temperatures); },
      Times::kMany);
  flags.Value(
      "--pressures", "P,P,...", "In atm, or each with a unit: 0.001bar,1bar (hPa, Pa, Torr)",
      [&](Text text) { TakeMeasures(text, Dimension::kPressure, request.pressures); },
      Times::kMany);
  flags.Value("--pressure-unit", "UNIT", "The unit of pressures that name none [atm]",
              [&](Text text) { request.pressure_unit = ParseUnit(text, Dimension::kPressure); });
  AddBroadeningFlags(flags, request);
  AddDecimalMarkFlag(flags, request.decimal_mark);

  flags.Group("Result");
  flags.Value("--k-table", "R", "Correlated-k coefficients, in bins of this resolving power",
              [&](Text text) { request.bin_resolving_power = PositiveNumber(text); });
  flags.Value("--doi", "DOI", "Of the line list, to be kept in the file",
              [&](Text text) { request.doi = text; });
  flags.Value("-o,--output", "FILE", "An .h5 or .hdf5 file",
              [&](Text text) { request.output = ParseHdf5Name(text); });
  AddQuietFlag(flags, request.quiet);
  AddComputationFlags(flags, request);
  return flags;
}

}  // namespace

Subcommand OpacitySubcommand(OpacityRequest& request, const Ranks& ranks) {
  return {"table", "Write cross-sections or k-coefficients on a grid of T and p", kOpacityExamples,
          OpacityFlags(request), [&] { RunOpacity(request, ranks); }};
}

}  // namespace vecvoigt::cli
