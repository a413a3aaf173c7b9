// The functions of vecvoigt/lines.h.
#include "vecvoigt/lines.h"

#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "core/base/arguments.h"
#include "core/c_api/boundary.h"
#include "core/c_api/handles.h"
#include "core/lines/isotopologues.h"
#include "core/lines/table_builder.h"
#include "core/lines/table_records.h"
#include "vecvoigt/lines.hpp"

// NOLINTBEGIN(google-build-using-namespace): the C functions are global, and all else is ours.
using namespace vecvoigt;
using namespace vecvoigt::c_api;
// NOLINTEND(google-build-using-namespace)

namespace {

ReadOptions ToReadOptions(const vv_read_options* options) {
  if (options == nullptr) return {};
  vv_read_options known{};
  CopySized(options, &known, sizeof known, "vv_read_options");
  if (known.reserved != 0) core::Refuse("vv_read_options.reserved must be 0");
  ReadOptions result = {.molecule = known.molecule != nullptr ? known.molecule : "",
                        .isotopologue = known.isotopologue,
                        .line_positions = static_cast<LinePositions>(known.line_positions),
                        .mass = known.mass,
                        .threads = known.threads,
                        .isotopologues = &DataOrBuiltIn(known.isotopologues),
                        .progress = ToProgress(known.progress, known.progress_context)};
  if (known.reach != nullptr) {
    vv_line_reach reach{};
    CopySized(known.reach, &reach, sizeof reach, "vv_line_reach");
    result.reach = {.first = reach.first,
                    .last = reach.last,
                    .wing = reach.wing,
                    .wing_halfwidths = reach.wing_halfwidths,
                    .lowest_temperature = reach.lowest_temperature,
                    .highest_temperature = reach.highest_temperature,
                    .highest_pressure = reach.highest_pressure};
  }
  return result;
}

// The first line's size is the array's stride, whichever release the caller was compiled against.
std::vector<HitranLine> ToRecords(std::span<const vv_hitran_line> given) {
  std::vector<HitranLine> records;
  records.reserve(given.size());
  const std::size_t stride =
      given.empty() || given.front().size == 0 ? sizeof(vv_hitran_line) : given.front().size;
  if (stride < sizeof(vv_hitran_line)) RefuseSize("vv_hitran_line", stride);
  for (std::size_t i = 0; i < given.size(); ++i) {
    const char* const bytes = reinterpret_cast<const char*>(given.data()) + i * stride;
    std::size_t size = 0;
    std::memcpy(&size, bytes, sizeof size);
    if (size != 0 && size != stride) RefuseSize("vv_hitran_line", size);
    vv_hitran_line line{};
    CopySized(bytes, &line, sizeof line, "vv_hitran_line");
    records.push_back({line.molecule, line.isotopologue, line.wavenumber, line.intensity,
                       line.lower_state_energy, line.air_hwhm, line.self_hwhm, line.air_exponent,
                       line.self_exponent, line.air_shift, line.self_shift, line.air_shift_slope,
                       line.self_shift_slope});
  }
  return records;
}

// What `ask` says of the list's table; zero or null if there is none.
template <class Result, class Ask>
Result AskTable(const vv_line_list* list, const Ask& ask) {
  Result result{};
  if (list != nullptr) Guard([&] { result = ask(list->table()); });
  return result;
}

}  // namespace

const lines::Table& vv_line_list::table() const {
  if (!records_) return *table_;
  const std::lock_guard lock(mutex_);
  if (!table_) table_ = std::make_shared<const Table>(lines::ViewOfRecords(records_->lines));
  return *table_;
}

int vv_reach_of(const double* grid, size_t n, const vv_layers* layers, vv_line_reach* reach,
                const vv_spectrum_options* options) {
  return Guard([&] {
    const std::size_t size =
        WritableSize(Required(reach, "reach").size, sizeof *reach, "vv_line_reach");
    const LineReach found =
        reach_of(Array(grid, n, "grid"), ToLayers(layers), ToSpectrumOptions(options));
    const vv_line_reach full = {.size = reach->size,
                                .first = found.first,
                                .last = found.last,
                                .wing = found.wing,
                                .wing_halfwidths = found.wing_halfwidths,
                                .lowest_temperature = found.lowest_temperature,
                                .highest_temperature = found.highest_temperature,
                                .highest_pressure = found.highest_pressure};
    std::memcpy(reach, &full, size);
  });
}

