#include "core/lines/exomol/exomol.h"

#include <algorithm>
#include <cmath>

#include "core/base/text.h"
#include "core/lines/bytes/chunks.h"
#include "core/lines/exomol/definition.h"
#include "core/lines/exomol/files.h"
#include "core/lines/exomol/partition.h"
#include "core/lines/exomol/species.h"
#include "core/lines/exomol/transitions.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines {
namespace exomol {
namespace {

using core::ToText;

// cm⁻¹. Energies are refined after the transitions were sorted into pieces, so a line may lie a
// little outside the range in its piece's name.
constexpr double kPieceMargin = 1;

std::string CountOfLines(std::size_t count) {
  return std::to_string(count) + (count == 1 ? " line" : " lines");
}

class SetReader {
 public:
  SetReader(const std::string& set, const ReadOptions& options, ReadSummary& summary)
      : options_(options),
        summary_(summary),
        files_(FindFiles(set)),
        species_(SpeciesNamed(files_.isotopologue)) {}

  void Read(const Selection& selection, const BlockSink& sink) {
    const std::string molecule = MoleculeName(species_);
    std::vector<std::string>& molecules = summary_.molecules;
    if (std::count(molecules.begin(), molecules.end(), molecule) == 0)
      molecules.push_back(molecule);
    if (!selection.Wants(species_)) return;
    const Definition definition = ReadDefinition(files_);
    for (const auto& [description, value] : definition.ignored) {
      Warn(" gives " + ToText(value) + " as its " + description +
           ", which cannot be; it is ignored");
    }
    FindMass(definition);
    FindWidths(definition);
    WarnOfGaps();
    const std::vector<Piece> pieces = PiecesInReach();
    if (!pieces.empty()) ReadPieces(pieces, selection, sink);
  }

 private:
  void Warn(const std::string& sentence) { summary_.warnings.push_back(files_.stem + sentence); }

  void FindMass(const Definition& definition) {
    if (!Limit{0, 1e6}.Holds(options_.mass)) {
      throw Error(ErrorCode::invalid_argument,
                  "the mass is " + ToText(options_.mass) + " Da; it must be from 0 to 1e6");
    }
    species_.mass = definition.mass.value_or(options_.mass);
    if (species_.mass == 0) {
      throw Error(ErrorCode::invalid_argument,
                  "no .def or .def.json file gives the mass of " + files_.stem +
                      "; give it in daltons, with --mass or the option mass");
    }
    if (options_.mass != 0 && options_.mass != species_.mass) {
      Warn(" has its own mass, " + ToText(species_.mass) + " Da, which is used in place of " +
           ToText(options_.mass) + " Da");
    }
    const std::optional<int> mass_number = MassNumberOf(files_.isotopologue);
    if (mass_number && std::abs(species_.mass - *mass_number) > 0.01 * *mass_number) {
      Warn(" is given a mass of " + ToText(species_.mass) + " Da, though its name means about " +
           std::to_string(*mass_number));
    }
  }

  void FindWidths(const Definition& definition) {
    constexpr std::size_t kMostGases = 100;
    const double per_bar = definition.hwhm.value_or(0.07);
    default_width_ = {per_bar * kBarsPerAtmosphere, definition.exponent.value_or(0.5)};
    default_text_ = "the default half-width of " + ToText(per_bar) +
                    " cm-1/bar, with the exponent " + ToText(default_width_.exponent);
    if (files_.broadeners.size() > kMostGases) {
      throw Error(ErrorCode::bad_input, files_.stem + " has more than 100 .broad files");
    }
    if (files_.broadeners.empty()) Warn(" has no .broad file, so all lines have " + default_text_);
    for (const auto& [gas, path] : files_.broadeners) {
      gases_.push_back({gas, path, Broadening(path, summary_.warnings)});
    }
    const auto lacks = [&](const char* gas) { return !files_.broadeners.contains(gas); };
    if (lacks("air")) gases_.push_back({"air"});
    if (lacks("self")) gases_.push_back({"self"});
    // A gas without a file takes air's width, unless the lines have this one.
    if (!lacks("air") && lacks("default")) gases_.push_back({"default"});
  }

  // Many users fetch only some pieces, and may then ask for more than they have.
  void WarnOfGaps() {
    const auto warn = [&](const std::string& where) {
      Warn(" has no .trans file " + where + " cm-1; any lines there are missing");
    };
    const std::optional<LineReach>& reach = options_.reach;
    if (!files_.pieces.front().range) return;  // such a piece comes first, and may hold any line
    double covered = files_.pieces.front().range->lowest;
    if (reach && covered > 0 && reach->first < covered) warn("below " + ToText(covered));
    for (const Piece& piece : files_.pieces) {
      const double next = piece.range->lowest;
      if (next > covered && (!reach || (reach->first < next && reach->last > covered))) {
        warn("for " + ToText(covered) + " to " + ToText(next));
      }
      covered = std::max(covered, piece.range->highest);
    }
    if (reach && reach->last > covered) warn("above " + ToText(covered));
    // With no reach, what will be asked of these lines is not known yet.
    if (!reach) summary_.Cover({files_.pieces.front().range->lowest, covered});
  }

