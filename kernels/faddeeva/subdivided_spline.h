// The fine spline for long runs of closely spaced x: a finer table of lower degree, of which only
// the row in use exists.
//
// Each segment is divided into kCellsPerSegment cells, where degree 4 does what takes degree 7 over
// the segment. That adds at most 5e-14 to the error. A cell's polynomials are derived from the
// segment's when the points reach it, so they need neither memory nor set-up. A point's cell, and
// so its bits, depend on its x alone.
#pragma once

#include <cmath>

#include "kernels/faddeeva/coefficients.h"
#include "kernels/faddeeva/routing.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

class SubdividedSpline {
 public:
  static constexpr int kCost = 45;

  HWY_INLINE explicit SubdividedSpline(const Job<double>& job) : spline_(job.spline) {}

  HWY_INLINE Complex<double> operator()(Batch<double> x, Batch<double> /*y*/) {
    if (HWY_LIKELY(All(cell_.Contains(Abs(x))))) return InCell(x);
    HWY_ALIGN double values[3][kSize];
    Store(x, values[0]);
    AcrossCells(values[0], values[1], values[2]);
    return {Load(values[1]), Load(values[2])};
  }

 private:
  static constexpr std::size_t kSize = Batch<double>::kSize;
  static constexpr std::size_t kTerms = Fine::kSplineTerms;
  using Quartic = std::array<double, 5>;

  [[nodiscard]] HWY_INLINE Complex<double> InCell(Batch<double> x) const {
    const Batch<double> t = MulSub(Abs(x), density_, centre_);
    return {Polynomial(t, k_), x * Polynomial(t, l_)};
  }

  // Visits each cell that holds one of a batch's points.
  HWY_NOINLINE void AcrossCells(const double* x, double* k, double* l) {
    Complex<double> w = {0.0, 0.0};
    for (std::uint64_t left = ~std::uint64_t{0} >> (64 - kSize); left != 0;) {
      const double next = std::abs(x[hwy::Num0BitsBelowLS1Bit_Nonzero64(left)]);
      if (!cell_.Contains(next)) MoveTo(next);
      const Mask<double> inside = cell_.Contains(Abs(Load(x)));
      const Complex<double> here = InCell(Load(x));
      w = {Select(inside, here.re, w.re), Select(inside, here.im, w.im)};
      left &= ~Bits(inside);
    }
    Store(w.re, k);
    Store(w.im, l);
  }

  // Densities are powers of two, and every edge of a segment is one of a cell. So all this is
  // exact.
  HWY_INLINE void MoveTo(double x) {
    const bool narrow = x * spline_.density < spline_.narrow_segments - 0.5;
    density_ = (narrow ? spline_.density : kOuterDensity) * kCellsPerSegment;
    const double cell = static_cast<int>(x * density_);
    cell_ = Range<double>(cell / density_, (cell + 1) / density_);
    centre_ = cell + 0.5;
    const double position = centre_ / kCellsPerSegment + (narrow ? 0 : spline_.outer_offset);
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is positive, and never near a half.
    const auto segment = static_cast<int>(position + 0.5);
    const double* row = spline_.rows + 2 * kTerms * static_cast<std::size_t>(segment);
    k_ = Around(row, position - segment);
    l_ = Around(row + kTerms, position - segment);
  }

  // A segment's polynomial about the point t, in cell widths. Horner's scheme, repeated, gives the
  // Taylor series. Its fifth power gives way to the nearest lower ones on −½…½, by Chebyshev's T₅.
  static HWY_INLINE Quartic Around(const double* polynomial, double t) {
    std::array<double, kTerms> c;
    VV_UNROLL
    for (std::size_t j = 0; j < kTerms; ++j) c[j] = polynomial[j];
    double width = 1;
    VV_UNROLL
    for (std::size_t power = 0; power <= 5; ++power) {
      VV_UNROLL
      for (std::size_t j = kTerms - 1; j > power; --j) c[j - 1] += t * c[j];
      c[power] *= width;
      width /= kCellsPerSegment;
    }
    return {c[0], c[1] - c[5] * (5.0 / 256), c[2], c[3] + c[5] * (5.0 / 16), c[4]};
  }

  Spline<double> spline_;
  // The latest cell, with K and L/x as polynomials in t = density·|x| − centre. It starts empty.
  Range<double> cell_ = Range<double>(0.0, 0.0);
  double density_ = 0;
  double centre_ = 0;
  Quartic k_ = {};
  Quartic l_ = {};
};

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
