// A CPU takes only one of the ways to write long arrays, so this asks the kernels for each
// directly.
#include <algorithm>
#include <cstddef>
#include <cstring>
#include <vector>

#include "kernels/faddeeva/table.h"
#include "kernels/table.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"

namespace vecvoigt::test {
namespace {

using kernels::Stores;

const kernels::FaddeevaKernels& KernelsOf([[maybe_unused]] Isa isa) {
#ifdef VV_HAVE_AVX512
  if (isa == Isa::avx512) return kernels::avx512::kTable.faddeeva;
#endif
#ifdef VV_HAVE_AVX2
  if (isa == Isa::avx2) return kernels::avx2::kTable.faddeeva;
#endif
#ifdef VV_HAVE_NEON
  if (isa == Isa::neon) return kernels::neon::kTable.faddeeva;
#endif
  REQUIRE(isa == Isa::portable);
  return kernels::portable::kTable.faddeeva;
}

// A sorted run, then one with a few points of another domain, then one with many.
template <class T>
std::vector<T> Abscissas() {
  std::vector<T> x(1301);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const bool in_core = i >= 800 ? i % 2 == 0 : i >= 300 && i % 37 == 0;
    x[i] = static_cast<T>(in_core ? i % 5 : 30 + i);
  }
  return x;
}

template <class T>
void CheckStores(const kernels::GradeKernels<T>& grade) {
  constexpr std::size_t kMargin = 32;
  const std::vector<T> x = Abscissas<T>();
  std::vector<T> out(2 * x.size() + 2 * kMargin);
  for (const kernels::Part part : {kernels::Part::k, kernels::Part::w}) {
    for (const std::size_t shift : {0U, 1U, 2U}) {
      const auto written = [&](Stores stores) {
        std::fill(out.begin(), out.end(), T{7});
        grade.faddeeva({.x = x.data(),
                        .one_y = T{0.125},
                        .n = x.size(),
                        .out = &out[kMargin + shift],
                        .part = part,
                        .stores = stores});
        return out;
      };
      const std::vector<T> plain = written(Stores::plain);
      CHECK(static_cast<std::size_t>(std::count(plain.begin(), plain.end(), T{7})) ==
            plain.size() - x.size() * kernels::ValuesPerPoint(part));
      for (const Stores stores : {Stores::streaming, Stores::prefetched}) {
        CAPTURE(sizeof(T), part, shift, stores);
        CHECK(std::memcmp(written(stores).data(), plain.data(), plain.size() * sizeof(T)) == 0);
      }
    }
  }
}

TEST_CASE("Every kind of store gives the same bits", "[kernel]") {
  for (const Isa isa : TestedIsas()) {
    CAPTURE(isa_name(isa));
    CheckStores(KernelsOf(isa).fine);
    CheckStores(KernelsOf(isa).single);
  }
}

}  // namespace
}  // namespace vecvoigt::test
