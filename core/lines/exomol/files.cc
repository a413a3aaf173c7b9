#include "core/lines/exomol/files.h"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <set>
#include <system_error>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/bytes/compression.h"
#include "core/lines/exomol/exomol.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace exomol {
namespace {

constexpr std::string_view kNameDivider = "__";

// A file's name, such as "1H2-16O__BT2__00250-00500.trans.bz2", in parts.
struct FileName {
  std::string kind;  // ".trans"; empty if it is none of ExoMol's
  std::string base;  // "1H2-16O__BT2__00250-00500"
  std::string stem;  // "1H2-16O__BT2"
  std::string isotopologue;
  std::optional<WavenumberRange> range;
};

std::optional<WavenumberRange> ParseRange(std::string_view text) {
  const std::size_t dash = text.find('-');
  if (dash == std::string_view::npos) return std::nullopt;
  const std::optional<int> lowest = core::ParseCount(text.substr(0, dash));
  const std::optional<int> highest = core::ParseCount(text.substr(dash + 1));
  if (!lowest || !highest || *lowest >= *highest) return std::nullopt;
  return WavenumberRange{static_cast<double>(*lowest), static_cast<double>(*highest)};
}

FileName ParseFileName(const std::string& path) {
  const std::string name = WithoutCompressionSuffix(NameOf(path));
  FileName parts;
  for (const std::string_view kind : {".states", ".trans", ".def", ".def.json", ".pf", ".broad"}) {
    if (name.starts_with('.') || !core::LowerCase(name).ends_with(kind)) continue;
    parts.kind = kind;
    parts.base = name.substr(0, name.size() - kind.size());
  }
  const std::string& base = parts.base;
  std::size_t end = base.find(kNameDivider);
  parts.isotopologue = base.substr(0, end);
  parts.stem = parts.isotopologue;
  for (bool second = true; end != std::string::npos; second = false) {
    const std::size_t start = end + kNameDivider.size();
    end = base.find(kNameDivider, start);
    if (const auto range = ParseRange(std::string_view(base).substr(start, end - start))) {
      parts.range = range;
    } else if (second) {
      parts.stem = base.substr(0, end);
    }
  }
  return parts;
}

[[noreturn]] void FailToOpen(const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorCode::io, "cannot open " + path + ": " + cause);
}

bool IsFolder(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

// With a final slash, as all folders here have.
std::string RealFolder(const std::string& folder) {
  const std::unique_ptr<char, void (*)(void*)> real(realpath(folder.c_str(), nullptr), std::free);
  if (!real) FailToOpen(folder);
  const std::string path = real.get();
  return path.ends_with('/') ? path : path + "/";
}

std::string ParentOf(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// The paths in a folder but the hidden ones, sorted: a plain file is before its compressed copies.
std::set<std::string> ListFolder(const std::string& folder, bool needed) {
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(folder.c_str()), closedir);
  if (!listing && needed) FailToOpen(folder);
  std::set<std::string> paths;
  while (const dirent* entry = listing ? readdir(listing.get()) : nullptr) {
    if (entry->d_name[0] != '.') paths.insert(folder + entry->d_name);
  }
  return paths;
}

// Looks into the folder or, if it has no set, up to `depth` folders down. ExoMol's own tree is
// molecule/isotopologue/name/.
std::set<std::string> SetsIn(const std::string& folder, const std::string& isotopologue, int depth,
                             bool needed) {
  const std::set<std::string> paths = ListFolder(folder, needed);
  std::set<std::string> sets;
  for (const std::string& path : paths) {
    const FileName name = ParseFileName(path);
    if (!isotopologue.empty() && name.isotopologue != isotopologue) continue;
    if (name.kind == ".states" || name.kind == ".trans") sets.insert(folder + name.stem);
  }
  if (!sets.empty() || depth == 0) return sets;
  for (const std::string& path : paths) {
    if (IsFolder(path)) sets.merge(SetsIn(RealFolder(path), isotopologue, depth - 1, false));
  }
  return sets;
}

// Two sets are mostly two versions of the same lines, so they are never summed unasked.
std::string OnlySet(const std::set<std::string>& sets, const std::string& path) {
  if (sets.size() == 1) return *sets.begin();
  if (sets.empty()) {
    throw Error(ErrorCode::io,
                "cannot read " + path + ": " +
                    (IsFolder(path) ? "Is a directory, and it holds" : "beside it is") +
                    " no ExoMol set (.states and .trans files)");
  }
  throw Error(ErrorCode::invalid_argument, path + " stands for " + std::to_string(sets.size()) +
                                               " ExoMol sets, such as " + *sets.begin() + " and " +
                                               *sets.rbegin() +
                                               "; name the .states file of each that you want");
}

// <isotopologue>__<gas>.broad, or <stem>__<gas>.broad.
void AddBroadeners(const std::set<std::string>& paths, SetFiles& files) {
  for (const std::string& path : paths) {
    const FileName name = ParseFileName(path);
    const std::size_t last = name.base.rfind(kNameDivider);
    if (name.kind != ".broad" || last == std::string::npos) continue;
    const std::string owner = name.base.substr(0, last);
    if (owner != files.isotopologue && owner != files.stem) continue;
    files.broadeners.emplace(core::LowerCase(name.base.substr(last + kNameDivider.size())), path);
  }
}

// Files for kinds of transition, such as __E2.trans, may share a range. Others would count twice.
void RefuseOverlap(const Piece& a, const Piece& b) {
  const auto kind = [](const Piece& piece) {
    std::string base = ParseFileName(piece.path).base;
    std::erase_if(base, [](char c) { return core::IsDigit(c) || c == '-' || c == '_'; });
    return base;
  };
  if ((a.range && b.range && a.range->highest <= b.range->lowest) || kind(a) != kind(b)) return;
  if (!a.range && (!b.range || ParseFileName(a.path).base != ParseFileName(a.path).stem)) return;
  throw Error(ErrorCode::bad_input,
              a.path + " and " + b.path + " overlap, so lines would count twice; move one away");
}

}  // namespace

