#include "core/faddeeva/one_y.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/threads.h"
#include "core/faddeeva/lower_half.h"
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
void OneY<T>::Evaluate(const T* x, std::size_t n, Part part, T* out, Stores stores) const {
  if (std::isless(y_, T{0})) return EvaluateBelowAxis(x, n, part, out);
  kernel_({.x = x,
           .one_y = std::abs(y_),
           .n = n,
           .out = out,
           .part = part,
           .stores = stores,
           .spline = table_.View()});
}

template <class T>
void OneY<T>::EvaluateBelowAxis(const T* x, std::size_t n, Part part, T* out) const {
  std::array<T, kReflectionChunk> y;
  std::array<T, 2 * kReflectionChunk> w;
  std::fill_n(y.begin(), std::min(n, y.size()), y_);
  for (std::size_t first = 0; first < n; first += kReflectionChunk) {
    const std::size_t count = std::min(kReflectionChunk, n - first);
    T* const pairs = part == Part::w ? out + 2 * first : w.data();
    kernel_({.x = x + first, .one_y = -y_, .n = count, .out = pairs, .spline = table_.View()});
    ReflectBelowAxis<T>(*settings_.kernels, x + first, y.data(), count, pairs, nullptr);
    if (part == Part::w) continue;
    for (std::size_t i = 0; i < count; ++i) out[first + i] = w[2 * i + (part == Part::l ? 1 : 0)];
  }
}

template <class T>
void OneY<T>::EvaluateAll(std::span<const T> x, Part part, T* out) const {
  const std::size_t values = kernels::ValuesPerPoint(part);
  const Stores stores = StoresFor(x.size_bytes() * values, out == x.data());
  ForEachRange(x.size(), settings_.threads, [&](std::size_t first, std::size_t count) {
    Evaluate(x.data() + first, count, part, out + first * values, stores);
  });
}

template <class T>
void OneY<T>::EvaluateApart(std::span<const T> x, T* k, T* l) const {
  ForEachRange(x.size(), settings_.threads, [&](std::size_t first, std::size_t count) {
    alignas(64) std::array<T, 2 * kReflectionChunk> w;
    for (std::size_t i = first; i < first + count; i += kReflectionChunk) {
      const std::size_t n = std::min(kReflectionChunk, first + count - i);
      Evaluate(&x[i], n, Part::w, w.data());
      ArrayKernelsFor<T>(settings_).split_pairs(w.data(), n, k + i, l + i);
    }
  });
}

template class OneY<double>;
template class OneY<float>;

}  // namespace vecvoigt::core
