// For one y: the stretches of |x| that each have a formula, and the loops that apply those.
#pragma once

#include "kernels/faddeeva/routing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

template <class T>
struct Domain;

// Results for some of a block's points.
template <class T>
struct Known {
  Mask<T> unknown[kBlock / Batch<T>::kSize];
  HWY_ALIGN T values[2][kBlock];  // K and L, or the one part that is wanted
};

// Applies a formula to a job of whole batches, and stops before the first batch that is not wholly
// in the domain. Returns the number of points done. With `known`, the job must be in the domain,
// and the points that it lists are only stand-ins: their results are taken from there.
template <class T>
using Loop = std::size_t (*)(const Job<T>& job, const Domain<T>& domain, const Known<T>* known);

template <class T>
struct Domain {
  Range<T> reach;  // of |x|
  T inner_x;       // a point inside, to stand in for lanes that are not
  int cost;        // of a point, in vector operations
  Loop<T> loop;

  [[nodiscard]] HWY_INLINE Mask<T> Contains(Batch<T> x) const { return reach.Contains(Abs(x)); }
};

// One pass over a job's batches, as a Loop makes it.
template <Part kPart, class T>
struct OneYPass {
  // Copies, which the stores cannot alias, so that their fields stay in registers.
  const Job<T> job;
  const Domain<T> domain;
  const Known<T>* const known;

  // Reads the batch at `first`. Fails where the pass ends.
  HWY_INLINE bool Read(std::size_t first, Complex<T>& z) const {
    if (first >= job.n) return false;
    z = {Load(job.x + first), job.one_y};
    return known != nullptr || All(domain.Contains(z.re));
  }

  [[nodiscard]] HWY_INLINE Batch<T> Height(const Complex<T>& /*z*/) const { return job.one_y; }

  HWY_INLINE void Write(std::size_t first, Complex<T> w) const {
    if constexpr (kPart == Part::l) w.re = w.im;
    if (known != nullptr) {
      const Mask<T>& unknown = known->unknown[first / Batch<T>::kSize];
      w = {Select(unknown, w.re, Load(known->values[0] + first)),
           Select(unknown, w.im, Load(known->values[1] + first))};
    }
    const bool stream = job.stores == Stores::streaming;
    if constexpr (kPart == Part::w) {
      StorePairs(w, job.out + 2 * first, Batch<T>::kSize, stream);
    } else {
      Store(w.re, job.out + first, Batch<T>::kSize, stream);
    }
    if (stream) PrefetchBesideStreaming(first);
    if (job.stores == Stores::prefetched) PrefetchAhead(first);
  }

  // A streaming store to a new page holds up all later ones until its address is translated. Asking
  // early for one line of each page has that done in time.
  HWY_INLINE void PrefetchBesideStreaming(std::size_t first) const {
    constexpr std::size_t kPage = 4096;
    constexpr std::size_t kValues = ValuesPerPoint(kPart);
    PrefetchAll<Batch<T>::kSize>(job.upcoming[0] + first);
    const T* const ahead = job.out + first * kValues + 4 * kPage / sizeof(T);
    if (reinterpret_cast<std::uintptr_t>(ahead) % kPage < Batch<T>::kSize * kValues * sizeof(T)) {
      __builtin_prefetch(ahead, 0, 2);
    }
  }

  HWY_INLINE void PrefetchAhead(std::size_t first) const {
    constexpr std::size_t kValues = ValuesPerPoint(kPart);
    PrefetchAll<Batch<T>::kSize>(job.x + first + kBlock);
    PrefetchAll<Batch<T>::kSize * kValues>(job.out + (first + kBlock) * kValues);
  }
};

template <class Formula, Part kPart, class T>
std::size_t ApplyAtOneY(const Job<T>& job, const Domain<T>& domain, const Known<T>* known) {
  return Apply<Formula>(OneYPass<kPart, T>{job, domain, known}, job);
}

template <class Formula, class T>
HWY_INLINE Loop<T> OneYLoop(Part part) {
  if (part == Part::k) return ApplyAtOneY<Formula, Part::k, T>;
  if (part == Part::l) return ApplyAtOneY<Formula, Part::l, T>;
  return ApplyAtOneY<Formula, Part::w, T>;
}

// Domains that cover every point of a job exactly once.
template <class T>
struct Partition {
  std::array<Domain<T>, 4> domains;
  std::size_t size;
};

// Does a job, each point by the formula of its own domain.
void Evaluate(const Job<double>& job, const Partition<double>& partition);
void Evaluate(const Job<float>& job, const Partition<float>& partition);

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
