// K, L and the Voigt profile for one point or one vector, as a caller's own loop asks for them.
//
// The formulas are those of the arrays. A call waits on one long chain of operations, so lanes that
// share a domain go straight to its formula. One vector cannot be sorted by domain, so otherwise
// each formula that some lane needs runs on all lanes, with harmless stand-ins in the others.

#define VV_ONE_VECTOR
#define VV_TRUE_DIVISION

#include <numbers>

#include "kernels/faddeeva/fraction.h"
#include "kernels/faddeeva/loop_table.h"
#include "kernels/faddeeva/rational.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

using Doubles = Batch<double>;

static_assert(kLargestOrdinaryPart <= kHugeRadius<double>);

HWY_INLINE void Merge(Mask<double> lanes, const Complex<double>& values, Complex<double>& into) {
  into = {Select(lanes, values.re, into.re), Select(lanes, values.im, into.im)};
}

HWY_INLINE Complex<double> InAnyDomains(Doubles x, Doubles y) {
  const Doubles reach = Max(Abs(x), y);
  const Mask<double> near = reach < kFarRadius;
  Complex<double> w = {0.0, 0.0};
  if (!All(near)) {
    const Doubles far_x = Select(near, kFarRadius, x);
    w = FarSeries<Fine>(far_x, y, InverseNorm(far_x, y));
  }
  const Mask<double> core = reach < Fine::kCoreRadius;
  const Mask<double> low = y < kStripHeight;
  if (const Mask<double> ring = near & !core; Any(ring)) {
    Merge(ring, Ring<Fine>(Select(ring, x, Fine::kCoreRadius), Select(ring, y, 1)), w);
  }
  if (const Mask<double> strip = core & low; Any(strip)) {
    Merge(strip, Strip<Fine>(SelectOrZero(strip, x), SelectOrZero(strip, y)), w);
  }
  if (const Mask<double> upper = core & !low; Any(upper)) {
    Merge(upper, Upper<Fine>(SelectOrZero(upper, x), Select(upper, y, 1)), w);
  }
  return w;
}

HWY_INLINE Complex<double> InEachLane(Doubles x, Doubles y) {
  const Doubles reach = Max(Abs(x), y);
  if (!Any(reach < kFarRadius)) return FarSeries<Fine>(x, y, InverseNorm(x, y));
  if (All(reach < Fine::kCoreRadius)) {
    const Mask<double> low = y < kStripHeight;
    if (All(low)) return Strip<Fine>(x, y);
    if (!Any(low)) return Upper<Fine>(x, y);
  }
  return InAnyDomains(x, y);
}

// offset/(σ√2) − x, where x is that quotient within a few roundings, and `scale` is 1/(σ√2).
HWY_INLINE Doubles QuotientError(Doubles offset, Doubles sigma, Doubles scale, Doubles x) {
  constexpr double kSqrt2Low = -0x1.bdd3413b26456p-54;
  const Doubles unit = sigma * std::numbers::sqrt2;
  const Doubles unit_low =
      MulAdd(sigma, kSqrt2Low, ProductError<double>(sigma, std::numbers::sqrt2, unit));
  const Doubles product = x * unit;
  return NegMulAdd(x, unit_low, offset - product - ProductError(x, unit, product)) * scale;
}

// K at x = offset·scale. A Gaussian wing magnifies the rounding of x by 2x². One step along
// ∂K/∂x = 2(yL − xK) undoes it.
HWY_INLINE Doubles KNearAxis(Doubles offset, Doubles sigma, Doubles scale, Doubles y) {
  const Doubles x = offset * scale;
  const Complex<double> w = InAnyDomains(x, y);
  const Mask<double> wing =
      (Abs(x) < kFarRadius) & (Abs(x) > Fine::kCoreRadius) & (y < kSmallestSplineY);
  if (!Any(wing)) return w.re;
  const Doubles step = SelectOrZero(wing, QuotientError(offset, sigma, scale, x));
  return MulAdd(step + step, MulSub(y, w.im, x * w.re), w.re);
}

// V = K(x, y)/(σ√(2π)) at x + iy = (offset + iγ)/(σ√2).
HWY_INLINE Doubles ProfileInEachLane(Doubles offset, Doubles sigma, Doubles gamma) {
  // So small a σ changes nothing, and raising it to this gives the Lorentzian too.
  sigma = Max(sigma, Max(Abs(offset), gamma) * 1e-9);
  const Doubles scale = Doubles(std::numbers::sqrt2 / 2) / sigma;
  const Doubles x = offset * scale;
  const Doubles y = Abs(gamma) * scale;
  const Doubles k = HWY_UNLIKELY(Any(y < kSmallestSplineY)) ? KNearAxis(offset, sigma, scale, y)
                                                            : InEachLane(x, y).re;
  return k * (scale * std::numbers::inv_sqrtpi);
}

