// The functions of vecvoigt/faddeeva.hpp: they check their arguments and pass them on.

#include "vecvoigt/faddeeva.hpp"

#include "core/base/arguments.h"
#include "core/base/settings.h"
#include "core/faddeeva/any_z.h"
#include "core/faddeeva/method_choice.h"
#include "core/faddeeva/one_point.h"
#include "core/faddeeva/one_y.h"

namespace vecvoigt {
namespace {

using core::BestGrade;
using core::CheckApart;
using core::Resolve;
using core::Shape;
using kernels::Part;
using std::span;

template <class T>
T* Values(span<T> values) {
  return values.data();
}

template <class T>
T* Values(span<std::complex<T>> values) {
  return reinterpret_cast<T*>(values.data());
}

template <class T>
const T* Values(span<const std::complex<T>> values) {
  return reinterpret_cast<const T*>(values.data());
}

template <class T, class Out>
void CheckOneY(span<const T> x, Part part, span<Out> out) {
  core::CheckApartOrSame({"x", x}, {part == Part::w ? "w" : part == Part::k ? "k" : "l", out});
}

template <class T, class Out>
void OneCall(span<const T> x, T y, Part part, span<Out> out, const Options& options) {
  CheckOneY(x, part, out);
  const core::Settings settings = Resolve<T>(options, Shape::one_y, BestGrade::finest);
  if (x.empty()) return;
  core::OneY<T>(y, settings, core::SplinePays<T>(x, 0, 1, y, part, settings))
      .EvaluateAll(x, part, Values(out));
}

template <class T>
void TwoParts(span<const T> x, T y, span<T> k, span<T> l, const Options& options) {
  CheckOneY(x, Part::k, k);
  CheckOneY(x, Part::l, l);
  CheckApart({"k", k}, {"l", l});
  const core::Settings settings = Resolve<T>(options, Shape::one_y, BestGrade::finest);
  if (x.empty()) return;
  core::OneY<T>(y, settings, core::SplinePays<T>(x, 0, 1, y, Part::w, settings))
      .EvaluateApart(x, k.data(), l.data());
}

template <class Out>
void Planned(const core::OneY<double>& plan, span<const double> x, Part part, span<Out> out) {
  CheckOneY(x, part, out);
  plan.EvaluateAll(x, part, Values(out));
}

template <class T>
void Interleaved(span<const std::complex<T>> z, span<std::complex<T>> w, const Options& options) {
  CheckApart({"z", z}, {"w", w});
  core::EvaluatePlane<T>({.x = Values(z), .n = z.size(), .w = Values(w)},
                         Resolve<T>(options, Shape::any_z, BestGrade::finest));
}

template <class T>
void Separate(span<const T> x, span<const T> y, span<std::complex<T>> w, const Options& options) {
  core::CheckLengths({"x", x}, {"y", y});
  CheckApart({"x", x}, {"w", w});
  CheckApart({"y", y}, {"w", w});
  core::EvaluatePlane<T>({.x = x.data(), .y = y.data(), .n = x.size(), .w = Values(w)},
                         Resolve<T>(options, Shape::any_z, BestGrade::finest));
}

using Complex = std::complex<double>;
using ComplexFloat = std::complex<float>;

}  // namespace

void faddeeva(span<const double> x, double y, span<Complex> w, const Options& options) {
  OneCall(x, y, Part::w, w, options);
}

void voigt_k(span<const double> x, double y, span<double> k, const Options& options) {
  OneCall(x, y, Part::k, k, options);
}

void voigt_l(span<const double> x, double y, span<double> l, const Options& options) {
  OneCall(x, y, Part::l, l, options);
}

void voigt_kl(span<const double> x, double y, span<double> k, span<double> l,
              const Options& options) {
  TwoParts(x, y, k, l, options);
}

void faddeeva(span<const float> x, float y, span<ComplexFloat> w, const Options& options) {
  OneCall(x, y, Part::w, w, options);
}

void voigt_k(span<const float> x, float y, span<float> k, const Options& options) {
  OneCall(x, y, Part::k, k, options);
}

void voigt_l(span<const float> x, float y, span<float> l, const Options& options) {
  OneCall(x, y, Part::l, l, options);
}

void voigt_kl(span<const float> x, float y, span<float> k, span<float> l, const Options& options) {
  TwoParts(x, y, k, l, options);
}

void faddeeva(span<const Complex> z, span<Complex> w, const Options& options) {
  Interleaved(z, w, options);
}

void faddeeva(span<const ComplexFloat> z, span<ComplexFloat> w, const Options& options) {
  Interleaved(z, w, options);
}

void faddeeva(span<const double> x, span<const double> y, span<Complex> w, const Options& options) {
  Separate(x, y, w, options);
}

void faddeeva(span<const float> x, span<const float> y, span<ComplexFloat> w,
              const Options& options) {
  Separate(x, y, w, options);
}

Complex faddeeva(Complex z, const Options& options) {
  return core::EvaluatePoint(z.real(), z.imag(),
                             Resolve<double>(options, Shape::any_z, BestGrade::finest));
}

void faddeeva_derivative(span<const Complex> z, span<Complex> dw, const Options& options) {
  CheckApart({"z", z}, {"dw", dw});
  core::EvaluatePlane<double>({.x = Values(z), .n = z.size(), .dw = Values(dw)},
                              Resolve<double>(options, Shape::any_z));
}

void faddeeva_with_derivative(span<const Complex> z, span<Complex> w, span<Complex> dw,
                              const Options& options) {
  CheckApart({"z", z}, {"w", w});
  CheckApart({"z", z}, {"dw", dw});
  CheckApart({"w", w}, {"dw", dw});
  core::EvaluatePlane<double>({.x = Values(z), .n = z.size(), .w = Values(w), .dw = Values(dw)},
                              Resolve<double>(options, Shape::any_z));
}

struct Plan::State : core::OneY<double> {
  using OneY::OneY;
};

Plan::Plan(double y, const Options& options)
    : state_(std::make_shared<const State>(
          y, Resolve<double>(options, Shape::one_y, BestGrade::finest), true)) {}

void Plan::faddeeva(span<const double> x, span<Complex> w) const {
  Planned(*state_, x, Part::w, w);
}

void Plan::voigt_k(span<const double> x, span<double> k) const { Planned(*state_, x, Part::k, k); }

void Plan::voigt_l(span<const double> x, span<double> l) const { Planned(*state_, x, Part::l, l); }

double Plan::y() const noexcept { return state_->Y(); }

}  // namespace vecvoigt
