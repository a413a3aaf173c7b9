#include "kernels/shapes/centre.h"

#include <numbers>

#include "kernels/faddeeva/entry_points.h"
#include "kernels/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {
namespace {

constexpr double kSqrtPi = 1 / std::numbers::inv_sqrtpi;

// Z²·(1 − Z·f(Z)) ~ ½ − ¾/Z² + …, which at |Z| = 8 reaches 1e-16.
constexpr auto kTailSeries = [] {
  std::array<double, 17> c = {0.5};
  for (std::size_t k = 1; k < c.size(); ++k) c[k] = -c[k - 1] * (static_cast<double>(k) + 0.5);
  return c;
}();

HWY_INLINE Reals RealRoot(Reals a) {
  VV_EACH_VECTOR(i) a.v[i] = hn::Sqrt(a.v[i]);
  return a;
}

// r, whose real part is not negative. On the cut, the sign of a zero picks the side.
HWY_INLINE Pairs Root(const Reduced& line, Reals s_im) {
  const Reals re =
      NegMulAdd(s_im, 4 * line.c.im, line.doppler * line.doppler + 4 * line.s.re * line.c.re);
  const Reals im = MulAdd(s_im, 4 * line.c.re, 4 * line.s.re * line.c.im);
  const Reals size = RealRoot(MulAdd(re, re, MulAdd(im, im, 1e-290)));
  const Reals larger = RealRoot((size + Abs(re)) * 0.5);
  const Reals smaller = im * 0.5 * Reciprocal(larger);
  const Mask<double> left = re < 0;
  Reals signed_larger;
  VV_EACH_VECTOR(i) signed_larger.v[i] = hn::CopySign(larger.v[i], im.v[i]);
  return {Select(left, Abs(smaller), larger), Select(left, signed_larger, smaller)};
}

// πI = A/(1 − (κ + 3h/2)·A + h·B)
HWY_INLINE Pairs FromMeans(const Reduced& line, const Pairs& a, const Pairs& b) {
  const Number feedback = Number{0, 0} - line.kappa - line.h * 1.5;
  if (feedback.re == 0 && feedback.im == 0 && line.h_size == 0) return a;
  const Pairs below = ProductPlus(b, Spread(line.h), ProductPlus(a, Spread(feedback), {1.0, 0.0}));
  return Scaled(TimesConjugate(a, below), PerNorm(below));
}

// The poles z = x ± iy have t = m ± in, and together give (2·Re a·m + 2·Im a·n)/(m² + n²).
template <bool kWithB>
void ByPoles(const Reduced& line, const PoleSet& set, std::size_t count, Chunk& re, Chunk& im) {
  for (std::size_t i = 0; i < count; i += Reals::kSize) {
    const Reals s_im = Reals(line.s.im) - Load(&re[i]);
    const Pairs r = Root(line, s_im);
    Pairs a = {0.0, 0.0};
    Pairs b = {0.0, 0.0};
    for (std::size_t k = set.first; k < set.first + set.pairs; ++k) {
      const PolePair& pole = kPolePairs[k];
      const double x = pole.z[0];
      const double y = pole.z[1];
      const Number m0 = line.c * (x * x - y * y);
      const Number n0 = line.c * (2 * x * y);
      const Pairs m = {MulAdd(r.re, x, m0.re + line.s.re), MulAdd(r.im, x, s_im + m0.im)};
      const Pairs n = {MulAdd(r.re, y, n0.re), MulAdd(r.im, y, n0.im)};
      const Reals half_im = MulAdd(m.re, m.im, n.re * n.im);
      const Pairs conjugate = {
          NegMulAdd(n.im, n.im, MulAdd(n.re, n.re, MulSub(m.re, m.re, m.im * m.im))), half_im * -2};
      const Pairs inverse = Scaled(conjugate, PerNorm(conjugate));
      const auto above = [&](const double* weight) HWY_ATTR {
        return Pairs{MulAdd(m.re, weight[0], n.re * weight[1]),
                     MulAdd(m.im, weight[0], n.im * weight[1])};
      };
      a = ProductPlus(above(pole.for_a), inverse, a);
      if constexpr (kWithB) b = ProductPlus(above(pole.for_b), inverse, b);
    }
    const Pairs value = FromMeans(line, a, b);
    Store(value.re, &re[i]);
    Store(value.im, &im[i]);
  }
}

// A complex number for each point of a chunk.
struct alignas(64) PairChunk {
  Chunk re;
  Chunk im;

  [[nodiscard]] HWY_INLINE Pairs At(std::size_t i) const { return {Load(&re[i]), Load(&im[i])}; }
  HWY_INLINE void Set(std::size_t i, const Pairs& value) {
    Store(value.re, &re[i]);
    Store(value.im, &im[i]);
  }
};

// w(Im Z + i·Re Z), which is the conjugate of f(Z)/√π.
struct alignas(64) Faddeevas {
  std::array<double, 2 * kShapeChunk> w;

