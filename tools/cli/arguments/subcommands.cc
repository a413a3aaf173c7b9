// The subcommands, with their own flags and their help.
#include "tools/cli/arguments/parser.h"
#include "tools/cli/arguments/shared_flags.h"
#include "tools/cli/arguments/values.h"
#include "tools/cli/commands.h"
#include "tools/cli/opacity/request.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kMostEvalPoints = max_uniform_grid_size;

constexpr const char* kExamples = R"(Examples:
  vecvoigt eval --range -10:10 --points 21 --y 0.5
  vecvoigt spectrum co.par --range 2000:2300 --step 0.001 --temperature 296 --pressure 1 \
      --output co.csv --plot co.svg
  vecvoigt check --speed

'vecvoigt SUBCOMMAND --help' shows the flags of each.)";

constexpr const char* kEvalExamples = R"(Examples:
  vecvoigt eval 1 0.5
  vecvoigt eval --range -10:10 --points 21 --y 0.5
  vecvoigt eval --range 0:100 --step 1e-5 --y 1e-8 --part K --tolerance 1e-6 --output k.npy
  vecvoigt eval x.txt --y 0.01 --output w.csv
  echo 1.5 0.25 | vecvoigt eval --derivative)";

constexpr const char* kInfoExamples = R"(Examples:
  vecvoigt info
  VECVOIGT_ISA=portable OMP_NUM_THREADS=1 vecvoigt info)";

constexpr const char* kCheckExamples = R"(Examples:
  vecvoigt check
  vecvoigt check --speed --isa portable)";

constexpr const char* kSpectrumExamples = R"(Examples:
  vecvoigt spectrum co.par --range 2000:2300 --step 0.001 --temperature 296 --pressure 1 \
      --output co.csv --plot co.svg --plot-scale log
  vecvoigt spectrum air.par --molecule CH4 --range 2900:3100 --step 0.001 \
      --layers layers.csv --output ch4.npy
  vecvoigt spectrum h2o.data co2.par --range 3500:3800 --step 0.01 --temperature 288 \
      --pressure 1013hPa --quantity transmittance --mole-fraction H2O=1%,CO2=420ppm \
      --path-length 10m --output cell.nc
  vecvoigt spectrum 12C-16O/Li2015 --range 4.3:5um --resolving-power 1e6 --temperature 1500 \
      --pressure 0.1bar --broadening H2=0.85,He=0.15 --output co.npy

A layers file, of which only temperature and pressure are needed for cross-sections:
  temperature (K),pressure (hPa),path_length (km),CO (ppb)
  281.7,899,2,145
  268.7,701,2,135)";

constexpr const char* kPackExamples = R"(Examples:
  vecvoigt pack 02_HITEMP2024.par.bz2 --output co2.npz
  vecvoigt pack 12C-16O/Li2015 --range 2000:2400 --output co.npz)";

Flags EvalFlags(EvalRequest& request) {
  Flags flags;
  const auto take_argument = [&](Text text) { request.arguments.push_back(text); };
  flags.Value(
      "input", "FILE|X Y",
      "One x a line with --y, or else x and y [-, standard input];\nor the numbers of one point",
      take_argument, Times::kMany);
  flags.Group("Points");
  flags.Value("--range", "FIRST:LAST", "Equally spaced x, with --points or --step",
              [&](Text text) { request.range = ParseRange(text); });
  flags.Value("-n,--points", "N", "How many, both ends included",
              [&](Text text) { request.points = WholeNumber(text, kMostEvalPoints); });
  flags.Value("--step", "STEP", "Their spacing",
              [&](Text text) { request.step = PositiveNumber(text); });
  flags.Value("-y,--y", "Y", "The y of all points",
              [&](Text text) { request.y = AnyNumber(text); });
  AddDecimalMarkFlag(flags, request.decimal_mark);
  flags.Group("Result");
  flags.Value("--part", "PART", "K, L, or w for both [w]", [&](Text text) {
    request.part = static_cast<Part>(ParseChoice(text, {"w", "K", "L"}));
  });
  flags.Switch("--derivative", "Also dK/dx and dL/dx, the parts of w'(z)", request.derivative);
  flags.Value("-o,--output", "FILE", "A .csv or .npy file [-, CSV on standard output]",
              [&](Text text) { request.output = ParseOutputName(text, false); });
  flags.Group("Computation");
  flags.Value("--tolerance", "TOL", "Largest relative error in K and in L [1e-13]",
              [&](Text text) { request.options.tolerance = PositiveNumber(text); });
  flags.Value("--method", "NAME", "auto, spline, table-free, paper or paper-dense [auto]",
              [&](Text text) {
                request.options.method = static_cast<Method>(
                    ParseChoice(text, {"auto", "spline", "table-free", "paper", "paper-dense"}));
              });
  AddIsaFlag(flags, request.options.isa);
  AddThreadsFlag(flags, request.options.threads);
  return flags;
}

Flags CheckFlags(CheckRequest& request) {
  Flags flags;
  flags.Switch("--speed", "Instead, time w on 10 million points and measure its error",
               request.speed);
  flags.Value("--max-error", "ERROR", "Fail above this error [each method's own tolerance]",
              [&](Text text) { request.max_error = PositiveNumber(text); });
  flags.Value("--isa", "NAME", "Only avx512, avx2, neon or portable [all; with --speed the best]",
              [&](Text text) { request.options.isa = parse_isa(text); });
  AddThreadsFlag(flags, request.options.threads);
  return flags;
}

