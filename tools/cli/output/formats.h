// CSV and .npy, both of which keep every bit of a double.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "tools/cli/output/files.h"

namespace vecvoigt::cli {

enum class Format { kCsv, kNpy, kNetcdf };

// A named series of values, which may lie `stride` doubles apart.
struct Column {
  std::string heading;
  const double* values;
  std::size_t stride = 1;
};

// A header line, then `size` lines with the shortest digits that read back as each value.
void WriteCsv(OutputFile& file, std::span<const Column> columns, std::size_t size);

// A .npy file holds one row for each column of the CSV form. Its header is followed by `rows`
// calls of WriteNpyRow with `size` values each.
void WriteNpyHeader(OutputFile& file, std::size_t rows, std::size_t size);
void WriteNpyRow(OutputFile& file, std::span<const double> row);

// The header and all rows at once.
void WriteNpy(OutputFile& file, std::span<const Column> columns, std::size_t size);

}  // namespace vecvoigt::cli
