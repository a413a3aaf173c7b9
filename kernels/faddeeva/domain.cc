// For one y, leads each point to its domain's formula.
//
// A run of points in one domain goes straight through that domain's loop. Where domains mix, a
// block is sorted out first, so that the formulas see full vectors and no point pays for another's.

#include "kernels/faddeeva/domain.h"

#include <hwy/cache_control.h>

#include <cmath>
#include <limits>

#include "kernels/faddeeva/packing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

template <class T>
HWY_INLINE Job<T> Slice(Job<T> job, std::size_t first, std::size_t most) {
  job.x += first;
  if (job.upcoming[0] != nullptr) job.upcoming[0] += first;
  job.out += first * ValuesPerPoint(job.part);
  job.n = HWY_MIN(most, job.n - first);
  return job;
}

template <class T>
class Router {
 public:
  HWY_INLINE explicit Router(const Partition<T>& partition) : partition_(partition) {}

  // The last points, which do not fill a batch, go through one that is padded.
  void Evaluate(const Job<T>& job) const {
    const std::size_t whole = job.n / kSize * kSize;
    if (whole != 0) EvaluateWhole(Slice(job, 0, whole));
    if (whole == job.n) return;
    const Job<T> tail = Slice(job, whole, kSize);
    HWY_ALIGN T x[kSize];
    HWY_ALIGN T out[2 * kSize];
    Store(Load(tail.x, tail.n), x);
    EvaluateWhole(JobFor(job, x, kSize, out));
    Copy(out, tail.n * ValuesPerPoint(job.part), tail.out);
  }

 private:
  static constexpr std::size_t kSize = Batch<T>::kSize;
  static_assert(kBlock % kSize == 0);

  void EvaluateWhole(const Job<T>& job) const {
    for (std::size_t done = 0; done < job.n;) {
      Job<T> rest = Slice(job, done, job.n);
      const Domain<T>& domain = DomainOfFirst(rest);
      done += domain.loop(rest, domain, nullptr);
      if (done == job.n) return;
      rest = Slice(job, done, kBlock);
      if (IsUniform(rest)) continue;
      if (IsSeam(rest)) rest.n = kSize;
      EvaluateMixed(rest);
      done += rest.n;
    }
  }

  HWY_INLINE const Domain<T>& DomainOfFirst(const Job<T>& job) const {
    const Domain<T>* domain = partition_.domains.data();
    while (!domain->reach.Contains(std::abs(job.x[0]))) ++domain;
    return *domain;
  }

  HWY_INLINE bool IsUniform(const Job<T>& job) const {
    return All(DomainOfFirst(job).Contains(Load(job.x)));
  }

  // Whether the first batch looks like the place where sorted points cross into another domain.
  HWY_INLINE bool IsSeam(const Job<T>& job) const {
    if (job.n <= kSize) return false;
    const Job<T> after = Slice(job, kSize, HWY_MAX(kSize, 32));
    const Domain<T>& domain = DomainOfFirst(after);
    if (&domain == &DomainOfFirst(job)) return false;
    for (std::size_t i = 0; i < after.n; i += kSize) {
      if (!All(domain.Contains(Load(after.x + i)))) return false;
    }
    return true;
  }

  // The domain that gains most from running over the whole block, with stand-ins for the other
  // points, rather than on its own points packed; and whether it gains at all. It has a point.
  struct Choice {
    const Domain<T>* domain;
    bool in_place;
    bool few_others;
  };

  HWY_INLINE Choice ChooseMain(const Job<T>& job) const {
    const Job<T> sample = Slice(job, 0, HWY_MAX(kSize, 32));
    const auto lanes = static_cast<int>(sample.n);
    const Domain<T>* best = nullptr;
    int best_gain = std::numeric_limits<int>::min();
    int best_inside = 0;
    int unseen = lanes;
    for (const Domain<T>* domain = partition_.domains.data(); unseen > 0; ++domain) {
      int inside = 0;
      for (std::size_t i = 0; i < sample.n; i += kSize) {
        inside += static_cast<int>(hwy::PopCount(Bits(domain->Contains(Load(sample.x + i)))));
      }
      unseen -= inside;
      const int gain = inside * kPackingCost - (lanes - inside) * domain->cost;
      if (inside > 0 && gain > best_gain) {
        best = domain;
        best_gain = gain;
        best_inside = inside;
      }
    }
    return {best, best_gain >= 0 || job.n <= kSize, 8 * (lanes - best_inside) < lanes};
  }

  // Divides a block into the points inside a domain and the rest. With kInPlace the first keep
  // their positions, stand-ins fill the gaps, and `known` learns where those are.
  template <bool kInPlace, class Packed>
  static void Divide(const Job<T>& shared_job, const Domain<T>& shared_domain, Packed& main,
                     Packed& rest, Known<T>* known) {
    const Job<T> job = shared_job;
    const Domain<T> domain = shared_domain;
    // A loop that streams asks for its input itself, which spreads the requests over more time.
    const bool prefetch = kInPlace ? job.stores == Stores::prefetched : job.stores != Stores::plain;
    std::size_t main_n = 0;
    std::size_t rest_n = 0;
    for (std::size_t i = 0; i < job.n; i += kSize) {
      const Batch<T> x = Load(job.x + i);
      const Mask<T> inside = domain.Contains(x);
      const Lanes<T> lanes = {inside, Bits(inside)};
      if constexpr (kInPlace) {
        // GCC would copy the whole struct through integer registers.
        VV_EACH_VECTOR(j) known->unknown[i / kSize].v[j] = inside.v[j];
        Store(Select(inside, x, domain.inner_x), main.x + i);
      } else {
        main_n = main.Add(main_n, i, x, lanes);
      }
      rest_n = rest.Add(rest_n, i, x, lanes.Others());
      if (prefetch) PrefetchAll<kSize>(job.x + i + kBlock);
    }
    if constexpr (!kInPlace) main.Finish(main_n, job);
    rest.Finish(rest_n, job);
  }

