// Lines of other shapes than Voigt's in the sum.
//
// The walk only notes where a line's values are wanted. They are computed many batches at a time,
// so that the few points near the peak, which cost the most, fill whole vectors.
//
// Half of the tolerance goes to interpolation, as for a Voigt line. The values get a tenth, which
// interpolation magnifies up to four times. Their errors scale with the Lorentzian wing and not
// with the Doppler core, so a steep core does not magnify them more. The pedestal has the last
// tenth.

#include <array>
#include <optional>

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

// The batches of nodes and of points at which one line's values are still to be added.
class Requests {
 public:
  HWY_INLINE explicit Requests(const SumRules& rules) : rules_(rules) {}

  // Finishes the last line, and turns to line i.
  HWY_NOINLINE void Begin(const LineBatch& lines, std::size_t i, double strength, double wing) {
    Flush();
    profile_.emplace(HtLineOf(lines, i), rules_.tolerance * kShareOfValues);
    centre_ = lines.centre[i];
    shift_ = lines.shift[i];
    strength_ = strength;
    pedestal_ = 0;
    if (!rules_.subtract_pedestal) return;
    std::array<double, 2> ends = {-wing, wing};
    profile_->Values(ends.data(), ends.size(), strength, ends.data());
    pedestal_ = (ends[0] + ends[1]) / 2;
  }

  HWY_INLINE void AddBlock(double middle, double half_width, double* sums) {
    if (size_ + kNodes > kCapacity) Flush();
    const double from_peak = middle - centre_ - shift_;
    for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
      Store(MulAdd(Load(rules_.interpolation->nodes + k), half_width, from_peak), &values_[size_]);
      nodes_[size_ / Real::kSize] = sums + k;
      size_ += Real::kSize;
    }
  }

  HWY_NOINLINE void AddPoints(Points points) {
    for (; points.any(); points.Add(0.0)) {
      if (size_ == kCapacity) Flush();
      Store(points.batch() - centre_ - shift_, &values_[size_]);
      nodes_[size_ / Real::kSize] = nullptr;
      points_[size_ / Real::kSize] = points;
      size_ += Real::kSize;
    }
  }

  HWY_NOINLINE void Flush() {
    if (size_ == 0) return;
    profile_->Values(values_.data(), size_, strength_, values_.data());
    for (std::size_t k = 0; k < size_ / Real::kSize; ++k) {
      const Real value = Load(&values_[k * Real::kSize]) - pedestal_;
      if (nodes_[k] != nullptr) {
        Store(Load(nodes_[k]) + value, nodes_[k]);
      } else {
        points_[k]->Add(value);
      }
    }
    size_ = 0;
  }

 private:
  static constexpr std::size_t kBatches = Real::kSize == 1 ? kShapeChunk : 64;
  static constexpr std::size_t kCapacity = kBatches * Real::kSize;

  alignas(64) std::array<double, kCapacity> values_;  // at first, the distances
  std::array<double*, kBatches> nodes_;               // where a batch goes; null if to points
  std::array<std::optional<Points>, kBatches> points_;
  std::size_t size_ = 0;

  const SumRules& rules_;
  std::optional<shapes::HartmannTran> profile_;
  double centre_ = 0;
  double shift_ = 0;
  double strength_ = 0;
  double pedestal_ = 0;
};

// A line as walk.h wants it. The kernel picks its formula itself, so all zones are alike.
struct ShapedLine {
  Requests& requests;

  template <class AnyZone>
  [[nodiscard]] HWY_INLINE const ShapedLine& ForZone(AnyZone /*zone*/) const {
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
  for (std::size_t i = 0; i < n; i += Real::kSize) {
    Store(WingOf(Load(lines.doppler + i), Load(lines.lorentz + i), rules), smoothness.wing + i);
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (!IsShaped(lines.shapes, i)) continue;
    if (HWY_MAX(lines.doppler[i], lines.lorentz[i]) > kSmallestWidth / 2) {
      strength[i] = lines.strength[i];
    }
    lines.strength[i] = 0;
    if (strength[i] == 0 || tile.leaves == 0) continue;
    const shapes::Scales scales =
        shapes::ScalesOf(HtLineOf(lines, i), rules.tolerance * kShareOfValues);
    smoothness.peak_reach[i] = HWY_MIN(scales.peak_reach, 4 * kLargestLength);
    smoothness.widest[i] = HWY_MAX(scales.lorentz * rules.width_per_lorentz,
                                   scales.gaussian * rules.gaussian_exponent);
  }
  Requests requests(rules);
  AddEachLine(lines, strength, smoothness, n, rules, tile, [&](std::size_t i) HWY_ATTR {
    requests.Begin(lines, i, strength[i], smoothness.wing[i]);
    return ShapedLine{requests};
  });
  requests.Flush();
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
