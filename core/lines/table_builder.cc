#include "core/lines/table_builder.h"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <new>
#include <utility>
#include <vector>

#include "core/lines/packed/packed.h"
#include "core/lines/read.h"

namespace vecvoigt::lines {

// A growing vector would hold its values twice while it moves them; realloc remaps their pages.
template <class T>
class GrowingArray {
 public:
  [[nodiscard]] T* data() const { return values_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }

  // Returns the new values, which are not set.
  T* Append(std::size_t count) {
    if (size_ + count > capacity_) Reallocate(std::max(size_ + count, capacity_ + capacity_ / 4));
    return data() + std::exchange(size_, size_ + count);
  }

  // Puts the values into this order, if there is one, and gives spare room back.
  void Settle(const std::vector<std::uint32_t>& order) {
    if (order.empty()) return Reallocate(size_);
    GrowingArray sorted;
    std::transform(order.begin(), order.end(), sorted.Append(size_),
                   [from = data()](std::uint32_t index) { return from[index]; });
    *this = std::move(sorted);
  }

 private:
  struct Free {
    void operator()(T* values) const { std::free(values); }
  };

  void Reallocate(std::size_t capacity) {
    T* const old = values_.release();
    auto* const moved =
        static_cast<T*>(std::realloc(old, std::max<std::size_t>(capacity, 1) * sizeof(T)));
    values_.reset(moved != nullptr ? moved : old);
    if (moved == nullptr) throw std::bad_alloc();
    capacity_ = capacity;
  }

  std::unique_ptr<T, Free> values_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

class OwnColumns final : public Storage {
 public:
  GrowingArray<std::uint16_t> species_of;
  std::vector<GrowingArray<double>> columns;
};

namespace {

// `parts` lacks only what is in the storage.
std::shared_ptr<const Table> TableOver(std::shared_ptr<OwnColumns> storage, TableParts parts) {
  parts.size = storage->species_of.size();
  parts.species_of = storage->species_of.data();
  for (std::size_t c = 0; c < parts.columns.size(); ++c) {
    parts.columns[c].values = storage->columns[c].data();
    parts.columns[c].field = nullptr;
  }
  parts.storage = std::move(storage);
  return std::make_shared<const Table>(std::move(parts));
}

}  // namespace

TableBuilder::TableBuilder() : storage_(std::make_shared<OwnColumns>()) {
  storage_->columns.resize(merger_.columns().size());
}

void TableBuilder::Add(Block& block) {
  const std::vector<const double*> values = merger_.Add(block);
  const std::size_t count = block.species_of.size();
  std::copy_n(block.species_of.begin(), count, storage_->species_of.Append(count));
  storage_->columns.resize(values.size());
  for (std::size_t c = 0; c < values.size(); ++c) {
    GrowingArray<double>& column = storage_->columns[c];
    const std::size_t given = values[c] != nullptr ? count : 0;
    const std::size_t missing = merger_.lines() - given - column.size();
    std::fill_n(column.Append(missing), missing, std::numeric_limits<double>::quiet_NaN());
    std::copy_n(values[c], given, column.Append(given));
  }
}

std::shared_ptr<const Table> TableBuilder::Finish(ReadSummary summary) && {
  const std::vector<std::uint32_t> order =
      SortedOrder(storage_->columns[kNu].data(), merger_.lines());
  storage_->species_of.Settle(order);
  for (GrowingArray<double>& column : storage_->columns) column.Settle(order);
  return TableOver(
      std::move(storage_),
      {.species = merger_.species(), .columns = merger_.columns(), .summary = std::move(summary)});
}

std::shared_ptr<const Table> ReadTable(std::span<const std::string> paths,
                                       const ReadOptions& options) {
  if (auto table = OpenPacked(paths, options)) return table;
  TableBuilder builder;
  ReadSummary summary = ReadBlocks(paths, options, [&](Block& block) { builder.Add(block); });
  return std::move(builder).Finish(std::move(summary));
}

std::shared_ptr<const Table> CopyOf(const Table& table) {
  const std::size_t size = table.size();
  table.Verify(0, size);
  auto storage = std::make_shared<OwnColumns>();
  std::copy_n(table.species_of(), size, storage->species_of.Append(size));
  for (const Column& column : table.columns()) {
    double* const copy = storage->columns.emplace_back().Append(size);
    const double* const values = table.Read(column, 0, size, copy);
    if (values != copy) std::copy_n(values, size, copy);
  }
  return TableOver(
      std::move(storage),
      {.species = table.species(), .columns = table.columns(), .summary = table.summary()});
}

}  // namespace vecvoigt::lines
