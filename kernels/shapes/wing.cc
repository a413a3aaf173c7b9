// What the wing's series needs once for each line.
#include "kernels/shapes/wing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {
namespace {

// The powers of c and of D² that a WingTable multiplies.
class WingPowers {
 public:
  HWY_INLINE explicit WingPowers(const Reduced& line) {
    c_[0] = {1, 0};
    c_[1] = line.c;
    VV_UNROLL
    for (std::size_t n = 2; n < kWingTerms + 2; ++n) c_[n] = c_[n / 2] * c_[n - n / 2];
    dd_[0] = 1;
    VV_UNROLL
    for (std::size_t j = 1; j <= kWingTerms / 2; ++j) {
      dd_[j] = dd_[j - 1] * (line.doppler * line.doppler);
    }
  }

  // The coefficient of uⁿ.
  [[nodiscard]] HWY_INLINE Number Term(const WingTable& table, std::size_t n) const {
    Number sum = c_[n] * table[n][0];
    VV_UNROLL
    for (std::size_t j = 1; j <= n / 2; ++j) sum = sum + c_[n - 2 * j] * (table[n][j] * dd_[j]);
    return sum;
  }

 private:
  std::array<Number, kWingTerms + 2> c_;
  std::array<double, kWingTerms / 2 + 1> dd_;
};

}  // namespace

Wing::Wing(const Reduced& line, double tolerance) : is_real_(line.c.im == 0 && line.h.im == 0) {
  SetCoefficients(line);
  SetRadii(line, tolerance);
}

void Wing::SetCoefficients(const Reduced& line) {
  const WingPowers powers(line);
  VV_UNROLL
  for (std::size_t k = 1; k <= kWingTerms; ++k) e_[k] = powers.Term(kInverseSeries, k + 1);
  if (line.h_size == 0) return;
  VV_UNROLL
  for (std::size_t k = 1; k <= kWingTerms; ++k) {
    e_[k] = e_[k] + line.h * powers.Term(kSpeedSeries, k);
  }
}

// The error counts against the line's least width. Where that is far below W, most of the error is
// imaginary: the real part of a term is smaller by Re s̄/W, apart from a factor `kRealShare`. Then
// the series' lack of the Gaussian counts instead, which is the share of molecules that are fast
// enough to be in resonance. With no width at all, the first term is the real part, and errors
// count against that.
WingErrors::WingErrors(const Reduced& line, double more_spread, double tolerance) {
  constexpr double kRealShare = 30;
  constexpr double kLog2Margin = 2;  // the rest of the series, over its first term
  constexpr double kNoWidth = 1e-200;
  const double allowed = RoughLog2(tolerance) - kLog2Margin;
  // At least W. Where c rules, the last terms fall slowly, so it counts for more.
  const double spread = 2 * line.doppler + 12 * line.c_size + more_spread;
  double error_per_width = kRealShare;
  double error_per_first = kRealShare;
  if (line.least_width > kNoWidth) {
    const double counted = HWY_MIN(spread, kRealShare * (line.mean_s.re + line.least_width));
    error_per_width = (counted + 3 * line.h_size) / line.least_width;
    error_per_first += 3 * line.h_size / line.least_width;
  } else if (line.mean_s.re > 0) {
    error_per_width = 1 / kNoWidth;
  }
  against_width = RoughLog2(error_per_width) - allowed;
  against_first = RoughLog2(error_per_first) - allowed;
  if (spread > kRealShare * line.least_width) {
    const double speed = TopSpeed(line, tolerance);
    resonant = (line.c_size * speed + line.doppler) * speed;
  }
}

void Wing::SetRadii(const Reduced& line, double tolerance) {
  const WingErrors errors(line, 0, tolerance);
  VV_UNROLL
  for (std::size_t k = 2; k <= kWingTerms; k += 2) {
    const auto terms = static_cast<double>(k);
    const double log2_widths =
        HWY_MIN(errors.against_width * (1 / (terms + 1)), errors.against_first * (1 / terms));
    const double radius =
        HWY_MAX(NormOfSpeeds(line, k) * RoughExp2(HWY_MAX(log2_widths, 1.0)), errors.resonant);
    squared_radii_[k] = radius * radius;
  }
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
