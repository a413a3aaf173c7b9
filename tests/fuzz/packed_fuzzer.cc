// The input is a packed list. Few changed ones would pass their checksums, so each is also read
// with those mended, as far as its arrays can be found.
#include <cstdint>
#include <cstring>

#include "core/lines/packed/checksums.h"
#include "core/lines/packed/format.h"
#include "tests/fuzz/check_table.h"

namespace {

namespace lines = vecvoigt::lines;

// Of a list with one chunk.
void MendChunkChecksums(std::string& file) {
  constexpr auto kSkip = lines::NpzReader::Crc::kSkip;
  try {
    const lines::NpzReader npz(file, 100);
    const std::size_t count = npz.Length(lines::kSpeciesIndexArray);
    std::vector<std::uint64_t> sums;
    for (const std::string& name : npz.Texts(lines::kColumnNamesArray)) {
      sums.push_back(
          lines::Xxh64::Of(lines::BytesOf(npz.Values<double>(name, {count}, kSkip), count)));
    }
    const auto* index = npz.Values<std::uint16_t>(lines::kSpeciesIndexArray, {count}, kSkip);
    sums.push_back(lines::Xxh64::Of(lines::BytesOf(index, count)));
    const auto* stored = npz.Values<std::uint64_t>(lines::kChecksumsArray, {1, sums.size()}, kSkip);
    std::copy(sums.begin(), sums.end(), const_cast<std::uint64_t*>(stored));
  } catch (const lines::NpzFault&) {
    // The reader will refuse it too.
  }
}

template <class Field>
std::size_t FieldAt(const std::string& file, std::size_t offset) {
  Field field = 0;
  if (offset + sizeof field <= file.size()) std::memcpy(&field, &file[offset], sizeof field);
  return field;
}

// Each member's CRC is in its own header, and in its entry of the directory.
void MendCrcs(std::string& file) {
  std::size_t entry = file.find("PK\1\2");
  for (std::size_t header = 0; entry != std::string::npos && entry + 20 <= file.size();) {
    const std::size_t extra = header + 30 + FieldAt<std::uint16_t>(file, header + 26);
    const std::size_t start = extra + FieldAt<std::uint16_t>(file, header + 28);
    const std::size_t size = FieldAt<std::uint64_t>(file, extra + 4);
    if (start > file.size() || size > file.size() - start) return;
    const std::uint32_t crc = lines::Crc32({&file[start], size});
    std::memcpy(&file[header + 14], &crc, sizeof crc);
    std::memcpy(&file[entry + 16], &crc, sizeof crc);
    header = start + size;
    entry = file.find("PK\1\2", entry + 46);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using vecvoigt::LineReach;
  using vecvoigt::test::ReadTableOrRefuse;
  static const vecvoigt::test::Folder kFolder;
  const auto write = [](const std::string& bytes) {
    std::filesystem::remove(kFolder.Path("list.npz"));
    return kFolder.Write("list.npz", bytes);
  };

  std::string file(data, data + size);
  ReadTableOrRefuse(write(file), {});
  MendCrcs(file);
  MendChunkChecksums(file);
  MendCrcs(file);
  const std::string path = write(file);
  ReadTableOrRefuse(path, {.reach = LineReach{.first = 2100, .last = 2101, .wing = 5}});
  const LineReach by_widths = {.last = 2101, .wing_halfwidths = 50, .highest_pressure = 1};
  ReadTableOrRefuse(path, {.reach = by_widths, .molecule = "CO"});
  return 0;
}
