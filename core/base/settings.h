// The caller's options, checked and turned into decisions.
#pragma once

#include "kernels/faddeeva/table.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::core {

struct Settings {
  const kernels::FaddeevaKernels* kernels;
  Isa isa;  // theirs
  Method method;
  bool coarse;          // whether the 1e-6 grade will do; always so in float
  int threads;          // as the caller gave it
  bool finest = false;  // whether the caller asks for less than 1e-13, and so gets 4e-15
};

// What kind of call the options are for.
enum class Shape { one_y, any_z };

// The best grade that a function has in double: 1e-13 or 4e-15.
enum class BestGrade { fine, finest };

// Throws if the options are impossible for a call of this shape in the number type T.
template <class T>
Settings Resolve(const Options& options, Shape shape, BestGrade best = BestGrade::fine);

constexpr bool IsPaper(Method method) {
  return method == Method::paper || method == Method::paper_dense;
}

template <class T>
const kernels::GradeKernels<T>& GradeKernelsFor(const Settings& settings) {
  if constexpr (sizeof(T) == sizeof(float)) {
    return settings.kernels->single;
  } else {
    if (settings.finest) return settings.kernels->finest;
    return settings.coarse ? settings.kernels->coarse : settings.kernels->fine;
  }
}

template <class T>
const kernels::ArrayKernels<T>& ArrayKernelsFor(const Settings& settings) {
  if constexpr (sizeof(T) == sizeof(float)) {
    return settings.kernels->floats;
  } else {
    return settings.kernels->doubles;
  }
}

}  // namespace vecvoigt::core
