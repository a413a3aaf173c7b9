// The input is a .par file.
#include <cstdint>

#include "core/lines/text/text_file.h"
#include "tests/fuzz/check.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using vecvoigt::hitran::kLongestLine;
  using vecvoigt::test::ReadOrRefuse;
  using vecvoigt::test::Require;
  static const vecvoigt::test::Folder kFolder;

  const std::string text(data, data + size);
  const auto list = ReadOrRefuse(kFolder.Write("lines.par", text));
  if (!list || size > kLongestLine || text.find('\0') != std::string::npos) return 0;

  // Behind a long empty line, the text straddles two reads.
  const std::string padding = std::string(kLongestLine - size / 2, ' ') + "\n";
  const auto shifted = ReadOrRefuse(kFolder.Write("lines.par", padding + text));
  Require(shifted && std::equal(list->lines.begin(), list->lines.end(), shifted->lines.begin(),
                                shifted->lines.end(),
                                [](const auto& a, const auto& b) {
                                  return vecvoigt::test::Fields(a) == vecvoigt::test::Fields(b);
                                }),
          "an empty line changes nothing");
  return 0;
}
