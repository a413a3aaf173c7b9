// The error functions at one point: the same formulas and bits as for arrays.

#define VV_ONE_VECTOR

#include "kernels/erf/complex.h"
#include "kernels/erf/entry_points.h"
#include "kernels/erf/real.h"
#include "kernels/faddeeva/entry_points.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::complex_erf {
namespace {

HWY_INLINE double Lane(Real value) { return hn::GetLane(value.v[0]); }

// These two serve all five functions, and so are not inlined.
HWY_NOINLINE std::array<double, 3> GaussianAt(double u, double v) {
  const SplitModulus modulus(u, v);
  const Complex<double> mantissa = Mantissa(u, v, modulus.size);
  return {Lane(mantissa.re), Lane(mantissa.im), Lane(modulus.quarter)};
}

HWY_NOINLINE std::array<double, 2> StripAt(double a, double b) {
  const Complex<double> f = StripF(a, b);
  return {Lane(f.re), Lane(f.im)};
}

template <ErfFunction kFunction>
bool AtPoint(double x, double y, double* out) {
  const Fold z(kFunction, x, y);
  if (!All(z.in_range)) return false;

  std::array<double, 3> g = {1, 0, 0};
  if (All(z.needs_gaussian)) g = GaussianAt(Lane(z.u), Lane(z.v));
  std::array<double, 2> w;
  if (All(z.in_strip)) {
    w = StripAt(Lane(z.a), Lane(z.b));
  } else {
    FaddeevaPoint(Lane(z.a), Lane(z.HeightOfW()), false, w.data());
  }
  const Complex<double> value = Combine(kFunction, x, y, {w[0], w[1]}, {{g[0], g[1]}, g[2]});
  out[0] = Lane(value.re);
  out[1] = Lane(value.im);
  return true;
}

}  // namespace
}  // namespace vecvoigt::kernels::VV_ISA::complex_erf

namespace vecvoigt::kernels::VV_TARGET {

bool ComplexErfPoint(ErfFunction function, double x, double y, double* out) {
  using one_vector::complex_erf::AtPoint;
  static constexpr std::array kForms = {AtPoint<ErfFunction::erf>, AtPoint<ErfFunction::erfc>,
                                        AtPoint<ErfFunction::erfcx>, AtPoint<ErfFunction::erfi>,
                                        AtPoint<ErfFunction::dawson>};
  return kForms[static_cast<std::size_t>(function)](x, y, out);
}

double RealErfPoint(ErfFunction function, double x) {
  return one_vector::hn::GetLane(one_vector::real_erf::Evaluate(function, x).v[0]);
}

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
