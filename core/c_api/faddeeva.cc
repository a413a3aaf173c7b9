#include "vecvoigt/faddeeva.h"

#include <complex>

#include "core/c_api/boundary.h"
#include "vecvoigt/faddeeva.hpp"

struct vv_plan {
  vecvoigt::Plan plan;
};

namespace {

using vecvoigt::c_api::Array;
using vecvoigt::c_api::Guard;
using vecvoigt::c_api::Required;
using vecvoigt::c_api::ToOptions;

template <class T>
std::span<std::complex<T>> Pairs(T* data, size_t n, const char* name) {
  return Array(reinterpret_cast<std::complex<T>*>(data), n, name);
}

template <class T>
std::span<const std::complex<T>> Pairs(const T* data, size_t n, const char* name) {
  return Array(reinterpret_cast<const std::complex<T>*>(data), n, name);
}

}  // namespace

int vv_faddeeva(const double* x, size_t n, double y, double* w, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::faddeeva(Array(x, n, "x"), y, Pairs(w, n, "w"), ToOptions(options)); });
}

int vv_voigt_k(const double* x, size_t n, double y, double* k, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::voigt_k(Array(x, n, "x"), y, Array(k, n, "k"), ToOptions(options)); });
}

int vv_voigt_l(const double* x, size_t n, double y, double* l, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::voigt_l(Array(x, n, "x"), y, Array(l, n, "l"), ToOptions(options)); });
}

int vv_voigt_kl(const double* x, size_t n, double y, double* k, double* l,
                const vv_options* options) {
  return Guard([&] {
    vecvoigt::voigt_kl(Array(x, n, "x"), y, Array(k, n, "k"), Array(l, n, "l"), ToOptions(options));
  });
}

int vv_faddeeva_z(const double* z, size_t n, double* w, const vv_options* options) {
  return Guard([&] { vecvoigt::faddeeva(Pairs(z, n, "z"), Pairs(w, n, "w"), ToOptions(options)); });
}

int vv_faddeeva_xy(const double* x, const double* y, size_t n, double* w,
                   const vv_options* options) {
  return Guard([&] {
    vecvoigt::faddeeva(Array(x, n, "x"), Array(y, n, "y"), Pairs(w, n, "w"), ToOptions(options));
  });
}

int vv_faddeeva_f(const float* x, size_t n, float y, float* w, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::faddeeva(Array(x, n, "x"), y, Pairs(w, n, "w"), ToOptions(options)); });
}

int vv_voigt_k_f(const float* x, size_t n, float y, float* k, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::voigt_k(Array(x, n, "x"), y, Array(k, n, "k"), ToOptions(options)); });
}

int vv_voigt_l_f(const float* x, size_t n, float y, float* l, const vv_options* options) {
  return Guard(
      [&] { vecvoigt::voigt_l(Array(x, n, "x"), y, Array(l, n, "l"), ToOptions(options)); });
}

int vv_voigt_kl_f(const float* x, size_t n, float y, float* k, float* l,
                  const vv_options* options) {
  return Guard([&] {
    vecvoigt::voigt_kl(Array(x, n, "x"), y, Array(k, n, "k"), Array(l, n, "l"), ToOptions(options));
  });
}

int vv_faddeeva_z_f(const float* z, size_t n, float* w, const vv_options* options) {
  return Guard([&] { vecvoigt::faddeeva(Pairs(z, n, "z"), Pairs(w, n, "w"), ToOptions(options)); });
}

int vv_faddeeva_xy_f(const float* x, const float* y, size_t n, float* w,
                     const vv_options* options) {
  return Guard([&] {
    vecvoigt::faddeeva(Array(x, n, "x"), Array(y, n, "y"), Pairs(w, n, "w"), ToOptions(options));
  });
}

int vv_faddeeva_point(double x, double y, double* w, const vv_options* options) {
  return Guard([&] { Pairs(w, 1, "w")[0] = vecvoigt::faddeeva({x, y}, ToOptions(options)); });
}

int vv_faddeeva_derivative_z(const double* z, size_t n, double* dw, const vv_options* options) {
  return Guard([&] {
    vecvoigt::faddeeva_derivative(Pairs(z, n, "z"), Pairs(dw, n, "dw"), ToOptions(options));
  });
}

int vv_faddeeva_with_derivative_z(const double* z, size_t n, double* w, double* dw,
                                  const vv_options* options) {
  return Guard([&] {
    vecvoigt::faddeeva_with_derivative(Pairs(z, n, "z"), Pairs(w, n, "w"), Pairs(dw, n, "dw"),
                                       ToOptions(options));
  });
}

int vv_plan_create(double y, vv_plan** plan, const vv_options* options) {
  return Guard([&] {
    vv_plan*& result = Required(plan, "plan");
    result = new vv_plan{vecvoigt::Plan(y, ToOptions(options))};
  });
}

void vv_plan_destroy(vv_plan* plan) { delete plan; }

int vv_plan_faddeeva(const vv_plan* plan, const double* x, size_t n, double* w) {
  return Guard([&] { Required(plan, "plan").plan.faddeeva(Array(x, n, "x"), Pairs(w, n, "w")); });
}

int vv_plan_voigt_k(const vv_plan* plan, const double* x, size_t n, double* k) {
  return Guard([&] { Required(plan, "plan").plan.voigt_k(Array(x, n, "x"), Array(k, n, "k")); });
}

int vv_plan_voigt_l(const vv_plan* plan, const double* x, size_t n, double* l) {
  return Guard([&] { Required(plan, "plan").plan.voigt_l(Array(x, n, "x"), Array(l, n, "l")); });
}
