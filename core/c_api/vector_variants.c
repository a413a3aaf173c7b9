/* vv_k, vv_l and vv_voigt as a vectorising compiler calls them. The vector function ABIs of x86-64
 * and AArch64 name each _ZGV<instruction set>N<lanes><a v for each argument>_<function>.
 *
 * core/CMakeLists.txt compiles this once for each width of register, which VV_LANES names. The code
 * only moves the lanes to memory, so it needs no more of the CPU than its caller does; the
 * dispatcher chooses the kernel. It is C, which has no inline functions to share with other
 * objects.
 */
#include "core/c_api/lanes.h"
#include "vecvoigt/point.h"

#ifdef __aarch64__
#define VV_VARIANT VV_API __attribute__((aarch64_vector_pcs))
#else
#define VV_VARIANT VV_API
#endif

typedef double Vector __attribute__((vector_size(VV_LANES * sizeof(double))));

typedef union Lanes {
  Vector vector;
  double at[VV_LANES];
} Lanes;

#define VV_PART_VARIANT(name, function, lanes_function)                          \
  VV_VARIANT Vector name(Vector x_vector, Vector y_vector) {                     \
    const Lanes x = {x_vector};                                                  \
    const Lanes y = {y_vector};                                                  \
    Lanes out;                                                                   \
    if (!lanes_function(x.at, y.at, VV_LANES, out.at)) {                         \
      for (int i = 0; i < VV_LANES; ++i) out.at[i] = function(x.at[i], y.at[i]); \
    }                                                                            \
    return out.vector;                                                           \
  }

#define VV_PROFILE_VARIANT(name)                                                                  \
  VV_VARIANT Vector name(Vector x_vector, Vector sigma_vector, Vector gamma_vector) {             \
    const Lanes x = {x_vector};                                                                   \
    const Lanes sigma = {sigma_vector};                                                           \
    const Lanes gamma = {gamma_vector};                                                           \
    Lanes out;                                                                                    \
    if (!vecvoigt_voigt_lanes(x.at, sigma.at, gamma.at, VV_LANES, out.at)) {                      \
      for (int i = 0; i < VV_LANES; ++i) out.at[i] = vv_voigt(x.at[i], sigma.at[i], gamma.at[i]); \
    }                                                                                             \
    return out.vector;                                                                            \
  }

#define VV_VARIANTS(kind)                                      \
  VV_PART_VARIANT(_ZGV##kind##vv_vv_k, vv_k, vecvoigt_k_lanes) \
  VV_PART_VARIANT(_ZGV##kind##vv_vv_l, vv_l, vecvoigt_l_lanes) \
  VV_PROFILE_VARIANT(_ZGV##kind##vvv_vv_voigt)

#if defined(__aarch64__) && VV_LANES == 1
VV_VARIANTS(nN1)
#elif defined(__aarch64__)
VV_VARIANTS(nN2)
#elif VV_LANES == 2
VV_VARIANTS(bN2) /* SSE2 */
#elif VV_LANES == 4
VV_VARIANTS(cN4) /* AVX */
VV_VARIANTS(dN4) /* AVX2 */
#else
VV_VARIANTS(eN8) /* AVX-512 */
#endif
