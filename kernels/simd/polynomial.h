// Polynomials and their quotients with real coefficients, constant term first.
//
// At a complex point a + ib, the imaginary part of such a function is b times a real expression.
// The routines here return that expression, so a tiny b costs no relative accuracy.
#pragma once

#include "kernels/simd/batch.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

template <class T, class Number, std::size_t kTerms>
HWY_INLINE Batch<T> Polynomial(Batch<T> t, const std::array<Number, kTerms>& c) {
  Batch<T> sum = c[kTerms - 1];
  VV_UNROLL
  for (std::size_t k = 2; k <= kTerms; ++k) sum = MulAdd(sum, t, c[kTerms - k]);
  return sum;
}

// Two polynomials in step, which gives the CPU twice as many independent operations.
template <class T, std::size_t kTerms>
HWY_INLINE std::array<Batch<T>, 2> Polynomials(Batch<T> t, const std::array<double, kTerms>& a,
                                               const std::array<double, kTerms>& b) {
  std::array<Batch<T>, 2> sums = {a[kTerms - 1], b[kTerms - 1]};
  VV_UNROLL
  for (std::size_t k = 2; k <= kTerms; ++k) {
    sums = {MulAdd(sums[0], t, a[kTerms - k]), MulAdd(sums[1], t, b[kTerms - k])};
  }
  return sums;
}

// The point a + ib, known by what does not depend on the sign of b.
template <class T>
struct ConjugatePair {
  Batch<T> a;
  Batch<T> norm;  // a² + b²
};

// The number re + i·b·im_over_b.
template <class T>
struct Factored {
  Batch<T> re;
  Batch<T> im_over_b;
};

// The last two values of the recurrence B[k] = c[k] + p·B[k+1] − q·B[k+2], run down to k = kLast.
template <class T>
struct Recurrence {
  Batch<T> last;
  Batch<T> previous;
};

template <std::size_t kLast, class T, std::size_t kTerms>
HWY_INLINE Recurrence<T> Clenshaw(Batch<T> p, Batch<T> q, const std::array<double, kTerms>& c) {
  static_assert(kTerms >= kLast + 2);
  Recurrence<T> b = {MulAdd(p, c[kTerms - 1], c[kTerms - 2]), c[kTerms - 1]};
  VV_UNROLL
  for (std::size_t k = 3; k <= kTerms - kLast; ++k) {
    b = {MulAdd(p, b.last, NegMulAdd(q, b.previous, c[kTerms - k])), b.last};
  }
  return b;
}

// Goertzel's scheme: two real operations a coefficient, where Horner's takes four.
template <class T, std::size_t kTerms>
HWY_INLINE Factored<T> Polynomial(const ConjugatePair<T>& at, const std::array<double, kTerms>& c) {
  if constexpr (kTerms == 2) {
    return {MulAdd(at.a, c[1], c[0]), c[1]};
  } else {
    const Recurrence<T> b = Clenshaw<1>(at.a + at.a, at.norm, c);
    return {MulAdd(at.a, b.last, NegMulAdd(at.norm, b.previous, c[0])), b.last};
  }
}

// The number (re + i·b·im_over_b) / denominator.
template <class T>
struct Fraction {
  Batch<T> re;
  Batch<T> im_over_b;
  Batch<T> denominator;
};

// p/q, as p·conj(q) / |q|², which leaves the division to the caller.
template <class T>
HWY_INLINE Fraction<T> Quotient(const Factored<T>& p, const Factored<T>& q, Batch<T> b_squared) {
  const Batch<T> cross = b_squared * q.im_over_b;
  return {MulAdd(p.re, q.re, cross * p.im_over_b), MulSub(p.im_over_b, q.re, p.re * q.im_over_b),
          MulAdd(q.re, q.re, cross * q.im_over_b)};
}

// Tail::kP / Tail::kQ in the same form.
template <class Tail, class T>
HWY_INLINE Fraction<T> Quotient(const ConjugatePair<T>& at, Batch<T> b_squared) {
  const Factored<T> p = Polynomial(at, Tail::kP);
  const Factored<T> q = Polynomial(at, Tail::kQ);
  return Quotient(p, q, b_squared);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
