// Writing opacity tables from C++ and C.
#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <thread>
#include <vector>

#include "tests/hitran/fixtures.h"
#include "tests/support/catch.h"
#include "tests/support/refusal.h"
#include "tests/support/traps.h"
#include "vecvoigt/opacity.h"
#include "vecvoigt/opacity.hpp"

namespace vecvoigt::test {
namespace {

using Values = std::vector<double>;

std::string ContentOf(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string BytesOf(const Values& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

// A folder with a line of CO and an earlier table.
struct TableFixture {
  [[nodiscard]] bool NothingChanged() const {
    const std::filesystem::directory_iterator files(folder.Path(""));
    return std::distance(begin(files), end(files)) == 2 && ContentOf(path) == "earlier";
  }

  // Without HDF5, the refusal is all that there is to test.
  [[nodiscard]] bool LacksHdf5() const {
    if (has_hdf5()) return false;
    CHECK(Refuses([&] { write_opacity_table(lines, grid, spec, path); }, "no HDF5"));
    CHECK(NothingChanged());
    return true;
  }

  Folder folder;
  std::string list = folder.Write("co.par", kRecord + "\n");
  std::string path = folder.Write("co.h5", "earlier");
  LineTable lines = LineTable::read(list);
  Values grid = uniform_grid(2099, 2101, 0.002);
  OpacitySpec spec = {.temperatures = {900, 300, 600},
                      .pressures = {2, 0.01},
                      .self_fraction = 0.1,
                      .broadening = {{"H2", 0.75}, {"He", 0.25}},
                      .doi = "10.0000/example"};
};

TEST_CASE_METHOD(TableFixture, "layers ascend, with the temperature running fastest") {
  Values found;
  for (const Layer& layer : opacity_layers(spec)) {
    found.insert(found.end(), {layer.pressure, layer.temperature});
    CHECK(layer.self_fraction == 0.1);
    CHECK(layer.broadening == spec.broadening);
  }
  CHECK(found == Values{0.01, 300, 0.01, 600, 0.01, 900, 2, 300, 2, 600, 2, 900});
}

TEST_CASE_METHOD(TableFixture, "a table holds the layers' spectra, or their k") {
  if (LacksHdf5()) return;
  const SpectrumOptions options = {.wing = 0.7};
  Values rows(6 * grid.size());
  lines.layer_spectra(grid, opacity_layers(spec), Quantity::cross_section, rows, options);
  SpectrumReport report;
  CHECK(RaisedBy(true, [&] { report = write_opacity_table(lines, grid, spec, path, options); }) ==
        0);
  CHECK(report.lines_without_foreign_width == 1);
  CHECK(ContentOf(path).starts_with("\x89HDF\r\n"));
  CHECK(Has(ContentOf(path), BytesOf(rows)));

  spec.bin_edges = {2099.5, 2100, 2100.9};
  const KDistribution distribution(grid, spec.bin_edges);
  Values k(std::size_t{6} * 32);
  for (std::size_t layer = 0; layer < 6; ++layer) {
    distribution.compute({&rows[layer * grid.size()], grid.size()}, {&k[layer * 32], 32});
  }
  write_opacity_table(lines, grid, spec, path, options);
  CHECK(Has(ContentOf(path), BytesOf(k)));
}

TEST_CASE_METHOD(TableFixture, "C, a descending grid and two threads at once give the same file") {
  CHECK(vv_has_hdf5() == (has_hdf5() ? 1 : 0));
  if (LacksHdf5()) return;
  spec.bin_edges = GENERATE(Values{}, Values{2099, 2100, 2101});
  std::thread other([&] {
    write_opacity_table(lines, Values(grid.rbegin(), grid.rend()), spec, folder.Path("down.h5"));
  });
  write_opacity_table(lines, grid, spec, path);
  other.join();
  CHECK((ContentOf(folder.Path("down.h5")) == ContentOf(path)));

  const char* list_name = list.c_str();
  vv_line_list* handle = nullptr;
  REQUIRE(vv_line_list_open(&list_name, 1, &handle, nullptr) == VV_OK);
  std::array<const char*, 2> gases = {"He", "H2"};
  const Values fractions = {0.25, 0.75};
  const vv_opacity_spec c_spec = {.size = sizeof c_spec,
                                  .n_temperatures = 3,
                                  .temperatures = spec.temperatures.data(),
                                  .n_pressures = 2,
                                  .pressures = spec.pressures.data(),
                                  .n_bin_edges = spec.bin_edges.size(),
                                  .bin_edges = spec.bin_edges.data(),
                                  .self_fraction = 0.1,
                                  .n_broadeners = 2,
                                  .broadeners = gases.data(),
                                  .broadener_fractions = fractions.data(),
                                  .doi = spec.doi.c_str()};
  vv_spectrum_report report{};
  report.size = sizeof report;
  const std::string c_path = folder.Path("c.h5");
  const auto write = [&](const vv_opacity_spec* given, const char* name) {
    return vv_write_opacity_table(handle, grid.data(), grid.size(), given, name, &report, nullptr);
  };
  CHECK(write(&c_spec, c_path.c_str()) == VV_OK);
  CHECK(report.lines_without_foreign_width == 1);
  CHECK((ContentOf(c_path) == ContentOf(path)));
  CHECK(write(nullptr, c_path.c_str()) == VV_ERROR_INVALID_ARGUMENT);
  CHECK(write(&c_spec, nullptr) == VV_ERROR_INVALID_ARGUMENT);
  gases[1] = gases[0];
  CHECK(write(&c_spec, c_path.c_str()) == VV_ERROR_INVALID_ARGUMENT);
  vv_line_list_destroy(handle);
}

TEST_CASE_METHOD(TableFixture, "a refused or cancelled table leaves the earlier one") {
  if (LacksHdf5()) return;
  const auto refuses = [&](const OpacitySpec& wrong, const char* words) {
    return Refuses([&] { write_opacity_table(lines, grid, wrong, path); }, words);
  };
  CHECK(refuses({.pressures = {1}}, "at least one temperature"));
  CHECK(refuses({.temperatures = {300}}, "at least one pressure"));
  CHECK(refuses({{300, 400, 300}, {1}}, "temperature 300 K is given twice"));
  CHECK(refuses({{300}, {1, 1 + 3e-16}}, "pressure 1.01325 bar is given twice"));
  CHECK(refuses({{300}, {1, 0}}, "a pressure is 0 atm"));
  CHECK(refuses({{300, std::nan("")}, {1}}, "a temperature is nan K"));
  CHECK(refuses({{300, 1e5}, {1}}, "partition sum"));
  CHECK(refuses({Values(1001, 300), Values(1000, 1)}, "limit of 1000000"));
  CHECK(refuses({{300}, {1}, {2000, 2100}}, "within the grid"));
  CHECK(refuses({.temperatures = {300}, .pressures = {1}, .broadening = {{"H2", 0.5}}}, "add up"));
  CHECK(Refuses([&] { write_opacity_table(lines, Values{1, 2, 2}, spec, path); }, "none twice"));
  CHECK(Refuses(
      [&] {
        write_opacity_table(lines, grid, spec, path, {.stretch = {0, 9}});
      },
      "whole grid"));
  CHECK(Refuses([&] { write_opacity_table(LineTable::from_lines({}), grid, spec, path); },
                "no line reaches"));
  const LineTable two = LineTable::read(Folder().Write("a.par", kRecord + "\n" + With(1, " 2")));
  CHECK(Refuses([&] { write_opacity_table(two, grid, spec, path); }, "CO2 and CO"));

  const auto write_to = [&](const std::string& name, const SpectrumOptions& options) {
    return Refusal(ErrorCode::io, [&] { write_opacity_table(lines, grid, spec, name, options); });
  };
  CHECK(Has(write_to(folder.Path("absent/a.h5"), {}), "cannot write"));
  CHECK(Has(write_to("/dev/null", {}), "regular file"));
  const auto stop_at_the_end = [](double done) {
    if (done == 1) throw Error(ErrorCode::io, "stop");
  };
  CHECK(write_to(path, {.progress = stop_at_the_end}) == "stop");
  CHECK(NothingChanged());
}

TEST_CASE_METHOD(TableFixture, "a writer takes exactly its rows") {
  if (LacksHdf5()) return;
  spec.temperatures = {300};
  {
    OpacityWriter abandoned(path, grid, spec, lines.species());
    abandoned.append(grid);
  }
  CHECK(NothingChanged());

  OpacityWriter writer(path, grid, spec, lines.species());
  CHECK(Refuses([&] { writer.append(Values{1}); }, "needs 1001"));
  writer.append(Values(grid.size(), 1));
  CHECK(Refuses([&] { writer.commit(); }, "only 1 of its 2 rows"));
  writer.append(Values(grid.size(), 2));
  CHECK(Refuses([&] { writer.append(grid); }, "all its 2 rows"));
  CHECK(ContentOf(path) == "earlier");
  writer.commit();
  CHECK(Has(ContentOf(path), BytesOf(Values(grid.size(), 1)) + BytesOf(Values(grid.size(), 2))));
  CHECK(Refuses([&] { writer.commit(); }, "committed already"));
}

}  // namespace
}  // namespace vecvoigt::test
