// Lines of other shapes than Voigt's in the sum.
//
// The far zone is added at once. Nearer in, the walk only notes where a line's values are wanted.
// They are computed many batches at a time, so that the few points near the peak, which cost the
// most, fill whole vectors.
//
// Half of the tolerance goes to interpolation, as for a Voigt line. The values get a tenth, which
// interpolation magnifies up to four times. Their errors scale with the Lorentzian wing and not
// with the Doppler core, so a steep core does not magnify them more. The pedestal has the last
// tenth.

#include <array>
#include <optional>
#include <span>

#include "kernels/shapes/hartmann_tran.h"
#include "kernels/shapes/smoothness.h"
#include "kernels/spectrum/entry_points.h"
#include "kernels/spectrum/walk.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

constexpr double kShareOfValues = 0.1;

HWY_INLINE bool IsShaped(const ShapeBatch& shapes, std::size_t i) {
  return shapes.gamma2[i] != 0 || shapes.mixing[i] != 0 || shapes.delta2[i] != 0 ||
         shapes.nu_vc[0][i] != 0 || shapes.nu_vc[1][i] != 0 || shapes.eta[0][i] != 0 ||
         shapes.eta[1][i] != 0;
}

HWY_INLINE HtLine HtLineOf(const LineBatch& lines, std::size_t i) {
  const ShapeBatch& shapes = lines.shapes;
  return {.doppler = lines.doppler[i],
          .gamma0 = lines.lorentz[i],
          .delta0 = lines.shift[i],
          .gamma2 = shapes.gamma2[i],
          .delta2 = shapes.delta2[i],
          .nu_vc = {shapes.nu_vc[0][i], shapes.nu_vc[1][i]},
          .eta = {shapes.eta[0][i], shapes.eta[1][i]},
          .mixing = shapes.mixing[i]};
}

// A line in its far zone, with the pedestal taken off.
struct FarShape {
  shapes::FarWing formula;
  double centre;
  double shift;
  double per_unit;
  double height;
  double pedestal;
  const double* nodes;

  [[nodiscard]] HWY_INLINE Real At(Real wavenumber) const {
    return MulSub(formula((wavenumber - centre - shift) * per_unit), height, pedestal);
  }

  HWY_INLINE void operator()(double middle, double half_width, double* sums) const {
    middle = (middle - centre - shift) * per_unit;
    half_width *= per_unit;
    for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
      const Real value = formula(MulAdd(Load(nodes + k), half_width, middle));
      Store(MulSub(value, height, pedestal) + Load(sums + k), sums + k);
    }
  }
};

// One line at a time, and the batches of nodes and of points at which it is still to be added.
class Requests {
 public:
  HWY_INLINE explicit Requests(const SumRules& rules) : rules_(rules) {}

  // Finishes the last line, and turns to line i.
  HWY_NOINLINE void Begin(const LineBatch& lines, std::size_t i, const shapes::Reduced& line,
                          double strength, const Smoothness& smoothness) {
    Flush();
    profile_.emplace(line, lines.shapes.mixing[i], rules_.tolerance * kShareOfValues);
    strength_ = strength;
    far_start_ = smoothness.series_reach[i];
    far_ = {.formula = profile_->Far(),
            .centre = lines.centre[i],
            .shift = lines.shift[i],
            .per_unit = line.per_unit,
            .height = strength * line.per_unit,
            .pedestal = 0,
            .nodes = rules_.interpolation->nodes};
    if (!rules_.subtract_pedestal) return;
    std::array<double, 2> ends = {-smoothness.wing[i], smoothness.wing[i]};
    profile_->Values(ends.data(), ends.size(), strength, ends.data());
    far_.pedestal = (ends[0] + ends[1]) / 2;
  }

  [[nodiscard]] HWY_INLINE const FarShape& far() const { return far_; }

