// What the opaque handles of vecvoigt/hitran.h hold, and what the C functions on lines share.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/lines/table.h"
#include "vecvoigt/hitran.h"
#include "vecvoigt/hitran.hpp"
#include "vecvoigt/spectrum.h"
#include "vecvoigt/spectrum.hpp"

// A table, or records in the files' order.
struct vv_line_list {
 public:
  using Table = vecvoigt::lines::Table;

  explicit vv_line_list(std::shared_ptr<const Table> table) : table_(std::move(table)) {}
  explicit vv_line_list(vecvoigt::LineList records) : records_(std::move(records)) {}

  [[nodiscard]] const std::optional<vecvoigt::LineList>& records() const { return records_; }

  // Records get their view when it is first needed, so that a caller can read and inspect lines
  // that the sum would refuse.
  [[nodiscard]] const Table& table() const;

 private:
  std::optional<vecvoigt::LineList> records_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Table> table_;
};

struct vv_isotopologue_data {
  vecvoigt::IsotopologueData data;
};

namespace vecvoigt::c_api {

// The data behind `handle`, or the built-in data for null.
const IsotopologueData& DataOrBuiltIn(const vv_isotopologue_data* handle);

std::vector<std::string> ToPaths(const char* const* paths, std::size_t n);
std::vector<Layer> ToLayers(const vv_layers* given);
SpectrumOptions ToSpectrumOptions(const vv_spectrum_options* options);
std::function<void(double)> ToProgress(vv_progress_callback progress, void* context);

// Checks the size of `report`, which may be null, and then fills it with what `call` returns.
void FillReport(vv_spectrum_report* report, const std::function<SpectrumReport()>& call);

}  // namespace vecvoigt::c_api
