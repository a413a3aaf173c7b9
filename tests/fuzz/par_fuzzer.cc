// The input is a .par file.
#include <cstdint>

#include "core/lines/bytes/text_file.h"
#include "tests/fuzz/check.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using vecvoigt::lines::kBytesPerRead;
  using vecvoigt::lines::kLongestLine;
  using vecvoigt::test::ReadOrRefuse;
  using vecvoigt::test::Require;
  static const vecvoigt::test::Folder kFolder;

  const std::string text(data, data + size);
  const auto list = ReadOrRefuse(kFolder.Write("lines.par", text));
  if (!list || size > kLongestLine || text.find('\0') != std::string::npos) return 0;
  if (text.starts_with("BZh") || text.starts_with("\x1F\x8B")) return 0;

  // Behind long empty lines, the text straddles two reads.
  std::string padding(kBytesPerRead - size / 2, ' ');
  for (std::size_t end = padding.size(); end > 0; end -= std::min(end, kLongestLine)) {
    padding[end - 1] = '\n';
  }
  const auto shifted = ReadOrRefuse(kFolder.Write("lines.par", padding + text));
  Require(shifted && std::equal(list->lines.begin(), list->lines.end(), shifted->lines.begin(),
                                shifted->lines.end(),
                                [](const auto& a, const auto& b) {
                                  return vecvoigt::test::Fields(a) == vecvoigt::test::Fields(b);
                                }),
          "an empty line changes nothing");
  return 0;
}
