// vecvoigt check: the library against its scalar reference, on this machine.
#include <cmath>
#include <complex>
#include <cstdio>
#include <stdexcept>

#include "tools/cli/check/built_on_w.h"
#include "tools/cli/check/errors.h"
#include "tools/cli/commands.h"
#include "tools/cli/text.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/point.hpp"
#include "vecvoigt/reference.hpp"

namespace vecvoigt::cli {
namespace {

constexpr double kFinestGrade = 4e-15;
constexpr double kShapeAccuracy = 1e-10;
constexpr double kHitranGrade = 1e-6;
constexpr double kFloatAccuracy = 2e-6;
constexpr double kDerivativeAccuracy = 1e-11;

// The same x at several y, row by row, with the reference's values.
template <class Real>
struct Sample {
  std::vector<Real> x;
  std::vector<Real> y;
  std::vector<std::complex<Real>> z = {};
  std::vector<Complex> w = {};
};

// A sorted run through the core, then the core and magnitudes from 1e-9 to 1e9 in no order: the
// kernels treat the two differently.
template <class Real>
Sample<Real> MakeSample(const std::vector<Real>& ys) {
  constexpr int kRun = 1500;
  constexpr double kGoldenRatio = 0.6180339887498949;
  Sample<Real> sample{{0}, ys};
  for (int i = 0; i < kRun; ++i) sample.x.push_back(static_cast<Real>(-10 + 20.0 * i / (kRun - 1)));
  for (int i = 0; i < kRun; ++i) {
    const double u = 2 * std::fmod(i * kGoldenRatio, 1.0) - 1;
    const double x = i % 3 == 0 ? std::pow(10.0, 9 * u) : i % 3 == 1 ? 8 * u : 40 * u;
    sample.x.push_back(static_cast<Real>(i % 2 == 0 ? x : -x));
  }
  for (const Real y : ys) {
    for (const Real x : sample.x) {
      sample.z.emplace_back(x, y);
      sample.w.push_back(reference::faddeeva(Complex(x, y)));
    }
  }
  return sample;
}

// w, K alone and L alone, which are separate kernels.
template <class Real>
Errors OneYErrors(const Sample<Real>& sample, const Options& options) {
  const std::size_t size = sample.x.size();
  std::vector<std::complex<Real>> w(size);
  std::vector<Real> k(size);
  std::vector<Real> l(size);
  Errors errors;
  for (std::size_t row = 0; row < sample.y.size(); ++row) {
    faddeeva(sample.x, sample.y[row], w, options);
    voigt_k(sample.x, sample.y[row], k, options);
    voigt_l(sample.x, sample.y[row], l, options);
    for (std::size_t i = 0; i < size; ++i) {
      errors.IncludeRelative(w[i], sample.w[row * size + i]);
      errors.IncludeRelative(std::complex(k[i], l[i]), sample.w[row * size + i]);
    }
  }
  return errors;
}

template <class Real>
Errors AnyZErrors(const Sample<Real>& sample, const Options& options) {
  std::vector<std::complex<Real>> w(sample.z.size());
  faddeeva(sample.z, w, options);
  Errors errors;
  for (std::size_t i = 0; i < w.size(); ++i) {
    const Complex z = sample.z[i];
    if (z.imag() >= 0) {
      errors.IncludeRelative(w[i], sample.w[i]);
    } else {
      // w(z) = 2·exp(−z²) − w(−z) has zeros, so the bound is on its two terms.
      const double gaussian = 2 * std::exp(-(z * z).real());
      const double scale = std::abs(reference::faddeeva(-z)) + gaussian;
      errors.Include(w[i], sample.w[i], scale, scale);
    }
  }
  return errors;
}

Errors DerivativeErrors(const Sample<double>& sample, const Options& options) {
  std::vector<Complex> derivative(sample.z.size());
  faddeeva_derivative(sample.z, derivative, options);
  Errors errors;
  for (std::size_t i = 0; i < derivative.size(); ++i) {
    const Complex exact = reference::faddeeva_derivative(sample.z[i]);
    errors.Include(derivative[i], exact, std::abs(exact), std::abs(exact));
  }
  return errors;
}

Errors PointErrors(const Sample<double>& sample) {
  Errors errors;
  for (std::size_t i = 0; i < sample.z.size(); ++i) {
    const double x = sample.z[i].real();
    const double y = sample.z[i].imag();
    errors.IncludeRelative(Complex(voigt_k(x, y), voigt_l(x, y)), sample.w[i]);
  }
  return errors;
}

// Prints a table of checks, and counts those that fail.
class Checker {
 public:
  explicit Checker(const CheckRequest& request) : request_(request) {
    std::printf("Largest relative error against the scalar reference, for |x| from 0 to 1e9\n\n");
    std::printf("%-9s %-7s %-22s %8s %9s %9s\n", "set", "type", "call", "limit", "K", "L");
  }

