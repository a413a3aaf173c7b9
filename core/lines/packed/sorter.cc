#include "core/lines/packed/sorter.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <limits>
#include <system_error>

#include "core/lines/table_merge.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

constexpr double kAbsentValue = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t kValuesPerTransfer = 1 << 16;

// Calls pread or pwrite until all is moved. The count and the offset are in doubles.
template <class Transfer, class Byte>
void TransferAll(Transfer transfer, int file, Byte* bytes, std::size_t count, std::size_t offset,
                 const std::string& name) {
  for (std::size_t done = 0; done < count * sizeof(double);) {
    const ssize_t moved = transfer(file, bytes + done, count * sizeof(double) - done,
                                   static_cast<off_t>(offset * sizeof(double) + done));
    if (moved > 0) {
      done += static_cast<std::size_t>(moved);
    } else if (moved == 0 || errno != EINTR) {
      const std::string cause = std::generic_category().message(moved == 0 ? EIO : errno);
      throw Error(ErrorCode::io, std::string("cannot use ").append(name).append(": ") + cause);
    }
  }
}

}  // namespace

LineSorter::LineSorter(const core::OutputFile& output, std::size_t memory)
    : scratch_name_("the scratch file beside " + output.name()),
      most_values_(memory / sizeof(double)),
      scratch_(output.OpenScratch()) {}

LineSorter::~LineSorter() { close(scratch_); }

void LineSorter::Add(std::span<const double* const> columns,
                     std::span<const std::uint16_t> species_of) {
  if (columns.size() + 1 != width_) SpillRun();
  width_ = columns.size() + 1;
  const std::size_t run_values = std::max<std::size_t>(most_values_ / width_, 1) * width_;
  for (std::size_t line = 0; line < species_of.size();) {
    const std::size_t held = rows_.size();
    const std::size_t count = std::min(species_of.size() - line, (run_values - held) / width_);
    const std::size_t needed = held + count * width_;
    // Growing holds the rows twice, so its last step comes early.
    if (needed > rows_.capacity()) rows_.reserve(8 * needed > run_values ? run_values : 2 * needed);
    rows_.resize(needed);
    for (double* row = &rows_[held]; row != rows_.data() + needed; row += width_, ++line) {
      for (std::size_t c = 0; c < columns.size(); ++c) {
        row[c] = columns[c] != nullptr ? columns[c][line] : kAbsentValue;
      }
      row[columns.size()] = species_of[line];
    }
    if (needed == run_values) SpillRun();
  }
}

void LineSorter::WriteScratch(std::span<const double> values) {
  TransferAll(pwrite, scratch_, reinterpret_cast<const char*>(values.data()), values.size(),
              scratch_values_, scratch_name_);
  scratch_values_ += values.size();
}

void LineSorter::SpillRun() {
  if (rows_.empty()) return;
  runs_.push_back({width_, scratch_values_, scratch_values_ + rows_.size()});
  const std::vector<std::uint32_t> order =
      SortedOrder(rows_.data(), rows_.size() / width_, width_ * sizeof(double));
  if (order.empty()) WriteScratch(rows_);
  const std::size_t step = kValuesPerTransfer / width_;
  std::vector<double> sorted(std::min(step, order.size()) * width_);
  for (std::size_t first = 0; first < order.size(); first += step) {
    const std::size_t count = std::min(step, order.size() - first);
    for (std::size_t i = 0; i < count; ++i) {
      constexpr std::size_t kAhead = 16;
      const double* later = &rows_[order[std::min(first + i + kAhead, order.size() - 1)] * width_];
      __builtin_prefetch(later);
      __builtin_prefetch(later + width_ - 1);
      std::copy_n(&rows_[order[first + i] * width_], width_, &sorted[i * width_]);
    }
    WriteScratch({sorted.data(), count * width_});
  }
  rows_.clear();
}

// Returns false at the run's end.
bool LineSorter::Refill(Run& run) const {
  const std::size_t share = std::min(most_values_ / runs_.size(), kValuesPerTransfer);
  const std::size_t rows = std::max<std::size_t>(share / run.width, 1);
  run.rows.resize(std::min(rows * run.width, run.end - run.offset));
  TransferAll(pread, scratch_, reinterpret_cast<char*>(run.rows.data()), run.rows.size(),
              run.offset, scratch_name_);
  run.offset += run.rows.size();
  run.next = 0;
  return !run.rows.empty();
}

void LineSorter::StartMerging() {
  SpillRun();
  rows_ = std::vector<double>();
  for (std::size_t r = 0; r < runs_.size(); ++r) {
    Refill(runs_[r]);
    // A sorted array is a heap.
    const Head head{runs_[r].rows.front(), r};
    heads_.insert(std::upper_bound(heads_.begin(), heads_.end(), head), head);
  }
}

void LineSorter::SinkFirstHead() {
  const Head head = heads_.front();
  std::size_t place = 0;
  for (std::size_t child = 1; child < heads_.size(); child = 2 * place + 1) {
    if (child + 1 < heads_.size()) child += heads_[child + 1] < heads_[child] ? 1U : 0U;
    if (head < heads_[child]) break;
    heads_[place] = heads_[child];
    place = child;
  }
  heads_[place] = head;
}

void LineSorter::Take(std::span<double* const> columns, std::span<std::uint16_t> species_of) {
  for (std::size_t line = 0; line < species_of.size(); ++line) {
    Run& run = runs_[heads_.front().run];
    const double* row = &run.rows[run.next];
    const std::size_t given = run.width - 1;
    for (std::size_t c = 0; c < given; ++c) columns[c][line] = row[c];
    for (std::size_t c = given; c < columns.size(); ++c) columns[c][line] = kAbsentValue;
    species_of[line] = static_cast<std::uint16_t>(row[given]);
    run.next += run.width;
    // A run that has ended sinks to the bottom, and stays there.
    const bool goes_on = run.next < run.rows.size() || Refill(run);
    heads_.front().nu = goes_on ? run.rows[run.next] : std::numeric_limits<double>::infinity();
    SinkFirstHead();
  }
}

}  // namespace vecvoigt::lines
