#include "tests/erf/harness.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <limits>

#include "tests/support/guarded_buffer.h"
#include "tests/support/traps.h"
#include "vecvoigt/erf.hpp"

namespace vecvoigt::test {
namespace {

constexpr double kInf = std::numeric_limits<double>::infinity();
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kSmallestNormal = std::numeric_limits<double>::min();

constexpr double kComplexRows[][12] = {
#include "tests/erf/exact/complex.inc"
};
constexpr double kRealRows[][6] = {
#include "tests/erf/exact/real.inc"
};

std::string Text(Complex z) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "(%.17g, %.17g)", z.real(), z.imag());
  return text.data();
}

std::string Describe(const Relative& f, Complex z, Complex value, Complex expected) {
  return f.name + Text(z) + " is " + Text(value) + ", not " + Text(expected);
}

bool IsFinite(Complex z) { return std::isfinite(z.real()) && std::isfinite(z.imag()); }

// The error of one part, relative to `scale`. An overflow must be matched exactly.
double PartError(double value, double truth, double scale) {
  if (value == truth) return 0;
  if (!std::isfinite(value) || std::isinf(truth)) return kInf;
  return std::abs(value - truth) / std::max(scale, kSmallestNormal);
}

// What the error is relative to where the function has zeros and is smaller than this.
double FloorNearZeros(const Relative& f, Complex z) {
  const double radius = std::abs(z / 2.0);
  const bool left = z.real() < 0;
  if (radius <= 1) return 0;
  if (f.kind == Relative::erfc) return left ? 1 : 0;
  if (f.kind == Relative::erfcx) return left ? 0.5 / radius : 0;
  return f.kind == Relative::dawson ? 0.5 / radius : 1;
}

double ErrorAt(const Relative& f, Complex z, Complex value, Complex truth) {
  const double x = std::abs(z.real());
  const double y = std::abs(z.imag());
  double re_scale = std::abs(truth.real());
  double im_scale = std::abs(truth.imag());
  if (x * y <= 0.25 || (f.kind == Relative::erfcx && z.real() >= 0)) {
    if (f.kind == Relative::erfc && y > x) re_scale = std::max(re_scale, 1.0);
    if (f.kind == Relative::erfcx && z.real() < 0) re_scale = std::max(re_scale, x / (1 + y * y));
    if (f.kind == Relative::dawson && x > 0.5 && x < 2) im_scale = std::max(im_scale, y);
  } else {
    re_scale = im_scale = std::max(std::abs(truth), FloorNearZeros(f, z));
    // Where one part overflows, the modulus bounds nothing; the other is still nearly right.
    if (std::isinf(re_scale))
      re_scale = im_scale = 1e3 * std::min(std::abs(truth.real()), std::abs(truth.imag()));
  }
  return std::max(PartError(value.real(), truth.real(), re_scale),
                  PartError(value.imag(), truth.imag(), im_scale));
}

// Numbers from low to high: uniform, or log-uniform if low is positive. Either sign.
class Draw {
 public:
  double operator()(double low, double high) {
    const double t = Unit();
    const double size =
        low > 0 ? std::exp(std::log(low) + t * (std::log(high) - std::log(low))) : t * high;
    return Unit() < 0.5 ? -size : size;
  }

 private:
  double Unit() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<double>(state_ >> 11) * 0x1p-53;
  }

  std::uint64_t state_ = 1;
};

void Call(const Relative& f, std::span<const Complex> z, std::span<Complex> out,
          const Options& options) {
  f.complex_array(z, out, options);
}

void Call(const Relative& f, std::span<const double> x, std::span<double> out,
          const Options& options) {
  f.real_array(x, out, options);
}

Complex Call(const Relative& f, Complex z) { return f.complex_value(z); }
double Call(const Relative& f, double x) { return f.real_value(x); }

}  // namespace

#define VV_RELATIVE(name)                                                                  \
  Relative {                                                                               \
    Relative::name, #name, vecvoigt::name, vecvoigt::name, vecvoigt::name, vecvoigt::name, \
        reference::name, vv_##name##_z, vv_##name, vv_##name##_z_value, vv_##name##_value  \
  }

