/* Loops that call the vector variants by name, so that each is tested with any compiler. */
#include "tests/faddeeva/user_loops.h"

#ifdef __aarch64__
#define VV_CONVENTION __attribute__((aarch64_vector_pcs))
#else
#define VV_CONVENTION
#endif

#define VV_VARIANT(suffix) VV_JOIN(_ZGV, VV_KIND, suffix)

typedef double Vector __attribute__((vector_size(VV_LANES * sizeof(double))));
typedef Vector Unaligned __attribute__((aligned(sizeof(double)), may_alias));

#define VV_AT(array) (*(const Unaligned*)(array + i))

VV_CONVENTION Vector VV_VARIANT(vv_vv_k)(Vector, Vector);
VV_CONVENTION Vector VV_VARIANT(vv_vv_l)(Vector, Vector);
VV_CONVENTION Vector VV_VARIANT(vvv_vv_voigt)(Vector, Vector, Vector);

static void DirectK(const double* x, const double* y, size_t n, double* out) {
  for (size_t i = 0; i < n; i += VV_LANES) {
    *(Unaligned*)(out + i) = VV_VARIANT(vv_vv_k)(VV_AT(x), VV_AT(y));
  }
}

static void DirectL(const double* x, const double* y, size_t n, double* out) {
  for (size_t i = 0; i < n; i += VV_LANES) {
    *(Unaligned*)(out + i) = VV_VARIANT(vv_vv_l)(VV_AT(x), VV_AT(y));
  }
}

static void DirectVoigt(const double* x, const double* sigma, const double* gamma, size_t n,
                        double* out) {
  for (size_t i = 0; i < n; i += VV_LANES) {
    *(Unaligned*)(out + i) = VV_VARIANT(vvv_vv_voigt)(VV_AT(x), VV_AT(sigma), VV_AT(gamma));
  }
}

const struct UserLoops VV_JOIN(direct, _, VV_KIND) = {DirectK, DirectL, DirectVoigt};
