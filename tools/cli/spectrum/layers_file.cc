#include "tools/cli/spectrum/layers_file.h"

#include <algorithm>

#include "tools/cli/job/states.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

ColumnKind SelfFractionColumn() {
  return {"self_fraction", {"selffraction", "self"}, Dimension::kFraction};
}

ColumnKind PathLengthColumn() {
  return {"path_length",
          {"pathlength", "path", "length", "thickness", "layerthickness"},
          Dimension::kLength};
}

ColumnKind MoleFractionColumn(const std::string& gas) {
  const std::string name = Joined(Words(gas), "");
  return {
      gas,
      {name, "x" + name, "vmr" + name, "molefraction" + name, name + "vmr", name + "molefraction"},
      Dimension::kFraction};
}

// The kind of a heading such as "broadening_H2 (%)". Its name is the gas.
std::optional<ColumnKind> BroadeningColumn(const std::string& heading) {
  const std::vector<std::string> words = Words(heading);
  if (words.size() < 2 || words[0] != "broadening" || IsUnit(words[1])) return std::nullopt;
  const std::size_t gas = LowerCase(heading).find(words[1], words[0].size());
  return ColumnKind{
      GasName(heading.substr(gas, words[1].size())), {words[0] + words[1]}, Dimension::kFraction};
}

// HITRAN's, and the others of the lists.
std::vector<std::string> KnownGases(const Survey& survey) {
  constexpr int kLastMoleculeNumber = 99;
  std::vector<std::string> gases;
  for (int molecule = 1; molecule <= kLastMoleculeNumber; ++molecule) {
    if (*molecule_name(molecule) != '\0') gases.emplace_back(molecule_name(molecule));
  }
  for (const std::string& gas : survey.molecules_read) {
    if (!HasName(gases, gas)) gases.push_back(gas);
  }
  return gases;
}

}  // namespace

LayersFile::LayersFile(const std::string& path, SpectrumJob& job)
    : job_(job),
      table_(Table::Read(
          path, {.kinds = {TemperatureColumn(), PressureColumn()},
                 .example = "A layers file has a header such as 'temperature (K),pressure (atm)'",
                 .needs_header = true,
                 .decimal_mark = job.request.decimal_mark})),
      used_(table_.columns()) {}

void LayersFile::ReadStates(const Layer& common) {
  const SpectrumRequest& request = job_.request;
  std::vector<Layer>& layers = job_.layers;
  job_.warnings.insert(job_.warnings.end(), table_.warnings().begin(), table_.warnings().end());
  layers.assign(table_.rows(), common);
  const auto fill = [&](std::optional<std::size_t> column, const ColumnKind& kind, auto member) {
    if (!column) return;
    const std::vector<double> values = Take(*column, kind);
    for (std::size_t row = 0; row < values.size(); ++row) layers[row].*member = values[row];
  };
  fill(table_.Require(TemperatureColumn()), TemperatureColumn(), &Layer::temperature);
  ReadPressures();
  ReadBroadening();
  if (request.quantity == Quantity::cross_section) {
    const ColumnKind kind = SelfFractionColumn();
    fill(FindInsteadOf(kind, "--self-fraction", request.self_fraction.has_value()), kind,
         &Layer::self_fraction);
  }
  if (request.needs_path()) {
    const ColumnKind kind = PathLengthColumn();
    fill(FindInsteadOf(kind, "--path-length", request.path_length.has_value()), kind,
         &Layer::path_length);
  }
}

// The column's values in their base unit.
std::vector<double> LayersFile::Take(std::size_t column, const ColumnKind& kind) {
  std::vector<double> values = table_.Values(column, kind);
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (const auto fault = FaultOfState(values[row], kind.dimension)) {
      const bool is_converted = !table_.UnitOf(column, kind).value_or(Unit{}).SameScale({});
      RefuseInput(table_.Where(row, column) + ": " + *fault +
                  (is_converted ? " (the cell is " + Quoted(table_.Cell(row, column)) + ")" : ""));
    }
  }
  used_[column] = true;
  const bool is_settled = kind.dimension == Dimension::kPressure && job_.request.pressure_unit;
  const auto doubt = table_.DoubtOfUnit(column, kind);
  if (doubt && !is_settled && !HasName(job_.warnings, *doubt)) job_.warnings.push_back(*doubt);
  return values;
}

std::optional<std::size_t> LayersFile::FindInsteadOf(const ColumnKind& kind, const char* flag,
                                                     bool has_flag) const {
  const auto column = table_.Find(kind);
  if (column && has_flag) {
    RefuseArgument(std::string(flag) + " is given, but " + table_.name() + " has a column " +
                   Quoted(table_.headings()[*column]) + "; leave one out");
  }
  return column;
}

