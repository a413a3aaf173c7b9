// What a caller may choose, and what the library chose.
#ifndef VECVOIGT_OPTIONS_HPP
#define VECVOIGT_OPTIONS_HPP

#include <string_view>
#include <vector>

#include "vecvoigt/export.h"

namespace vecvoigt {

/// An instruction set.
enum class Isa {
  automatic = 0,  ///< the one that VECVOIGT_ISA names, or else the best this CPU has
  portable = 1,
  avx2 = 2,
  avx512 = 3,
  neon = 4,
};

/// How the region around the origin is computed. Only functions of one y can use a spline.
enum class Method {
  automatic = 0,    ///< `spline` or `table_free`, whichever is faster for the call
  spline = 1,       ///< a table for this y that fits the cache
  table_free = 2,   ///< rational approximations, with no set-up
  paper = 3,        ///< the cubic spline of Abrarov et al. (2022); double only, good to 1e-8
  paper_dense = 4,  ///< the same with about three times the knots; good to 1e-10
};

/// A field left at zero means the default.
struct Options {
  /// Largest relative error accepted in K and in L, each. The default is 1e-13 in double and 2e-6
  /// in float, and 1e-6 is faster than 1e-13. K, L and w in double go down to 4e-15. Less than a
  /// function can keep is refused.
  double tolerance = 0;
  /// Most threads to use. The default is OpenMP's. Short calls use one.
  int threads = 0;
  Method method = Method::automatic;
  Isa isa = Isa::automatic;
};

/// The library's version, as "major.minor.patch".
VV_API const char* version() noexcept;

/// The instruction sets that this CPU can run, best first.
VV_API std::vector<Isa> supported_isas();

/// The instruction set that calls with these options run on. Throws if the options or
/// VECVOIGT_ISA, which is read once, name one that cannot be used.
VV_API Isa active_isa(const Options& options = {});

/// The threads that a long call with these options would use here: 1 inside a parallel region.
VV_API int active_threads(const Options& options = {});

/// "auto", "portable", "avx2", "avx512" or "neon".
VV_API const char* isa_name(Isa isa) noexcept;

/// The inverse of `isa_name`. Throws on any other name.
VV_API Isa parse_isa(std::string_view name);

}  // namespace vecvoigt

#endif
