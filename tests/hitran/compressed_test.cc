// Compressed lists, and reading on many threads.
#include <sys/stat.h>

#include <algorithm>
#include <cstdint>
#include <thread>

#include "tests/hitran/archives.h"
#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {
namespace {

// Records whose wavenumbers count up from 100000 + first.
std::string Numbered(std::size_t count, std::size_t first = 0, const std::string& between = "") {
  std::string text;
  for (std::size_t i = first; i < first + count; ++i) {
    text += With(5, std::to_string(100000 + i) + ".0000") + "\n" + (i % 100 == 0 ? between : "");
  }
  return text;
}

bool IsNumbered(const LineList& list, std::size_t count) {
  std::vector<double> expected = kRecordFields;
  expected[2] = 100000;
  for (const HitranLine& line : list.lines) {
    if (Fields(line) != expected) return false;
    ++expected[2];
  }
  return list.lines.size() == count && list.lines_read == count;
}

std::string RefusalOf(const Folder& folder, const std::string& content, int threads = 1) {
  return Refusal(ErrorCode::bad_input,
                 [&] { LineTable::read(folder.Write("list", content), {.threads = threads}); });
}

TEST_CASE("a format is read if the build has its library, and else that is named") {
  std::vector<std::string> suffixes;
  suffixes.reserve(kCompressors.size());
  for (const Compressor& format : kCompressors) suffixes.push_back(format.suffix);
  CHECK(compression_formats() == suffixes);
  const std::vector<std::vector<std::string>> starts = {{"bz2", "BZh9", "libbz2-dev"},
                                                        {"gz", "\x1F\x8B\x08", "zlib1g-dev"},
                                                        {"xz", "\xFD\x37zXZ", "liblzma-dev"},
                                                        {"zip", "PK\x03\x04", "libarchive-dev"}};
  for (const auto& start : starts) {
    const bool is_built_in = std::count(suffixes.begin(), suffixes.end(), start[0]) > 0;
    CHECK(Has(RefusalOf(Folder(), start[1]), is_built_in ? "cut short" : start[2]));
  }
}

TEST_CASE("a compressed list is known by its content, from a file or a pipe") {
  constexpr std::size_t kLines = 5000;  // several chunks, and several blocks of bzip2
  const Folder folder;
  const std::string pipe = folder.Path("pipe");
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  for (const Compressor& format : kCompressors) {
    INFO(format.suffix);
    const std::string packed = format.compress(Numbered(kLines));
    CHECK(IsNumbered(read_line_list(folder.Write("list", packed)), kLines));
    std::thread writer([&] { folder.Write("pipe", packed); });
    CHECK(IsNumbered(read_line_list(pipe), kLines));
    writer.join();
    CHECK(Has(RefusalOf(folder, format.compress(Numbered(4000) + "bad\n"), 3), "line 4001: field"));
    CHECK(Has(RefusalOf(folder, format.compress("")), "empty"));
  }
}

TEST_CASE("joined streams are one text, and joined zip archives are refused") {
  const std::string text = Numbered(2000);
  const Folder folder;
  for (const Compressor& format : kCompressors) {
    INFO(format.suffix);
    std::string joined = format.compress(text.substr(0, 1000)) + format.compress("");
    joined += format.compress(text.substr(1000));
    if (format.suffix == "zip") {
      CHECK(Has(RefusalOf(folder, joined), "joined"));
    } else {
      CHECK(IsNumbered(read_line_list(folder.Write("list", joined)), 2000));
    }
    CHECK(Has(RefusalOf(folder, format.compress(text) + format.compress(text).substr(0, 20)),
              "damaged or incomplete"));
  }
}

TEST_CASE("no cut and no changed bit gives another list") {
  const Folder folder;
  for (const Compressor& format : kCompressors) {
    std::string packed = format.compress(Numbered(3));
    const std::size_t first_stream = packed.size();
    packed += format.compress(Numbered(3, 3));
#if VECVOIGT_WITH_LIBARCHIVE
    if (format.suffix == "zip") packed = ZipOf({{"a.par", Numbered(3)}, {"b.par", Numbered(3, 3)}});
#endif
    std::string passed_cuts;
    std::string passed_changes;
    for (std::size_t at = 1; at < packed.size(); ++at) {
      const bool is_whole = at == first_stream && format.suffix != "zip";
      if (!is_whole && !Has(RefusalOf(folder, packed.substr(0, at)), "list")) {
        passed_cuts += " " + std::to_string(at);
      }
      std::string changed = packed;
      changed[at] = static_cast<char>(changed[at] ^ 1 << at % 8);
      try {  // a date, say, may change without harm
        if (!IsNumbered(read_line_list(folder.Write("list", changed)), 6)) {
          passed_changes += " " + std::to_string(at);
        }
      } catch (const Error& error) {
        if (error.code() != ErrorCode::bad_input) throw;
      }
    }
    INFO(format.suffix << ": cut at" << passed_cuts << "; changed at" << passed_changes);
    CHECK((passed_cuts.empty() && passed_changes.empty()));
  }
}

TEST_CASE("damage far into a file is named as such, not as a faulty record") {
  const Folder folder;
  for (const Compressor& format : kCompressors) {
    const std::string packed = format.compress(Numbered(8000));
    std::string damaged = packed;
    damaged[packed.size() / 3] ^= 4;
    for (const int threads : {1, 4}) {
      INFO(format.suffix << " on " << threads);
      CHECK(Has(RefusalOf(folder, damaged, threads), "damaged or incomplete"));
      CHECK(Has(RefusalOf(folder, packed.substr(0, packed.size() * 2 / 3), threads), "cut short"));
    }
  }
}

TEST_CASE("threads change neither the lines nor the fault that is reported") {
  constexpr std::size_t kLines = 12000;
  const Folder folder;
  std::vector<std::string> paths = {folder.Write("list.par", Numbered(kLines))};
  for (const Compressor& format : kCompressors) {
    paths.push_back(folder.Write("list." + format.suffix, format.compress(Numbered(kLines))));
  }
  for (const std::string& path : paths) {
    INFO(path);
    std::vector<double> fractions;
    const auto caller = std::this_thread::get_id();
    ReadOptions options = {.threads = 5};
    options.progress = [&](double fraction) {
      fractions.push_back(std::this_thread::get_id() == caller ? fraction : -1);
    };
    const LineTable table = LineTable::read(path, options);
    double expected = 100000;
    const auto is_next = [&](double nu) { return nu == expected++; };
    CHECK(table.size() == kLines);
    CHECK(std::all_of(table.column("nu").begin(), table.column("nu").end(), is_next));
    REQUIRE(fractions.size() > 5);
    CHECK((fractions.front() >= 0 && fractions.back() == 1));
    CHECK(std::is_sorted(fractions.begin(), fractions.end()));

    options.progress = [](double) { throw Error(ErrorCode::cancelled, "enough"); };
    CHECK(Refusal(ErrorCode::cancelled, [&] { LineTable::read(path, options); }) == "enough");
  }
  const std::string faulty = Numbered(3200) + "one\n" + Numbered(100) + "two\n" + Numbered(5000);
  CHECK(Has(RefusalOf(folder, faulty, 5), "line 3201: field"));
}

const std::string kHeader = R"({"order": ["molec_id", "local_iso_id", "nu", "sw", "gamma_air",
  "elower", "n_air"], "format": {"molec_id": "%2d", "local_iso_id": "%1d", "nu": "%6.1f",
  "sw": "%8.1e", "gamma_air": "%5.2f", "elower": "%4.1f", "n_air": "%4.1f"}})";
