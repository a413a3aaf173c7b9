// The spline tables for one y: the default one and the paper's.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "core/base/settings.h"
#include "kernels/faddeeva/table.h"

namespace vecvoigt::core {

// Owns the rows of a kernels::Spline. It is empty unless made by a function below.
template <class T>
class SplineTable {
 public:
  SplineTable() = default;
  // Has room for `values` coefficients, which `layout` describes.
  SplineTable(std::size_t values, kernels::Spline<T> layout)
      : memory_(new T[values + kCacheLine / sizeof(T)]), view_(layout) {
    view_.rows = Rows();
  }

  // Aligned here, because an aligned allocation fragments the heap, and each new table then has to
  // be paged in.
  [[nodiscard]] T* Rows() {
    return memory_.get() +
           -reinterpret_cast<std::uintptr_t>(memory_.get()) % kCacheLine / sizeof(T);
  }
  [[nodiscard]] const kernels::Spline<T>& View() const { return view_; }

 private:
  static constexpr std::size_t kCacheLine = 64;

  std::unique_ptr<T[]> memory_;
  kernels::Spline<T> view_;
};

// Whether there is a default spline for y = `height`.
template <class T>
bool HasSpline(T height) {
  return std::isgreaterequal(height, static_cast<T>(kernels::kSmallestSplineY)) &&
         height < kernels::kFarRadius;
}

// Inside this, in max(|x|, y), the table-free method costs most and the spline's segments are
// narrow.
double CoreRadius(const Settings& settings);

// How many narrow segments there are to a unit of x.
double SplineDensity(double y, const Settings& settings);

// How many values of w the default spline for this y is made from.
struct SplineSamples {
  std::size_t core;
  std::size_t outer;
};
SplineSamples CountSplineSamples(double y, const Settings& settings);

// For a y that has one.
template <class T>
SplineTable<T> BuildSpline(double y, const Settings& settings);

// For kSmallestSplineY ≤ y ≤ kPaperRadius.
SplineTable<double> BuildPaperSpline(double y, const Settings& settings);

}  // namespace vecvoigt::core
