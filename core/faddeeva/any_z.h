// w and w′ for arrays in which each point has its own y.
#pragma once

#include <cstddef>

#include "core/base/settings.h"

namespace vecvoigt::core {

// The points are x[i] + i·y[i]; or, if y is null, x holds (re, im) pairs.
template <class T>
struct PlaneJob {
  const T* x = nullptr;
  const T* y = nullptr;
  std::size_t n = 0;
  T* w = nullptr;   // may be null if dw is not
  T* dw = nullptr;  // double only
};

template <class T>
void EvaluatePlane(const PlaneJob<T>& job, Settings settings);

}  // namespace vecvoigt::core
