// Packed lists against the plain ones, their damage, and the output file that they go to.
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <iterator>
#include <random>

#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "vecvoigt/lines.h"
#include "vecvoigt/lines.hpp"

namespace vecvoigt::test {
namespace {

namespace fs = std::filesystem;
using Texts = std::vector<std::string>;

// Lines of CO and CO2 on 2000…2400 cm⁻¹ in no order, with many equal wavenumbers.
std::string RandomRecords(int count, unsigned seed) {
  std::minstd_rand random(seed);
  const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
  std::string text;
  for (int i = 0; i < count; ++i) {
    char start[80];
    const unsigned step = below(40000);
    // One isotopologue has lines only at the top.
    const unsigned isotopologue = step > 39000 ? 3 : 1 + below(2);
    std::snprintf(start, sizeof start,
                  " %c%u %4u.%02u0000 %u.%03uE-%u 3.000E+01.0%3u0.%03u%5u.00000.%02u-.00%04u",
                  below(3) == 0 ? '2' : '5', isotopologue, 2000 + step / 100, step % 100,
                  1 + below(9), below(1000), 20 + below(9), 100 + below(900), 1 + below(200),
                  below(9000), below(100), below(10000));
    text.append(start).append(kOldRecord, 67).append("\n");
  }
  return text;
}

std::string BytesIn(const std::string& path) {
  std::string bytes(fs::file_size(path), '\0');
  std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes));
  return bytes;
}