template <Part kPart>
HWY_INLINE Doubles PartInEachLane(Doubles x, Doubles y) {
  const Complex<double> w = InEachLane(x, Abs(y));
  return kPart == Part::k ? w.re : w.im;
}

template <Part kPart>
double PartAtPoint(double x, double y) {
  return hn::GetLane(PartInEachLane<kPart>(x, y).v[0]);
}

void BothAtPoint(double x, double y, double* w) {
  const Complex<double> value = InEachLane(x, Abs(Doubles(y)));
  w[0] = hn::GetLane(value.re.v[0]);
  w[1] = hn::GetLane(value.im.v[0]);
}

double ProfileAtPoint(double x, double sigma, double gamma) {
  return hn::GetLane(ProfileInEachLane(x, sigma, gamma).v[0]);
}

// A caller's vector may be half of ours. Its lanes move in one piece, because the CPU cannot hand
// two small stores on to one larger load without a stall.
template <class D>
HWY_INLINE Doubles LoadLanes([[maybe_unused]] D d, const double* from, std::size_t count) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    if (count == 2) {
      Doubles twice;
      twice.v[0] = hn::LoadDup128(d, from);
      return twice;
    }
  }
  return Load(from, count);
}

template <class D>
HWY_INLINE void StoreLanes([[maybe_unused]] D d, Doubles values, double* to, std::size_t count) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    const hn::Half<D> half;
    if (count == 2) return hn::StoreU(LowerHalf(half, values.v[0]), half, to);
  }
  Store(values, to, count);
}

// These two do the first vector of `count` points. In a loop, the compiler would set up the
// constants of every formula before the first.
template <Part kPart>
HWY_NOINLINE bool PartOfVector(const double* xs, const double* ys, std::size_t count, double* out) {
  const Tag<double> d;
  const Doubles x = LoadLanes(d, xs, count);
  const Doubles y = LoadLanes(d, ys, count);
  if (!All((Abs(x) < kLargestOrdinaryPart) & (y < kLargestOrdinaryPart) & !(y < 0))) return false;
  StoreLanes(d, PartInEachLane<kPart>(x, y), out, count);
  return true;
}

HWY_NOINLINE bool ProfileOfVector(const double* xs, const double* sigmas, const double* gammas,
                                  std::size_t count, double* out) {
  const Tag<double> d;
  const Doubles x = LoadLanes(d, xs, count);
  const Doubles sigma = LoadLanes(d, sigmas, count);
  const Doubles gamma = LoadLanes(d, gammas, count);
  const Mask<double> moderate = (Abs(x) < kLargestOrdinaryLength) &
                                (sigma < kLargestOrdinaryLength) &
                                (gamma < kLargestOrdinaryLength) & !(Min(sigma, gamma) < 0);
  if (!All(moderate & (Max(sigma, Max(Abs(x), gamma)) > kSmallestOrdinaryLength))) return false;
  StoreLanes(d, ProfileInEachLane(x, sigma, gamma), out, count);
  return true;
}

template <auto kOfVector, class... Array>
bool OfLanes(Array... inputs, std::size_t n, double* out) {
  if (HWY_LIKELY(n <= Doubles::kSize)) return kOfVector(inputs..., n, out);
  for (std::size_t i = 0; i < n; i += Doubles::kSize) {
    if (!kOfVector((inputs + i)..., n - i, out + i)) return false;
  }
  return true;
}

using Input = const double*;

constexpr LoopKernels kKernels = {
    .k = PartAtPoint<Part::k>,
    .l = PartAtPoint<Part::l>,
    .w = BothAtPoint,
    .voigt = ProfileAtPoint,
    .k_lanes = OfLanes<PartOfVector<Part::k>, Input, Input>,
    .l_lanes = OfLanes<PartOfVector<Part::l>, Input, Input>,
    .voigt_lanes = OfLanes<ProfileOfVector, Input, Input, Input>,
};

}  // namespace
}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();

namespace vecvoigt::kernels::VV_TARGET {
extern constinit const LoopKernels kLoopKernels = true_division::kKernels;
}