const std::string kData = " 51 123.5 1.0e-20 0.07 3.0 0.5\n";

TEST_CASE("a HAPI header is found beside a compressed table") {
  for (const Compressor& format : kCompressors) {
    if (format.suffix == "zip") continue;
    INFO(format.suffix);
    for (const bool header_too : {false, true}) {
      const Folder folder;
      const std::string data = folder.Write("t.data." + format.suffix, format.compress(kData));
      const std::string header =
          header_too ? folder.Write("t.header." + format.suffix, format.compress(kHeader))
                     : folder.Write("t.header", kHeader);
      CHECK(read_line_list(data).lines.at(0).wavenumber == 123.5);
      CHECK(read_line_list(header).lines.at(0).wavenumber == 123.5);
      CHECK(read_line_list(std::vector{header, data}).lines_read == 1);
    }
  }
}

#if VECVOIGT_WITH_BZIP2
// The bits at which a mark starts.
std::vector<std::size_t> PlacesOf(std::uint64_t mark, const std::string& bytes) {
  std::vector<std::size_t> places;
  std::uint64_t window = 0;
  for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit) {
    window = window << 1 | static_cast<std::uint64_t>(bytes[bit / 8] >> (7 - bit % 8) & 1);
    if (window << 16 == mark << 16) places.push_back(bit - 47);
  }
  return places;
}

constexpr std::uint64_t kBlockMark = 0x314159265359;
constexpr std::uint64_t kEndMark = 0x177245385090;

