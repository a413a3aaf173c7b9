// Finds the files of an ExoMol set by their names.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/lines/block.h"

namespace vecvoigt::lines::exomol {

// One .trans file.
struct Piece {
  std::string path;
  std::optional<WavenumberRange> range;  // if its name has one
};

// A path is empty where the set lacks the file. Of a plain and a compressed file, it is the plain.
struct SetFiles {
  std::string stem;          // "12C-16O__Li2015"
  std::string isotopologue;  // "12C-16O"
  std::string states;
  std::vector<Piece> pieces;  // at least one, in order of range
  std::string definition;
  std::string json_definition;
  std::string partition_sums;
  std::map<std::string, std::string> broadeners;  // by the gas's name in lower case
};

// Without the folder, for a warning, which a packed list carries elsewhere.
inline std::string NameOf(const std::string& path) { return path.substr(path.rfind('/') + 1); }

// `set` is as ExomolSetOf gives it. Throws if the states or the transitions are missing.
SetFiles FindFiles(const std::string& set);

}  // namespace vecvoigt::lines::exomol
