// The values of flags. Each function refuses with a message that leaves the flag's name to the
// caller.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/cli/requests.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {

// Also an infinity or NaN.
double AnyNumber(std::string_view text);

double PositiveNumber(std::string_view text);

// From 1 to `most`; 1e7 is one too.
std::size_t WholeNumber(std::string_view text, std::size_t most);

// FIRST:LAST, in ascending order.
Range ParseRange(std::string_view text);

// The same with units, as in 4.3um:5um. A unit at one end holds for both, and with one at each end
// any order will do.
SpectralRange ParseSpectralRange(std::string_view text);

// A finite number and perhaps a unit, as in "500hPa".
Measure ParseMeasure(std::string_view text, Dimension dimension);

Unit ParseUnit(std::string_view text, Dimension dimension);

// From 0 to 1, perhaps in % or ppm.
double ParseFraction(std::string_view text);

// A formula or HITRAN's number, as MoleculeName spells it if HITRAN has the molecule.
std::string ParseMolecule(std::string_view text);

// A formula, or air.
std::string ParseGas(std::string_view text);

int ParseIsotopologueNumber(std::string_view text);

// MOLECULE:NUMBER, as in "CO:2".
Isotopologue ParseIsotopologue(std::string_view text);

// NAME=VALUE. `example` is shown if there is no "=".
std::pair<std::string_view, std::string_view> SplitAssignment(std::string_view text,
                                                              std::string_view example);

// `name` is the key as the user wrote it.
template <class Key, class Value>
void InsertOnce(std::map<Key, Value>& map, const Key& key, std::string_view name, Value value) {
  if (!map.emplace(key, std::move(value)).second) RefuseArgument(Quoted(name) + " is given twice");
}

std::vector<std::string_view> SplitAtCommas(std::string_view text);

// The index of `text` in `choices`, in any letter case and with "_" for "-".
std::size_t ParseChoice(std::string_view text, const std::vector<std::string>& choices);

// The format goes by the extension; "-" is CSV on standard output.
OutputName ParseOutputName(const std::string& path, bool offers_netcdf);

// Returns `path`, which must end in `ending` in any letter case.
std::string ParseFileName(const std::string& path, const std::string& ending);

}  // namespace vecvoigt::cli
