// w(x + iy) around the origin from a table for one y: the default spline and the paper's.
#pragma once

#include "kernels/faddeeva/coefficients.h"
#include "kernels/faddeeva/table.h"
#include "kernels/simd/exponential.h"
#include "kernels/simd/memory.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// Polynomials have 4·kQuads coefficients, and are folded into cubics whose coefficients are
// c[j] + t⁴·c[j + 4]. From one row or from many, they round alike.
template <class T>
HWY_INLINE Vector<T> Horner(const Quad<T>& c, Vector<T> t) {
  return arch::MulAdd(arch::MulAdd(arch::MulAdd(c[3], t, c[2]), t, c[1]), t, c[0]);
}

template <std::size_t kQuads, class T>
HWY_INLINE Quad<T> Fold(const T* c, [[maybe_unused]] Vector<T> t4) {
  Quad<T> folded;
  VV_UNROLL
  for (std::size_t j = 0; j < 4; ++j) {
    folded[j] = hn::Set(Tag<T>(), c[j]);
    if constexpr (kQuads == 2) folded[j] = arch::MulAdd(hn::Set(Tag<T>(), c[j + 4]), t4, folded[j]);
  }
  return folded;
}

// The two polynomials of one row. The chains are short, so one vector at a time keeps them in
// registers at no loss.
template <std::size_t kQuads, class T>
HWY_INLINE Complex<T> FromOneRow(const T* row, Batch<T> t) {
  Complex<T> values;
  VV_EACH_VECTOR(i) {
    const Vector<T> t2 = hn::Mul(t.v[i], t.v[i]);
    values.re.v[i] = Horner<T>(Fold<kQuads>(row, hn::Mul(t2, t2)), t.v[i]);
    values.im.v[i] = Horner<T>(Fold<kQuads>(row + 4 * kQuads, hn::Mul(t2, t2)), t.v[i]);
  }
  return values;
}

// A different row of a table for each lane.
template <class T>
class Rows {
 public:
  // `start` is the whole number at which each lane's row starts.
  HWY_INLINE explicit Rows(Batch<T> start) {
    const hn::RebindToSigned<Tag<T>> integers;
    const Batch<T> shift = kIntegerShift<T>;
    const Batch<T> shifted = start + shift;
    VV_EACH_VECTOR(i) {
      arch::Spill(hn::Sub(hn::BitCast(integers, shifted.v[i]), hn::BitCast(integers, shift.v[i])),
                  offsets_ + i * kLanes<T>);
    }
    // Reading lanes back from memory is cheaper than the shuffles a compiler would use instead.
    asm("" : "+m"(offsets_));
  }

  [[nodiscard]] HWY_INLINE Integer<T> LastOffset() const { return offsets_[Batch<T>::kSize - 1]; }

  // The first entry of each row of `table`.
  HWY_INLINE Batch<T> First(const T* table) const {
    Batch<T> first;
    VV_EACH_VECTOR(i) first.v[i] = arch::LookUp<1>(table, offsets_ + i * kLanes<T>, table)[0];
    return first;
  }

  // The two polynomials with which each row of `table` starts.
  template <std::size_t kQuads>
  HWY_INLINE Complex<T> Polynomials(const T* table, Batch<T> t) const {
    HWY_ALIGN T t4[Batch<T>::kSize];
    if constexpr (kQuads == 2) {
      Store((t * t) * (t * t), t4);
      asm("" : "+m"(t4));
    }
    Complex<T> values;
    VV_EACH_VECTOR(i) {
      const std::size_t lane = i * kLanes<T>;
      values.re.v[i] = Horner<T>(arch::LookUp<kQuads>(table, offsets_ + lane, t4 + lane), t.v[i]);
      values.im.v[i] =
          Horner<T>(arch::LookUp<kQuads>(table + 4 * kQuads, offsets_ + lane, t4 + lane), t.v[i]);
    }
    return values;
  }

 private:
  HWY_ALIGN Integer<T> offsets_[Batch<T>::kSize];
};

// The default spline: polynomials for K and for L/x in the distance t from a segment's centre, in
// segment widths. Their degree is 7, or 3 at the coarse grade. With sorted x a batch nearly always
// lies in the segment where the one before it ended.
template <class Grade, class T>
class TunedSpline {
 public:
  static constexpr int kCost = 45;

  HWY_INLINE explicit TunedSpline(const Job<T>& job)
      : spline_(job.spline), row_(spline_.rows), density_(spline_.density) {}

  HWY_INLINE Complex<T> operator()(Batch<T> x, Batch<T> /*y*/) {
    // Points at the very edge of a segment take the general way, so that both ways agree on it.
    if (const Batch<T> t = MulSub(Abs(x), density_, centre_); All(Abs(t) < 0.4999)) {
      const Complex<T> values = FromOneRow<kTerms / 4>(row_, t);
      return {values.re, x * values.im};
    }
    const Batch<T> segment =
        Round(Min(Abs(x) * spline_.density, MulAdd(Abs(x), kOuterDensity, spline_.outer_offset)));
    const Rows<T> rows(segment * (2.0 * kTerms));
    const Mask<T> narrow = segment < spline_.narrow_segments;
    const Batch<T> density = Select(narrow, spline_.density, kOuterDensity);
    const Batch<T> centre = segment - SelectOrZero(!narrow, spline_.outer_offset);
    row_ = spline_.rows + rows.LastOffset();
    density_ = LastLane(density);
    centre_ = LastLane(centre);
    const Complex<T> values =
        rows.template Polynomials<kTerms / 4>(spline_.rows, MulSub(Abs(x), density, centre));
    return {values.re, x * values.im};
  }

 private:
  static constexpr std::size_t kTerms = Grade::kSplineTerms;

  Spline<T> spline_;
  // The latest segment, in which t = density·|x| − centre, exactly.
  const T* row_;
  T density_;
  T centre_ = 0;
};

// Cubics between the knots 35·(exp(j/density) − 1). The logarithm that finds the segment is
// 2·atanh(q), cut off a little low: at worst a point just past a knot takes the cubic before it,
// which agrees there to the second derivative.
HWY_INLINE Complex<double> PaperSpline(Batch<double> x, const Spline<double>& spline) {
  static constexpr std::array<double, 8> kTwiceAtanh = {2.0,     2.0 / 3,  2.0 / 5,  2.0 / 7,
                                                        2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15};
  const Batch<double> q = Abs(x) / (Abs(x) + 2 * kPaperRadius);
  const Batch<double> position = q * Polynomial(q * q, kTwiceAtanh) * spline.density;
  const Rows<double> rows(Max(Round(position - 0.5), 0) * double{kPaperRowSize});
  Complex<double> w = rows.Polynomials<1>(spline.rows, Abs(x) - rows.First(spline.rows + 8));
  VV_EACH_VECTOR(i) w.im.v[i] = hn::CopySign(w.im.v[i], x.v[i]);
  return w;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