  HWY_INLINE void AddBlock(double middle, double half_width, double* sums) {
    if (size_ + kNodes > kCapacity) Flush();
    const double from_peak = middle - far_.centre - far_.shift;
    for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
      Store(MulAdd(Load(rules_.interpolation->nodes + k), half_width, from_peak),
            &values_[size_ + k]);
    }
    blocks_[block_count_++] = {size_, sums};
    size_ += kNodes;
  }

  HWY_INLINE void AddPoints(Points points) {
    while (points.any()) {
      if (IsFar(points)) {
        points.Add(far_.At(points.batch()));
        continue;
      }
      if (size_ == kCapacity || run_count_ == runs_.size()) Flush();
      Run& run = runs_[run_count_++];
      run.begin = size_;
      run.points = points;
      do {
        Store(points.batch() - far_.centre - far_.shift, &values_[size_]);
        size_ += Real::kSize;
        points.Skip();
      } while (size_ < kCapacity && points.any() && !IsFar(points));
      run.end = size_;
    }
  }

  HWY_NOINLINE void Flush() {
    if (size_ == 0) return;
    profile_->Values(values_.data(), size_, strength_, values_.data());
    const double pedestal = far_.pedestal;
    for (const Block& block : std::span(blocks_).first(block_count_)) {
      for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
        Store(Load(&values_[block.begin + k]) - pedestal + Load(block.sums + k), block.sums + k);
      }
    }
    for (const Run& run : std::span(runs_).first(run_count_)) {
      Points points = *run.points;
      for (std::size_t k = run.begin; k < run.end; k += Real::kSize) {
        points.Add(Load(&values_[k]) - pedestal);
      }
    }
    size_ = block_count_ = run_count_ = 0;
  }

 private:
  static constexpr std::size_t kCapacity = 4 * kShapeChunk;

  // Where a part of `values_` goes: to the nodes of a block, or to points in a row.
  struct Block {
    std::size_t begin;
    double* sums;
  };
  struct Run {
    std::size_t begin;
    std::size_t end;
    std::optional<Points> points;
  };

  [[nodiscard]] HWY_INLINE bool IsFar(const Points& points) const {
    const double gap = HWY_MAX(points.first() - far_.centre - far_.shift,
                               far_.centre - points.last() + far_.shift);
    return HWY_MAX(gap, 0.0) >= far_start_;
  }

  alignas(64) std::array<double, kCapacity> values_;  // at first, the distances
  std::size_t size_ = 0;
  std::array<Block, kCapacity / kNodes> blocks_;
  std::size_t block_count_ = 0;
  std::array<Run, 4> runs_;
  std::size_t run_count_ = 0;

  const SumRules& rules_;
  std::optional<shapes::HartmannTran> profile_;
  FarShape far_{};
  double far_start_ = 0;
  double strength_ = 0;
};

// A line as walk.h wants it.
struct ShapedLine {
  Requests& requests;

  [[nodiscard]] HWY_INLINE FarShape ForZone(Zone<kFar> /*zone*/) const { return requests.far(); }
  template <class NearerZone>
  [[nodiscard]] HWY_INLINE const ShapedLine& ForZone(NearerZone /*zone*/) const {
    return *this;
  }
  HWY_INLINE void operator()(double middle, double half_width, double* sums) const {
    requests.AddBlock(middle, half_width, sums);
  }
  HWY_INLINE void AddToPoints(Points points) const { requests.AddPoints(points); }
};

}  // namespace

void AddShapedLines(LineBatch& lines, std::size_t n, const SumRules& rules, const Tile& tile) {
  Smoothness smoothness{};
  alignas(64) Column strength{};
  std::array<shapes::Reduced, kBatchLines> reduced;
  const double tolerance = rules.tolerance * kShareOfValues;
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    Store(WingOf(Load(lines.doppler + i), Load(lines.lorentz + i), rules), smoothness.wing + i);
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (!IsShaped(lines.shapes, i)) continue;
    if (HWY_MAX(lines.doppler[i], lines.lorentz[i]) > kSmallestWidth / 2) {
      strength[i] = lines.strength[i];
    }
    lines.strength[i] = 0;
    if (strength[i] == 0) continue;
    const double mixing = lines.shapes.mixing[i];
    const shapes::Reduced& line = reduced[i] = shapes::Reduce(HtLineOf(lines, i));
    const double far_start = shapes::FarWing::Start(line, shapes::BeforeMixing(mixing, tolerance));
    smoothness.series_reach[i] = HWY_MIN(far_start * line.unit, 8 * kLargestLength);
    if (tile.leaves == 0) continue;
    const shapes::Scales scales = shapes::ScalesOf(line, mixing, tolerance);
    smoothness.peak_reach[i] = HWY_MIN(scales.peak_reach, 4 * kLargestLength);
    smoothness.widest[i] = HWY_MAX(scales.lorentz * rules.width_per_lorentz,
                                   scales.gaussian * rules.gaussian_exponent);
  }
  Requests requests(rules);
  AddEachLine(lines, strength, smoothness, n, rules, tile, [&](std::size_t i) HWY_ATTR {
    requests.Begin(lines, i, reduced[i], strength[i], smoothness);
    return ShapedLine{requests};
  });
  requests.Flush();
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
