// The moments of cells. With lengths in units of half a cell, let d be a line's offset from the
// middle line in position and, as its imaginary part, in Lorentz width, and let v be its excess in
// σ². The profile is analytic in d and obeys the heat equation in v, which gives
//
//   m[0] = S,   m[1] = S·d,   m[k+1] = d·m[k] + k·v·m[k−1].

#include "kernels/spectrum/cell_entry_points.h"
#include "kernels/spectrum/places.h"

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

// [k][j] is (k over j)/2^k.
constexpr auto kHalvedBinomials = [] {
  std::array<std::array<double, kMostMoments>, kMostMoments> rows{};
  rows[0][0] = 1;
  for (std::size_t k = 1; k < kMostMoments; ++k) {
    for (std::size_t j = 0; j <= k; ++j)
      rows[k][j] = (rows[k - 1][j] + (j > 0 ? rows[k - 1][j - 1] : 0)) / 2;
  }
  return rows;
}();

// The first line from `first` on whose centre is above `high`.
HWY_INLINE std::size_t EndOfCell(const LineColumns& lines, std::size_t first, double high) {
  while (first + Real::kSize <= lines.n) {
    if (lines.centre[first + Real::kSize - 1] > high) {
      const Mask<double> beyond = Load(lines.centre + first) > high;
      std::size_t end = first + Real::kSize;
      VV_EACH_VECTOR(i) end -= hn::CountTrue(Tag<double>(), beyond.v[i]);
      return end;
    }
    first += Real::kSize;
  }
  while (first < lines.n && lines.centre[first] <= high) ++first;
  return first;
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
    const std::size_t end = EndOfCell(lines, first, low + width);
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
    for (std::size_t j = 0; j < 2 * terms; ++j) {
      moments[j] = hn::GetLane(hn::SumOfLanes(d, sums[j]));
      sums[j] = hn::Zero(d);
    }
    if (lines.pedestal != nullptr) {
      for (std::size_t i = first; i < end; ++i) moments[1] += lines.pedestal[i];
    }
    first = end;
  }
}

// The left cell's d becomes (d + 1)/2, and the right one's (d − 1)/2.
void MergeCells(const double* moments, std::size_t blocks, std::size_t terms, double* merged) {
  const hn::CappedTag<double, 2> pair;
  constexpr std::size_t kPairLanes = hn::MaxLanes(pair);
  for (std::size_t block = 0; block < blocks; ++block, moments += 4 * terms, merged += 2 * terms) {
    // for_parity[k % 2][j] is left[j] + (−1)^(k − j)·right[j].
    HWY_ALIGN double for_parity[2][2 * kMostMoments];
    for (std::size_t j = 0; j < 2 * terms; j += kPairLanes) {
      const auto left = hn::LoadU(pair, moments + j);
      const auto right = hn::LoadU(pair, moments + 2 * terms + j);
      hn::Store(hn::Add(left, right), pair, for_parity[j / 2 % 2] + j);
      hn::Store(hn::Sub(left, right), pair, for_parity[1 - j / 2 % 2] + j);
    }
    const double pedestal = moments[1] + moments[2 * terms + 1];
    for (std::size_t k = 0; k < terms; k += 2) {
      for (std::size_t part = 0; part < 2; part += kPairLanes) {
        const auto real_only = hn::Iota(pair, static_cast<double>(part));
        const auto start = [&](std::size_t parity) HWY_ATTR {
          return hn::IfThenElseZero(hn::Eq(real_only, hn::Zero(pair)),
                                    hn::Mul(hn::Load(pair, for_parity[parity] + part),
                                            hn::Set(pair, kHalvedBinomials[k + parity][0])));
        };
        auto even = start(0);
        auto odd = start(1);
        for (std::size_t j = 1; j <= k + 1; ++j) {
          even = hn::MulAdd(hn::Load(pair, for_parity[0] + 2 * j + part),
                            hn::Set(pair, kHalvedBinomials[k][j]), even);
          odd = hn::MulAdd(hn::Load(pair, for_parity[1] + 2 * j + part),
                           hn::Set(pair, kHalvedBinomials[k + 1][j]), odd);
        }
        hn::StoreU(even, pair, merged + 2 * k + part);
        hn::StoreU(odd, pair, merged + 2 * k + 2 + part);
      }
    }
    merged[1] = pedestal;
  }
}

}  // namespace vecvoigt::kernels::VV_ISA
HWY_AFTER_NAMESPACE();
