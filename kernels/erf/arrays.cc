// The loops of the error functions. A chunk of complex points goes through one short loop for each
// step of complex.h, because a single long one would not keep its vectors in registers.

#include <bit>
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
static_assert(kErfChunk % kSize == 0);

// Some of a chunk's points, by their indices.
struct Listed {
  HWY_INLINE void Add(std::size_t first, Mask<double> lanes) {
    if (!Any(lanes)) return;
    std::size_t end = count;
    for (std::uint64_t bits = Bits(lanes); bits != 0; bits &= bits - 1) {
      index[end++] =
          static_cast<std::uint8_t>(first + static_cast<unsigned>(std::countr_zero(bits)));
    }
    count = end;
  }

  static_assert(kErfChunk <= 256);
  std::size_t count = 0;
  std::uint8_t index[kErfChunk];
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
  bool needs_gaussian = false;
  Listed strip;
  Listed leftovers;
};

template <ErfFunction kFunction>
void FoldAll(Chunk& chunk) {
  for (std::size_t i = 0; i < chunk.n; i += kSize) {
    const Fold z(kFunction, Load(chunk.x + i), Load(chunk.y + i));
    Store(z.a, chunk.a + i);
    Store(z.b, chunk.b + i);
    Store(z.HeightOfW(), chunk.height + i);
    Store(SelectOrZero(z.needs_gaussian, z.u), chunk.re + i);
    Store(SelectOrZero(z.needs_gaussian, z.v), chunk.im + i);
    Store(SelectOrZero(z.needs_gaussian, 1), chunk.quarter + i);
    chunk.needs_gaussian |= Any(z.needs_gaussian);
    chunk.strip.Add(i, z.in_strip);
    chunk.leftovers.Add(i, !z.in_range);
  }
}

// Packs the points of the strip into whole batches, in columns that w is done with.
void PutStripInW(Chunk& chunk) {
  const std::size_t count = chunk.strip.count;
  std::size_t k = 0;
  for (; k < count; ++k) {
    chunk.a[k] = chunk.a[chunk.strip.index[k]];
    chunk.b[k] = chunk.b[chunk.strip.index[k]];
  }
  for (; k % kSize != 0; ++k) chunk.a[k] = chunk.b[k] = 0;
  for (k = 0; k < count; k += kSize) {
    const Complex<double> f = StripF(Load(chunk.a + k), Load(chunk.b + k));
    Store(f.re, chunk.a + k);
    Store(f.im, chunk.b + k);
  }
  for (k = 0; k < count; ++k) {
    double* const w = chunk.w + 2 * std::size_t{chunk.strip.index[k]};
    w[0] = chunk.a[k];
    w[1] = chunk.b[k];
  }
}

void SplitGaussians(Chunk& chunk) {
  if (!chunk.needs_gaussian) {
    for (std::size_t i = 0; i < chunk.n; i += kSize) Store(Real(1), chunk.re + i);
    return;
  }
  double* const size = chunk.height;  // w is done with it
  for (std::size_t i = 0; i < chunk.n; i += kSize) {
    const SplitModulus modulus(Load(chunk.re + i), Load(chunk.im + i));
    Store(modulus.size, size + i);
    Store(modulus.quarter * Load(chunk.quarter + i), chunk.quarter + i);
  }
  for (std::size_t i = 0; i < chunk.n; i += kSize) {
    const Complex<double> mantissa =
        Mantissa(Load(chunk.re + i), Load(chunk.im + i), Load(size + i));
    Store(mantissa.re, chunk.re + i);
    Store(mantissa.im, chunk.im + i);
  }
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
  void (*fold)(Chunk& chunk);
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
  for (; chunk.n < job.n; chunk.n += kSize) {
    const Complex<double> z = LoadPairs(job.z + 2 * chunk.n, job.n - chunk.n);
    Store(z.re, chunk.x + chunk.n);
    Store(z.im, chunk.y + chunk.n);
  }
  steps.fold(chunk);
  if (chunk.strip.count < chunk.n) {
    job.faddeeva(
        {.x = chunk.a, .y = chunk.height, .n = chunk.n, .out = chunk.w, .upcoming = job.upcoming});
  }
  PutStripInW(chunk);
  SplitGaussians(chunk);
  const bool whole = job.n == chunk.n;
  steps.combine(chunk, whole ? job.out : chunk.w);
  if (!whole) std::memcpy(job.out, chunk.w, 2 * job.n * sizeof(double));

  std::size_t left = 0;
  for (; left < chunk.leftovers.count && chunk.leftovers.index[left] < job.n; ++left) {
    const std::size_t i = chunk.leftovers.index[left];
    leftovers[left] = {i, chunk.x[i], chunk.y[i]};
  }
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
