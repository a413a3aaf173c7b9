#include "core/faddeeva/one_y.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/threads.h"
#include "core/faddeeva/lower_half.h"
#include "core/faddeeva/method_choice.h"
#include "dispatch/dispatch.h"

namespace vecvoigt::core {

using kernels::Part;
using kernels::Stores;

namespace {

// Half the second-level cache of the CPUs that prefetch. Their third level is slow too.
constexpr std::size_t kPrefetchingBytes = std::size_t{512} << 10;

Stores StoresFor(std::size_t bytes, bool in_place) {
  if (bytes <= kPrefetchingBytes) return Stores::plain;
  if (!dispatch::StreamingPays()) return Stores::prefetched;
  return bytes > kStreamingBytes && !in_place ? Stores::streaming : Stores::plain;
}

}  // namespace

template <class T>
OneY<T>::OneY(T y, const Settings& settings, bool spline_pays)
    : y_(y), settings_(settings), kernel_(GradeKernelsFor<T>(settings).faddeeva) {
  const T height = std::abs(y);
  if constexpr (sizeof(T) == sizeof(double)) {
    if (IsPaper(settings.method) && std::isgreaterequal(height, kernels::kSmallestSplineY)) {
      kernel_ = settings.kernels->paper;
      if (height <= kernels::kPaperRadius) table_ = BuildPaperSpline(height, settings);
    }
  }
  const bool wanted =
      settings.method == Method::spline || (settings.method == Method::automatic && spline_pays);
  if (wanted && !settings.finest && HasSpline(height)) table_ = BuildSpline<T>(height, settings);
}

template <class T>
void OneY<T>::Evaluate(kernels::Job<T>&& job) const {
  job.one_y = std::abs(y_);
  std::isless(y_, T{0}) ? EvaluateBelowAxis(job) : kernel_(job);
}

// Not inlined, so that calls above the axis do not pay for its stack.
template <class T>
[[gnu::noinline]] void OneY<T>::EvaluateBelowAxis(const kernels::Job<T>& job) const {
  std::array<T, kReflectionChunk> y;
  std::array<T, 2 * kReflectionChunk> w;
  std::fill_n(y.begin(), std::min(job.n, y.size()), y_);
  for (std::size_t first = 0; first < job.n; first += kReflectionChunk) {
    const std::size_t count = std::min(kReflectionChunk, job.n - first);
    const T* const x = job.x + first;
    T* const pairs = job.part == Part::w ? job.out + 2 * first : w.data();
    kernel_({.x = x, .one_y = job.one_y, .n = count, .out = pairs, .spline = job.spline});
    ReflectBelowAxis<T>(*settings_.kernels, x, y.data(), count, pairs, nullptr);
    if (job.part == Part::w) continue;
    const std::size_t wanted = job.part == Part::l ? 1 : 0;
    for (std::size_t i = 0; i < count; ++i) job.out[first + i] = w[2 * i + wanted];
  }
}

template <class T>
kernels::Spline<T> OneY<T>::SplineFor([[maybe_unused]] std::span<const T> x) const {
  kernels::Spline<T> spline = table_.View();
  if constexpr (sizeof(T) == sizeof(double)) {
    spline.subdivided = spline.rows != nullptr && settings_.method == Method::automatic &&
                        !settings_.coarse && SubdividingPays(x, spline.density);
  }
  return spline;
}

template <class T>
void OneY<T>::EvaluateAll(std::span<const T> x, Part part, T* out) const {
  const std::size_t values = kernels::ValuesPerPoint(part);
  const Stores stores = StoresFor(x.size_bytes() * values, out == x.data());
  const kernels::Spline<T> spline = SplineFor(x);
  ForEachRange(x.size(), settings_.threads, [&](std::size_t first, std::size_t count) {
    Evaluate({.x = &x[first],
              .n = count,
              .out = out + first * values,
              .part = part,
              .stores = stores,
              .spline = spline});
  });
}

template <class T>
void OneY<T>::EvaluateApart(std::span<const T> x, T* k, T* l) const {
  const kernels::Spline<T> spline = SplineFor(x);
  ForEachRange(x.size(), settings_.threads, [&](std::size_t first, std::size_t count) {
    alignas(64) std::array<T, 2 * kReflectionChunk> w;
    for (std::size_t i = first; i < first + count; i += kReflectionChunk) {
      const std::size_t n = std::min(kReflectionChunk, first + count - i);
      Evaluate({.x = &x[i], .n = n, .out = w.data(), .spline = spline});
      ArrayKernelsFor<T>(settings_).split_pairs(w.data(), n, k + i, l + i);
    }
  });
}

template class OneY<double>;
template class OneY<float>;

}  // namespace vecvoigt::core