  [[nodiscard]] bool Reaches(const WavenumberRange& range) const {
    if (!options_.reach) return true;
    const Reach reach(*options_.reach, options_.isotopologues);
    const double highest = range.highest + kPieceMargin;
    const auto wing_of = [&](const Width& width) {
      return reach.WingOf(highest, species_.mass, width.hwhm, width.exponent);
    };
    double wing = wing_of(default_width_);
    for (const Gas& gas : gases_) {
      if (!gas.file || reach.IsFixed()) continue;
      for (const Width& width : gas.file->rows()) wing = std::max(wing, wing_of(width));
    }
    return reach.Overlaps(range.lowest - kPieceMargin, highest, wing);
  }

  std::vector<Piece> PiecesInReach() {
    std::vector<Piece> pieces;
    for (const Piece& piece : files_.pieces) {
      if (!piece.range || Reaches(*piece.range)) {
        pieces.push_back(piece);
        continue;
      }
      summary_.lowest_wavenumber = std::min(summary_.lowest_wavenumber, piece.range->lowest);
      summary_.highest_wavenumber = std::max(summary_.highest_wavenumber, piece.range->highest);
    }
    return pieces;
  }

  void ReadPieces(const std::vector<Piece>& pieces, const Selection& selection,
                  const BlockSink& sink) {
    struct Result {
      ParsedTransitions parsed;
      Tally tally;
    };
    const States states(files_.states, options_.threads);
    FindPartitionSums(files_, states, species_, summary_.warnings);
    const double sum = PartitionSumOf(species_, DataOrBuiltIn(nullptr), kReferenceTemperature);
    const LineMaker maker{species_,       states, files_.states,          gases_,
                          default_width_, sum,    options_.line_positions};
    const auto parse = [&](TextChunk& chunk, Result& result) {
      maker.Parse(chunk, result.parsed);
      result.tally = selection.Apply(result.parsed.block);
      result.tally.lines_read = result.parsed.transitions.size();
    };
    const std::size_t read_before = summary_.lines_read;
    Oddities oddities;
    double farthest = 0;  // that a line lies outside its piece's range
    double done = 0;
    for (const Piece& piece : pieces) {
      const auto progress = [&](double fraction) {
        if (!options_.progress) return;
        options_.progress((done + fraction) / static_cast<double>(pieces.size()));
      };
      const std::size_t read_before_piece = summary_.lines_read;
      TextFile file(piece.path);
      ReadChunks<Result>(file, options_.threads, progress, parse, [&](Result& result, std::size_t) {
        result.tally.AddTo(summary_, piece.path);
        oddities.Add(result.parsed.oddities);
        if (piece.range) {
          farthest = std::max({farthest, piece.range->lowest - result.tally.lowest_wavenumber,
                               result.tally.highest_wavenumber - piece.range->highest});
        }
        sink(result.parsed.block);
      });
      if (summary_.lines_read == read_before_piece) {
        summary_.warnings.push_back(NameOf(piece.path) +
                                    " has no lines; if it should have some, fetch it again");
      }
      ++done;
    }
    if (pieces.size() < files_.pieces.size()) {
      WarnOfStrayLines(farthest);
    } else if (summary_.lines_read == read_before) {
      throw Error(ErrorCode::bad_input, pieces.front().path + " has no lines");
    }
    WarnOf(oddities);
  }

  void WarnOfStrayLines(double farthest) {
    if (farthest <= kPieceMargin) return;
    Warn(" has lines up to " + ToText(std::ceil(farthest)) +
         " cm-1 outside the range in their file's name, so the files that were not opened may "
         "hold lines that count; widen the range, or pack the whole set");
  }

  void WarnOf(const Oddities& oddities) {
    if (oddities.not_positive > 0) {
      Warn(": left out " + CountOfLines(oddities.not_positive) + " with no positive wavenumber");
    }
    if (oddities.too_weak > 0) {
      Warn(": left out " + CountOfLines(oddities.too_weak) + " with an intensity at 296 K below " +
           "2e-308, from lower states at " + ToText(std::floor(oddities.lowest_weak_energy)) +
           " cm-1 or above");
    }
    for (std::size_t g = 0; g < oddities.without_width.size(); ++g) {
      if (oddities.without_width[g] == 0) continue;
      summary_.warnings.push_back(NameOf(gases_[g].path) + " has no row for " +
                                  CountOfLines(oddities.without_width[g]) + "; they take " +
                                  default_text_);
    }
  }

  const ReadOptions& options_;
  ReadSummary& summary_;
  SetFiles files_;
  Species species_;
  Width default_width_{};
  std::string default_text_;
  std::vector<Gas> gases_;
};

}  // namespace
}  // namespace exomol

void ReadExomolSet(const std::string& set, const ReadOptions& options, const Selection& selection,
                   const BlockSink& sink, ReadSummary& summary) {
  exomol::SetReader(set, options, summary).Read(selection, sink);
}

}  // namespace vecvoigt::lines
