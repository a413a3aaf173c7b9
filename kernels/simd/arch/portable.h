// Any CPU, on Highway's vectors of one lane; see arch.h.
#pragma once

#include "kernels/simd/arch/lanewise_tails.h"
#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::arch {

inline constexpr std::size_t kUnroll = 1;
inline constexpr bool kStreams = false;

// Float has few digits to spare, so its products are kept whole in a double, as if fused.
template <class V>
HWY_INLINE V MulAdd(V a, V b, V c) {
  const double sum = double{hn::GetLane(a)} * hn::GetLane(b) + hn::GetLane(c);
  return hn::Set(hn::DFromV<V>(), static_cast<hn::TFromV<V>>(sum));
}

template <class V>
HWY_INLINE V MulSub(V a, V b, V c) {
  return arch::MulAdd(a, b, hn::Neg(c));
}

template <class V>
HWY_INLINE V NegMulAdd(V a, V b, V c) {
  const double difference = hn::GetLane(c) - double{hn::GetLane(a)} * hn::GetLane(b);
  return hn::Set(hn::DFromV<V>(), static_cast<hn::TFromV<V>>(difference));
}

template <class T>
HWY_INLINE Vector<T> Reciprocal(Vector<T> v) {
  return hn::Div(hn::Set(Tag<T>(), T{1}), v);
}

template <class T>
HWY_INLINE void Zip(Vector<T> a, Vector<T> b, Vector<T>& low, Vector<T>& high) {
  low = a;
  high = b;
}

template <std::size_t kQuads, class T>
HWY_INLINE Quad<T> LookUp(const T* table, const Integer<T>* offsets, [[maybe_unused]] const T* t4) {
  const Tag<T> d;
  const T* row = table + offsets[0];
  Quad<T> c;
  for (std::size_t j = 0; j < 4; ++j) {
    c[j] = hn::Set(d, row[j]);
    if constexpr (kQuads == 2) c[j] = hn::MulAdd(hn::Set(d, row[j + 4]), hn::Set(d, t4[0]), c[j]);
  }
  return c;
}

}  // namespace vecvoigt::kernels::VV_ISA::arch
HWY_AFTER_NAMESPACE();