const std::array<Relative, 5>& Relatives() {
  static const std::array relatives = {VV_RELATIVE(erf), VV_RELATIVE(erfc), VV_RELATIVE(erfcx),
                                       VV_RELATIVE(erfi), VV_RELATIVE(dawson)};
  return relatives;
}

std::vector<Complex> Relative::At(const std::vector<Complex>& z, const Options& options) const {
  std::vector<Complex> values(z.size());
  complex_array(z, values, options);
  return values;
}

std::vector<double> Relative::At(const std::vector<double>& x, const Options& options) const {
  std::vector<double> values(x.size());
  real_array(x, values, options);
  return values;
}

Cases<Complex> ExactComplex(const Relative& f) {
  Cases<Complex> cases;
  for (const auto& row : kComplexRows) {
    cases.at.emplace_back(row[0], row[1]);
    cases.truth.emplace_back(row[2 + 2 * f.kind], row[3 + 2 * f.kind]);
  }
  return cases;
}

Cases<double> ExactReal(const Relative& f) {
  Cases<double> cases;
  for (const auto& row : kRealRows) {
    cases.at.push_back(row[0]);
    cases.truth.push_back(row[1 + f.kind]);
  }
  return cases;
}

Cases<Complex> RandomComplex(const Relative& f, std::size_t n) {
  // The ranges of one coordinate and of the other; each region is also used transposed.
  constexpr double kRegions[][4] = {{0, 1.5, 0, 1.5},
                                    {0, 8, 0, 8},
                                    {0, 9, 0, 0.3},
                                    {0, 40, 0, 40},
                                    {0, 39, 1e-323, 1},
                                    {0, 12, 1e-12, 1},
                                    {1e-323, 1e308, 1e-323, 1e308}};
  Draw draw;
  Cases<Complex> cases;
  for (const auto& region : kRegions) {
    for (std::size_t i = 0; i < n; ++i)
      cases.at.emplace_back(draw(region[0], region[1]), draw(region[2], region[3]));
    for (std::size_t i = 0; i < n; ++i)
      cases.at.emplace_back(draw(region[2], region[3]), draw(region[0], region[1]));
  }
  for (std::size_t i = 0; i < n; ++i) {  // beside the diagonals, where exp(−z²) is of ordinary size
    const double x = draw(10, 1e5);
    cases.at.emplace_back(x, x + draw(0, 30) / x);
  }
  for (const Complex z : cases.at) cases.truth.push_back(f.reference(z));
  return cases;
}

Cases<double> RandomReal(const Relative& f, std::size_t n) {
  constexpr double kRegions[][2] = {{0, 2}, {0, 8}, {0, 28}, {1e-9, 1e9}, {1e-323, 1e308}};
  Draw draw;
  Cases<double> cases;
  for (const auto& region : kRegions) {
    for (std::size_t i = 0; i < n; ++i) cases.at.push_back(draw(region[0], region[1]));
  }
  for (const double x : cases.at) cases.truth.push_back(f.reference(x).real());
  return cases;
}

Worst WorstError(const Relative& f, const Cases<Complex>& cases,
                 const std::vector<Complex>& values) {
  Worst worst;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double error = ErrorAt(f, cases.at[i], values[i], cases.truth[i]);
    if (!(error <= worst.error))
      worst = {std::isnan(error) ? kInf : error,
               Describe(f, cases.at[i], values[i], cases.truth[i])};
  }
  return worst;
}

Worst WorstError(const Relative& f, const Cases<double>& cases, const std::vector<double>& values) {
  Worst worst;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double error = PartError(values[i], cases.truth[i], std::abs(cases.truth[i]));
    if (!(error <= worst.error))
      worst = {std::isnan(error) ? kInf : error,
               Describe(f, cases.at[i], values[i], cases.truth[i])};
  }
  return worst;
}

