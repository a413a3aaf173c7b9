// For a y at each point: the domains of the plane, and the loops that apply their formulas.
#pragma once

#include "kernels/faddeeva/routing.h"
#include "kernels/simd/scattered.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// The domains of faddeeva.h, in the order in which a Plane holds them.
enum PlaneIndex : std::size_t { kInStrip, kInUpper, kInRing, kInFar, kInHuge, kPlaneDomains };

template <class T>
struct PlaneDomain;

// Applies a formula to a job of whole batches, and stops before the first batch that is not wholly
// in the domain with y ≥ 0. Returns the number of points done.
//
// With `places`, it does instead the job.n points that these list among the pairs at job.x. They
// must be in the domain, but for the sign of y. Moving points one by one inside the formula's loop
// costs little, because the loads and stores overlap its arithmetic.
template <class T>
using PlaneLoop = std::size_t (*)(const Job<T>& job, const PlaneDomain<T>& domain,
                                  const std::uint8_t* places);

template <class T>
struct PlaneDomain {
  Range<T> reach;   // of max(|x|, y)
  Range<T> height;  // of y
  PlaneLoop<T> loop;
};

template <class T>
struct Plane {
  T core_radius;
  std::array<PlaneDomain<T>, kPlaneDomains> domains;
};

// `count` is as for Load.
template <class T>
HWY_INLINE Complex<T> LoadPoints(const Job<T>& job, std::size_t first, std::size_t count) {
  if (job.pairs) return LoadPairs(job.x + 2 * first, count);
  return {Load(job.x + first, count), Load(job.y + first, count)};
}

// One pass over a job's batches, as a PlaneLoop makes it.
template <class T>
struct PlanePass {
  const Job<T> job;  // a copy, which the stores cannot alias
  const PlaneDomain<T>& domain;
  const std::uint8_t* const places;

  HWY_INLINE bool Read(std::size_t first, Complex<T>& z) const {
    if (first >= job.n) return false;
    if (places != nullptr) {
      z = GatherPairs(job.x, places + first);
      z.im = Abs(z.im);
      return true;
    }
    z = LoadPoints(job, first, Batch<T>::kSize);
    return All(domain.reach.Contains(Abs(Max(Abs(z.re), z.im))) & domain.height.Contains(z.im));
  }

  [[nodiscard]] HWY_INLINE Batch<T> Height(const Complex<T>& z) const { return z.im; }

  HWY_INLINE void Write(std::size_t first, const Complex<T>& w) const {
    if (places != nullptr) {
      ScatterPairs(w, job.out, places + first);
    } else {
      StorePairs(w, job.out + 2 * first, Batch<T>::kSize);
    }
    if (job.upcoming[0] == nullptr) return;
    VV_UNROLL
    for (const T* values : job.upcoming) PrefetchAll<Batch<T>::kSize>(values + first);
  }
};

template <class Formula, class T>
std::size_t ApplyInPlane(const Job<T>& job, const PlaneDomain<T>& domain,
                         const std::uint8_t* places) {
  return Apply<Formula>(PlanePass<T>{job, domain, places}, job);
}

// Does a job, each point by the formula of its own domain.
void Evaluate(const Job<double>& job, const Plane<double>& plane);
void Evaluate(const Job<float>& job, const Plane<float>& plane);

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
