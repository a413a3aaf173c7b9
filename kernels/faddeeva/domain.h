// A domain of the plane with its formula, and the one loop that applies a formula to arrays.
#pragma once

#include <hwy/cache_control.h>

#include <bit>
#include <limits>

#include "kernels/faddeeva/table.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// The numbers low ≤ v < high, for v ≥ 0. They are compared as integers, which takes one comparison
// and puts infinity and NaN in the range that has no upper end.
template <class T>
class Range {
 public:
  Range() = default;
  HWY_INLINE explicit Range(T low) : Range(Bits(low), kSignBit) {}
  HWY_INLINE Range(T low, T high) : Range(Bits(low), Bits(high)) {}

  [[nodiscard]] HWY_INLINE bool Contains(T v) const {
    return static_cast<Integer<T>>(Bits(v) + static_cast<Unsigned>(shift_)) < end_;
  }

  [[nodiscard]] HWY_INLINE Mask<T> Contains(Batch<T> v) const {
    const hn::RebindToSigned<Tag<T>> integers;
    Mask<T> inside;
    VV_EACH_VECTOR(i) {
      const auto shifted = hn::Add(hn::BitCast(integers, v.v[i]), hn::Set(integers, shift_));
      inside.v[i] = hn::RebindMask(Tag<T>(), hn::Lt(shifted, hn::Set(integers, end_)));
    }
    return inside;
  }

 private:
  using Unsigned = hwy::MakeUnsigned<T>;
  static constexpr Unsigned kSignBit = Unsigned{1} << (8 * sizeof(T) - 1);

  static HWY_INLINE Unsigned Bits(T v) { return std::bit_cast<Unsigned>(v); }

  HWY_INLINE Range(Unsigned low, Unsigned high)
      : shift_(static_cast<Integer<T>>(kSignBit - low)),
        end_(static_cast<Integer<T>>(high + kSignBit - low)) {}

  Integer<T> shift_;  // moves `low` to the most negative integer
  Integer<T> end_;
};

template <class T>
struct Domain;

// Where domains mix, points are dealt with in blocks of at most this many.
inline constexpr std::size_t kBlock = 256;
inline constexpr std::size_t kCacheLine = 64;

// The values may lie past their array's end, which a prefetch does not mind.
template <std::size_t kCount, class T>
HWY_INLINE void PrefetchAll(const T* values) {
  VV_UNROLL
  for (std::size_t i = 0; i < kCount; i += kCacheLine / sizeof(T)) hwy::Prefetch(values + i);
}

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
  Range<T> reach;   // of max(|x|, y); of |x| in a job with one y
  Range<T> height;  // of y; not looked at in a job with one y
  T inner_x;        // a point inside, to stand in for lanes that are not
  T inner_y;
  int cost;  // of a point, in vector operations
  Loop<T> loop;
};

template <bool kOneY, class T>
HWY_INLINE Mask<T> Contains(const Domain<T>& domain, Batch<T> x, Batch<T> y) {
  if constexpr (kOneY) {
    return domain.reach.Contains(Abs(x));
  } else {
    return domain.reach.Contains(Abs(Max(Abs(x), y))) & domain.height.Contains(y);
  }
}

// |y| of the batch at `first`.
template <bool kOneY, class T>
HWY_INLINE Batch<T> LoadY(const Job<T>& job, std::size_t first) {
  if constexpr (kOneY) {
    return job.one_y;
  } else {
    return Abs(Load(job.y + first));
  }
}

// The lanes of the batch at `first` that are in the domain.
template <bool kOneY, class T>
HWY_INLINE Mask<T> Inside(const Domain<T>& domain, const Job<T>& job, std::size_t first) {
  return Contains<kOneY>(domain, Load(job.x + first), LoadY<kOneY>(job, first));
}

// One pass over a job's batches, as a Loop makes it.
template <Part kPart, bool kOneY, class T>
struct Pass {
  // Copies, which the stores cannot alias, so that their fields stay in registers.
  const Job<T> job;
  const Domain<T> domain;
  const Known<T>* const known;

  // Reads the batch at `first`. Fails where the pass ends.
  HWY_INLINE bool Read(std::size_t first, Complex<T>& z) const {
    if (first >= job.n) return false;
    z = {Load(job.x + first), LoadY<kOneY>(job, first)};
    return known != nullptr || All(Contains<kOneY>(domain, z.re, z.im));
  }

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
    if (kOneY && stream) PrefetchAll<Batch<T>::kSize>(job.upcoming[0] + first);
    if (kOneY && job.stores == Stores::prefetched) PrefetchAhead(first);
    if (!kOneY && job.upcoming[0] != nullptr) PrefetchUpcoming(first);
  }

  HWY_INLINE void PrefetchAhead(std::size_t first) const {
    constexpr std::size_t kValues = ValuesPerPoint(kPart);
    PrefetchAll<Batch<T>::kSize>(job.x + first + kBlock);
    PrefetchAll<Batch<T>::kSize * kValues>(job.out + (first + kBlock) * kValues);
  }

  HWY_INLINE void PrefetchUpcoming(std::size_t first) const {
    VV_UNROLL
    for (const T* values : job.upcoming) PrefetchAll<Batch<T>::kSize>(values + first);
  }
};

// A Loop. A part that is not stored is not computed, since the formula is inlined. A formula with
// a function Ahead has that done for the next batch before it finishes this one.
template <class Formula, Part kPart, bool kOneY, class T>
std::size_t Apply(const Job<T>& job, const Domain<T>& domain, const Known<T>* known) {
  const Pass<kPart, kOneY, T> pass = {job, domain, known};
  Formula formula(job);
  std::size_t i = 0;
  Complex<T> z;
  if constexpr (requires { Formula::Ahead; }) {
    if (!pass.Read(0, z)) return 0;
    Batch<T> ahead = Formula::Ahead(z.re, z.im);
    for (bool more = true; more; i += Batch<T>::kSize) {
      const Complex<T> current = {z.re, kOneY ? LoadY<kOneY>(pass.job, i) : z.im};
      const Batch<T> current_ahead = ahead;
      more = pass.Read(i + Batch<T>::kSize, z);
      if (HWY_LIKELY(more)) ahead = Formula::Ahead(z.re, z.im);
      pass.Write(i, formula(current.re, current.im, current_ahead));
    }
  } else {
    for (; HWY_LIKELY(pass.Read(i, z)); i += Batch<T>::kSize) pass.Write(i, formula(z.re, z.im));
  }
  return i;
}

template <class Formula, class T>
HWY_INLINE Loop<T> OneYLoop(Part part) {
  if (part == Part::k) return Apply<Formula, Part::k, true, T>;
  if (part == Part::l) return Apply<Formula, Part::l, true, T>;
  return Apply<Formula, Part::w, true, T>;
}

// Domains that cover every point of a job exactly once.
template <class T>
struct Partition {
  std::array<Domain<T>, 5> domains;
  std::size_t size;
};

// Does a job, each point by the formula of its own domain.
void Evaluate(const Job<double>& job, const Partition<double>& partition);
void Evaluate(const Job<float>& job, const Partition<float>& partition);

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
