// From a file's bytes to the cells of a Table.
#include "tools/cli/input/table.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <memory>
#include <utility>

#include "tools/cli/input/aligned.h"
#include "tools/cli/input/encoding.h"
#include "tools/cli/input/layout.h"
#include "tools/cli/input/number.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

constexpr std::size_t kMostBytes = std::size_t{1} << 31;
constexpr std::size_t kMostCells = 200'000'000;
constexpr std::size_t kMostFootnotes = 100;

std::string ReadAll(std::FILE* file, const std::string& name) {
  constexpr std::size_t kChunk = std::size_t{1} << 16;
  std::string bytes;
  while (std::feof(file) == 0) {
    const std::size_t size = bytes.size();
    if (size >= kMostBytes) RefuseInput(name + " is larger than the limit of 2 GiB for a table");
    bytes.resize(size + kChunk);
    bytes.resize(size + std::fread(bytes.data() + size, 1, kChunk, file));
    if (std::ferror(file) != 0) FailOnFile("read", name);
    // No text has eight zero bytes in a row, so there is no need to read on before refusing it.
    if (bytes.find(std::string_view("\0\0\0\0\0\0\0\0", 8), size) != std::string::npos) break;
  }
  return bytes;
}

}  // namespace

Table::Table(std::string bytes, std::string name, const TableFormat& format)
    : name_(std::move(name)),
      text_(DecodeText(std::move(bytes), name_)),
      example_(format.example),
      decimal_mark_(format.decimal_mark) {
  const std::vector<Line> lines = SplitLines(text_);
  Layout layout = FindLayout(lines, format, name_);
  separator_ = layout.separator;
  header_ = layout.header;
  remarks_ = std::move(layout.remarks);
  headings_ = std::move(layout.headings);
  warnings_ = std::move(layout.warnings);
  columns_ = headings_.size();
  ReadRows(std::span(lines).subspan(layout.first_row));
  RefuseSummaryRows();
  // A footnote may name a unit as well as a title may.
  for (const Line& line : std::span(lines).last(std::min(lines.size(), kMostFootnotes))) {
    if (line.number > line_numbers_.back()) remarks_.push_back(line);
  }
}

void Table::ReadRows(std::span<const Line> lines) {
  Cells cells;
  std::optional<Alignment> alignment;
  std::vector<std::size_t> short_rows;
  std::size_t margin = 0;  // empty columns on the left of a table with no header
  const auto is_empty = [](std::string_view cell) { return cell.empty(); };
  for (const Line& line : lines) {
    if (line.is_comment) continue;
    line_numbers_.push_back(line.number);
    const std::size_t row = rows() - 1;
    if (!SplitCells(line.text, separator_, cells)) {
      RefuseInput(Where(row) + ": a quote is not closed in " + Quoted(line.text));
    }
    const auto blank = static_cast<std::size_t>(
        std::find_if_not(cells.begin(), cells.end(), is_empty) - cells.begin());
    if (row == 0 && !has_header()) {
      margin = blank;
      columns_ = cells.size() - margin;
    }
    if (cells.empty()) RefuseInput(Where(row) + ": the cell is empty; it needs a number");
    if (blank < margin) {
      RefuseInput(Where(0) + ": the first cell is empty, unlike in line " +
                  std::to_string(line.number));
    }
    cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(margin));
    const bool may_be_short = has_header() && separator_ != kBlanks;
    if (cells.size() < columns_ && has_header() && !may_be_short) {
      if (!alignment) alignment.emplace(header_, lines, columns_);
      if (!alignment->empty()) alignment->Spread(line.text, cells);
    }
    if (cells.size() > columns_ || (cells.size() < columns_ && !may_be_short)) {
      RefuseCellCount(line, cells.size());
    }
    const auto separators = std::count(line.text.begin(), line.text.end(), separator_);
    if (may_be_short && static_cast<std::size_t>(separators) + 1 < columns_) {
      short_rows.push_back(row);
    }
    if (cells_.size() + columns_ > kMostCells) {
      RefuseInput(name_ + " has more than the limit of " + Counted(kMostCells, "cell"));
    }
    cells.resize(columns_);
    cells_.insert(cells_.end(), cells.begin(), cells.end());
  }
  RefuseShiftedRows(short_rows);
}

void Table::RefuseCellCount(const Line& line, std::size_t count) const {
  std::string message = Where(line) + ": " + Quoted(line.text) + " has " + Counted(count, "cell");
  if (has_header()) {
    message += ", but line " + std::to_string(header_.number) + ", " + Quoted(Trim(header_.text)) +
               ", which is taken as the header, has ";
  } else {
    message += ", but the first row has ";
  }
  message += std::to_string(columns_);
  if (separator_ == ',' && count > columns_) {
    message += ". With decimal commas, separate the cells by semicolons or tabs";
  }
  RefuseInput(message);
}

// A spreadsheet's row of totals below the table would pass for one more row.
void Table::RefuseSummaryRows() const {
  constexpr std::size_t kMostSummaryRows = 3;
  constexpr std::array<std::string_view, 6> kLabels = {"total", "totals", "grandtotal",
                                                       "sum",   "mean",   "average"};
  for (std::size_t row = std::max(rows(), kMostSummaryRows + 1) - kMostSummaryRows; row < rows();
       ++row) {
    for (std::size_t column = 0; column < columns_; ++column) {
      const std::string label = Joined(Words(Cell(row, column)), "");
      if (std::find(kLabels.begin(), kLabels.end(), label) == kLabels.end()) continue;
      RefuseInput(Where(row) + ": the row " + Quoted(Cell(row, column)) +
                  " looks like a summary of the others; remove or rename it");
    }
  }
}

// A row may leave out a last column of notes. If it leaves out one of numbers, any of its cells
// may be the missing one.
void Table::RefuseShiftedRows(const std::vector<std::size_t>& short_rows) const {
  if (short_rows.empty()) return;
  bool holds_numbers = false;
  for (std::size_t row = 0; row < rows(); ++row) {
    holds_numbers = holds_numbers || IsNumber(Cell(row, columns_ - 1));
  }
  if (holds_numbers) {
    RefuseInput(Where(short_rows.front()) + ": the row has fewer cells than the header's " +
                std::to_string(columns_));
  }
}

Table Table::Read(const std::string& path, const TableFormat& format) {
  if (path == "-") return {ReadAll(stdin, "standard input"), "standard input", format};
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) FailOnFile("open", path);
  return {ReadAll(file.get(), path), path, format};
}

std::string Table::Where(std::size_t row) const {
  return name_ + ", line " + std::to_string(line_numbers_[row]);
}

std::string Table::Where(const Line& line) const {
  return name_ + ", line " + std::to_string(line.number);
}

std::string Table::Where(std::size_t row, std::size_t column) const {
  if (has_header()) return Where(row) + ", column " + Quoted(headings_[column]);
  return columns_ == 1 ? Where(row) : Where(row) + ", column " + std::to_string(column + 1);
}

}  // namespace vecvoigt::cli
