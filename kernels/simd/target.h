// Highway, for the one instruction set that this object is compiled for.
//
// kernels/CMakeLists.txt compiles each source once per instruction set and names it in VV_TARGET.
// The compiler gets no -m flag: only code between HWY_BEFORE_NAMESPACE and HWY_AFTER_NAMESPACE
// may use the instructions, so none can leak into an inline function that other objects share.
#pragma once

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>

// A source that defines VV_ONE_VECTOR first gets batches of one vector, in a namespace of their
// own. One that also defines VV_TRUE_DIVISION gets correctly rounded reciprocals on every CPU.
#if defined(VV_TRUE_DIVISION)
#define VV_ISA VV_TARGET::true_division
#elif defined(VV_ONE_VECTOR)
#define VV_ISA VV_TARGET::one_vector
#else
#define VV_ISA VV_TARGET
#endif

// Unrolls the loop that follows, whose count is a small constant, at any optimisation level.
#define VV_UNROLL _Pragma("GCC unroll 32")

namespace vecvoigt::kernels::VV_ISA {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t Unrolled([[maybe_unused]] std::size_t vectors) {
#ifdef VV_ONE_VECTOR
  return 1;
#else
  return vectors;
#endif
}

#ifdef VV_TRUE_DIVISION
inline constexpr bool kTrueDivision = true;
#else
inline constexpr bool kTrueDivision = false;
#endif

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vector = hn::Vec<Tag<T>>;
template <class T>
using Integer = hwy::MakeSigned<T>;

template <class T>
inline constexpr std::size_t kLanes = HWY_LANES(T);

// Four neighbouring coefficients from a different row of a table in each lane.
template <class T>
using Quad = std::array<Vector<T>, 4>;

}  // namespace vecvoigt::kernels::VV_ISA
