// Line lists, as records and as tables.
#include "vecvoigt/lines.hpp"

#include "bindings/python/src/binding.h"

namespace vecvoigt::python {
namespace {

// The name, NumPy type and offset of each field of a HitranLine.
nb::list LineFields() {
  nb::list fields;
#define VV_FIELD(name, type) fields.append(nb::make_tuple(#name, type, offsetof(HitranLine, name)))
  VV_FIELD(molecule, "intc");
  VV_FIELD(isotopologue, "intc");
  VV_FIELD(wavenumber, "double");
  VV_FIELD(intensity, "double");
  VV_FIELD(lower_state_energy, "double");
  VV_FIELD(air_hwhm, "double");
  VV_FIELD(self_hwhm, "double");
  VV_FIELD(air_exponent, "double");
  VV_FIELD(self_exponent, "double");
  VV_FIELD(air_shift, "double");
  VV_FIELD(self_shift, "double");
  VV_FIELD(air_shift_slope, "double");
  VV_FIELD(self_shift_slope, "double");
#undef VV_FIELD
  return fields;
}

std::vector<std::string> Paths(const std::vector<nb::bytes>& encoded) {
  std::vector<std::string> paths;
  paths.reserve(encoded.size());
  for (const nb::bytes& path : encoded) paths.push_back(FromBytes(path));
  return paths;
}

auto ReadRecords(const std::vector<nb::bytes>& encoded_paths, int molecule, int isotopologue,
                 double first, double last) {
  const std::vector<std::string> paths = Paths(encoded_paths);
  LineList list;
  {
    Interruptible call;
    std::size_t count = 0;
    list = read_line_list(paths, [&](const HitranLine& line) {
      if (++count % 4096 == 0) call.CheckSignals();
      return (molecule == 0 || line.molecule == molecule) &&
             (isotopologue == 0 || line.isotopologue == isotopologue) && first <= line.wavenumber &&
             line.wavenumber <= last;
    });
  }
  return ToNumpy<std::uint8_t>(std::move(list.lines));
}

void BindRecords(nb::module_& m) {
  m.attr("LINE_SIZE") = sizeof(HitranLine);
  m.attr("LINE_FIELDS") = LineFields();
  m.def("read_line_list", &ReadRecords);
  m.def("molecule_number", [](const std::string& name) { return molecule_number(name); });
  m.def("molecule_name", &molecule_name);
  nb::class_<IsotopologueData>(m, "IsotopologueData")
      .def(nb::init<>())
      .def("mass", &IsotopologueData::mass)
      .def("partition_sum", &IsotopologueData::partition_sum)
      .def("set_mass", &IsotopologueData::set_mass)
      .def("set_partition_sums", [](IsotopologueData& data, int molecule, int isotopologue,
                                    const Input& temperatures, const Input& sums) {
        data.set_partition_sums(molecule, isotopologue, Span(temperatures), Span(sums));
      });
}

LineTable ReadTable(const std::vector<nb::bytes>& encoded_paths, ReadOptions options) {
  const std::vector<std::string> paths = Paths(encoded_paths);
  Interruptible call;
  options.progress = call.Progress();
  return LineTable::read(paths, options);
}

nb::tuple Pack(const std::vector<nb::bytes>& encoded_paths, const nb::bytes& encoded_output,
               ReadOptions options) {
  const std::vector<std::string> paths = Paths(encoded_paths);
  const std::string output = FromBytes(encoded_output);
  PackReport report;
  {
    Interruptible call;
    options.progress = call.Progress();
    report = pack_lines(paths, output, options);
  }
  return nb::make_tuple(report.lines_packed, ToBytes(report.warnings));
}

// A read-only array in the table's own memory, which it keeps alive.
template <class T>
nb::ndarray<nb::numpy, const T> ViewOf(const LineTable& table, std::span<const T> values) {
  static constexpr T kNothing = 0;  // so that an empty array has an address too
  return {values.empty() ? &kNothing : values.data(), {values.size()}, nb::find(table)};
}

nb::list SpeciesOf(const LineTable& table) {
  nb::list list;
  for (const LineSpecies& species : table.species()) {
    const nb::list names = ToBytes({species.formula, species.name});
    list.append(
        nb::make_tuple(species.molecule, species.isotopologue, names[0], names[1], species.mass));
  }
  return list;
}

void BindTable(nb::module_& m) {
  nb::enum_<LinePositions>(m, "LinePositions")
      .value("energies", LinePositions::energies)
      .value("listed", LinePositions::listed);
  nb::class_<LineReach>(m, "LineReach").def(nb::init<double, double, double>());
  nb::class_<ReadOptions>(m, "ReadOptions")
      .def(nb::init<std::optional<LineReach>, std::string, int, LinePositions, double, int>(),
           nb::arg().none(), nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg());
  nb::class_<LineTable>(m, "LineTable")
      .def("size", &LineTable::size)
      .def("lines_read", &LineTable::lines_read)
      .def("warnings", [](const LineTable& table) { return ToBytes(table.warnings()); })
      .def("species", &SpeciesOf)
      .def("species_indices",
           [](const LineTable& table) { return ViewOf(table, table.species_indices()); })
      .def("molecule_number", [](const LineTable& table,
                                 const std::string& name) { return table.molecule_number(name); })
      .def("column_names", &LineTable::column_names)
      .def("column", [](const LineTable& table, const std::string& name) {
        return ViewOf(table, table.column(name));
      });
  m.def("read_table", &ReadTable);
  m.def("table_from_records", [](const LineBytes& bytes) {
    const WithoutGil without_gil;
    return LineTable::from_lines(Records(bytes));
  });
  m.def("pack_lines", &Pack);
}

}  // namespace

void BindLines(nb::module_& m) {
  BindRecords(m);
  BindTable(m);
}

}  // namespace vecvoigt::python