TEST_CASE("a block of bzip2 may hold bits that look like a mark") {
  // A block starts with a bit for each value of a byte that occurs in it, so a comment can spell
  // both marks there.
  std::string comment = "#";
  for (int bit = 0; bit < 48; ++bit) {
    if ((kBlockMark >> (47 - bit) & 1) != 0) comment += static_cast<char>(0x80 + bit);
    if ((kEndMark >> (47 - bit) & 1) != 0) comment += static_cast<char>(0xB0 + bit);
  }
  const std::string packed = Bzip2(Numbered(6000, 0, comment + "\n"));
  const std::size_t false_ends = PlacesOf(kEndMark, packed).size() - 1;
  REQUIRE(false_ends >= 5);
  REQUIRE(PlacesOf(kBlockMark, packed).size() >= 2 * false_ends);
  const Folder folder;
  const std::string path = folder.Write("list.bz2", packed);
  CHECK(IsNumbered(read_line_list(path), 6000));
  for (const int threads : {1, 4})
    CHECK(LineTable::read(path, {.threads = threads}).size() == 6000);
}

TEST_CASE("a stream of bzip2 that lost a whole block is refused") {
  const std::string packed = Bzip2(Numbered(2500));
  const std::size_t from = PlacesOf(kBlockMark, packed).at(1);
  const std::size_t to = PlacesOf(kEndMark, packed).at(0);
  std::string shorter = packed.substr(0, (from + 80 + 7) / 8);
  for (std::size_t bit = 0; bit < 80; ++bit) {  // the end's mark and CRC follow the first block
    const int value = packed[(to + bit) / 8] >> (7 - (to + bit) % 8) & 1;
    const int place = 0x80 >> (from + bit) % 8;
    char& byte = shorter[(from + bit) / 8];
    byte = static_cast<char>((byte & ~place) | value * place);
  }
  CHECK(Has(RefusalOf(Folder(), shorter), "the checksum of a stream is wrong"));
}
#endif

#if VECVOIGT_WITH_LIBARCHIVE
TEST_CASE("all the lists in a zip archive are read, in its order") {
  const Folder folder;
  const auto read = [&](const std::string& zip) {
    return read_line_list(folder.Write("a.zip", zip));
  };
  for (const char* options : {"compression=store", "compression=deflate", "zip64"}) {
    INFO(options);
    CHECK(IsNumbered(read(ZipOf({{"README.txt", "About the lists"},
                                 {"lists/", ""},
                                 {"lists/z.par", Numbered(2)},
                                 {"__MACOSX/lists/._z.par", "Mac OS X"},
                                 {"lists/y.txt", Numbered(3, 2)},
                                 {"x", kCompressors[0].suffix == "zip"
                                           ? Numbered(1, 5)
                                           : kCompressors[0].compress(Numbered(1, 5))}},
                                options)),
                     6));
  }
  CHECK(Has(RefusalOf(folder, ZipOf({{"a.par", Numbered(1)}, {"b.txt", "1 2 3\n"}})),
            "b.txt in " + folder.Path("list") + ", line 1"));
  CHECK(Has(RefusalOf(folder, ZipOf({{"readme", "x"}})), "no line list"));
  CHECK(Has(RefusalOf(folder, ZipOf({{"[Content_Types].xml", "<"}})), "workbook"));
  CHECK(Has(RefusalOf(folder, ZipOf({{"a.broad", "a0"}, {"a.states.bz2", "1"}})), "ExoMol set"));
  const std::string packed = ZipOf({{"format_version.npy", "1"}});
  CHECK(
      Has(RefusalOf(folder, ZipOf({{"a.par", "1"}, {"format_version.npy", "1"}})), "regular file"));
  CHECK(Has(RefusalOf(folder, kCompressors[0].compress(packed)), "packed list"));
  CHECK(Has(RefusalOf(folder, ZipOf({{"inner.zip", Zip(Numbered(1))}})), "zip archive"));
  CHECK(Has(RefusalOf(folder, ZipOf({1001, {"a.par", ""}}, "compression=store")), "1000 files"));
}

TEST_CASE("a HAPI header is found inside a zip archive, or beside it") {
  const Folder folder;
  const std::string inside = folder.Write("a.zip", ZipOf({{"d/t.data", kData},
                                                          {"u.header", kHeader},
                                                          {"d/t.header", kHeader},
                                                          {"u.data", kData}}));
  CHECK(read_line_list(inside).lines_read == 2);
  CHECK(read_line_list(inside).lines.at(1).wavenumber == 123.5);
  CHECK(Has(RefusalOf(folder, ZipOf({{"u.header", kHeader}, {"a.par", Numbered(1)}})),
            "but not its table"));

  const std::string header = folder.Write("t.header", kHeader);
  const std::string zip = folder.Write("t.zip", ZipOf({{"d/t.data", kData}}));
  CHECK(read_line_list(zip).lines.at(0).wavenumber == 123.5);
  CHECK(read_line_list(header).lines.at(0).wavenumber == 123.5);
  CHECK(read_line_list(std::vector{header, zip}).lines_read == 1);
}
#endif

}  // namespace
}  // namespace vecvoigt::test
