// Doubles that start at a cache line, and whose pages are not touched until they are used.
#pragma once

#include <cstddef>
#include <memory>
#include <new>

namespace vecvoigt::spectrum {

class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) : values_(new (kAlignment) double[size]), size_(size) {}

  [[nodiscard]] double* data() const { return values_.get(); }

  // Room for this many values. What it held is lost if it has to grow.
  double* Room(std::size_t size) {
    if (size > size_ || !values_) *this = Buffer(size);
    return data();
  }

 private:
  static constexpr std::align_val_t kAlignment{64};
  struct Delete {
    void operator()(double* values) const { ::operator delete[](values, kAlignment); }
  };

  std::unique_ptr<double, Delete> values_;
  std::size_t size_ = 0;
};

}  // namespace vecvoigt::spectrum
