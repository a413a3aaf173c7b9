// w(x + iy) for arrays of x and one y.
#pragma once

#include <cstddef>
#include <span>

#include "core/base/settings.h"
#include "core/faddeeva/spline_table.h"
#include "kernels/faddeeva/table.h"

namespace vecvoigt::core {

// Output this large would only push everything else out of the cache.
inline constexpr std::size_t kStreamingBytes = std::size_t{16} << 20;

template <class T>
class OneY {
 public:
  // `spline_pays` decides for the automatic method.
  OneY(T y, const Settings& settings, bool spline_pays);

  // On the calling thread. `out` may be x, unless it takes pairs.
  void Evaluate(const T* x, std::size_t n, kernels::Part part, T* out) const {
    Evaluate({.x = x, .n = n, .out = out, .part = part, .spline = table_.View()});
  }

  // On as many threads as pay.
  void EvaluateAll(std::span<const T> x, kernels::Part part, T* out) const;
  // The same for K and L in two arrays. One of them may be x.
  void EvaluateApart(std::span<const T> x, T* k, T* l) const;

  [[nodiscard]] T Y() const { return y_; }

 private:
  // For a job that lacks only its y.
  void Evaluate(kernels::Job<T>&& job) const;
  void EvaluateBelowAxis(const kernels::Job<T>& job) const;

  // The table, in the form that is fastest for all of x.
  [[nodiscard]] kernels::Spline<T> SplineFor(std::span<const T> x) const;

  T y_;
  Settings settings_;
  void (*kernel_)(const kernels::Job<T>&);
  SplineTable<T> table_;
};

}  // namespace vecvoigt::core
