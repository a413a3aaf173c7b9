// exp of an argument that is known to more than working precision.
#pragma once

#include <limits>
#include <numbers>

#include "kernels/simd/batch.h"
#include "kernels/simd/polynomial.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

template <class T>
inline constexpr bool kIsDouble = sizeof(T) == sizeof(double);

// Adding this to a small whole number leaves that number in the low bits of the sum.
template <class T>
inline constexpr double kIntegerShift = kIsDouble<T> ? 0x1.8p52 : 0x1.8p23;

// a·b − product exactly, where product is a·b rounded.
template <class T>
HWY_INLINE Batch<T> ProductError(Batch<T> a, Batch<T> b, Batch<T> product) {
  if constexpr (HWY_NATIVE_FMA) {
    return MulSub(a, b, product);
  } else {
    // Dekker's halves, whose products are exact.
    constexpr double kSplitter = kIsDouble<T> ? 0x1p27 + 1 : 0x1p12 + 1;
    const Batch<T> a_high = a * kSplitter - (a * kSplitter - a);
    const Batch<T> b_high = b * kSplitter - (b * kSplitter - b);
    const Batch<T> a_low = a - a_high;
    const Batch<T> b_low = b - b_high;
    return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
  }
}

// 2^(k + bias) for a whole number k that makes it a normal number.
template <class T>
HWY_INLINE Batch<T> PowerOfTwo(Batch<T> k, int bias) {
  using Limits = std::numeric_limits<T>;
  const hn::RebindToUnsigned<Tag<T>> bits;
  Batch<T> power = k + (kIntegerShift<T> + (Limits::max_exponent - 1 + bias));
  VV_EACH_VECTOR(i) {
    power.v[i] =
        hn::BitCast(Tag<T>(), hn::ShiftLeft<Limits::digits - 1>(hn::BitCast(bits, power.v[i])));
  }
  return power;
}

// exp(high + low)·2^bias, which must be a normal number, for |low| < 1.
template <class Grade, class T>
HWY_INLINE Batch<T> Exp(Batch<T> high, Batch<T> low, int bias = 0) {
  constexpr double kLn2High = kIsDouble<T> ? 0x1.62e42feep-1 : 0x1.62ep-1;  // k times it is exact
  constexpr double kLn2Low = kIsDouble<T> ? 0x1.a39ef35793c76p-33 : std::numbers::ln2 - kLn2High;
  const Batch<T> k = Round((high + low) * std::numbers::log2e);
  const Batch<T> rest = NegMulAdd(k, kLn2High, high) + NegMulAdd(k, kLn2Low, low);
  return Polynomial(rest, Grade::kExp) * PowerOfTwo(k, bias);
}

// exp(−x²) in the chosen lanes, down through the subnormal numbers, and 0 in the others.
template <class Grade, class T>
HWY_INLINE Batch<T> Gaussian(Batch<T> x, Mask<T> chosen) {
  constexpr double kVanishes = kIsDouble<T> ? 27.3 : 10.2;
  chosen = chosen & (Abs(x) < kVanishes);
  if (!Any(chosen)) return 0.0;
  x = SelectOrZero(chosen, x);
  const Batch<T> square = x * x;
  return SelectOrZero(chosen, Exp<Grade>(-square, -ProductError(x, x, square), 64) * 0x1p-64);
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
