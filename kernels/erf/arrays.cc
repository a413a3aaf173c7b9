// The loops of the error functions. A chunk of complex points goes through one short loop for each
// step of complex.h, because a single long one would not keep its vectors in registers.

#include <array>
#include <cstring>

#include "kernels/erf/complex.h"
#include "kernels/erf/entry_points.h"
#include "kernels/erf/real.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace complex_erf {
namespace {

constexpr std::size_t kSize = Real::kSize;

// Some of a chunk's points, as a bit for each.
class Subset {
 public:
  HWY_INLINE void Add(std::size_t first, Mask<double> lanes) {
    words_[first / 64] |= Bits(lanes) << (first % 64);
  }

  [[nodiscard]] std::size_t Count() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += hwy::PopCount(word);
    return count;
  }

  // Calls visit(i, k), where the chunk's point i is the subset's point k.
  template <class Visit>
  HWY_INLINE void ForEach(const Visit& visit) const {
    std::size_t k = 0;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
        visit(64 * word + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits), k++);
      }
    }
  }

 private:
  static_assert(kErfChunk % 64 == 0 && 64 % kSize == 0);
  std::array<std::uint64_t, kErfChunk / 64> words_ = {};
};

// The columns hold whole batches. The last one is filled up with copies of its first point.
struct Chunk {
  HWY_ALIGN double x[kErfChunk];
  HWY_ALIGN double y[kErfChunk];
  HWY_ALIGN double a[kErfChunk];
  HWY_ALIGN double b[kErfChunk];
  HWY_ALIGN double height[kErfChunk];
  HWY_ALIGN double w[2 * kErfChunk];
  // The Gaussian's argument u + iv and 1, or three zeros; then its SplitGaussian.
  HWY_ALIGN double re[kErfChunk];
  HWY_ALIGN double im[kErfChunk];
  HWY_ALIGN double quarter[kErfChunk];
  std::size_t n = 0;
  Subset gaussians;
  Subset strip;
  Subset leftovers;
};

template <ErfFunction kFunction>
void FoldAll(const double* pairs, std::size_t n, Chunk& chunk) {
  chunk.n = (n + kSize - 1) / kSize * kSize;
  for (std::size_t i = 0; i < n; i += kSize) {
    const auto [x, y] = LoadPairs(pairs + 2 * i, n - i);
    Store(x, chunk.x + i);
    Store(y, chunk.y + i);
    const Fold z(kFunction, x, y);
    Store(z.a, chunk.a + i);
    Store(z.b, chunk.b + i);
    Store(z.HeightOfW(), chunk.height + i);
    Store(SelectOrZero(z.needs_gaussian, z.u), chunk.re + i);
    Store(SelectOrZero(z.needs_gaussian, z.v), chunk.im + i);
    Store(SelectOrZero(z.needs_gaussian, 1), chunk.quarter + i);
    chunk.gaussians.Add(i, z.needs_gaussian);
    if constexpr (kFunction != ErfFunction::erfcx) chunk.strip.Add(i, z.in_strip);
    if (HWY_UNLIKELY(!All(z.in_range))) chunk.leftovers.Add(i, !z.in_range);
  }
}

// Moves a subset's values from two columns to the start of a and b, which w is done with, and fills
// the last batch with zeros. Returns the length of those batches.
std::size_t Pack(const Subset& subset, const double* for_a, const double* for_b, Chunk& chunk) {
  subset.ForEach([&](std::size_t i, std::size_t k) {
    chunk.a[k] = for_a[i];
    chunk.b[k] = for_b[i];
  });
  std::size_t end = subset.Count();
  for (; end % kSize != 0; ++end) chunk.a[end] = chunk.b[end] = 0;
  return end;
}

void PutStripInW(Chunk& chunk) {
  const std::size_t n = Pack(chunk.strip, chunk.a, chunk.b, chunk);
  for (std::size_t k = 0; k < n; k += kSize) {
    const Complex<double> f = StripF(Load(chunk.a + k), Load(chunk.b + k));
    Store(f.re, chunk.a + k);
    Store(f.im, chunk.b + k);
  }
  chunk.strip.ForEach([&](std::size_t i, std::size_t k) {
    chunk.w[2 * i] = chunk.a[k];
    chunk.w[2 * i + 1] = chunk.b[k];
  });
}