SetFiles FindFiles(const std::string& set) {
  const std::string folder = ParentOf(set);
  SetFiles files;
  files.stem = set.substr(folder.size());
  files.isotopologue = files.stem.substr(0, files.stem.find(kNameDivider));
  const std::set<std::string> paths = ListFolder(folder, true);
  std::set<std::string> seen;
  std::multimap<double, Piece> pieces;
  for (const std::string& path : paths) {
    const FileName name = ParseFileName(path);
    if (name.stem != files.stem || !seen.insert(name.base + name.kind).second) continue;
    if (name.kind == ".trans") {
      pieces.emplace(name.range ? name.range->lowest : -1, Piece{path, name.range});
    }
    if (name.base != name.stem) continue;
    if (name.kind == ".states") files.states = path;
    if (name.kind == ".def") files.definition = path;
    if (name.kind == ".def.json") files.json_definition = path;
    if (name.kind == ".pf") files.partition_sums = path;
  }
  if (files.states.empty() || pieces.empty()) {
    throw Error(ErrorCode::io, "the ExoMol set " + set + " lacks its " +
                                   (files.states.empty() ? ".states" : ".trans") +
                                   " file, which belongs in the same folder");
  }
  for (const auto& [lowest, piece] : pieces) {
    if (!files.pieces.empty()) RefuseOverlap(files.pieces.back(), piece);
    files.pieces.push_back(piece);
  }
  AddBroadeners(paths, files);
  AddBroadeners(ListFolder(RealFolder(folder + ".."), false), files);
  return files;
}

}  // namespace exomol

bool IsExomol(const std::string& path) {
  return exomol::IsFolder(path) || !exomol::ParseFileName(path).kind.empty();
}

std::string ExomolSetOf(const std::string& path) {
  using exomol::RealFolder;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) exomol::FailToOpen(path);
  if (S_ISDIR(status.st_mode)) {
    return exomol::OnlySet(exomol::SetsIn(RealFolder(path), "", 2, true), path);
  }
  const std::string folder = RealFolder(exomol::ParentOf(path) + ".");
  const exomol::FileName name = exomol::ParseFileName(path);
  if (name.kind != ".broad") return folder + name.stem;
  return exomol::OnlySet(exomol::SetsIn(folder, name.isotopologue, 1, true), path);
}

}  // namespace vecvoigt::lines
