#include "tools/cli/arguments/shared_flags.h"

#include "tools/cli/arguments/values.h"
#include "tools/cli/job/ranks.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kMostThreads = 4096;
constexpr std::size_t kMostStretches = 1'000'000;

void TakeIsotopologue(Text text, ListRequest& request) {
  if (text.find(':') == std::string::npos) {
    request.isotopologue = ParseIsotopologueNumber(text);
    return;
  }
  const Isotopologue named = ParseIsotopologue(text);
  if (request.molecules.empty()) request.molecules = {MoleculeName(named.first)};
  if (request.molecules != std::vector{MoleculeName(named.first)}) {
    RefuseArgument(Quoted(text) + " is not of the molecule that --molecule names");
  }
  request.isotopologue = named.second;
}

void TakeMass(Text text, ListRequest& request) {
  if (text.find_first_of(":=") == std::string::npos) {
    if (request.mass) RefuseArgument("the mass of the ExoMol set is given twice");
    request.mass = PositiveNumber(text);
    return;
  }
  const auto [name, mass] = SplitAssignment(text, "CO:1=27.994915");
  InsertOnce(request.masses, ParseIsotopologue(name), name, PositiveNumber(mass));
}

}  // namespace

void AddIsaFlag(Flags& flags, Isa& isa) {
  flags.Value("--isa", "NAME", "avx512, avx2, neon or portable [the best, or VECVOIGT_ISA]",
              [&isa](Text text) { isa = parse_isa(text); });
}

void AddThreadsFlag(Flags& flags, int& threads) {
  flags.Value(
      "--threads", "N", "Most threads to use [all, or OMP_NUM_THREADS]",
      [&threads](Text text) { threads = static_cast<int>(WholeNumber(text, kMostThreads)); });
}

void AddDecimalMarkFlag(Flags& flags, std::optional<char>& mark) {
  flags.Value("--decimal-mark", "MARK",
              "point or comma: how to read 1,013 or 1.013 if a file is unclear",
              [&mark](Text text) {
                mark = ParseChoice(text, {"point", "comma"}) == 0 ? '.' : ',';
              });
}

void AddQuietFlag(Flags& flags, bool& quiet) {
  flags.Switch("-q,--quiet", "Show only warnings and errors", quiet);
}

void AddListFlags(Flags& flags, ListRequest& request) {
  const auto take_path = [&](Text text) { request.paths.push_back(text); };
  flags.Value("lines", "FILE",
              "Line lists: .par files, HAPI or delimited tables, ExoMol sets or\n"
              "packed lists, plain or compressed",
              take_path, Times::kMany);
  flags.Group("Lines");
  const auto take_molecules = [&](Text text) {
    for (const auto name : SplitAtCommas(text)) request.molecules.push_back(ParseMolecule(name));
  };
  flags.Value("--molecule", "NAME", "Use only this molecule's lines, such as CO2", take_molecules,
              Times::kMany);
  flags.Value("--isotopologue", "N", "Use only this one, by HITRAN's number: 2, or CO:2",
              [&](Text text) { TakeIsotopologue(text, request); });
  flags.Value("--line-positions", "WHICH",
              "For ExoMol: energies (E' - E\") or listed (column 4) [energies]", [&](Text text) {
                request.line_positions =
                    static_cast<LinePositions>(ParseChoice(text, {"energies", "listed"}));
              });
  const auto take_mass = [&](Text text) { TakeMass(text, request); };
  flags.Value("--mass", "[MOL:N=]MASS", "In daltons: of an ExoMol set, or of isotopologue N",
              take_mass, Times::kMany);
}

void AddListFlags(Flags& flags, SumRequest& sum) {
  ListRequest& request = sum.lists;
  AddListFlags(flags, request);
  const auto take_sums = [&](Text text) {
    const auto [name, path] = SplitAssignment(text, "CO:1=q26.txt");
    InsertOnce(request.partition_sum_files, ParseIsotopologue(name), name, std::string(path));
  };
  flags.Value("--partition-sum", "MOL:N=FILE", "A table of T and Q for isotopologue N", take_sums,
              Times::kMany);
}