void LayersFile::ReadPressures() {
  const ColumnKind kind = PressureColumn();
  const std::size_t column = table_.Require(kind);
  const std::optional<Unit> named = table_.UnitOf(column, kind);
  const std::optional<Unit>& flag = job_.request.pressure_unit;
  const Unit unit = PressureUnit(named, flag, "the header of " + table_.name());
  const std::vector<double> values = Take(column, kind);
  for (std::size_t row = 0; row < values.size(); ++row) {
    job_.layers[row].pressure = named ? values[row] : unit.ToBase(values[row]);
  }
  if (!named && !flag) WarnOfSuspectPressure(job_.layers, job_.warnings);
}

void LayersFile::ReadBroadening() {
  bool has_column = false;
  for (const std::string& heading : table_.headings()) {
    const auto kind = BroadeningColumn(heading);
    if (!kind && LowerCase(heading).find("broaden") != std::string::npos) {
      job_.warnings.push_back(
          table_.WhereHeader() + ": the column " + Quoted(heading) +
          " is not used; a foreign gas's share has a heading like broadening_H2");
    }
    const auto column = kind
                            ? FindInsteadOf(*kind, "--broadening", !job_.request.broadening.empty())
                            : std::nullopt;
    if (!column) continue;
    has_column = true;
    const std::vector<double> values = Take(*column, *kind);
    for (std::size_t row = 0; row < values.size(); ++row) {
      job_.layers[row].broadening[kind->name] = values[row];
    }
  }
  for (std::size_t row = 0; has_column && row < table_.rows(); ++row) {
    if (const auto fault = FaultOfBroadening(job_.layers[row].broadening)) {
      RefuseInput(table_.Where(row) + ": " + *fault);
    }
  }
}

std::optional<std::size_t> LayersFile::FindGas(const std::string& gas, bool has_flag) const {
  const ColumnKind kind = MoleFractionColumn(gas);
  const auto column = table_.Find(kind);
  // "No." numbers the rows; nitric oxide is NO.
  if (!column || table_.headings()[*column].starts_with("No")) return std::nullopt;
  return FindInsteadOf(kind, "--mole-fraction", has_flag);
}

// If one gas with no unit is above 1, none of those with no unit can be trusted to be a fraction.
std::string LayersFile::SignOfMissingUnit(const std::vector<std::string>& gases) const {
  for (const std::string& gas : gases) {
    const ColumnKind kind = MoleFractionColumn(gas);
    for (std::size_t column = 0; column < table_.columns(); ++column) {
      const std::string& heading = table_.headings()[column];
      if (MatchHeading(heading, kind) != "" || LowerCase(heading).starts_with("no")) continue;
      if (const auto row = table_.RowAbove(column, 1)) {
        return table_.Where(*row, column) + ": " + std::string(table_.Cell(*row, column)) +
               " is more than 1, so the gases' unit is missing";
      }
    }
  }
  return {};
}

std::map<std::string, std::string> LayersFile::ReadMoleFractions() {
  const SpectrumRequest& request = job_.request;
  const std::vector<std::string> gases = KnownGases(job_.survey);
  const std::string missing_unit = SignOfMissingUnit(gases);
  std::map<std::string, std::string> faults;
  for (const std::string& gas : gases) {
    if (!request.lists.molecules.empty() && !HasName(request.lists.molecules, gas)) continue;
    const bool has_flag = job_.mole_fractions.contains(gas);
    try {
      const auto column = FindGas(gas, has_flag);
      if (!column) continue;
      const ColumnKind kind = MoleFractionColumn(gas);
      if (!missing_unit.empty() && !table_.UnitOf(*column, kind)) {
        RefuseInput(Joined({missing_unit, "; name it in the headings, as in '", gas, " (ppm)' or '",
                            gas, " (mol/mol)'"},
                           ""));
      }
      std::vector<double> values = Take(*column, kind);
      job_.mole_fractions[gas] = std::move(values);
      // Any other only counts towards the check that the gases add up to at most 1.
      used_[*column] = HasName(job_.molecules, gas);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::bad_input || has_flag) throw;
      faults[gas] = error.what();
    }
  }
  return faults;
}

std::vector<std::string> LayersFile::UnusedHeadings() const {
  std::vector<std::string> unused;
  for (std::size_t column = 0; column < used_.size(); ++column) {
    const std::string& heading = table_.headings()[column];
    if (!used_[column] && !heading.empty()) unused.push_back(Quoted(heading));
  }
  return unused;
}

}  // namespace vecvoigt::cli
