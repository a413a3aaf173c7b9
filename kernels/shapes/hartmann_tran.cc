#include "kernels/shapes/hartmann_tran.h"

#include <numbers>

#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {
namespace {

static_assert(kShapeChunk % Reals::kSize == 0);

HWY_INLINE double Least(Reals a) {
  Vector<double> least = a.v[0];
  VV_EACH_VECTOR(i) least = hn::Min(least, a.v[i]);
  return hn::GetLane(hn::MinOfLanes(Tag<double>(), least));
}

// Where Im I passes through 0, mixing brings its error into the result.
HWY_INLINE double BeforeMixing(const HtLine& line, double tolerance) {
  return tolerance / (1 + HWY_MIN(std::abs(line.mixing), 1e3));
}

// The points of a chunk that the wing's series does not reach, packed.
struct alignas(64) NearPoints {
  Chunk re;  // at first, the distances
  Chunk im;
  std::array<std::uint16_t, kShapeChunk> index;
  std::size_t size = 0;

  // Takes the chosen lanes of the batch at `first`, where `count` points are left.
  HWY_INLINE void Take(Reals d, Mask<double> chosen, std::size_t first, std::size_t count) {
    Store(d, &re[size]);
    const std::size_t start = size;
    std::uint64_t lanes = Bits(chosen);
    if (count < Reals::kSize) lanes &= (std::uint64_t{1} << count) - 1;
    if (lanes == (std::uint64_t{1} << Reals::kSize) - 1) {
      for (std::size_t k = 0; k < Reals::kSize; ++k) {
        index[start + k] = static_cast<std::uint16_t>(first + k);
      }
      size += Reals::kSize;
      return;
    }
    for (; lanes != 0; lanes &= lanes - 1, ++size) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
      re[size] = re[start + lane];
      index[size] = static_cast<std::uint16_t>(first + lane);
    }
  }
};

// Distances from the shifted centre. Fails if one is NaN or not within `reach`.
HWY_INLINE bool SetDistances(const ShapeJob& job, const double* grid, std::size_t n, double reach,
                             Chunk& distances) {
  Mask<double> within = Reals(0.0) == 0;
  for (std::size_t i = 0; i < n; i += Reals::kSize) {
    const Reals d = Load(grid + i, n - i) - job.centre - job.line.delta0;
    within = within & (Abs(d) < reach);
    Store(d, &distances[i]);
  }
  return All(within);
}

// Values at distances of which some are NaN, or so large that only πI = (Γ₀/d + i)/d is left.
void ValuesWithStrays(const HartmannTran& profile, const ShapeJob& job, const Chunk& distances,
                      std::size_t n, double* re, double* im) {
  const double reach = kFarthest * profile.Unit();
  for (std::size_t i = 0; i < n; ++i) {
    re[i] = std::isless(std::abs(distances[i]), reach) ? distances[i] : 0;
  }
  profile.Values(re, n, job.strength, re, im);
  for (std::size_t i = 0; i < n; ++i) {
    const double d = distances[i];
    if (std::isless(std::abs(d), reach)) continue;
    const double dispersion = std::numbers::inv_pi / d;
    const double ratio = job.line.gamma0 / d;
    re[i] = job.strength * dispersion * (ratio + job.line.mixing);
    if (im != nullptr) im[i] = job.strength * dispersion * (1 - job.line.mixing * ratio);
  }
}

}  // namespace

HartmannTran::HartmannTran(const HtLine& line, double tolerance)
    : line_(Reduce(line)),
      mixing_(line.mixing),
      wing_(line_, BeforeMixing(line, tolerance)),
      centre_(line_, BeforeMixing(line, tolerance)) {}

void HartmannTran::Values(const double* distances, std::size_t n, double strength, double* re,
                          double* im) const {
  const double height = strength * std::numbers::inv_pi * line_.per_unit;
  for (std::size_t i = 0; i < n; i += kShapeChunk) {
    ValuesOfChunk(distances + i, HWY_MIN(n - i, kShapeChunk), height, re + i,
                  im == nullptr ? nullptr : im + i);
  }
}

void HartmannTran::ValuesOfChunk(const double* distances, std::size_t n, double height, double* re,
                                 double* im) const {
  const double start = wing_.StartSquared();
  const double mixing = mixing_;
  NearPoints near;
  for (std::size_t i = 0; i < n; i += Reals::kSize) {
    Reals d = Load(distances + i, n - i) * line_.per_unit;
    const Reals offset = d - line_.mean_s.im;
    Reals norm = MulAdd(offset, offset, line_.mean_s.re * line_.mean_s.re);
    double least = Least(norm);
    if (least < start) {
      const Mask<double> inside = norm < start;
      near.Take(d, inside, i, n - i);
      if (All(inside)) continue;
      d = Select(inside, line_.mean_s.im + start, d);  // stand-ins, far out
      norm = Select(inside, start * start, norm);
      least = start;
    }
    const Pairs inverse = wing_.Inverse(line_, d, norm, least);
    const Reals per_norm = PerNorm(inverse);
    Store(NegMulAdd(inverse.im, mixing, inverse.re) * per_norm * height, re + i, n - i);
    if (im != nullptr) {
      Store(MulAdd(inverse.re, mixing, inverse.im) * per_norm * -height, im + i, n - i);
    }
  }
  if (near.size == 0) return;
  const std::size_t padded = (near.size + Reals::kSize - 1) / Reals::kSize * Reals::kSize;
  for (std::size_t k = near.size; k < padded; ++k) near.re[k] = near.re[near.size - 1];
  centre_.Evaluate(line_, padded, near.re, near.im);
  for (std::size_t k = 0; k < near.size; ++k) {
    re[near.index[k]] = (near.re[k] + mixing * near.im[k]) * height;
  }
  if (im == nullptr) return;
  for (std::size_t k = 0; k < near.size; ++k) {
    im[near.index[k]] = (near.im[k] - mixing * near.re[k]) * height;
  }
}

void HartmannTranProfile(const ShapeJob& job) {
  const HartmannTran profile(job.line, job.tolerance);
  alignas(64) Chunk distances;
  alignas(64) Chunk re_chunk;
  alignas(64) Chunk im_chunk;
  for (std::size_t first = 0; first < job.n; first += kShapeChunk) {
    const std::size_t n = HWY_MIN(job.n - first, kShapeChunk);
    double* const re = job.output == ShapeOutput::write ? job.out + first : re_chunk.data();
    double* const im = job.output == ShapeOutput::pairs ? im_chunk.data() : nullptr;
    if (SetDistances(job, job.grid + first, n, kFarthest * profile.Unit(), distances)) {
      profile.Values(distances.data(), n, job.strength, re, im);
    } else {
      ValuesWithStrays(profile, job, distances, n, re, im);
    }
    if (job.output == ShapeOutput::write) continue;
    for (std::size_t i = 0; i < n; i += Reals::kSize) {
      const Reals value = Load(re + i, n - i);
      if (im != nullptr) {
        StorePairs<double>({value, Load(im + i, n - i)}, job.out + 2 * (first + i), n - i);
      } else {
        Store(Load(job.out + first + i, n - i) + value, job.out + first + i, n - i);
      }
    }
  }
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