  void Check(Isa isa) {
    isa_ = isa;
    for (const double grade : {kFullAccuracy, kHitranGrade}) {
      Report("double", "one y, spline", grade, OneYErrors(upper_, With(Method::spline, grade)));
      Report("double", "one y, table-free", grade,
             OneYErrors(upper_, With(Method::table_free, grade)));
      Report("double", "any z, y >= 0", grade, AnyZErrors(upper_, With(Method::automatic, grade)));
      Report("double", "any z, y < 0", grade, AnyZErrors(lower_, With(Method::automatic, grade)));
    }
    Report("double", "one y, paper", 1e-8, OneYErrors(upper_, With(Method::paper, 0)));
    Report("double", "one y, paper-dense", 1e-10, OneYErrors(upper_, With(Method::paper_dense, 0)));
    Report("double", "derivative", kDerivativeAccuracy,
           DerivativeErrors(upper_, With(Method::automatic, 0)));
    Report("float", "one y, spline", kFloatAccuracy, OneYErrors(single_, With(Method::spline, 0)));
    Report("float", "one y, table-free", kFloatAccuracy,
           OneYErrors(single_, With(Method::table_free, 0)));
    Report("float", "any z, y >= 0", kFloatAccuracy,
           AnyZErrors(single_, With(Method::automatic, 0)));
    Report("double", "one y, finest", kFinestGrade,
           OneYErrors(upper_, With(Method::automatic, kFinestGrade)));
    Report("double", "any z, y >= 0", kFinestGrade,
           AnyZErrors(upper_, With(Method::automatic, kFinestGrade)));
    Report("double", "any z, y < 0", kFinestGrade,
           AnyZErrors(lower_, With(Method::automatic, kFinestGrade)));
    CheckWhatIsBuiltOnW();
  }

  // They take no options, so `isa` must be the default one.
  void CheckPointCalls(Isa isa) {
    isa_ = isa;
    Report("double", "point calls", kFullAccuracy, PointErrors(upper_));
  }

  void Conclude() const {
    if (failures_ > 0) {
      std::fflush(stdout);
      throw std::runtime_error(std::to_string(failures_) + " of " + Counted(checks_, "check") +
                               " are out of tolerance");
    }
    std::printf("\nAll %s are within tolerance.\n", Counted(checks_, "check").c_str());
  }

 private:
  [[nodiscard]] Options With(Method method, double tolerance) const {
    return {tolerance, request_.options.threads, method, isa_};
  }

  void Report(const char* type, const char* call, double promise, Errors errors) {
    const double limit = request_.max_error.value_or(promise);
    ++checks_;
    if (!errors.Within(limit)) ++failures_;
    std::printf("%-9s %-7s %-22s %8.2g %9.1e %9.1e  %s\n", isa_name(isa_), type, call, limit,
                errors.k, errors.l, errors.Within(limit) ? "ok" : "FAILED");
  }

  void CheckWhatIsBuiltOnW() {
    const auto at = [&](double tolerance) { return With(Method::automatic, tolerance); };
    Report("double", "erf family, real", kFinestGrade, erf_.RealErrors(at(0)));
    for (const double grade : {kFullAccuracy, kHitranGrade}) {
      Report("double", "erf family, complex", grade, erf_.ComplexErrors(at(grade)));
    }
    for (const double grade : {kShapeAccuracy, kHitranGrade}) {
      Report("double", "Hartmann-Tran", grade, shapes_.ProfileErrors(at(grade)));
    }
    Report("double", "spectrum, sparse", kHitranGrade, sparse_.FastSumErrors(at(kHitranGrade)));
    Report("double", "spectrum, dense", kHitranGrade, dense_.FastSumErrors(at(kHitranGrade)));
  }

  const CheckRequest& request_;
  Isa isa_ = Isa::automatic;  // of the rows being printed
  Sample<double> upper_ = MakeSample<double>({0, 1e-12, 1e-8, 1e-6, 1e-3, 0.1, 1, 4, 7, 30, 1e4});
  Sample<double> lower_ = MakeSample<double>({-1e-8, -0.5, -5});
  Sample<float> single_ = MakeSample<float>({1e-8F, 1e-6F, 1e-3F, 0.1F, 1, 4, 7, 30, 1e4F});
  ErfSample erf_{upper_.x};
  ShapeSample shapes_{upper_.x};
  SpectrumSample sparse_{100, request_.options.threads};
  SpectrumSample dense_{30'000, request_.options.threads};
  std::size_t checks_ = 0;
  std::size_t failures_ = 0;
};

}  // namespace

void RunCheck(const CheckRequest& request) {
  if (request.speed) return RunSpeedCheck(request);
  const Isa chosen = active_isa(request.options);
  const bool all = request.options.isa == Isa::automatic;
  Checker checker(request);
  for (const Isa isa : supported_isas()) {
    if (all || isa == chosen) checker.Check(isa);
    if (all && isa == chosen) checker.CheckPointCalls(isa);
  }
  checker.Conclude();
}

}  // namespace vecvoigt::cli