Texts NamesIn(const Folder& folder) {
  Texts names;
  for (const auto& entry : fs::directory_iterator(folder.Path(""))) {
    names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

// A list of three chunks, made once.
struct Large {
  static const Large& Get() {
    static const Large kLarge;
    return kLarge;
  }

  Folder folder;
  std::string plain = folder.Write("large.par", RandomRecords(140000, 1));
  std::string packed = folder.Path("large.npz");
  PackReport report = pack_lines({&plain, 1}, packed);
};

struct Small : Folder {
  std::string plain = Write("small.par", RandomRecords(37, 2));
  std::string packed = Path("small.npz");

  PackReport Pack(const ReadOptions& options = {}) const {
    return pack_lines({&plain, 1}, packed, options);
  }
};

class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value) : name_(name) {
    if (const char* earlier = std::getenv(name)) earlier_ = earlier;
    setenv(name, value.c_str(), 1);
  }
  ~ScopedVariable() { earlier_ ? setenv(name_, earlier_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> earlier_;
};

bool HaveEqualColumns(const LineTable& a, const LineTable& b) {
  Texts names = a.column_names();
  Texts others = b.column_names();
  if (a.size() != b.size() ||
      !std::is_permutation(names.begin(), names.end(), others.begin(), others.end())) {
    return false;
  }
  return a.size() == 0 || std::all_of(names.begin(), names.end(), [&](const std::string& name) {
           return std::memcmp(a.column(name).data(), b.column(name).data(), 8 * a.size()) == 0;
         });
}

const std::vector<Layer> kLayers = {
    {.temperature = 1500, .pressure = 1, .mole_fractions = {{2, 0.1}, {5, 0.2}}},
    {.temperature = 250, .pressure = 0.01, .mole_fractions = {{2, 0.3}, {5, 0.0}}}};

std::vector<double> Spectra(const LineTable& table, const std::vector<double>& grid,
                            const SpectrumOptions& options = {}) {
  std::vector<double> rows(kLayers.size() * grid.size());
  table.layer_spectra(grid, kLayers, Quantity::absorption_coefficient, rows, options);
  return rows;
}

TEST_CASE("a packed list gives the plain list's lines and spectra, to the bit") {
  const Large& large = Large::Get();
  CHECK(large.report.lines_read == 140000);
  CHECK(large.report.lines_packed == 140000);
  const std::vector<double> grid = uniform_grid(2150, 2230, 0.01);  // across a chunk's end
  const SpectrumOptions by_widths = {.wing_halfwidths = 50};
  const std::vector<std::pair<ReadOptions, SpectrumOptions>> cases = {
      {{}, {}},
      {{.reach = reach_of(grid, kLayers)}, {}},
      {{.reach = reach_of(grid, kLayers, by_widths)}, by_widths},
      {{.reach = reach_of(grid, kLayers), .molecule = "CO", .isotopologue = 2}, {}},
      {{.reach = LineReach{100, 200}}, {}},
      {{.reach = LineReach{3000, 4000}}, {}}};
  for (std::size_t i = 0; i < cases.size(); ++i) {
    CAPTURE(i);
    const LineTable plain = LineTable::read(large.plain, cases[i].first);
    const LineTable packed = LineTable::read(large.packed, cases[i].first);
    CHECK((plain.size() > 1000) == (i < 4));
    CHECK(HaveEqualColumns(plain, packed));
    CHECK((Spectra(plain, grid, cases[i].second) == Spectra(packed, grid, cases[i].second)));
    CHECK(packed.species().size() == plain.species().size());
    CHECK(packed.lines_read() == plain.lines_read());
    CHECK(packed.molecules_read().size() == 2);
    CHECK(packed.wavenumbers_read() == plain.wavenumbers_read());
  }
}

TEST_CASE("every reader takes a packed list") {
  const Small small;
  const char* path = small.plain.c_str();
  std::size_t count = 0;
  REQUIRE(vv_pack_lines(&path, 1, small.packed.c_str(), &count, nullptr) == 0);
  CHECK(count == 37);
  CHECK(vv_pack_lines(&path, 1, nullptr, nullptr, nullptr) != 0);

  std::vector<HitranLine> expected = read_line_list(small.plain).lines;
  std::stable_sort(expected.begin(), expected.end(),
                   [](const auto& a, const auto& b) { return a.wavenumber < b.wavenumber; });
  const LineList list = read_line_list(small.Write("any name", BytesIn(small.packed)));
  REQUIRE(list.lines.size() == 37);
  CHECK(list.molecules == std::vector<int>{2, 5});
  for (std::size_t i = 0; i < 37; ++i) CHECK(Fields(list.lines[i]) == Fields(expected[i]));

  const std::string other = small.Write("other.par", RandomRecords(500, 3));
  CHECK(HaveEqualColumns(LineTable::read(Texts{other, small.packed, other}),
                         LineTable::read(Texts{other, small.plain, other})));
  pack_lines(Texts{small.packed}, small.Path("again.npz"));
  CHECK(HaveEqualColumns(LineTable::read(small.Path("again.npz")), LineTable::read(small.plain)));

  IsotopologueData data;
  data.set_mass(5, 1, 3);
  const std::vector<double> grid = uniform_grid(2000, 2400, 0.05);
  const auto light = Spectra(LineTable::read(small.packed), grid, {.isotopologues = &data});
  CHECK((light == Spectra(LineTable::read(small.plain), grid, {.isotopologues = &data})));
  CHECK((light != Spectra(LineTable::read(small.plain), grid)));

  CHECK(small.Pack({.molecule = "2, co"}).lines_packed == 37);
}

TEST_CASE("the sort is stable and keeps every column, however little memory it has") {
  const Folder folder;
  const Texts lists = {
      folder.Write("first.par", RandomRecords(3000, 4)),
      folder.Write("more.csv",
                   "molec_id,local_iso_id,nu,sw,elower,gamma_air,gamma_self,n_air,gamma_H2\n"
                   "5,1,2100.5,1e-20,10,0.05,0.06,0.7,0.08\n5,4,1999,1e-20,10,0.05,0.06,0.7,\n"),
      folder.Write("last.par", RandomRecords(3000, 4) + RandomRecords(3000, 5))};
  pack_lines(lists, folder.Path("at once.npz"));
  const LineTable table = LineTable::read(folder.Path("at once.npz"));
  CHECK(HaveEqualColumns(table, LineTable::read(lists)));
  const auto widths = table.column("gamma_h2");
  CHECK(std::count(widths.begin(), widths.end(), 0.08) == 1);
  for (const char* megabytes : {"0.001", "0.1"}) {
    const ScopedVariable memory("VECVOIGT_SORT_MEGABYTES", megabytes);
    pack_lines(lists, folder.Path("in runs.npz"), {.threads = 1});
    CHECK((BytesIn(folder.Path("in runs.npz")) == BytesIn(folder.Path("at once.npz"))));
  }
  const ScopedVariable memory("VECVOIGT_SORT_MEGABYTES", "1 GB");
  CHECK(Has(Refusal(ErrorCode::invalid_argument, [&] { pack_lines(lists, folder.Path("x.npz")); }),
            "VECVOIGT_SORT_MEGABYTES"));
}

TEST_CASE("a change of any byte is refused, and so is a cut") {
  const Small small;
  // No partition sums are built in for it, which keeps the file short.
  small.Write("small.par", With(1, "999") + "\n" + With(1, "998") + "\n");
  small.Pack();
  const std::string whole = BytesIn(small.packed);
  const auto refusal = [&] {
    return Refusal(ErrorCode::bad_input, [&] { LineTable::read(small.packed); });
  };
  REQUIRE(refusal() == "accepted");
  std::vector<std::size_t> passed;
  std::fstream file(small.packed, std::ios::in | std::ios::out | std::ios::binary);
  for (std::size_t i = 0; i < whole.size(); ++i) {
    file.seekp(static_cast<std::streamoff>(i))
        .put(static_cast<char>(whole[i] ^ 1 << i % 8))
        .flush();
    if (!Has(refusal(), "damaged")) passed.push_back(i);
    file.seekp(static_cast<std::streamoff>(i)).put(whole[i]).flush();
  }
  for (std::size_t size = whole.size(); size-- > 0;) {
    fs::resize_file(small.packed, size);
    if (!Has(refusal(), size < 48 ? "damaged" : "cut short")) passed.push_back(size);
  }
  CAPTURE(passed);
  CHECK(passed.empty());
}

TEST_CASE("only the range that is needed is touched") {
  const Large& large = Large::Get();
  const LineTable whole = LineTable::read(large.packed);
  std::string bytes = BytesIn(large.packed);
  // In the second chunk, which begins near 2187 cm⁻¹.
  const std::string_view some(reinterpret_cast<const char*>(&whole.column("sw")[100000]), 64);
  bytes.at(bytes.find(some)) ^= 1;
  const Folder folder;
  const std::string damaged = folder.Write("damaged.npz", bytes);
  const std::vector<double> low = uniform_grid(2000, 2010, 0.01);
  CHECK((Spectra(LineTable::read(damaged, {.reach = reach_of(low, kLayers)}), low) ==
         Spectra(whole, low)));
  const auto sum = [&] { Spectra(LineTable::read(damaged), uniform_grid(2000, 2400, 0.1)); };
  CHECK(Has(Refusal(ErrorCode::bad_input, sum), "lines 65537 to 131072 of the array \"sw\""));
  CHECK(Has(Refusal(ErrorCode::bad_input, [&] { read_line_list(damaged); }), "damaged"));
}

TEST_CASE("a failed or cancelled pack leaves the earlier file, and nothing else") {
  const Small small;
  small.Write("small.npz", "earlier");
  fs::permissions(small.packed, fs::perms::owner_read | fs::perms::owner_write);
  for (const double stop : {0.0, 0.8, 1.0}) {
    const auto cancel = [&](double done) {
      if (done >= stop) throw Error(ErrorCode::cancelled, "stop");
    };
    CHECK(Refusal(ErrorCode::cancelled, [&] { small.Pack({.progress = cancel}); }) == "stop");
  }
  const auto refusal = [&](ErrorCode code, const std::string& input, const std::string& output) {
    return Refusal(code, [&] { pack_lines({&input, 1}, output); });
  };
  CHECK(Has(refusal(ErrorCode::io, small.Path("absent.par"), small.packed), "absent.par"));
  CHECK(Has(refusal(ErrorCode::io, small.plain, small.Path("no/x.npz")), "No such file"));
  CHECK(Has(refusal(ErrorCode::invalid_argument, small.plain, small.plain), "would overwrite"));
  CHECK(Has(refusal(ErrorCode::invalid_argument, small.plain, "-"), "regular file"));
  const auto filtered = [&](const ReadOptions& options) {
    return Refusal(ErrorCode::invalid_argument, [&] { small.Pack(options); });
  };
  CHECK(Has(filtered({.reach = LineReach{10, 20}}), "no line to pack"));
  CHECK(Has(filtered({.molecule = "CO,H2O"}), "no line of H2O"));
  CHECK(NamesIn(small) == Texts{"small.npz", "small.par"});
  CHECK(BytesIn(small.packed) == "earlier");

  fs::create_symlink("small.npz", small.Path("link.npz"));
  pack_lines({&small.plain, 1}, small.Path("link.npz"));
  CHECK(NamesIn(small) == Texts{"link.npz", "small.npz", "small.par"});
  CHECK(LineTable::read(small.packed).size() == 37);
  CHECK(fs::status(small.packed).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
}

TEST_CASE("a finished file that cannot take its place is kept") {
  const Small small;
  const auto kept_after = [&](const std::string& output, const std::function<void()>& mishap) {
    const auto at_the_end = [&](double done) {
      if (done == 1) mishap();
    };
    const std::string message = Refusal(ErrorCode::io, [&] {
      pack_lines({&small.plain, 1}, output, {.progress = at_the_end});
    });
    REQUIRE(Has(message, "the result is kept as "));
    return LineTable::read(message.substr(message.find("kept as ") + 8)).size();
  };
  CHECK(kept_after(small.packed, [&] { fs::create_directory(small.packed); }) == 37);

  // A folder can be removed only where the temporary file has no name.
  const ScopedVariable temporary("TMPDIR", small.Path(""));
  fs::create_directory(small.Path("gone"));
  bool unnamed = false;
  pack_lines({&small.plain, 1}, small.Path("gone/x.npz"),
             {.progress = [&](double) { unnamed = fs::is_empty(small.Path("gone")); }});
  fs::remove(small.Path("gone/x.npz"));
  if (unnamed) {
    CHECK(kept_after(small.Path("gone/x.npz"), [&] { fs::remove(small.Path("gone")); }) == 37);
  }
}

TEST_CASE("another user's file in a sticky folder is refused before any reading") {
  constexpr uid_t kNobody = 65534;
  if (geteuid() != 0) return;  // only root can be two users
  const Small small;
  small.Write("small.npz", "earlier");
  fs::permissions(small.packed, fs::perms::all);
  fs::permissions(small.Path(""), fs::perms::all | fs::perms::sticky_bit);
  const pid_t child = fork();
  if (child == 0) {
    if (setuid(kNobody) != 0 || access(small.packed.c_str(), W_OK) != 0) _exit(0);
    const auto pack = [&] { pack_lines(Texts{small.Path("absent.par")}, small.packed); };
    _exit(Has(Refusal(ErrorCode::io, pack), "another user, in a sticky folder") ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  CHECK(status == 0);
}

}  // namespace
}  // namespace vecvoigt::test