int vv_line_list_open(const char* const* paths, size_t n_paths, vv_line_list** list,
                      const vv_read_options* options) {
  return Guard([&] {
    vv_line_list*& result = Required(list, "list");
    auto table = lines::ReadTable(ToPaths(paths, n_paths), ToReadOptions(options));
    result = std::make_unique<vv_line_list>(std::move(table)).release();
  });
}

int vv_line_list_create(const vv_hitran_line* lines, size_t n, vv_line_list** list) {
  return Guard([&] {
    vv_line_list*& result = Required(list, "list");
    const std::vector<HitranLine> records = ToRecords(Array(lines, n, "lines"));
    auto table = lines::CopyOf(lines::ViewOfRecords(records));
    result = std::make_unique<vv_line_list>(std::move(table)).release();
  });
}

int vv_pack_lines(const char* const* paths, size_t n_paths, const char* output,
                  size_t* lines_packed, const vv_read_options* options) {
  return Guard([&] {
    const PackReport report =
        pack_lines(ToPaths(paths, n_paths), &Required(output, "output"), ToReadOptions(options));
    if (lines_packed != nullptr) *lines_packed = report.lines_packed;
  });
}

const char* vv_line_list_warning(const vv_line_list* list, size_t index) {
  return AskTable<const char*>(list, [&](const lines::Table& table) {
    const std::vector<std::string>& warnings = table.summary().warnings;
    return index < warnings.size() ? warnings[index].c_str() : nullptr;
  });
}

const char* vv_line_list_column_name(const vv_line_list* list, size_t index) {
  return AskTable<const char*>(list, [&](const lines::Table& table) {
    return index < table.columns().size() ? table.columns()[index].name.c_str() : nullptr;
  });
}

int vv_line_list_column(const vv_line_list* list, const char* name, size_t first, size_t n,
                        double* values) {
  return Guard([&] {
    const lines::Table& table = Required(list, "list").table();
    const lines::Column& column = table.Require(&Required(name, "name"));
    const std::span<double> out = Array(values, n, "values");
    if (first > table.size() || n > table.size() - first) {
      core::Refuse("first is " + std::to_string(first) + " and n is " + std::to_string(n) +
                   "; their sum must be at most the list's size, " + std::to_string(table.size()));
    }
    table.Verify(first, n);
    const std::optional<LineList>& records = list->records();
    for (std::size_t i = 0; i < n; ++i) {
      out[i] = records ? records->lines[first + i].*column.field : column.values[first + i];
    }
  });
}

size_t vv_line_list_species_count(const vv_line_list* list) {
  return AskTable<size_t>(list,
                          [](const lines::Table& table) { return table.listed_species().size(); });
}

int vv_line_list_species(const vv_line_list* list, size_t index, vv_line_species* species) {
  return Guard([&] {
    const lines::Table& table = Required(list, "list").table();
    const std::vector<std::uint16_t>& all = table.listed_species();
    const std::size_t size =
        WritableSize(Required(species, "species").size, sizeof *species, "vv_line_species");
    if (index >= all.size()) {
      core::Refuse("index is " + std::to_string(index) +
                   "; it must be below the count of species, " + std::to_string(all.size()));
    }
    const lines::Species& one = table.species()[all[index]];
    const vv_line_species full = {.size = species->size,
                                  .molecule = one.molecule,
                                  .isotopologue = one.isotopologue,
                                  .formula = one.formula.c_str(),
                                  .name = one.name.c_str(),
                                  .mass = MassOr(one, {}, 0)};
    std::memcpy(species, &full, size);
  });
}

int vv_line_list_molecule_number(const vv_line_list* list, const char* formula) {
  if (list == nullptr || list->records() || formula == nullptr) return vv_molecule_number(formula);
  return AskTable<int>(
      list, [&](const lines::Table& table) { return table.MoleculeNumber(formula).value_or(0); });
}
