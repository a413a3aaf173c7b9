// Symmetries that keep the sign of zero.
#pragma once

#include "kernels/simd/batch.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {

// −value where `sign` is negative or −0, and value elsewhere.
HWY_INLINE Batch<double> TimesSignOf(Batch<double> value, Batch<double> sign) {
  VV_EACH_VECTOR(i) {
    value.v[i] = hn::Xor(value.v[i], hn::And(sign.v[i], hn::SignBit(Tag<double>())));
  }
  return value;
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