  static HWY_INLINE Job<T> JobFor(Job<T> job, const T* x, std::size_t n, T* out) {
    job.x = x;
    job.n = n;
    job.out = out;
    job.stores = Stores::plain;
    return job;
  }

  // Fills the last batch with the last point.
  template <class Packed>
  static HWY_INLINE Job<T> JobFor(const Job<T>& job, Packed& picked, T* out) {
    if (picked.n % kSize != 0) {
      Store(Batch<T>(picked.x[picked.n - 1]), picked.x + picked.n);
    }
    return JobFor(job, picked.x, (picked.n + kSize - 1) / kSize * kSize, out);
  }

  static HWY_INLINE void Copy(const T* from, std::size_t n, T* to) {
    for (std::size_t i = 0; i < n; i += kSize) Store(Load(from + i), to + i, n - i);
  }

  template <class Packed>
  static HWY_INLINE void PutBack(Part part, const Packed& picked, const T* results, T* out) {
    if (part == Part::w) return picked.template PutBack<2>(results, out);
    picked.template PutBack<1>(results, out);
  }

  template <class Packed>
  static HWY_INLINE void MakeKnown(Part part, const Packed& picked, const T* results,
                                   Known<T>& known) {
    if (part == Part::w) return picked.PutBackApart(results, known.values[0], known.values[1]);
    picked.template PutBack<1>(results, known.values[0]);
  }

  HWY_INLINE void EvaluateMixed(const Job<T>& job) const {
    const auto [domain, in_place, few_others] = ChooseMain(job);
    if (few_others) return EvaluateMixed<PickedByPlace<T>>(job, domain, in_place);
    EvaluateMixed<PickedFromMany<T>>(job, domain, in_place);
  }

  template <class Packed>
  HWY_NOINLINE void EvaluateMixed(const Job<T>& job, const Domain<T>* domain, bool in_place) const {
    Packed main;
    Packed rest;
    HWY_ALIGN T results[2 * (kBlock + kSize)];
    if (in_place) {
      Known<T> known;
      Divide<true>(job, *domain, main, rest, &known);
      EvaluateRest<Packed>(JobFor(job, rest, results), domain);
      MakeKnown(job.part, rest, results, known);
      Job<T> whole = JobFor(job, main.x, job.n, job.out);
      whole.stores = job.stores;
      domain->loop(whole, *domain, &known);
    } else {
      Divide<false>(job, *domain, main, rest, nullptr);
      domain->loop(JobFor(job, main, results), *domain, nullptr);
      PutBack(job.part, main, results, job.out);
      EvaluateRest<Packed>(JobFor(job, rest, results), domain);
      PutBack(job.part, rest, results, job.out);
    }
  }

  // The packed points that are not in a block's main domain. Mostly they share another one. If not,
  // each domain picks its own in turn; dividing them again and again would take far more stack.
  template <class Packed>
  HWY_INLINE void EvaluateRest(const Job<T>& job, const Domain<T>* main) const {
    if (job.n == 0) return;
    const Domain<T>& first = DomainOfFirst(job);
    const std::size_t done = first.loop(job, first, nullptr);
    if (done < job.n) EvaluateInTurn<Packed>(Slice(job, done, job.n), main);
  }

  template <class Packed>
  HWY_NOINLINE void EvaluateInTurn(const Job<T>& shared_job, const Domain<T>* main) const {
    const Job<T> job = shared_job;
    Packed picked;
    HWY_ALIGN T results[2 * (kBlock + kSize)];
    std::size_t left = job.n;
    for (const Domain<T>* next = partition_.domains.data(); left > 0; ++next) {
      if (next == main) continue;
      const Domain<T> domain = *next;
      std::size_t count = 0;
      for (std::size_t i = 0; i < job.n; i += kSize) {
        const Batch<T> x = Load(job.x + i);
        const Mask<T> inside = domain.Contains(x);
        count = picked.Add(count, i, x, {inside, Bits(inside)});
      }
      if (count == 0) continue;
      picked.Finish(count, job);
      domain.loop(JobFor(job, picked, results), domain, nullptr);
      PutBack(job.part, picked, results, job.out);
      left -= count;
    }
  }

  const Partition<T>& partition_;
};

// Beside streaming stores, input is asked for this many points ahead. The CPU's own prefetcher
// falls behind when memory is busy.
constexpr std::size_t kStreamingLead = 1024;

// Streaming starts at a cache line, so the points before the first are written as usual.
template <class T>
HWY_INLINE void RouteAligned(Job<T> job, const Partition<T>& partition) {
  const Router<T> router(partition);
  if (job.stores != Stores::streaming) return router.Evaluate(job);
  const std::size_t point_size = sizeof(T) * ValuesPerPoint(job.part);
  const std::size_t gap = (0 - reinterpret_cast<std::uintptr_t>(job.out)) % kCacheLine;
  job.stores = Stores::plain;
  const Job<T> head = Slice(job, 0, gap / point_size);
  router.Evaluate(head);
  if (arch::kStreams && gap % point_size == 0) job.stores = Stores::streaming;
  job.upcoming[0] = job.x + kStreamingLead;
  router.Evaluate(Slice(job, head.n, job.n));
  hwy::FlushStream();
}

}  // namespace

void Evaluate(const Job<double>& job, const Partition<double>& partition) {
  RouteAligned(job, partition);
}

void Evaluate(const Job<float>& job, const Partition<float>& partition) {
  RouteAligned(job, partition);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