// Turns n arguments re + i·im into mantissas, and multiplies `quarter` by their quarters.
HWY_NOINLINE void SplitGaussians(std::size_t n, double* re, double* im, double* quarter,
                                 double* scratch) {
  for (std::size_t i = 0; i < n; i += kSize) {
    const SplitModulus modulus(Load(re + i), Load(im + i));
    Store(modulus.size, scratch + i);
    Store(modulus.quarter * Load(quarter + i), quarter + i);
  }
  for (std::size_t i = 0; i < n; i += kSize) {
    const Complex<double> mantissa = Mantissa(Load(re + i), Load(im + i), Load(scratch + i));
    Store(mantissa.re, re + i);
    Store(mantissa.im, im + i);
  }
}

// Where many points need no Gaussian, it pays to pack the others.
void PutGaussians(Chunk& chunk) {
  if (8 * chunk.gaussians.Count() > 5 * chunk.n) {
    return SplitGaussians(chunk.n, chunk.re, chunk.im, chunk.quarter, chunk.height);
  }
  const std::size_t n = Pack(chunk.gaussians, chunk.re, chunk.im, chunk);
  for (std::size_t k = 0; k < n; k += kSize) Store(Real(1), chunk.height + k);
  SplitGaussians(n, chunk.a, chunk.b, chunk.height, chunk.re);
  for (std::size_t i = 0; i < chunk.n; i += kSize) Store(Real(1), chunk.re + i);
  chunk.gaussians.ForEach([&](std::size_t i, std::size_t k) {
    chunk.re[i] = chunk.a[k];
    chunk.im[i] = chunk.b[k];
    chunk.quarter[i] = chunk.height[k];
  });
}

template <ErfFunction kFunction>
void CombineAll(const Chunk& chunk, double* out) {
  for (std::size_t i = 0; i < chunk.n; i += kSize) {
    const SplitGaussian g = {{Load(chunk.re + i), Load(chunk.im + i)}, Load(chunk.quarter + i)};
    const Complex<double> w = LoadPairs(chunk.w + 2 * i, kSize);
    StorePairs(Combine(kFunction, Load(chunk.x + i), Load(chunk.y + i), w, g), out + 2 * i, kSize);
  }
}

struct Steps {
  void (*fold)(const double* pairs, std::size_t n, Chunk& chunk);
  void (*combine)(const Chunk& chunk, double* out);
};

template <ErfFunction kFunction>
constexpr Steps kStepsOf = {FoldAll<kFunction>, CombineAll<kFunction>};

constexpr std::array kSteps = {kStepsOf<ErfFunction::erf>, kStepsOf<ErfFunction::erfc>,
                               kStepsOf<ErfFunction::erfcx>, kStepsOf<ErfFunction::erfi>,
                               kStepsOf<ErfFunction::dawson>};

std::size_t EvaluateChunk(const ErfJob& job, ErfLeftover* leftovers) {
  const Steps& steps = kSteps[static_cast<std::size_t>(job.function)];
  Chunk chunk;
  steps.fold(job.z, job.n, chunk);
  if (chunk.strip.Count() < chunk.n) {
    job.faddeeva(
        {.x = chunk.a, .y = chunk.height, .n = chunk.n, .out = chunk.w, .upcoming = job.upcoming});
  }
  PutStripInW(chunk);
  PutGaussians(chunk);
  const bool whole = job.n == chunk.n;
  steps.combine(chunk, whole ? job.out : chunk.w);
  if (!whole) std::memcpy(job.out, chunk.w, 2 * job.n * sizeof(double));

  std::size_t left = 0;
  chunk.leftovers.ForEach([&](std::size_t i, std::size_t /*k*/) {
    if (i < job.n) leftovers[left++] = {i, chunk.x[i], chunk.y[i]};
  });
  return left;
}

}  // namespace
}  // namespace complex_erf

std::size_t ComplexErfArray(const ErfJob& job, ErfLeftover* leftovers) {
  return complex_erf::EvaluateChunk(job, leftovers);
}

void RealErfArray(ErfFunction function, const double* x, std::size_t n, double* out) {
  for (std::size_t i = 0; i < n; i += Batch<double>::kSize) {
    Store(real_erf::Evaluate(function, Load(x + i, n - i)), out + i, n - i);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