bool Same(double a, double b) {
  return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

bool Same(Complex a, Complex b) { return Same(a.real(), b.real()) && Same(a.imag(), b.imag()); }

template <class T>
std::string TrapFault(const Relative& f, const Cases<T>& cases, const Options& options) {
  std::vector<T> finite;
  for (std::size_t i = 0; i < cases.at.size(); ++i) {
    if (IsFinite(cases.truth[i])) finite.push_back(cases.at[i]);
  }
  const auto all = [&] {
    static_cast<void>(f.At(finite, options));
    for (const T z : finite) Call(f, z);
  };
  if (RaisedBy(false, all) == 0) return "";
  for (const T z : finite) {
    if (RaisedBy(false, [&] { static_cast<void>(f.At(std::vector{z}, options)); }) != 0) {
      return f.name + Text(z) + " raises an exception";
    }
  }
  return std::string(f.name) + " raises an exception in a single value or among neighbours";
}

template <class T>
std::string ArrayFault(const Relative& f, const std::vector<T>& at, const Options& options) {
  const std::vector<T> expected = f.At(at, options);
  GuardedBuffer input;
  GuardedBuffer output;
  for (const std::size_t n : {0U, 1U, 3U, 7U, 8U, 9U, 15U, 17U, 33U, 255U, 257U, 700U}) {
    for (const bool in_place : {false, true}) {
      const std::span<T> in = input.Place<T>(n, {.at_end = !in_place});
      const std::span<T> out = in_place ? in : output.Place<T>(n);
      const auto source = [&](std::size_t i) { return (i * 101 + n) % at.size(); };
      for (std::size_t i = 0; i < n; ++i) in[i] = i % 13 == 5 ? kNan : at[source(i)];
      Call(f, in, out, options);
      if (!input.SurroundingsIntact() || !output.SurroundingsIntact()) return "a stray write";
      for (std::size_t i = 0; i < n; ++i) {
        if (i % 13 == 5 ? std::isnan(std::real(out[i])) : Same(out[i], expected[source(i)]))
          continue;
        return Describe(f, at[source(i)], out[i], expected[source(i)]) + " among " +
               std::to_string(n);
      }
    }
  }
  return "";
}

template std::string TrapFault(const Relative&, const Cases<Complex>&, const Options&);
template std::string TrapFault(const Relative&, const Cases<double>&, const Options&);
template std::string ArrayFault(const Relative&, const std::vector<Complex>&, const Options&);
template std::string ArrayFault(const Relative&, const std::vector<double>&, const Options&);

std::string SymmetryFault(const Relative& f, const std::vector<Complex>& z,
                          const Options& options) {
  const bool odd = f.kind != Relative::erfc && f.kind != Relative::erfcx;
  std::vector<Complex> images;
  for (const Complex point : z) images.insert(images.end(), {point, std::conj(point), -point});
  const std::vector<Complex> v = f.At(images, options);
  for (std::size_t i = 0; i < v.size(); i += 3) {
    if (!Same(v[i + 1], std::conj(v[i])))
      return Describe(f, images[i + 1], v[i + 1], std::conj(v[i]));
    if (odd && !Same(v[i + 2], -v[i])) return Describe(f, images[i + 2], v[i + 2], -v[i]);
  }
  return "";
}

std::string FormFault(const Relative& f, const std::vector<Complex>& z,
                      const std::vector<double>& x) {
  const std::vector<Complex> of_z = f.At(z);
  const std::vector<double> of_x = f.At(x);
  std::vector<Complex> c_z = z;
  std::vector<double> c_x = x;
  auto* const pairs = reinterpret_cast<double*>(c_z.data());
  if (f.c_complex_array(pairs, z.size(), pairs, nullptr) != VV_OK ||
      f.c_real_array(c_x.data(), x.size(), c_x.data(), nullptr) != VV_OK) {
    return vv_last_error();
  }
  for (std::size_t i = 0; i < z.size(); ++i) {
    const vv_complex c = f.c_complex_value(z[i].real(), z[i].imag());
    for (const Complex value : {f.complex_value(z[i]), c_z[i], Complex(c.re, c.im)}) {
      if (!Same(value, of_z[i])) return Describe(f, z[i], value, of_z[i]);
    }
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (const double value : {f.real_value(x[i]), c_x[i], f.c_real_value(x[i])}) {
      if (!Same(value, of_x[i])) return Describe(f, x[i], value, of_x[i]);
    }
  }
  return "";
}

}  // namespace vecvoigt::test
