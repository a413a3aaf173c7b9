// The input is a table with HITRAN's names as headings.
#include <cstdint>

#include "core/lines/read.h"
#include "tests/fuzz/check.h"

namespace vecvoigt::test {
namespace {

void CheckBlock(const lines::Block& block) {
  Require(block.columns.at(0).name == "nu", "the first column is nu");
  for (const lines::BlockColumn& column : block.columns) {
    const auto& values = column.values;
    Require(values.size() == block.species_of.size(), "a column has a value for each line");
    Require(std::none_of(values.begin(), values.end(), [](double x) { return std::isinf(x); }),
            "no value is infinite");
    Require(!std::all_of(values.begin(), values.end(), [](double x) { return std::isnan(x); }),
            "a column has some value");
  }
}

}  // namespace
}  // namespace vecvoigt::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const vecvoigt::test::Folder kFolder;
  const std::string path = kFolder.Write("lines.csv", std::string(data, data + size));
  if (!vecvoigt::test::ReadOrRefuse(path)) return 0;
  vecvoigt::lines::ReadBlocks({&path, 1}, {}, vecvoigt::test::CheckBlock);
  return 0;
}
