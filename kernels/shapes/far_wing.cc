// What the far wing needs once for each line.
#include "kernels/shapes/far_wing.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {
namespace {

using PowerTable = std::array<std::array<double, FarWing::kDegree + 1>, FarWing::kDegree + 1>;

// Entry [n][j] multiplies Γ₀^(2j−n)·rʲ in Re uⁿ, or d·Γ₀^(2j−n−1)·rʲ in Im uⁿ. Both parts follow
// uⁿ⁺¹ = 2Γ₀r·uⁿ − r·uⁿ⁻¹.
constexpr PowerTable PartOfPowers(double part_of_one) {
  PowerTable table{};
  table[0][0] = part_of_one;
  table[1][1] = 1;
  for (std::size_t n = 2; n < table.size(); ++n) {
    for (std::size_t j = 1; j <= n; ++j)
      table[n][j] = 2 * table[n - 1][j - 1] - table[n - 2][j - 1];
  }
  return table;
}

constexpr PowerTable kRealParts = PartOfPowers(1);
constexpr PowerTable kImaginaryParts = PartOfPowers(0);

// Beyond this, powers of κ and h could overflow.
HWY_INLINE bool HasFarWing(const Reduced& line) { return line.kappa_size + line.h_size < 1e10; }

// m₀ … m₆
HWY_INLINE std::array<Number, FarWing::kDegree> MomentsOf(const Reduced& line, const Wing& wing) {
  constexpr std::size_t kTerms = FarWing::kTerms;
  std::array<Number, kTerms + 1> e{};
  VV_UNROLL
  for (std::size_t k = 1; k <= kTerms; ++k) e[k] = wing.Coefficient(k);
  // The wing's series is in u/(1 + κu).
  for (std::size_t pass = 1; pass < kTerms && line.kappa_size != 0; ++pass) {
    for (std::size_t k = kTerms; k > pass; --k) e[k] = e[k] - line.kappa * e[k - 1];
  }
  std::array<Number, FarWing::kDegree> m = {Number{1, 0}};
  VV_UNROLL
  for (std::size_t j = 2; j < m.size(); ++j) {
    m[j] = e[j - 1] * -1;
    VV_UNROLL
    for (std::size_t k = 1; k + 3 <= j; ++k) m[j] = m[j] - e[k] * m[j - k - 1];
  }
  return m;
}

}  // namespace

// The error is that of the wing's series, but κ and h now count in W.
double FarWing::Start(const Reduced& line, double tolerance) {
  if (!HasFarWing(line)) return kNever;
  const double coupling = line.kappa_size + line.h_size;
  const WingErrors errors(line, coupling, tolerance);
  const double log2_widths = HWY_MAX(errors.against_width * (1.0 / (kTerms + 1)), 1.0);
  const double radius =
      HWY_MAX((NormOfSpeeds(line, kTerms) + coupling) * RoughExp2(log2_widths), errors.resonant);
  if (radius <= line.gamma0) return 0;
  return std::sqrt((radius - line.gamma0) * (radius + line.gamma0));
}

FarWing::FarWing(const Reduced& line, const Wing& wing, Number weight)
    : gamma0_squared_(line.gamma0 * line.gamma0) {
  if (!HasFarWing(line)) return;
  const std::array<Number, kDegree> m = MomentsOf(line, wing);
  std::array<double, kDegree + 1> powers = {1, line.gamma0};
  VV_UNROLL
  for (std::size_t n = 2; n <= kDegree; ++n) powers[n] = powers[n / 2] * powers[n - n / 2];
  VV_UNROLL
  for (std::size_t n = 1; n <= kDegree; ++n) {
    const Number a = weight * m[n - 1];
    VV_UNROLL
    for (std::size_t j = (n + 1) / 2; j <= n; ++j) {
      p_[j - 1] += a.re * (kRealParts[n][j] * powers[2 * j - n]);
      if (2 * j > n) q_[j - 1] -= a.im * (kImaginaryParts[n][j] * powers[2 * j - n - 1]);
    }
  }
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
