// Finds the files behind the names that the caller gives, and collects their lines.
#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>

#include "core/base/text.h"
#include "core/lines/text/layout.h"
#include "core/lines/text/line_stream.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt {
namespace {

namespace fs = std::filesystem;

struct Table {
  std::string data;
  std::string header;  // empty if there is none
};

bool HasExtension(const std::string& path, std::string_view extension) {
  return core::LowerCase(fs::path(path).extension().string()) == extension;
}

bool Exists(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

// The file of the same name with one of these extensions, or "".
std::string Beside(const std::string& path, std::initializer_list<const char*> extensions) {
  for (const char* extension : extensions) {
    const fs::path sibling = fs::path(path).replace_extension(extension);
    if (Exists(sibling)) return sibling.string();
  }
  return "";
}

// As in HAPI, a .header describes the .data file beside it, or else the .par file.
Table FindTable(const std::string& path) {
  if (HasExtension(path, ".header") && Exists(path)) {
    const std::string data = Beside(path, {".data", ".DATA", ".par", ".PAR"});
    if (data.empty()) {
      throw Error(ErrorCode::io, path + " is a HAPI header, but its table " +
                                     fs::path(path).replace_extension(".data").string() +
                                     " is missing");
    }
    return {data, path};
  }
  const bool may_have_header =
      HasExtension(path, ".data") ||
      (HasExtension(path, ".par") && Beside(path, {".data", ".DATA"}).empty());
  return {path, may_have_header ? Beside(path, {".header", ".HEADER"}) : ""};
}

// A pattern such as CH4.* names a table by both of its files, and means it once.
std::vector<Table> FindTables(std::span<const std::string> paths) {
  std::vector<Table> tables;
  for (const std::string& path : paths) {
    Table table = FindTable(path);
    const auto is_its_data = [&](const std::string& other) {
      std::error_code ignored;
      return fs::equivalent(other, table.data, ignored);
    };
    if (table.header == path && std::any_of(paths.begin(), paths.end(), is_its_data)) continue;
    tables.push_back(std::move(table));
  }
  return tables;
}

// A growing vector holds its lines twice while it moves them. Blocks are instead joined once, and
// each is freed as soon as it is copied.
class LineCollector {
 public:
  void Add(const HitranLine& line) {
    if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity()) {
      const std::size_t capacity = blocks_.empty() ? kFirstBlock : kLaterBlocks;
      blocks_.emplace_back().reserve(capacity);
    }
    blocks_.back().push_back(line);
    ++size_;
  }

  std::vector<HitranLine> Join() && {
    if (blocks_.size() == 1 && size_ > kFirstBlock / 8) return std::move(blocks_.front());
    std::vector<HitranLine> lines;
    lines.reserve(size_);
    for (std::vector<HitranLine>& block : blocks_) {
      lines.insert(lines.end(), block.begin(), block.end());
      block = std::vector<HitranLine>();
    }
    return lines;
  }

 private:
  static constexpr std::size_t kFirstBlock = 1 << 16;
  // Above 32 MiB, which malloc always returns to the system.
  static constexpr std::size_t kLaterBlocks = 360'000;

  std::vector<std::vector<HitranLine>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace

LineList read_line_list(std::span<const std::string> paths, const LineFilter& keep) {
  if (paths.empty()) {
    throw Error(ErrorCode::invalid_argument, "no line list is named; give at least one file");
  }
  LineCollector kept;
  std::set<int> molecules;
  std::size_t lines_read = 0;
  for (const Table& table : FindTables(paths)) {
    hitran::LineStream stream(table.data, table.header.empty()
                                              ? hitran::ParLayout()
                                              : hitran::ReadHapiHeader(table.header));
    for (HitranLine line; stream.Next(line); ++lines_read) {
      molecules.insert(line.molecule);
      if (!keep || keep(line)) kept.Add(line);
    }
  }
  return {.lines = std::move(kept).Join(),
          .lines_read = lines_read,
          .molecules = {molecules.begin(), molecules.end()}};
}

LineList read_line_list(const std::string& path, const LineFilter& keep) {
  return read_line_list(std::span(&path, 1), keep);
}

}  // namespace vecvoigt
