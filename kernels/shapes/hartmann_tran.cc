#include "kernels/shapes/hartmann_tran.h"

#include <cstring>
#include <numbers>
#include <numeric>

#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {
namespace {

static_assert(kShapeChunk % Reals::kSize == 0 && kShapeChunk <= 256);

constexpr auto kIndices = [] {
  std::array<std::uint8_t, kShapeChunk> indices{};
  std::iota(indices.begin(), indices.end(), std::uint8_t{0});
  return indices;
}();

HWY_INLINE double Least(Reals a) {
  Vector<double> least = a.v[0];
  VV_EACH_VECTOR(i) least = hn::Min(least, a.v[i]);
  return hn::GetLane(hn::MinOfLanes(Tag<double>(), least));
}

// The points of a chunk that the wing's series does not reach, packed.
struct alignas(64) NearPoints {
  Chunk re;  // at first, the distances
  Chunk im;
  std::array<std::uint8_t, kShapeChunk> index;
  std::size_t size = 0;

  // Takes the chosen lanes of the batch at `first`, where `count` points are left.
  HWY_INLINE void Take(Reals d, Mask<double> chosen, std::size_t first, std::size_t count) {
    Store(d, &re[size]);
    const std::size_t start = size;
    std::uint64_t lanes = Bits(chosen);
    if (count < Reals::kSize) lanes &= (std::uint64_t{1} << count) - 1;
    if (lanes == (std::uint64_t{1} << Reals::kSize) - 1) {
      std::memcpy(&index[start], &kIndices[first], Reals::kSize);
      size += Reals::kSize;
      return;
    }
    for (; lanes != 0; lanes &= lanes - 1, ++size) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
      re[size] = re[start + lane];
      index[size] = kIndices[first + lane];
    }
  }

  // Writes a·re + b·im to where the points came from.
  HWY_INLINE void GiveBack(double a, double b, double* out) const {
    for (std::size_t i = 0; i < size; i += Reals::kSize) {
      const Reals value = MulAdd(Load(&re[i]), a, Load(&im[i]) * b);
      const std::size_t count = HWY_MIN(size - i, Reals::kSize);
      if (index[i] + Reals::kSize - 1 == index[i + count - 1] && count == Reals::kSize) {
        Store(value, out + index[i]);
        continue;
      }
      HWY_ALIGN double lanes[Reals::kSize];
      Store(value, lanes);
      for (std::size_t k = 0; k < count; ++k) out[index[i + k]] = lanes[k];
    }
  }
};

enum class ChunkKind { usual, all_far, with_strays };

// Sets the distances from the shifted centre. A stray is NaN or not within `reach`.
HWY_INLINE ChunkKind SetDistances(const ShapeJob& job, const double* grid, std::size_t n,
                                  double far_start, double reach, Chunk& distances) {
  const double centre = job.centre;
  const double shift = job.line.delta0;
  Mask<double> within = Reals(0.0) == 0;
  Mask<double> near = !within;
  for (std::size_t i = 0; i < n; i += Reals::kSize) {
    const Reals d = Load(grid + i, n - i) - centre - shift;
    within = within & (Abs(d) < reach);
    near = near | (Abs(d) < far_start);
    Store(d, &distances[i]);
  }
  if (!All(within)) return ChunkKind::with_strays;
  return Any(near) ? ChunkKind::usual : ChunkKind::all_far;
}

void FarValues(const FarWing& far, const Chunk& distances, std::size_t n, double per_unit,
               double strength, double* out) {
  for (std::size_t i = 0; i < n; i += Reals::kSize) {
    Store(far(Load(&distances[i]) * per_unit) * (strength * per_unit), out + i, n - i);
  }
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

HartmannTran::HartmannTran(const Reduced& line, double mixing, double tolerance)
    : line_(line),
      mixing_(mixing),
      wing_(line, BeforeMixing(mixing, tolerance)),
      centre_(line, BeforeMixing(mixing, tolerance)) {}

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
  near.GiveBack(height, mixing * height, re);
  if (im != nullptr) near.GiveBack(-mixing * height, height, im);
}

void HartmannTranProfile(const ShapeJob& job) {
  const Reduced line = Reduce(job.line);
  const HartmannTran profile(line, job.line.mixing, job.tolerance);
  const double far_start =
      FarWing::Start(line, BeforeMixing(job.line.mixing, job.tolerance)) * line.unit;
  alignas(64) Chunk distances;
  alignas(64) Chunk re_chunk;
  alignas(64) Chunk im_chunk;
  for (std::size_t first = 0; first < job.n; first += kShapeChunk) {
    const std::size_t n = HWY_MIN(job.n - first, kShapeChunk);
    double* const re = job.output == ShapeOutput::write ? job.out + first : re_chunk.data();
    double* const im = job.output == ShapeOutput::pairs ? im_chunk.data() : nullptr;
    const ChunkKind kind =
        SetDistances(job, job.grid + first, n, far_start, kFarthest * line.unit, distances);
    if (kind == ChunkKind::all_far) {
      FarValues(profile.Far(), distances, n, line.per_unit, job.strength, re);
      if (im != nullptr)
        FarValues(profile.Far(true), distances, n, line.per_unit, job.strength, im);
    } else if (kind == ChunkKind::usual) {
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
