#include "core/lines/read.h"

#include <sys/stat.h>

#include <algorithm>
#include <vector>

#include "core/lines/exomol/exomol.h"
#include "core/lines/packed/packed.h"
#include "core/lines/text/files.h"

namespace vecvoigt::lines {
namespace {

// A list that is yet to be read.
struct ListToRead {
  std::function<void(const ReadOptions&, const Selection&, const BlockSink&, ReadSummary&)> read;
  double weight;  // in the progress
};

// The size of a file. A pipe or a folder counts as a middling one.
double WeightOf(const std::string& path) {
  constexpr double kMiddling = 1e8;
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return kMiddling;
  return static_cast<double>(status.st_size + 1);
}

std::vector<ListToRead> FindLists(std::span<const std::string> paths) {
  std::vector<ListToRead> lists;
  std::vector<std::string> sets;
  for (const std::string& path : paths) {
    if (IsPacked(path)) {
      lists.push_back({std::bind_front(ReadPacked, path), WeightOf(path)});
    } else if (IsExomol(path)) {
      // A pattern names a set by many of its files, and means it once.
      const std::string set = ExomolSetOf(path);
      if (std::find(sets.begin(), sets.end(), set) != sets.end()) continue;
      sets.push_back(set);
      lists.push_back({std::bind_front(ReadExomolSet, set), WeightOf(set)});
    } else if (const auto files = hitran::FindTextList(path, paths)) {
      lists.push_back({std::bind_front(hitran::ReadTextList, *files), WeightOf(files->data)});
    }
  }
  return lists;
}

}  // namespace

ReadSummary ReadBlocks(std::span<const std::string> paths, const ReadOptions& options,
                       const BlockSink& sink) {
  if (paths.empty()) {
    throw Error(ErrorCode::invalid_argument, "no line list is named; give at least one file");
  }
  if (options.threads < 0) {
    throw Error(ErrorCode::invalid_argument, "threads is " + std::to_string(options.threads) +
                                                 "; it must be positive, or 0 for the default");
  }
  const Selection selection(options);
  const std::vector<ListToRead> lists = FindLists(paths);
  const BlockSink pass_on = [&](Block& block) {
    if (!block.species_of.empty()) sink(block);
  };

  double total = 0;
  for (const ListToRead& list : lists) total += list.weight;
  double done = 0;
  double told = 0;
  ReadSummary summary;
  for (const ListToRead& list : lists) {
    ReadOptions own = options;
    own.progress = [&](double fraction) {
      told = std::clamp((done + fraction * list.weight) / total, told, 1.0);
      if (options.progress) options.progress(told);
    };
    list.read(own, selection, pass_on, summary);
    own.progress(1);
    done += list.weight;
  }
  return summary;
}

}  // namespace vecvoigt::lines
