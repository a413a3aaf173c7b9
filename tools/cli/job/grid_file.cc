#include "tools/cli/job/grid_file.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/cli/input/table.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr Dimension kSpectral = Dimension::kSpectral;

// Indices into GridColumns(). Of several columns in one file, the first of these is taken. kByUnit
// is one whose heading we know only by its unit, as "nm" or "Wellenlänge (nm)".
enum Axis : std::size_t { kWavenumber, kWavelength, kFrequency, kByUnit };

std::vector<ColumnKind> GridColumns() {
  return {{"wavenumber", {"wavenumber", "wavenumbers", "nu", "ν"}, kSpectral},
          {"wavelength",
           {"wavelength", "wavelengths", "vacuumwavelength", "lambda", "λ", "wl"},
           kSpectral},
          {"frequency", {"frequency", "frequencies", "freq"}, kSpectral},
          {"wavenumber", {}, kSpectral}};
}

template <std::size_t N>
bool Mentions(const Line& remark, const std::array<std::string_view, N>& words) {
  const std::vector<std::string> own = Words(remark.text);
  return std::find_first_of(own.begin(), own.end(), words.begin(), words.end()) != own.end();
}

// Numbers with no unit are in cm⁻¹, unless the text above them says otherwise.
void CheckRemarks(const Table& table, std::vector<std::string>& warnings) {
  constexpr auto kOwnWords = std::to_array<std::string_view>({"wavenumber", "wavenumbers", "cm"});
  constexpr auto kOtherWords = std::to_array<std::string_view>(
      {"wavelength", "wavelengths", "lambda", "λ", "frequency", "frequencies", "ev", "mev"});
  const std::vector<Line>& remarks = table.remarks();
  const bool says_wavenumber =
      table.has_header() || std::any_of(remarks.begin(), remarks.end(), [&](const Line& remark) {
        return Mentions(remark, kOwnWords);
      });
  for (const Line& remark : remarks) {
    const auto mention = FindMention(kSpectral, remark.text);
    const bool declares = (mention && !mention->follows_number) || Mentions(remark, kOtherWords);
    const std::string text = table.Where(remark) + ": " + Quoted(Trim(remark.text));
    if (declares && !says_wavenumber) {
      RefuseInput(text + " suggests that the grid is not in cm-1; give it a heading such as " +
                  "'wavelength (nm)' or 'wavenumber (cm-1)'");
    }
    if (declares || mention) {
      warnings.push_back(text + " is only a remark; the grid is taken in cm-1");
    }
  }
}

void CheckUnit(const Table& table, std::size_t column, std::size_t axis,
               const std::optional<Unit>& unit) {
  if (!table.has_header()) return;
  const std::string& heading = table.headings()[column];
  const std::string where = table.WhereHeader() + ": the heading " + Quoted(heading);
  if (axis == kByUnit) {
    if (table.columns() == 1 || IsUnit(heading)) return;
    RefuseInput(where + " may not be the grid's; name that column wavenumber or wavelength");
  }
  if (axis != kWavenumber && !unit) {
    RefuseInput(where + " needs a unit, such as " +
                (axis == kWavelength ? "nm or um" : "GHz or cm-1"));
  }
  if (unit && unit->inverse != (axis == kWavelength)) {
    RefuseInput(where + " has a unit that does not suit its name");
  }
}

void CheckOrder(const Table& table, const std::vector<double>& numbers, bool is_wavelength) {
  int direction = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const double number = numbers[i];
    const int turn = i == 0 || number == numbers[i - 1] ? 0 : number > numbers[i - 1] ? 1 : -1;
    const char* fault = turn * direction < 0 ? "out of order; a grid must be sorted" : nullptr;
    if (is_wavelength && number <= 0) fault = "not positive";
    if (!std::isfinite(number)) fault = "not finite";
    if (fault != nullptr) {
      RefuseInput(table.Where(i) + ": the " + (is_wavelength ? "wavelength " : "value ") +
                  ToText(number) + " is " + fault);
    }
    if (turn != 0) direction = turn;
  }
}

}  // namespace

std::vector<double> ReadGrid(const std::string& path, std::optional<char> decimal_mark,
                             std::vector<std::string>& warnings) {
  const std::vector<ColumnKind> kinds = GridColumns();
  const Table table = Table::Read(
      path, {.kinds = kinds,
             .example = "Each line holds one wavenumber in cm-1, or else the heading is like "
                        "'wavelength (nm)' or 'frequency (GHz)'",
             .comma_is_decimal = true,
             .decimal_mark = decimal_mark});
  warnings.insert(warnings.end(), table.warnings().begin(), table.warnings().end());
  std::size_t axis = kWavenumber;
  while (table.has_header() && axis < kByUnit && !table.Find(kinds[axis])) ++axis;
  const std::size_t column = table.Require(kinds[axis]);
  const std::optional<Unit> named = table.UnitOf(column, kinds[axis]);
  CheckUnit(table, column, axis, named);
  if (!named) CheckRemarks(table, warnings);
  const Unit unit = named.value_or(Unit{});
  std::vector<double> grid = table.Numbers(column);
  CheckOrder(table, grid, unit.inverse);
  for (double& value : grid) value = unit.ToBase(value);
  return grid;
}

}  // namespace vecvoigt::cli