void AddShapeFlags(Flags& flags, SumRequest& request) {
  SpectrumOptions& options = request.options;
  flags.Group("Line shape");
  flags.Value("--profile", "NAME", "voigt, sdv (speed-dependent) or ht (Hartmann-Tran) [voigt]",
              [&](Text text) {
                options.profile = static_cast<Profile>(ParseChoice(text, {"voigt", "sdv", "ht"}));
              });
  flags.Switch("--line-mixing", "First-order mixing, for the lines that have it",
               options.line_mixing);
  flags.Value("--wing", "W", "Cut each line off W cm-1 from its centre [25]",
              [&](Text text) { options.wing = PositiveNumber(text); });
  flags.Value("--wing-halfwidths", "N", "Or N half-widths from it; with both, the farther",
              [&](Text text) { options.wing_halfwidths = PositiveNumber(text); });
  flags.Switch("--subtract-pedestal", "Take off each line's value at its cut-off, as for MT_CKD",
               options.subtract_pedestal);
}

void AddGridFlags(Flags& flags, GridRequest& request) {
  flags.Group("Grid");
  flags.Value("--range", "FIRST:LAST", "In cm-1, or with a unit: 4.3:5um, 760:770nm (GHz, THz)",
              [&](Text text) { request.range = ParseSpectralRange(text); });
  flags.Value("--step", "STEP", "In cm-1, or with a unit: 0.001nm", [&](Text text) {
    request.step = ParseMeasure(text, Dimension::kSpectral);
    if (request.step->value <= 0) RefuseArgument(Quoted(text) + " is not positive");
  });
  flags.Value("--resolving-power", "R", "Instead of --step, the points FIRST * exp(i/R)",
              [&](Text text) { request.resolving_power = PositiveNumber(text); });
  flags.Value("--grid", "FILE", "Instead of these, a table of sorted wavenumbers or wavelengths",
              [&](Text text) { request.file = text; });
}

void AddBroadeningFlags(Flags& flags, SumRequest& request) {
  const auto take_gases = [&](Text text) {
    for (const auto part : SplitAtCommas(text)) {
      const std::size_t equals = part.find('=');
      const auto name = part.substr(0, equals);
      InsertOnce(request.broadening, ParseGas(name), name,
                 equals == std::string_view::npos ? 1 : ParseFraction(part.substr(equals + 1)));
    }
  };
  flags.Value("--broadening", "GAS=X", "The foreign gas, such as H2=0.85,He=0.15 or CO2 [air]",
              take_gases, Times::kMany);
  flags.Value("--self-fraction", "S", "The absorber's share of the gas, for cross-sections [0]",
              [&](Text text) { request.self_fraction = ParseFraction(text); });
}

void AddComputationFlags(Flags& flags, SumRequest& request) {
  SpectrumOptions& options = request.options;
  flags.Group("Computation");
  flags.Value("--tolerance", "TOL", "Largest relative error at any point, down to 1e-10 [1e-6]",
              [&](Text text) { options.tolerance = PositiveNumber(text); });
  flags.Value("--method", "NAME", "fast or direct [auto, which is fast]", [&](Text text) {
    options.summation = static_cast<Summation>(ParseChoice(text, {"auto", "direct", "fast"}));
  });
  AddIsaFlag(flags, options.isa);
  AddThreadsFlag(flags, options.threads);
  // Ranks looks for these two itself, since MPI must start before anything is printed.
  flags.Value(kMpiFlag, nullptr, "Start MPI, even under a launcher that we do not know",
              [](Text) {});
  flags.Value(kNoMpiFlag, nullptr, "Work alone, even under mpirun or srun", [](Text) {});
  flags.Value("--stretches", "N", "Let the ranks cut the grid into at most N parts [automatic]",
              [&](Text text) { request.stretches = WholeNumber(text, kMostStretches); });
}

}  // namespace vecvoigt::cli
