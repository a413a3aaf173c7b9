#include "core/lines/text/files.h"

#include <sys/stat.h>

#include <algorithm>
#include <vector>

#include "core/base/text.h"
#include "core/lines/bytes/compression.h"
#include "core/lines/bytes/zip.h"
#include "core/lines/text/text_list.h"

namespace vecvoigt::hitran {
namespace {

// Says whether a file of this name exists: on disk, or in an archive.
using Exists = std::function<bool(const std::string&)>;

bool IsOnDisk(const std::string& path) {
  struct stat status = {};
  return lstat(path.c_str(), &status) == 0;
}

bool IsSameFile(const std::string& first, const std::string& second) {
  struct stat a = {};
  struct stat b = {};
  return stat(first.c_str(), &a) == 0 && stat(second.c_str(), &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

// "lists/CO.PAR.bz2" has the stem "lists/CO" and the extension ".par".
struct ListName {
  explicit ListName(const std::string& path) : stem(lines::WithoutCompressionSuffix(path)) {
    const std::size_t point = stem.find_last_of("./");
    if (point == std::string::npos || stem[point] == '/') return;
    extension = core::LowerCase(stem.substr(point));
    stem.resize(point);
  }

  // The file of the same stem with one of these extensions, compressed or not; or "".
  [[nodiscard]] std::string Beside(std::initializer_list<const char*> extensions,
                                   const Exists& exists) const {
    for (const char* const wanted : extensions) {
      if (exists(stem + wanted)) return stem + wanted;
      for (const std::string_view suffix : lines::kCompressionSuffixes) {
        if (std::string name = stem + wanted + std::string(suffix); exists(name)) return name;
      }
    }
    return "";
  }

  std::string stem;
  std::string extension;
};

// As in HAPI, a .header describes the .data file beside it, or else the .par file.
std::string HeaderOf(const ListName& name, const Exists& exists) {
  const bool may_have_header =
      name.extension == ".data" ||
      (name.extension == ".par" && name.Beside({".data", ".DATA"}, exists).empty());
  return may_have_header ? name.Beside({".header", ".HEADER"}, exists) : "";
}

std::string TableOf(const ListName& header, const Exists& exists) {
  return header.Beside({".data", ".DATA", ".par", ".PAR"}, exists);
}

std::optional<Layout> LayoutFrom(const std::string& header_path) {
  if (header_path.empty()) return std::nullopt;
  lines::TextFile header(header_path);
  return ReadHapiHeader(header);
}

// A member's header lies in the archive, or else beside it under the member's name or the
// archive's.
void ReadZipped(const lines::ZipArchive& archive, const TextListFiles& files,
                const TextListReader& reader) {
  const std::vector<std::string>& names = archive.Members();
  const auto index_of = [&](const std::string& name) {
    return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  const Exists is_member = [&](const std::string& name) { return index_of(name) < names.size(); };
  const std::string folder = files.data.substr(0, files.data.rfind('/') + 1);
  const auto is_states = [](const std::string& name) {
    return ListName(name).extension == ".states";
  };
  if (std::any_of(names.begin(), names.end(), is_states)) {
    throw Error(ErrorCode::bad_input,
                files.data + " holds an ExoMol set; unpack the archive, and name the set's folder");
  }

  for (std::size_t member = 0; member < names.size(); ++member) {
    const ListName name(names[member]);
    if (name.extension == ".header") {
      if (!TableOf(name, is_member).empty()) continue;
      throw Error(ErrorCode::bad_input, files.data + " holds the HAPI header " +
                                            core::Quoted(names[member]) + ", but not its table");
    }
    std::optional<Layout> layout;
    if (const std::string inside = HeaderOf(name, is_member); !inside.empty()) {
      lines::TextFile header(archive.Open(index_of(inside)));
      layout = ReadHapiHeader(header);
    } else {
      const std::string unpacked = folder + names[member].substr(names[member].rfind('/') + 1);
      const std::string beside = HeaderOf(ListName(unpacked), IsOnDisk);
      layout = LayoutFrom(beside.empty() && names.size() == 1 ? files.header : beside);
    }
    lines::TextFile text(archive.Open(member));
    reader.Read(text, std::move(layout));
  }
}

}  // namespace

std::optional<TextListFiles> FindTextList(const std::string& path,
                                          std::span<const std::string> all_paths) {
  const ListName name(path);
  if (name.extension != ".header" || !IsOnDisk(path)) {
    return TextListFiles{path, HeaderOf(name, IsOnDisk)};
  }
  std::string data = TableOf(name, IsOnDisk);
  if (data.empty() && IsOnDisk(name.stem + ".zip")) data = name.stem + ".zip";
  if (data.empty()) {
    throw Error(ErrorCode::io,
                path + " is a HAPI header, but its table " + name.stem + ".data is missing");
  }
  const auto is_its_data = [&](const std::string& other) { return IsSameFile(other, data); };
  if (std::any_of(all_paths.begin(), all_paths.end(), is_its_data)) return std::nullopt;
  return TextListFiles{data, path};
}

void ReadTextList(const TextListFiles& files, const ReadOptions& options,
                  const lines::Selection& selection, const lines::BlockSink& sink,
                  lines::ReadSummary& summary) {
  const TextListReader reader = {options, selection, sink, summary};
  auto file = std::make_unique<lines::InputFile>(files.data);
  if (lines::IsZip(*file)) return ReadZipped(lines::ZipArchive(std::move(file)), files, reader);
  std::optional<Layout> layout = LayoutFrom(files.header);
  lines::TextFile text(lines::Decompressed(std::move(file)));
  reader.Read(text, std::move(layout));
}

}  // namespace vecvoigt::hitran
