// The functions of vecvoigt/hitran.h.
#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "core/c_api/boundary.h"
#include "core/c_api/handles.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_records.h"

using vecvoigt::Error;
using vecvoigt::ErrorCode;
using vecvoigt::HitranLine;
using vecvoigt::c_api::Array;
using vecvoigt::c_api::DataOrBuiltIn;
using vecvoigt::c_api::Guard;
using vecvoigt::c_api::Required;

namespace {

vv_hitran_line ToC(const HitranLine& line) {
  return {.size = sizeof(vv_hitran_line),
          .molecule = line.molecule,
          .isotopologue = line.isotopologue,
          .wavenumber = line.wavenumber,
          .intensity = line.intensity,
          .lower_state_energy = line.lower_state_energy,
          .air_hwhm = line.air_hwhm,
          .self_hwhm = line.self_hwhm,
          .air_exponent = line.air_exponent,
          .self_exponent = line.self_exponent,
          .air_shift = line.air_shift,
          .self_shift = line.self_shift,
          .air_shift_slope = line.air_shift_slope,
          .self_shift_slope = line.self_shift_slope};
}

}  // namespace

const vecvoigt::IsotopologueData& vecvoigt::c_api::DataOrBuiltIn(
    const vv_isotopologue_data* handle) {
  return lines::DataOrBuiltIn(handle != nullptr ? &handle->data : nullptr);
}

std::vector<std::string> vecvoigt::c_api::ToPaths(const char* const* paths, std::size_t n) {
  std::vector<std::string> names;
  for (const char* path : Array(paths, n, "paths")) {
    names.emplace_back(&Required(path, "an element of paths"));
  }
  return names;
}

int vv_line_list_read(const char* const* paths, size_t n_paths, vv_line_filter keep, void* context,
                      vv_line_list** list) {
  return Guard([&] {
    vv_line_list*& result = Required(list, "list");
    const std::vector<std::string> names = vecvoigt::c_api::ToPaths(paths, n_paths);
    const auto filter = [&](const HitranLine& line) {
      if (keep == nullptr) return true;
      const vv_hitran_line copy = ToC(line);
      return keep(&copy, context) != 0;
    };
    result = std::make_unique<vv_line_list>(vecvoigt::read_line_list(names, filter)).release();
  });
}

void vv_line_list_destroy(vv_line_list* list) { delete list; }

size_t vv_line_list_size(const vv_line_list* list) {
  if (list == nullptr) return 0;
  const auto& records = list->records();
  return records ? records->lines.size() : list->table().size();
}

size_t vv_line_list_lines_read(const vv_line_list* list) {
  if (list == nullptr) return 0;
  const auto& records = list->records();
  return records ? records->lines_read : list->table().summary().lines_read;
}

int vv_line_list_get(const vv_line_list* list, size_t index, vv_hitran_line* line) {
  return Guard([&] {
    const auto& records = Required(list, "list").records();
    const size_t size = Required(line, "line").size;
    if (size != 0 && size < sizeof(vv_hitran_line))
      vecvoigt::c_api::RefuseSize("vv_hitran_line", size);
    if (index >= vv_line_list_size(list)) {
      throw Error(ErrorCode::invalid_argument, "index is " + std::to_string(index) +
                                                   "; it must be below the list's size, " +
                                                   std::to_string(vv_line_list_size(list)));
    }
    *line = ToC(records ? records->lines[index] : RecordAt(list->table(), index));
    line->size = std::max(size, sizeof(vv_hitran_line));
  });
}

int vv_molecule_number(const char* name) {
  int number = 0;
  if (name != nullptr) Guard([&] { number = vecvoigt::molecule_number(name).value_or(0); });
  return number;
}

const char* vv_molecule_name(int number) { return vecvoigt::molecule_name(number); }

int vv_isotopologue_data_create(vv_isotopologue_data** data) {
  return Guard([&] {
    vv_isotopologue_data*& result = Required(data, "data");
    result = std::make_unique<vv_isotopologue_data>().release();
  });
}

void vv_isotopologue_data_destroy(vv_isotopologue_data* data) { delete data; }

int vv_isotopologue_mass(const vv_isotopologue_data* data, int molecule, int isotopologue,
                         double* daltons) {
  return Guard(
      [&] { Required(daltons, "daltons") = DataOrBuiltIn(data).mass(molecule, isotopologue); });
}

int vv_partition_sum(const vv_isotopologue_data* data, int molecule, int isotopologue,
                     double temperature, double* sum) {
  return Guard([&] {
    Required(sum, "sum") = DataOrBuiltIn(data).partition_sum(molecule, isotopologue, temperature);
  });
}

int vv_set_isotopologue_mass(vv_isotopologue_data* data, int molecule, int isotopologue,
                             double daltons) {
  return Guard([&] { Required(data, "data").data.set_mass(molecule, isotopologue, daltons); });
}

int vv_set_partition_sums(vv_isotopologue_data* data, int molecule, int isotopologue,
                          const double* temperatures, const double* sums, size_t n) {
  return Guard([&] {
    Required(data, "data")
        .data.set_partition_sums(molecule, isotopologue, Array(temperatures, n, "temperatures"),
                                 Array(sums, n, "sums"));
  });
}
