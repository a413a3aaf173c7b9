// The input is an ExoMol set: its files in the order of kEnds, with lines "====" between them. A
// part that is empty or absent stands for no file.
#include <cstdint>

#include "tests/fuzz/check.h"
#include "tests/fuzz/check_table.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::string_view kDivider = "\n====\n";
  constexpr const char* kEnds[] = {"__Set.states", "__Set.trans",    "__Set.pf",   "__Set.def",
                                   "__H2.broad",   "__Set.def.json", "__air.broad"};
  // The folder above a set is searched too, so it is ours as well.
  static const vecvoigt::test::Folder kFolder;
  const std::string set = kFolder.Path("set");
  std::filesystem::create_directory(set);

  std::string_view rest(reinterpret_cast<const char*>(data), size);
  for (const char* end : kEnds) {
    const std::string name = std::string("set/12C-16O") + end;
    const std::string part(rest.substr(0, rest.find(kDivider)));
    rest.remove_prefix(std::min(rest.size(), part.size() + kDivider.size()));
    std::filesystem::remove(kFolder.Path(name));
    if (!part.empty()) kFolder.Write(name, part);
  }
  using vecvoigt::LinePositions;
  const auto positions = size % 2 == 0 ? LinePositions::energies : LinePositions::listed;
  vecvoigt::test::ReadTableOrRefuse(set, {.line_positions = positions, .mass = 28, .threads = 1});
  return 0;
}
