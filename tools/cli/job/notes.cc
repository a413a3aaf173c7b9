#include "tools/cli/job/notes.h"

#include <algorithm>

#include "core/base/text.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

bool IsExomol(const LineSpecies& species) { return !species.name.empty(); }

std::string NoLineReaches(const Job& job) {
  const auto [first, last] = std::minmax(job.grid.front(), job.grid.back());
  std::string text =
      "no line reaches the range " + Rounded(first, 10) + " to " + Rounded(last, 10) + " cm-1";
  const Range read = job.survey.wavenumbers_read;
  if (read.first > read.last) return text;
  return text + "; the lines lie from " + Rounded(read.first, 7) + " to " + Rounded(read.last, 7) +
         " cm-1";
}

std::string LackOfWidths(const Job& job) {
  std::vector<std::string> gases;
  for (const Layer& layer : job.layers) {
    for (const auto& [gas, fraction] : layer.broadening) {
      if (fraction > 0 && gas != "air" && !HasName(gases, gas)) gases.push_back(gas);
    }
  }
  // A gas that no line has, such as a misspelt one, accounts for the whole count.
  const auto has_columns = [&](const std::string& gas) {
    const std::string part = "_" + core::LowerCase(gas) + "_";
    return std::ranges::any_of(job.survey.columns, [&](const std::string& column) {
      return (column + "_").find(part) != std::string::npos;
    });
  };
  if (!std::ranges::all_of(gases, has_columns)) std::erase_if(gases, has_columns);
  const std::string named = gases.empty() ? "air" : Joined(gases, " or ");
  std::string text = "the width in " + named + " is missing in " +
                     Counted(job.report.lines_without_foreign_width, "line") + "; ";
  const std::vector<LineSpecies>& species = job.survey.species;
  if (std::none_of(species.begin(), species.end(), IsExomol)) return text + "air's is used instead";
  text +=
      "with no .broad file for a gas, an ExoMol line takes its set's default (that of its .def, "
      "or else 0.07 cm-1/bar)";
  if (!std::all_of(species.begin(), species.end(), IsExomol)) text += ", and HITRAN's take air's";
  return text;
}

void WarnOfPartialLists(const Job& job, std::vector<std::string>& warnings) {
  constexpr double kRounding = 1e-6;  // cm⁻¹
  const auto [lowest, highest] = job.lines.wavenumbers_covered();
  const auto [first, last] = std::minmax(job.grid.front(), job.grid.back());
  const bool has_own_wing = job.options.wing != 0 || job.options.wing_halfwidths != 0;
  const double wing = has_own_wing ? job.options.wing : kDefaultWing;
  const auto warn = [&](const char* side, double end) {
    warnings.push_back(std::string("a list was packed without the lines ") + side + " " +
                       Rounded(end, 10) + " cm-1; any there that reach the range are missing");
  };
  if (std::max(first - wing, 0.0) + kRounding < lowest) warn("below", lowest);
  if (last + wing - kRounding > highest) warn("above", highest);
}

void WarnOfShapes(const SpectrumOptions& options, const SpectrumReport& report,
                  std::vector<std::string>& warnings) {
  if (options.profile == Profile::speed_dependent_voigt && report.speed_dependent_lines == 0) {
    warnings.emplace_back(
        "--profile sdv: no line has speed-dependent parameters; all are Voigt lines");
  }
  if (options.profile == Profile::hartmann_tran && report.hartmann_tran_lines == 0) {
    warnings.push_back(std::string("--profile ht: no line has Hartmann-Tran parameters; all are ") +
                       (report.speed_dependent_lines > 0 ? "speed-dependent or plain " : "") +
                       "Voigt lines");
  }
  if (options.line_mixing && report.mixed_lines == 0) {
    warnings.emplace_back("--line-mixing: no line has mixing parameters, so it changes nothing");
  }
}

}  // namespace

void WarnOfIdleFlags(const ListRequest& request, const Survey& survey,
                     std::vector<std::string>& warnings) {
  const std::vector<LineSpecies>& species = survey.species;
  const auto check = [&](const char* flag, const Isotopologue& named) {
    const auto is_named = [&](const LineSpecies& one) {
      return Isotopologue(one.molecule, one.isotopologue) == named;
    };
    if (std::any_of(species.begin(), species.end(), is_named)) return;
    warnings.push_back(std::string(flag) + " names " + IsotopologueName(named) +
                       ", of which no line is used");
  };
  for (const auto& entry : request.masses) check("--mass", entry.first);
  for (const auto& entry : request.partition_sum_files) check("--partition-sum", entry.first);
  if (request.isotopologue != 0 && species.empty()) {
    warnings.push_back("--isotopologue names " + std::to_string(request.isotopologue) +
                       ", of which no line is used");
  }

  if (std::any_of(species.begin(), species.end(), IsExomol)) return;
  if (request.mass) {
    warnings.emplace_back(
        "--mass with a number alone is for an ExoMol set, and no line of one is used; for HITRAN's "
        "lines write --mass MOL:N=MASS");
  }
  if (request.line_positions) {
    warnings.emplace_back("--line-positions is for an ExoMol set, and no line of one is used");
  }
}

void WarnOfReport(const Job& job, std::vector<std::string>& warnings) {
  const SpectrumReport& report = job.report;
  if (report.lines_used == 0) return warnings.push_back(NoLineReaches(job));
  if (report.lines_without_self_width > 0) {
    warnings.push_back("the self-broadened width is 0 (unknown) in " +
                       Counted(report.lines_without_self_width, "line") +
                       "; it is used as it stands, which makes them too narrow");
  }
  if (report.lines_without_energy > 0) {
    warnings.push_back("the lower-state energy is unknown (negative) in " +
                       Counted(report.lines_without_energy, "line") +
                       "; it is used as it stands, so their intensity is right only at 296 K");
  }
  if (report.lines_without_foreign_width > 0) warnings.push_back(LackOfWidths(job));
  WarnOfPartialLists(job, warnings);
  WarnOfShapes(job.options, report, warnings);
}

std::string DescribeLines(const Job& job) {
  const SpectrumReport& report = job.report;
  std::string text = Counted(report.lines_used, "line") + " used of " +
                     Counted(job.survey.lines_read, "line") + " read\n";
  if (job.options.profile == Profile::voigt && !job.options.line_mixing) return text;
  const std::size_t refined = report.speed_dependent_lines + report.hartmann_tran_lines;
  text += Counted(report.lines_used - refined, "Voigt line");
  if (job.options.profile != Profile::voigt) {
    text += ", " + Counted(report.speed_dependent_lines, "speed-dependent line");
  }
  if (job.options.profile == Profile::hartmann_tran) {
    text += ", " + Counted(report.hartmann_tran_lines, "Hartmann-Tran line");
  }
  if (job.options.line_mixing) text += "; " + Counted(report.mixed_lines, "line") + " with mixing";
  return text + "\n";
}

}  // namespace vecvoigt::cli