  HWY_INLINE void Compute(const PairChunk& z, bool one_real_part, std::size_t count) {
    FaddeevaFine({.x = z.im.data(),
                  .y = one_real_part ? nullptr : z.re.data(),
                  .one_y = z.re[0],
                  .n = count,
                  .out = w.data()});
  }
  [[nodiscard]] HWY_INLINE Pairs F(std::size_t i) const {
    const Pairs value = LoadPairs(&w[2 * i], Reals::kSize);
    return {value.re * kSqrtPi, value.im * -kSqrtPi};
  }
};

HWY_INLINE Pairs Negated(const Pairs& a) { return {-a.re, -a.im}; }

// p(Z), given f(Z).
HWY_INLINE Pairs SecondMean(const Pairs& z, const Pairs& f) {
  return ProductPlus(z, ProductPlus(Negated(z), f, {1.0, 0.0}), f);
}

// Sets Z₁, and in `second` either Z₂ or, for its series, 1/Z₂.
void SetArguments(const Reduced& line, bool for_series, std::size_t count, const Chunk& d,
                  PairChunk& first, PairChunk& second) {
  for (std::size_t i = 0; i < count; i += Reals::kSize) {
    const Pairs s = {line.s.re, Reals(line.s.im) - Load(&d[i])};
    if (line.c_size == 0) {  // D is the unit
      first.Set(i, s);
      continue;
    }
    const Pairs r = Root(line, s.im);
    const Pairs g = Scaled({r.re + line.doppler, r.im}, 0.5);
    const Pairs per_conjugate_g = Scaled(g, PerNorm(g));
    first.Set(i, TimesConjugate(s, per_conjugate_g));
    second.Set(i, for_series ? TimesConjugate(Spread(line.c), per_conjugate_g)
                             : TimesConjugate(g, Spread(line.c * (1 / line.c_size / line.c_size))));
  }
}

// With u = 1/Z₂ and T the tail's series, f(Z₂) = u − u³T and p(Z₂) = f(Z₂) + uT.
void ByFaddeeva(const Reduced& line, std::size_t terms, std::size_t count, Chunk& re, Chunk& im) {
  PairChunk first;
  PairChunk second;
  Faddeevas at_first;
  Faddeevas at_second;
  SetArguments(line, terms != 0, count, re, first, second);
  at_first.Compute(first, line.c_size == 0, count);
  if (line.c_size != 0 && terms == 0) at_second.Compute(second, false, count);
  const double per_doppler = 1 / line.doppler;
  for (std::size_t i = 0; i < count; i += Reals::kSize) {
    Pairs a = at_first.F(i);
    Pairs b = line.h_size == 0 ? a : SecondMean(first.At(i), a);
    if (line.c_size != 0) {
      const Pairs z = second.At(i);
      Pairs f;
      Pairs p;
      if (terms == 0) {
        f = at_second.F(i);
        p = SecondMean(z, f);
      } else {
        const Pairs uu = z * z;
        Pairs tail = {kTailSeries[terms - 1], 0.0};
        for (std::size_t k = terms - 1; k-- > 0;) {
          tail = ProductPlus(tail, uu, {kTailSeries[k], 0.0});
        }
        tail = tail * z;
        f = ProductPlus(Negated(tail), uu, z);
        p = {f.re + tail.re, f.im + tail.im};
      }
      a = Scaled({a.re - f.re, a.im - f.im}, per_doppler);
      b = Scaled({b.re - p.re, b.im - p.im}, per_doppler);
    }
    const Pairs value = FromMeans(line, a, b);
    Store(value.re, &re[i]);
    Store(value.im, &im[i]);
  }
}

// Whether Re Z₁ ≥ y at every distance. On the line Re Z₁ = y, s = D·Z₁ + c·Z₁² has a real part of
// at most D·y + |c|²·y²/Re c.
bool StaysAbove(const Reduced& line, double y) {
  return y == 0 || (line.s.re - line.doppler * y) * line.c.re > line.c_size * line.c_size * y * y;
}

}  // namespace

Centre::Centre(const Reduced& line, double tolerance) {
  constexpr std::size_t kPairsWorthOneW = 6;
  if (line.c_size == 0) return;
  const bool series_holds = 16 * line.c_size <= line.doppler;
  const double spread = line.doppler + 2 * line.c_size + line.h_size;
  for (const PoleSet& set : kPoleSets) {
    if (series_holds && set.pairs > kPairsWorthOneW) break;
    poles_ = &set;
    if (set.error * spread <= tolerance * line.least_width && StaysAbove(line, set.height)) return;
  }
  if (line.c_size > 4 * line.doppler) return;  // the largest set still cancels less than two w
  poles_ = nullptr;
  if (!series_holds) return;
  // f(Z₂) and f(Z₁) cancel by up to |Z₁|² in the real part.
  const double largest_uu = 4 * line.c_size * line.c_size;
  series_terms_ = 1;
  for (double power = largest_uu; series_terms_ < kTailSeries.size() &&
                                  std::abs(kTailSeries[series_terms_]) * power > tolerance * 1e-4;
       power *= largest_uu) {
    ++series_terms_;
  }
}

void Centre::Evaluate(const Reduced& line, std::size_t n, Chunk& re, Chunk& im) const {
  if (poles_ == nullptr) {
    ByFaddeeva(line, series_terms_, n, re, im);
  } else if (line.h_size == 0) {
    ByPoles<false>(line, *poles_, n, re, im);
  } else {
    ByPoles<true>(line, *poles_, n, re, im);
  }
}

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
