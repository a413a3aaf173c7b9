// From the moments of cells to the nodes of blocks, through T[k] = w⁽ᵏ⁾(z)/k!, which obeys
//
//   (k + 1)·T[k+1] = −2z·T[k] − 2·T[k−1],   T[−1] = −i/√π.
//
// Run upwards from w, the recurrence magnifies rounding by exp(2|z|·r) for a cell of radius r, so
// that serves near the origin only. Elsewhere it runs downwards, as a continued fraction.

#include <numbers>

#include "kernels/faddeeva/rational.h"
#include "kernels/spectrum/block.h"
#include "kernels/spectrum/cell_entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

static_assert(kLargestFractionFrom <= Fine::kCoreRadius);

HWY_INLINE void DerivativesByFraction(Real x, std::size_t depth, const ExpansionRequest& request,
                                      double* rows) {
  Complex<double> ratio = {0.0, 0.0};  // T[k]/T[k−1] = −1/(z + ratio[k+1]·(k + 1)/2)
  for (std::size_t k = depth; k-- > 0;) {
    const double half = static_cast<double>(k + 1) / 2;
    const Real re = MulAdd(ratio.re, half, x);
    const Real im = MulAdd(ratio.im, half, request.y);
    const Real inverse_norm = Reciprocal(MulAdd(re, re, im * im));
    ratio = {-re * inverse_norm, im * inverse_norm};
    if (k >= request.terms) continue;
    const double scale = k == 0 ? request.weight : request.scale;
    Store(ratio.re * scale, rows + 2 * k * kNodes);
    Store(ratio.im * scale, rows + (2 * k + 1) * kNodes);
  }
  Complex<double> term = {0.0, -std::numbers::inv_sqrtpi};
  for (std::size_t k = 0; k < request.terms; ++k, rows += 2 * kNodes) {
    term = term * Complex<double>{Load(rows), Load(rows + kNodes)};
    Store(term.re, rows);
    Store(-term.im, rows + kNodes);
  }
}

// Replaces the rows of the chosen lanes.
HWY_INLINE void DerivativesFromW(Real x, Mask<double> chosen, const ExpansionRequest& request,
                                 double* rows) {
  const Complex<double> z = {x, request.y};
  Complex<double> term = request.y < kStripHeight ? Strip<Fine>(x, z.im) : Upper<Fine>(x, z.im);
  Complex<double> previous = {0.0, -std::numbers::inv_sqrtpi};
  double weight = request.weight;
  for (std::size_t k = 0; k < request.terms; ++k, rows += 2 * kNodes, weight *= request.scale) {
    Store(Select(chosen, term.re * weight, Load(rows)), rows);
    Store(Select(chosen, term.im * -weight, Load(rows + kNodes)), rows + kNodes);
    const Complex<double> product = z * term;
    const double factor = -2 / static_cast<double>(k + 1);
    const Complex<double> next = {(product.re + previous.re) * factor,
                                  (product.im + previous.im) * factor};
    previous = term;
    term = next;
  }
}

// kBlocks at a time, so that each row is loaded once for all of them.
template <std::size_t kBlocks>
HWY_INLINE void TranslateSome(const double* rows, std::size_t numbers, const double* moments,
                              std::size_t stride, double* nodes) {
  const Tag<double> d;
  for (std::size_t k = 0; k < kNodes; k += Real::kSize) {
    Real sums[kBlocks];
    VV_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = Load(nodes + b * stride * kNodes + k);
    for (std::size_t j = 0; j < numbers; ++j) {
      Vector<double> factors[kBlocks];
      VV_UNROLL
      for (std::size_t b = 0; b < kBlocks; ++b)
        factors[b] = hn::Set(d, moments[b * stride * numbers + j]);
      VV_EACH_VECTOR(i) {
        const Vector<double> row = hn::Load(d, rows + j * kNodes + k + i * kLanes<double>);
        VV_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b)
          sums[b].v[i] = arch::MulAdd(row, factors[b], sums[b].v[i]);
      }
    }
    VV_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) Store(sums[b], nodes + b * stride * kNodes + k);
  }
}

}  // namespace

void ScaledDerivatives(const double* x, const ExpansionRequest& request, double* rows) {
  const bool low = request.y < 1;
  for (std::size_t i = 0; i < kNodes; i += Real::kSize) {
    const Real here = Load(x + i);
    const Mask<double> inner = Abs(here) < request.fraction_from;
    const bool slow = !low && Any(inner);  // to converge
    const auto extra = static_cast<std::size_t>(slow ? 8 + 220 / (request.y * request.y) : 4);
    DerivativesByFraction(low ? Select(inner, kLargestFractionFrom, here) : here,
                          request.terms + extra, request, rows + i);
    if (low && Any(inner)) DerivativesFromW(SelectOrZero(inner, here), inner, request, rows + i);
  }
}

void TranslateBlocks(const double* rows, std::size_t terms, const double* moments,
                     std::size_t count, std::size_t stride, double* nodes) {
  // Twelve vectors of sums hide the latency of the additions, and fit in sixteen registers.
  constexpr std::size_t kTogether = HWY_MIN(12 / arch::kUnroll, 6);
  const std::size_t numbers = 4 * terms;
  std::size_t b = 0;
  for (; b + kTogether <= count; b += kTogether) {
    TranslateSome<kTogether>(rows, numbers, moments + b * stride * numbers, stride,
                             nodes + b * stride * kNodes);
  }
  for (; b < count; ++b)
    TranslateSome<1>(rows, numbers, moments + b * stride * numbers, stride,
                     nodes + b * stride * kNodes);
}

void AddBlocksToPoints(const double* nodes, std::size_t blocks, double low, double width,
                       const SumRules& rules, const Tile& tile) {
  std::size_t begin = PointsUpTo(tile, low);
  for (std::size_t block = 0; block < blocks; ++block, nodes += kNodes, low += width) {
    std::size_t end = begin;
    while (end < tile.points && tile.grid[end] <= low + width) ++end;
    if (begin < end) AddBlockToPoints(*rules.interpolation, nodes, low, width, begin, end, tile);
    begin = end;
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
