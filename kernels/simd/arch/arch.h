// What differs between instruction sets. Each of the files below defines:
//
//   kUnroll      how many vectors a kernel keeps in flight
//   kStreams     whether stores that bypass the cache pay for long outputs
//   MulAdd, MulSub, NegMulAdd   as Highway's
//   Reciprocal   1/v for a normal v, within one unit in the last place
//   Zip          interleaves two vectors into `low` and `high`
//   LoadFirst    reads `count` ≤ kLanes elements and nothing more; other lanes come from `fill`
//   StoreFirst   writes `count` ≤ kLanes elements and nothing more
//   Spill        writes a vector whose lanes are about to be read one by one
//   LookUp<k>    for the row at table + offsets[lane], the Quad c[j] + t⁴·c[j + 4] if k is 2, or
//                c[j] if k is 1. Rows are aligned to four elements.
//
// One that defines VV_COMPRESSES has Compress, Expand, Doubled and Unzip too, for packing.h.
#pragma once

#include "kernels/simd/target.h"

#if HWY_TARGET == HWY_AVX3
#include "kernels/simd/arch/avx512.h"
#elif HWY_TARGET == HWY_AVX2
#include "kernels/simd/arch/avx2.h"
#elif HWY_ARCH_ARM_A64 && HWY_TARGET != HWY_SCALAR
#include "kernels/simd/arch/neon.h"
#else
#include "kernels/simd/arch/portable.h"
#endif
