// The promises of the error functions as checks. A "fault" is "" if the promise holds, and else
// describes one case that breaks it.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "vecvoigt/erf.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::test {

using Complex = std::complex<double>;

// Every form of one function.
struct Relative {
  enum Kind { erf, erfc, erfcx, erfi, dawson } kind;
  const char* name;
  void (*complex_array)(std::span<const Complex>, std::span<Complex>, const Options&);
  void (*real_array)(std::span<const double>, std::span<double>, const Options&);
  Complex (*complex_value)(Complex);
  double (*real_value)(double);
  Complex (*reference)(Complex);
  int (*c_complex_array)(const double*, size_t, double*, const vv_options*);
  int (*c_real_array)(const double*, size_t, double*, const vv_options*);
  vv_complex (*c_complex_value)(double, double);
  double (*c_real_value)(double);

  [[nodiscard]] std::vector<Complex> At(const std::vector<Complex>& z,
                                        const Options& options = {}) const;
  [[nodiscard]] std::vector<double> At(const std::vector<double>& x,
                                       const Options& options = {}) const;
};

const std::array<Relative, 5>& Relatives();

// Arguments, and the true values there.
template <class T>
struct Cases {
  std::vector<T> at;
  std::vector<T> truth;
};

// From arbitrary precision.
Cases<Complex> ExactComplex(const Relative& f);
Cases<double> ExactReal(const Relative& f);

// From the reference code, with n random points in each of several regions.
Cases<Complex> RandomComplex(const Relative& f, std::size_t n);
Cases<double> RandomReal(const Relative& f, std::size_t n);

// The largest error, in the measure of docs/error-functions.md, and where it is.
struct Worst {
  double error = 0;
  std::string where;
};

Worst WorstError(const Relative& f, const Cases<Complex>& cases,
                 const std::vector<Complex>& values);
Worst WorstError(const Relative& f, const Cases<double>& cases, const std::vector<double>& values);

// Whether the bits are the same, or else both are NaN.
bool Same(double a, double b);
bool Same(Complex a, Complex b);

// The cases with a finite result raise no invalid, divide-by-zero or overflow exception.
template <class T>
std::string TrapFault(const Relative& f, const Cases<T>& cases, const Options& options);

// A point's bits depend on neither its neighbours, NaN among them, nor the array's length, nor
// whether the call is in place. Nothing outside the arrays is touched.
template <class T>
std::string ArrayFault(const Relative& f, const std::vector<T>& at, const Options& options);

// f(conj z) = conj f(z), and f(−z) = −f(z) for the odd functions, to the bit.
std::string SymmetryFault(const Relative& f, const std::vector<Complex>& z, const Options& options);

// The single values and the C interface give the bits of the C++ arrays.
std::string FormFault(const Relative& f, const std::vector<Complex>& z,
                      const std::vector<double>& x);

}  // namespace vecvoigt::test
