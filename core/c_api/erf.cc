#include "vecvoigt/erf.h"

#include <complex>

#include "core/c_api/boundary.h"
#include "dispatch/dispatch.h"
#include "kernels/erf/table.h"
#include "vecvoigt/erf.hpp"

namespace vecvoigt::c_api {
namespace {

// Calls an error function on arrays of T, which is double or a complex pair of them.
template <class T>
int CallOnArrays(void (*function)(std::span<const T>, std::span<T>, const Options&),
                 const double* in, size_t n, double* out, const vv_options* options) {
  return Guard([&] {
    function(Array(reinterpret_cast<const T*>(in), n, sizeof(T) == sizeof(double) ? "x" : "z"),
             Array(reinterpret_cast<T*>(out), n, "out"), ToOptions(options));
  });
}

vv_complex ToStruct(std::complex<double> value) { return {value.real(), value.imag()}; }

double ErfOfReal(kernels::ErfFunction function, double x) {
  return dispatch::ChooseForPoints().kernels->erf.real_point(function, x);
}

}  // namespace
}  // namespace vecvoigt::c_api

using vecvoigt::c_api::CallOnArrays;
using vecvoigt::c_api::ErfOfReal;
using vecvoigt::c_api::ToStruct;
using vecvoigt::kernels::ErfFunction;

int vv_erf_z(const double* z, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<std::complex<double>>(vecvoigt::erf, z, n, out, options);
}

int vv_erfc_z(const double* z, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<std::complex<double>>(vecvoigt::erfc, z, n, out, options);
}

int vv_erfcx_z(const double* z, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<std::complex<double>>(vecvoigt::erfcx, z, n, out, options);
}

int vv_erfi_z(const double* z, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<std::complex<double>>(vecvoigt::erfi, z, n, out, options);
}

int vv_dawson_z(const double* z, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<std::complex<double>>(vecvoigt::dawson, z, n, out, options);
}

int vv_erf(const double* x, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<double>(vecvoigt::erf, x, n, out, options);
}

int vv_erfc(const double* x, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<double>(vecvoigt::erfc, x, n, out, options);
}

int vv_erfcx(const double* x, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<double>(vecvoigt::erfcx, x, n, out, options);
}

int vv_erfi(const double* x, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<double>(vecvoigt::erfi, x, n, out, options);
}

int vv_dawson(const double* x, size_t n, double* out, const vv_options* options) {
  return CallOnArrays<double>(vecvoigt::dawson, x, n, out, options);
}

vv_complex vv_erf_z_value(double x, double y) { return ToStruct(vecvoigt::erf({x, y})); }
vv_complex vv_erfc_z_value(double x, double y) { return ToStruct(vecvoigt::erfc({x, y})); }
vv_complex vv_erfcx_z_value(double x, double y) { return ToStruct(vecvoigt::erfcx({x, y})); }
vv_complex vv_erfi_z_value(double x, double y) { return ToStruct(vecvoigt::erfi({x, y})); }
vv_complex vv_dawson_z_value(double x, double y) { return ToStruct(vecvoigt::dawson({x, y})); }

double vv_erf_value(double x) { return ErfOfReal(ErfFunction::erf, x); }
double vv_erfc_value(double x) { return ErfOfReal(ErfFunction::erfc, x); }
double vv_erfcx_value(double x) { return ErfOfReal(ErfFunction::erfcx, x); }
double vv_erfi_value(double x) { return ErfOfReal(ErfFunction::erfi, x); }
double vv_dawson_value(double x) { return ErfOfReal(ErfFunction::dawson, x); }
