// For a y at each point, leads each point to its domain's formula.
//
// A run of points in one domain goes straight through that domain's loop. Where domains mix, one
// pass over a block lists the places of each domain's points. Each loop then takes its own from
// there, so that the formulas see full vectors and no point pays for another's.

#include "kernels/faddeeva/plane.h"

#include <cmath>

#include "kernels/faddeeva/fraction.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

template <class T>
class PlaneRouter {
 public:
  HWY_INLINE explicit PlaneRouter(const Plane<T>& plane) : plane_(plane) {}

  void Evaluate(Job<T> rest) const {
    while (rest.n != 0) {
      const std::size_t run = Run(rest);
      Skip(run, rest);
      // A run mostly ends at a seam, and another starts one batch later. Vectors of one lane meet
      // short runs all the time.
      const std::size_t n = HWY_MIN(rest.n, run >= kShortestRun ? kSize : kBlock);
      if (n != 0) rest.pairs ? EvaluateMixed<true>(rest, n) : EvaluateMixed<false>(rest, n);
      Skip(n, rest);
    }
  }

 private:
  static constexpr std::size_t kSize = Batch<T>::kSize;
  static constexpr std::size_t kShortestRun = 16;

  using Places = std::array<std::uint8_t, kBlock + HWY_MAX(kSize, 8)>;
  using Counts = std::array<std::size_t, kPlaneDomains>;

  static HWY_INLINE void SkipUpcoming(std::size_t n, Job<T>& job) {
    if (job.upcoming[0] == nullptr) return;
    for (const T*& values : job.upcoming) values += n;
  }

  static HWY_INLINE void Skip(std::size_t n, Job<T>& job) {
    job.x += job.pairs ? 2 * n : n;
    if (!job.pairs) job.y += n;
    job.out += 2 * n;
    job.n -= n;
    SkipUpcoming(n, job);
  }

  // Does the whole batches that share the domain of the first point, and counts their points.
  [[nodiscard]] HWY_INLINE std::size_t Run(Job<T> job) const {
    job.n -= job.n % kSize;
    if (job.n == 0) return 0;
    const T y = std::abs(job.pairs ? job.x[1] : job.y[0]);
    const T reach = HWY_MAX(std::abs(job.x[0]), y);
    const PlaneDomain<T>* domain = plane_.domains.data();
    while (!domain->reach.Contains(reach) || !domain->height.Contains(y)) ++domain;
    return domain->loop(job, *domain, nullptr);
  }

  // Lists the first n points by domain. Unless they are pairs, it copies them to `pairs`.
  template <bool kPairs>
  HWY_INLINE Counts List(Job<T> job, std::size_t n, std::array<Places, kPlaneDomains>& places,
                         T* pairs) const {
    job.pairs = kPairs;
    const T core_radius = plane_.core_radius;
    Counts counts = {};
    Mask<T> below_axis = Batch<T>(1) < 0;
    for (std::size_t i = 0; i < n; i += kSize) {
      const Complex<T> z = LoadPoints(job, i, n - i);
      if constexpr (!kPairs) StorePairs(z, pairs + 2 * i, kSize);
      below_axis = below_axis | (z.im < 0);
      const Batch<T> y = Abs(z.im);
      const Batch<T> reach = Max(Abs(z.re), y);
      const std::uint64_t used = ~std::uint64_t{0} >> (64 - HWY_MIN(n - i, kSize));
      const std::uint64_t low = Bits(y < kStripHeight);
      const std::uint64_t core = Bits(reach < core_radius) & used;
      const std::uint64_t near = Bits(reach < kFarRadius) & used;
      const auto add = [&](PlaneIndex domain, std::uint64_t lanes) HWY_ATTR {
        counts[domain] = AppendPlaces<T>(places[domain].data(), counts[domain], i, lanes);
      };
      std::uint64_t moderate = used;
      if (const Mask<T> mask = reach < kHugeRadius<T>; HWY_UNLIKELY(!All(mask))) {
        moderate &= Bits(mask);
        add(kInHuge, used ^ moderate);
      }
      add(kInStrip, core & low);
      add(kInUpper, core & ~low);
      if (core == used) continue;
      add(kInRing, near ^ core);
      add(kInFar, moderate ^ near);
    }
    if (job.below_axis != nullptr && Any(below_axis)) *job.below_axis = true;
    return counts;
  }

  template <bool kPairs>
  HWY_NOINLINE void EvaluateMixed(const Job<T>& block, std::size_t n) const {
    std::array<Places, kPlaneDomains> places;
    HWY_ALIGN T pairs[kPairs ? 1 : 2 * kBlock];
    const Counts counts = List<kPairs>(block, n, places, pairs);
    Job<T> job = block;
    if constexpr (!kPairs) job.x = pairs;
    for (std::size_t k = 0; k < kPlaneDomains; ++k) {
      const std::size_t count = counts[k];
      if (count == 0) continue;
      std::memset(&places[k][count], places[k][count - 1], kSize);  // fills the last batch
      job.n = (count + kSize - 1) / kSize * kSize;
      plane_.domains[k].loop(job, plane_.domains[k], places[k].data());
      SkipUpcoming(count, job);
    }
  }

  const Plane<T>& plane_;
};

}  // namespace

void Evaluate(const Job<double>& job, const Plane<double>& plane) {
  PlaneRouter<double>(plane).Evaluate(job);
}

void Evaluate(const Job<float>& job, const Plane<float>& plane) {
  PlaneRouter<float>(plane).Evaluate(job);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
