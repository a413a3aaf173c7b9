// The Hartmann–Tran profile where the wing's series does not hold (see reduced.h for the symbols).
//
// Let f(Z) = √π·w(iZ), r = √(D² + 4sc), g = (D + r)/2, Z₁ = s/g and Z₂ = g/c. Then
//
//   A = (f(Z₁) − f(Z₂))/D,      B = (p(Z₁) − p(Z₂))/D,      p(Z) = (1 − Z²)·f(Z) + Z.
//
// These differences cancel unless |c| ≪ D. Each line therefore takes one of two forms.
//
// Poles. With f(Z) ≈ Σ a/(Z + z), the differences can be taken exactly:
//
//   A = Σ a/t,      B = Σ a·(1 − z²)/t,      t = c·(Z₁ + z)·(Z₂ + z) = s + z·r + z²·c.
//
// This needs no w, and holds for D = 0 and as c → 0. Its error is relative to |A|, so it serves
// lines whose width is not tiny beside D. The larger the least Re Z₁, the fewer poles it takes.
//
// Faddeeva. The other lines take f from the library's w, which keeps a tiny real part. Nearly all
// have |c| ≤ D/16, so |Z₂| ≥ 8 and f(Z₂) is a short series. With c = 0 there is one w and no more.
#pragma once

#include "kernels/shapes/coefficients.h"
#include "kernels/shapes/reduced.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_ISA::shapes {

// Room for a chunk of points.
using Chunk = std::array<double, kShapeChunk>;

class Centre {
 public:
  Centre(const Reduced& line, double tolerance);

  // Takes n distances in `re`, where n is a whole number of batches, and leaves πI in `re` and
  // `im`.
  void Evaluate(const Reduced& line, std::size_t n, Chunk& re, Chunk& im) const;

 private:
  const PoleSet* poles_ = nullptr;  // null: by Faddeeva
  std::size_t series_terms_ = 0;    // of f(Z₂); 0: it comes from w
};

}  // namespace vecvoigt::kernels::VV_ISA::shapes
HWY_AFTER_NAMESPACE();
