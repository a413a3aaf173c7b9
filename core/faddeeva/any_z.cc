#include "core/faddeeva/any_z.h"

#include <algorithm>
#include <array>

#include "core/base/threads.h"
#include "core/faddeeva/lower_half.h"

namespace vecvoigt::core {
namespace {

// The input and output of the chunk at `first`. The kernels take each in one burst, which the CPU
// would not foresee.
template <class T>
std::array<const T*, 4> Upcoming(const PlaneJob<T>& job, std::size_t first) {
  if (job.n - first < 2 * kReflectionChunk) return {};
  const T* const out = (job.w != nullptr ? job.w : job.dw) + 2 * first;
  if (job.y != nullptr) return {job.x + first, job.y + first, out, out + kReflectionChunk};
  return {job.x + 2 * first, job.x + 2 * first + kReflectionChunk, out, out + kReflectionChunk};
}

template <class T>
void EvaluateChunk(const PlaneJob<T>& job, std::size_t first, std::size_t count,
                   const Settings& settings) {
  alignas(64) std::array<T, kReflectionChunk> split_x;
  alignas(64) std::array<T, kReflectionChunk> split_y;
  alignas(64) std::array<T, 2 * kReflectionChunk> unwanted_w;
  const bool pairs = job.y == nullptr;
  const T* x = job.x + (pairs ? 2 * first : first);
  const T* y = pairs ? nullptr : job.y + first;
  T* const w = job.w == nullptr ? nullptr : job.w + 2 * first;
  T* const dw = job.dw == nullptr ? nullptr : job.dw + 2 * first;

  T* const upper_w = w == nullptr ? unwanted_w.data() : w;
  bool below_axis = false;
  GradeKernelsFor<T>(settings).faddeeva({.x = x,
                                         .y = y,
                                         .pairs = pairs,
                                         .n = count,
                                         .out = upper_w,
                                         .upcoming = Upcoming(job, first + count),
                                         .below_axis = &below_axis});
  if (dw == nullptr && !below_axis) return;
  if (pairs) {
    ArrayKernelsFor<T>(settings).split_pairs(x, count, split_x.data(), split_y.data());
    x = split_x.data();
    y = split_y.data();
  }
  if constexpr (sizeof(T) == sizeof(double)) {
    if (dw != nullptr) settings.kernels->derivatives(x, y, upper_w, count, dw, nullptr);
  }
  if (below_axis) ReflectBelowAxis(*settings.kernels, x, y, count, w, dw);
}

}  // namespace

template <class T>
void EvaluatePlane(const PlaneJob<T>& job, Settings settings) {
  if (job.dw != nullptr)
    settings.coarse = false;  // w′ has two digits fewer than the w it comes from
  ForEachRange(job.n, settings.threads, [&](std::size_t first, std::size_t count) {
    for (std::size_t done = 0; done < count; done += kReflectionChunk) {
      EvaluateChunk(job, first + done, std::min(kReflectionChunk, count - done), settings);
    }
  });
}

template void EvaluatePlane(const PlaneJob<double>&, Settings);
template void EvaluatePlane(const PlaneJob<float>&, Settings);

}  // namespace vecvoigt::core
