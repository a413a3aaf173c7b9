// Tables that hold their columns in memory.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "core/lines/block.h"
#include "core/lines/table.h"
#include "core/lines/table_merge.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::lines {

class OwnColumns;

// Collects blocks and sorts their lines, with ties in the order given. Sorting takes 12 bytes a
// line beside the columns.
class TableBuilder {
 public:
  TableBuilder();

  void Add(Block& block);
  std::shared_ptr<const Table> Finish(ReadSummary summary) &&;

 private:
  BlockMerger merger_;
  std::shared_ptr<OwnColumns> storage_;
};

// What LineTable::read gives.
std::shared_ptr<const Table> ReadTable(std::span<const std::string> paths,
                                       const ReadOptions& options);

// The same lines, referring to nothing that `table` refers to.
std::shared_ptr<const Table> CopyOf(const Table& table);

}  // namespace vecvoigt::lines
