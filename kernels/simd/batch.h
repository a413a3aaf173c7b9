// Batch<T>: the vectors that a kernel keeps in flight, used as if they were one number.
//
// Every operation goes through all of them in turn, which interleaves their chains of dependent
// instructions. The first operand is a Batch; the others may be plain numbers.
#pragma once

#include <type_traits>

#include "kernels/simd/arch/arch.h"
#include "kernels/simd/target.h"

#define VV_EACH_VECTOR(i) \
  VV_UNROLL               \
  for (std::size_t i = 0; (i) < arch::kUnroll; ++(i))

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

template <class T>
struct Batch {
  static constexpr std::size_t kSize = kLanes<T> * arch::kUnroll;

  Batch() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): constants appear in formulas as they are.
  HWY_INLINE Batch(double value) {
    VV_EACH_VECTOR(i) v[i] = hn::Set(Tag<T>(), static_cast<T>(value));
  }

  Vector<T> v[arch::kUnroll];
};

// A yes or no for each lane of a Batch.
template <class T>
struct Mask {
  hn::Mask<Tag<T>> v[arch::kUnroll];
};

template <class T>
struct Complex {
  Batch<T> re;
  Batch<T> im;
};

// A Batch, or a number that converts to one.
template <class T>
using Operand = std::type_identity_t<Batch<T>>;

#define VV_LANEWISE(Result, name, parameters, expression) \
  template <class T>                                      \
  HWY_INLINE Result<T> name parameters {                  \
    Result<T> result;                                     \
    VV_EACH_VECTOR(i) result.v[i] = (expression);         \
    return result;                                        \
  }

// clang-format off
VV_LANEWISE(Batch, operator-, (Batch<T> a), hn::Neg(a.v[i]))
VV_LANEWISE(Batch, operator+, (Batch<T> a, Operand<T> b), hn::Add(a.v[i], b.v[i]))
VV_LANEWISE(Batch, operator-, (Batch<T> a, Operand<T> b), hn::Sub(a.v[i], b.v[i]))
VV_LANEWISE(Batch, operator*, (Batch<T> a, Operand<T> b), hn::Mul(a.v[i], b.v[i]))
VV_LANEWISE(Batch, operator/, (Batch<T> a, Operand<T> b), hn::Div(a.v[i], b.v[i]))
VV_LANEWISE(Batch, Reciprocal, (Batch<T> a), arch::Reciprocal<T>(a.v[i]))
VV_LANEWISE(Batch, Abs, (Batch<T> a), hn::Abs(a.v[i]))
VV_LANEWISE(Batch, Round, (Batch<T> a), hn::Round(a.v[i]))
VV_LANEWISE(Batch, Min, (Batch<T> a, Operand<T> b), hn::Min(a.v[i], b.v[i]))
VV_LANEWISE(Batch, Max, (Batch<T> a, Operand<T> b), hn::Max(a.v[i], b.v[i]))

// a·b + c, a·b − c and c − a·b, rounded once where the CPU can.
VV_LANEWISE(Batch, MulAdd, (Batch<T> a, Operand<T> b, Operand<T> c), arch::MulAdd(a.v[i], b.v[i], c.v[i]))
VV_LANEWISE(Batch, MulSub, (Batch<T> a, Operand<T> b, Operand<T> c), arch::MulSub(a.v[i], b.v[i], c.v[i]))
VV_LANEWISE(Batch, NegMulAdd, (Batch<T> a, Operand<T> b, Operand<T> c), arch::NegMulAdd(a.v[i], b.v[i], c.v[i]))

VV_LANEWISE(Mask, operator<, (Batch<T> a, Operand<T> b), hn::Lt(a.v[i], b.v[i]))
VV_LANEWISE(Mask, operator>, (Batch<T> a, Operand<T> b), hn::Gt(a.v[i], b.v[i]))
VV_LANEWISE(Mask, operator==, (Batch<T> a, Operand<T> b), hn::Eq(a.v[i], b.v[i]))
VV_LANEWISE(Mask, operator&, (Mask<T> a, Mask<T> b), hn::And(a.v[i], b.v[i]))
VV_LANEWISE(Mask, operator|, (Mask<T> a, Mask<T> b), hn::Or(a.v[i], b.v[i]))
VV_LANEWISE(Mask, operator!, (Mask<T> a), hn::Not(a.v[i]))
VV_LANEWISE(Batch, Select, (Mask<T> mask, Operand<T> yes, Operand<T> no), hn::IfThenElse(mask.v[i], yes.v[i], no.v[i]))
VV_LANEWISE(Batch, SelectOrZero, (Mask<T> mask, Operand<T> yes), hn::IfThenElseZero(mask.v[i], yes.v[i]))
// clang-format on

template <class T>
HWY_INLINE bool All(Mask<T> mask) {
  auto all = mask.v[0];
  VV_EACH_VECTOR(i) all = hn::And(all, mask.v[i]);
  return hn::AllTrue(Tag<T>(), all);
}

template <class T>
HWY_INLINE bool Any(Mask<T> mask) {
  auto any = mask.v[0];
  VV_EACH_VECTOR(i) any = hn::Or(any, mask.v[i]);
  return !hn::AllFalse(Tag<T>(), any);
}

// Bit i is lane i's answer.
template <class T>
HWY_INLINE std::uint64_t Bits(Mask<T> mask) {
  std::uint64_t bits = 0;
  VV_EACH_VECTOR(i) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Tag<T>(), mask.v[i], bytes.data());
    const unsigned high = kLanes<T> > 8 ? bytes[1] : 0U;
    bits |= std::uint64_t{bytes[0] | high << 8} << (i * kLanes<T>);
  }
  return bits;
}

template <class T>
HWY_INLINE T LastLane(Batch<T> a) {
  HWY_ALIGN T lanes[kLanes<T>];
  hn::Store(a.v[arch::kUnroll - 1], Tag<T>(), lanes);
  return lanes[kLanes<T> - 1];
}

template <class T>
HWY_INLINE Complex<T> operator*(const Complex<T>& a, const Complex<T>& b) {
  return {MulSub(a.re, b.re, a.im * b.im), MulAdd(a.re, b.im, a.im * b.re)};
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();

#undef VV_LANEWISE
