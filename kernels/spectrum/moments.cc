// The moments of cells. With lengths in units of half a cell, let d be a line's offset from the
// middle line in position and, as its imaginary part, in Lorentz width, and let v be its excess in
// σ². The profile is analytic in d and obeys the heat equation in v, which gives
//
//   m[0] = S,   m[1] = S·d,   m[k+1] = d·m[k] + k·v·m[k−1].

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/sorted.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA {
namespace {

// The moments of one vector of lines, one after the other. A cell has few lines, and the
// recurrence needs many registers, so two of these run side by side and not a whole Batch.
class MomentRecurrence {
 public:
  using V = Vector<double>;

  // Lines from `end` on get no strength.
  HWY_INLINE MomentRecurrence(const LineColumns& lines, std::size_t first, std::size_t end,
                              const MiddleLine& line, double middle, double per_unit) {
    const Tag<double> d;
    const auto all = [&](double value) HWY_ATTR { return hn::Set(d, value); };
    const auto counts =
        hn::Lt(hn::Iota(d, 0), all(static_cast<double>(static_cast<Edge>(end - first))));
    const auto column = [&](const double* values) HWY_ATTR {
      return hn::IfThenElseZero(counts, hn::LoadU(d, values + first));
    };
    const V offset = hn::Add(hn::Sub(all(middle), column(lines.centre)),
                             hn::Sub(all(line.shift), column(lines.shift)));
    const V doppler = hn::Mul(column(lines.doppler), all(per_unit));
    const double own_doppler = line.doppler * per_unit;
    d_re_ = hn::Mul(offset, all(per_unit));
    d_im_ = hn::Mul(hn::Sub(column(lines.lorentz), all(line.lorentz)), all(per_unit));
    v_ = hn::Mul(hn::Sub(doppler, all(own_doppler)),
                 hn::Mul(hn::Add(doppler, all(own_doppler)), all(0.5)));
    re = column(lines.strength);
    im = carry_re_ = carry_im_ = hn::Zero(d);
  }

  // From m[k − 1] to m[k].
  HWY_INLINE void Step(V k) {
    const V next_re = arch::NegMulAdd(d_im_, im, arch::MulAdd(d_re_, re, carry_re_));
    const V next_im = arch::MulAdd(d_re_, im, arch::MulAdd(d_im_, re, carry_im_));
    const V kv = hn::Mul(k, v_);
    carry_re_ = hn::Mul(kv, re);
    carry_im_ = hn::Mul(kv, im);
    re = next_re;
    im = next_im;
  }

  V re;
  V im;

 private:
  V d_re_;
  V d_im_;
  V v_;
  V carry_re_;  // k·v·m[k − 1]
  V carry_im_;
};

constexpr auto kWholeNumbers = [] {
  std::array<double, kMostMoments> numbers{};
  for (std::size_t k = 0; k < numbers.size(); ++k) numbers[k] = static_cast<double>(k);
  return numbers;
}();

// [k/2][j] holds (k over j)/2^k and then the same for k + 1, each for a real and an imaginary part.
// Im m[0] is no moment, and counts for nothing.
alignas(64) constexpr auto kHalvedBinomials = [] {
  std::array<std::array<std::array<double, 4>, kMostMoments>, kMostMoments / 2> quads{};
  std::array<double, kMostMoments> row = {1};
  for (std::size_t k = 0; k < kMostMoments; ++k) {
    for (std::size_t j = 0; j <= k; ++j) {
      quads[k / 2][j][2 * (k % 2)] = row[j];
      quads[k / 2][j][2 * (k % 2) + 1] = j > 0 ? row[j] : 0;
    }
    for (std::size_t j = kMostMoments; j-- > 0;) row[j] = (row[j] + (j > 0 ? row[j - 1] : 0)) / 2;
  }
  return quads;
}();

// Writes the sum of the lanes of `re`, and then that of `im`.
template <class D>
HWY_INLINE void StoreSums(D d, hn::Vec<D> re, hn::Vec<D> im, double* pair) {
  if constexpr (hn::MaxLanes(D()) == 1) {
    pair[0] = hn::GetLane(re);
    pair[1] = hn::GetLane(im);
  } else {
    HWY_ALIGN double pairs[hn::MaxLanes(D())];
    hn::Store(hn::Add(InterleaveLower(d, re, im), InterleaveUpper(d, re, im)), d, pairs);
    const hn::CappedTag<double, 2> two;
    auto sum = hn::Load(two, pairs);
    for (std::size_t i = 2; i < kLanes<double>; i += 2)
      sum = hn::Add(sum, hn::Load(two, pairs + i));
    hn::StoreU(sum, two, pair);
  }
}

}  // namespace

void CellMoments(const LineColumns& lines, const MiddleLine& middle, double low, double width,
                 std::size_t cells, std::size_t terms, double* moments) {
  const Tag<double> d;
  const double per_unit = 2 / width;
  Vector<double> sums[2 * kMostMoments];  // lane by lane
  for (Vector<double>& sum : sums) sum = hn::Zero(d);
  std::size_t first = 0;
  for (std::size_t cell = 0; cell < cells; ++cell, moments += 2 * terms, low += width) {
    const std::size_t end = Pass<kUpTo>(lines.centre, first, lines.n, low + width);
    for (std::size_t i = first; i < end; i += 2 * kLanes<double>) {
      MomentRecurrence a(lines, i, end, middle, low + width / 2, per_unit);
      MomentRecurrence b(lines, i + kLanes<double>, end, middle, low + width / 2, per_unit);
      sums[0] = hn::Add(sums[0], hn::Add(a.re, b.re));
      for (std::size_t k = 1; k < terms; ++k) {
        a.Step(hn::Set(d, kWholeNumbers[k]));
        b.Step(hn::Set(d, kWholeNumbers[k]));
        sums[2 * k] = hn::Add(sums[2 * k], hn::Add(a.re, b.re));
        sums[2 * k + 1] = hn::Add(sums[2 * k + 1], hn::Add(a.im, b.im));
      }
    }
    for (std::size_t j = 0; j < 2 * terms; j += 2) {
      StoreSums(d, sums[j], sums[j + 1], moments + j);
      sums[j] = sums[j + 1] = hn::Zero(d);
    }
    if (lines.pedestal != nullptr) {
      for (std::size_t i = first; i < end; ++i) moments[1] += lines.pedestal[i];
    }
    first = end;
  }
}

// The left cell's d becomes (d + 1)/2, and the right one's (d − 1)/2.
void MergeCells(const double* moments, std::size_t blocks, std::size_t terms, double* merged) {
  const hn::CappedTag<double, 4> d;
  constexpr std::size_t kPart = hn::MaxLanes(d);
  alignas(64) static constexpr double kSigns[2][4] = {{1, 1, -1, -1}, {-1, -1, 1, 1}};
  for (std::size_t block = 0; block < blocks; ++block, moments += 4 * terms, merged += 2 * terms) {
    const double pedestal = moments[1] + moments[2 * terms + 1];
    // left[j] + (−1)^(k − j)·right[j], for an even k and for an odd one.
    alignas(64) double both[kMostMoments][4];
    for (std::size_t j = 0; j < terms; ++j) {
      VV_UNROLL
      for (std::size_t part = 0; part < 4; part += kPart) {
        const double* const left = moments + 2 * j + part % 2;
        hn::Store(arch::MulAdd(hn::LoadDup128(d, left + 2 * terms),
                               hn::Load(d, kSigns[j % 2] + part), hn::LoadDup128(d, left)),
                  d, both[j] + part);
      }
    }
    for (std::size_t k = 0; k < terms; k += 2) {
      VV_UNROLL
      for (std::size_t part = 0; part < 4; part += kPart) {
        const auto add = [&](std::size_t j, auto sum) HWY_ATTR {
          return arch::MulAdd(hn::Load(d, both[j] + part),
                              hn::Load(d, kHalvedBinomials[k / 2][j].data() + part), sum);
        };
        auto even = hn::Zero(d);
        auto odd = hn::Zero(d);
        for (std::size_t j = 0; j <= k; j += 2) {
          even = add(j, even);
          odd = add(j + 1, odd);
        }
        hn::StoreU(hn::Add(even, odd), d, merged + 2 * k + part);
      }
    }
    merged[1] = pedestal;
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