Flags PackFlags(PackRequest& request) {
  Flags flags;
  AddListFlags(flags, request.lists);
  flags.Value("--range", "FIRST:LAST", "Keep only the lines that reach it; in cm-1, nm or um",
              [&](Text text) { request.range = ParseSpectralRange(text); });
  flags.Value("--wing", "W", "Keep lines up to W cm-1 outside the range [25]",
              [&](Text text) { request.wing = AnyNumber(text) == 0 ? 0 : PositiveNumber(text); });
  flags.Group("Result");
  flags.Value("-o,--output", "FILE", "An .npz file",
              [&](Text text) { request.output = ParseFileName(text, ".npz"); });
  AddQuietFlag(flags, request.quiet);
  AddThreadsFlag(flags, request.threads);
  return flags;
}

void AddGasFlags(Flags& flags, SpectrumRequest& request) {
  flags.Group("Gas");
  flags.Value("--temperature", "T", "In K, with --pressure", [&](Text text) {
    request.temperature = ParseMeasure(text, Dimension::kTemperature).InBaseUnit();
  });
  flags.Value("--pressure", "P", "In atm, or with a unit: 500hPa (mbar, bar, Pa, kPa, Torr)",
              [&](Text text) { request.pressure = ParseMeasure(text, Dimension::kPressure); });
  flags.Value("--layers", "FILE", "Instead, a table with columns temperature and pressure",
              [&](Text text) { request.layers_file = text; });
  flags.Value("--pressure-unit", "UNIT", "The unit of pressures that name none [atm]",
              [&](Text text) { request.pressure_unit = ParseUnit(text, Dimension::kPressure); });
  AddBroadeningFlags(flags, request);
  const auto take_fractions = [&](Text text) {
    for (const auto part : SplitAtCommas(text)) {
      const auto [name, value] = SplitAssignment(part, "CO2=420ppm or H2O=0.01");
      InsertOnce(request.mole_fractions, ParseMolecule(name), name, ParseFraction(value));
    }
  };
  flags.Value("--mole-fraction", "MOL=X", "Such as CO2=420ppm,H2O=0.01", take_fractions,
              Times::kMany);
  flags.Value("--path-length", "LENGTH", "Of each layer, in cm or with a unit: 10m, 2km",
              [&](Text text) {
                request.path_length = ParseMeasure(text, Dimension::kLength).InBaseUnit();
              });
  AddDecimalMarkFlag(flags, request.decimal_mark);
}

Flags SpectrumFlags(SpectrumRequest& request) {
  Flags flags;
  AddListFlags(flags, request);
  AddShapeFlags(flags, request);
  AddGridFlags(flags, request.grid);
  AddGasFlags(flags, request);

  flags.Group("Result");
  flags.Value(
      "--quantity", "NAME",
      "cross-section (the default), absorption-coefficient,\n"
      "optical-depth or transmittance",
      [&](Text text) {
        request.quantity = static_cast<Quantity>(ParseChoice(
            text, {"cross-section", "absorption-coefficient", "optical-depth", "transmittance"}));
      });
  flags.Switch("--whole-path", "One optical depth or transmittance for all layers together",
               request.whole_path);
  flags.Value("-o,--output", "FILE", "A .csv, .npy or .nc file, or - for CSV on standard output",
              [&](Text text) { request.output = ParseOutputName(text, true); });
  flags.Value("--plot", "FILE", "An .svg file",
              [&](Text text) { request.plot = ParseFileName(text, ".svg"); });
  flags.Value("--plot-scale", "SCALE", "linear or log [linear]", [&](Text text) {
    request.plot_scale = static_cast<Scale>(ParseChoice(text, {"linear", "log"}));
  });
  AddQuietFlag(flags, request.quiet);
  AddComputationFlags(flags, request);
  return flags;
}

}  // namespace

void RunCommandLine(std::span<const char* const> arguments, const Ranks& ranks) {
  EvalRequest eval;
  SpectrumRequest spectrum;
  OpacityRequest table;
  PackRequest pack;
  CheckRequest check;
  const Program program = {
      "The Voigt and Faddeeva functions, and spectra from HITRAN and ExoMol line lists.",
      kExamples,
      {{"eval", "Compute w(x + iy) = K + iL", kEvalExamples, EvalFlags(eval),
        [&] { RunEval(eval); }},
       {"spectrum", "Compute spectra from line lists", kSpectrumExamples, SpectrumFlags(spectrum),
        [&] { RunSpectrum(spectrum, ranks); }},
       OpacitySubcommand(table, ranks),
       {"pack", "Save line lists in a form that loads at once", kPackExamples, PackFlags(pack),
        [&] { RunPack(pack); }},
       {"info",
        "Show the instruction sets, threads and optional libraries",
        kInfoExamples,
        {},
        RunInfo},
       {"check", "Compare every usable instruction set with the reference", kCheckExamples,
        CheckFlags(check), [&] { RunCheck(check); }}}};
  RunProgram(program, arguments, ranks.is_root());
}

}  // namespace vecvoigt::cli
