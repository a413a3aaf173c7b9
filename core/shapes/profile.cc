// The Voigt profile V = A·Re[(1 − iY)·w(z)], with z = s·(ν − centre + iγ), s = 1/(σ√2), A = s/√π
// and Y the mixing. Its derivatives are
//   by the centre  −A·s·Re[(1 − iY)·w′]
//   by γ           −A·s·Im[(1 − iY)·w′]
//   by σ            A·s²·σ·Re[(1 − iY)·w″], since V obeys the heat equation in σ²/2.

#include "core/shapes/profile.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "core/base/arguments.h"
#include "core/base/threads.h"
#include "core/faddeeva/method_choice.h"
#include "core/faddeeva/one_y.h"
#include "core/shapes/widths.h"

namespace vecvoigt {
namespace core {
namespace {

using kernels::Part;

constexpr std::size_t kChunk = 512;

// A σ below this fraction of |ν − centre + iγ| changes nothing in a double, so it can be raised to
// that. This is how the Lorentzian needs no formula of its own.
constexpr double kNegligible = 1e-9;

struct Line {
  double centre;
  double shift;  // from there to the peak; the sum of the two would be rounded
  double sigma;
  double gamma;
  double mixing;
  double strength;
  double sigma_per_unit;
  double gamma_per_unit;
};

// The profile, then its derivatives by centre, σ and γ. Null for what is not wanted.
using Outputs = std::array<double*, 4>;

Outputs Advance(Outputs out, std::size_t by) {
  for (double*& values : out) values = values == nullptr ? nullptr : values + by;
  return out;
}

bool WantsDerivatives(const Outputs& out) {
  return out[1] != nullptr || out[2] != nullptr || out[3] != nullptr;
}

Part PartFor(const Line& line, const Outputs& out) {
  return line.mixing == 0 && !WantsDerivatives(out) ? Part::k : Part::w;
}

// The profile of a line whose scale is ordinary, at points within 1e50 widths of its centre.
class OrdinaryProfile {
 public:
  // `unit` is σ√2, or more if σ is negligible.
  OrdinaryProfile(const Line& line, double unit, const Settings& settings, bool spline_pays)
      : line_(line),
        unit_(unit),
        kernels_(*settings.kernels),
        w_(line.gamma / unit, settings, spline_pays) {}

  // For n ≤ kChunk. Writes nothing and fails if a point is too far out, or NaN.
  bool Evaluate(const double* grid, std::size_t n, const Outputs& out, bool add) const {
    alignas(64) std::array<double, kChunk> x;
    alignas(64) std::array<double, 2 * kChunk> w;
    const double s = 1 / unit_;
    const double reach = unit_ * 1e50;
    if (line_.shift == 0) {
      if (!kernels_.reduce_grid(grid, n, line_.centre, s, reach, x.data())) return false;
    } else if (!kernels_.reduce_grid(grid, n, line_.centre, 1, 1e300, w.data()) ||
               !kernels_.reduce_grid(w.data(), n, line_.shift, s, reach, x.data())) {
      return false;
    }
    const double height = s * std::numbers::inv_sqrtpi;
    if (PartFor(line_, out) == Part::k) {
      w_.Evaluate(x.data(), n, Part::k, w.data());
      kernels_.scale(w.data(), n, height, line_.strength, add, out[0]);
      return true;
    }
    w_.Evaluate(x.data(), n, Part::w, w.data());
    const std::array<double, 2> real_part = {1, line_.mixing};
    if (out[0] != nullptr)
      kernels_.scale_pairs(w.data(), n, real_part.data(), height, line_.strength, add, out[0]);
    if (WantsDerivatives(out)) Differentiate(x.data(), w.data(), n, out);
    return true;
  }

 private:
  // Not inlined, so that the kernels of w do not run on top of these arrays.
  [[gnu::noinline]] void Differentiate(const double* x, const double* w, std::size_t n,
                                       const Outputs& out) const {
    alignas(64) std::array<double, kChunk> y;
    alignas(64) std::array<double, 2 * kChunk> dw;
    alignas(64) std::array<double, 2 * kChunk> d2w;
    std::fill_n(y.begin(), n, w_.Y());
    kernels_.derivatives(x, y.data(), w, n, dw.data(), out[2] == nullptr ? nullptr : d2w.data());

    const double s = 1 / unit_;
    const std::array<double, 2> real_part = {1, line_.mixing};
    const std::array<double, 2> imaginary_part = {-line_.mixing, 1};
    const auto emit = [&](const double* pairs, const double* part, double factor, double* to) {
      if (to != nullptr)
        kernels_.scale_pairs(pairs, n, part, s * s * std::numbers::inv_sqrtpi, factor, false, to);
    };
    emit(dw.data(), real_part.data(), -1, out[1]);
    emit(d2w.data(), real_part.data(), line_.sigma * s * line_.sigma_per_unit, out[2]);
    emit(dw.data(), imaginary_part.data(), -line_.gamma_per_unit, out[3]);
  }

  Line line_;
  double unit_;
  const kernels::FaddeevaKernels& kernels_;
  OneY<double> w_;
};

// One point of any line: all lengths are scaled by a power of two that makes the line ordinary.
void EvaluateExtreme(double point, Line line, Settings settings, const Outputs& out, bool add) {
  std::array<double, 4> values{};
  const int halved = std::abs(point) > 1e300 || std::abs(line.centre) > 1e300 ? 1 : 0;
  const double offset = std::ldexp(point, -halved) - std::ldexp(line.centre, -halved) -
                        std::ldexp(line.shift, -halved);
  const double size = std::max({std::abs(offset), line.sigma, line.gamma});
  if (std::isnan(point)) {
    values.fill(point);
  } else if (size == 0) {
    values[0] = line.strength == 0 ? 0 : line.strength * std::numeric_limits<double>::infinity();
  } else if (std::isfinite(point)) {
    const int exponent = std::ilogb(size);
    int strength_exponent = 0;
    const double scaled_offset = std::ldexp(offset, halved - exponent);
    line.centre = 0;
    line.shift = 0;
    line.sigma = std::ldexp(line.sigma, -exponent);
    line.gamma = std::ldexp(line.gamma, -exponent);
    line.strength = std::frexp(line.strength, &strength_exponent);
    settings.method = Method::table_free;
    Outputs scaled{};
    for (std::size_t k = 0; k < out.size(); ++k)
      scaled[k] = out[k] == nullptr ? nullptr : &values[k];
    const double unit = std::max(line.sigma * std::numbers::sqrt2, kNegligible);
    OrdinaryProfile(line, unit, settings, false).Evaluate(&scaled_offset, 1, scaled, false);
    for (std::size_t k = 0; k < out.size(); ++k) {
      values[k] = std::ldexp(values[k], k == 0 ? strength_exponent - exponent : -2 * exponent);
    }
  }
  for (std::size_t k = 0; k < out.size(); ++k) {
    if (out[k] != nullptr) *out[k] = add ? *out[k] + values[k] : values[k];
  }
}

void Evaluate(std::span<const double> grid, const Line& line, const Settings& settings,
              const Outputs& out, bool add) {
  const double size = std::max(line.sigma, line.gamma * kNegligible);
  const auto extreme = [&](std::size_t i) {
    EvaluateExtreme(grid[i], line, settings, Advance(out, i), add);
  };
  if (size < 1e-100 || size > 1e100 || std::abs(line.centre) > 1e200) {
    return ForEachRange(grid.size(), settings.threads, [&](std::size_t first, std::size_t count) {
      for (std::size_t i = first; i < first + count; ++i) extreme(i);
    });
  }
  const double unit = size * std::numbers::sqrt2;
  const OrdinaryProfile profile(line, unit, settings,
                                SplinePays(grid, line.centre + line.shift, unit, line.gamma / unit,
                                           PartFor(line, out), settings));
  ForEachRange(grid.size(), settings.threads, [&](std::size_t first, std::size_t count) {
    for (std::size_t start = first; start < first + count; start += kChunk) {
      const std::size_t n = std::min(kChunk, first + count - start);
      if (profile.Evaluate(&grid[start], n, Advance(out, start), add)) continue;
      for (std::size_t i = start; i < start + n; ++i) {
        if (!profile.Evaluate(&grid[i], 1, Advance(out, i), add)) extreme(i);
      }
    }
  });
}

double Finite(double value, const char* name) {
  if (!std::isfinite(value))
    Refuse(std::string("the ") + name + " is " + ToText(value) + "; it must be finite");
  return value;
}

Line CheckedLine(const VoigtShape& shape, double strength) {
  return {.centre = Finite(shape.centre, "centre"),
          .shift = 0,
          .sigma = Sigma(shape.gaussian),
          .gamma = Gamma(shape.lorentz),
          .mixing = Finite(shape.mixing, "mixing"),
          .strength = Finite(strength, "strength"),
          .sigma_per_unit = SigmaPerUnit(shape.gaussian),
          .gamma_per_unit = GammaPerUnit(shape.lorentz)};
}

}  // namespace

void ShiftedVoigtProfile(std::span<const double> grid, const VoigtShape& shape, double shift,
                         double strength, bool add, double* out, const Settings& settings) {
  Line line = CheckedLine(shape, strength);
  line.shift = shift;
  Evaluate(grid, line, settings, {out}, add);
}

}  // namespace core

void voigt_profile(std::span<const double> grid, const VoigtShape& shape, std::span<double> profile,
                   const Options& options) {
  core::CheckApartOrSame({"grid", grid}, {"profile", profile});
  core::Evaluate(grid, core::CheckedLine(shape, 1),
                 core::Resolve<double>(options, core::Shape::one_y), {profile.data()}, false);
}

void add_voigt_profile(std::span<const double> grid, const VoigtShape& shape, double strength,
                       std::span<double> sum, const Options& options) {
  core::CheckApartOrSame({"grid", grid}, {"sum", sum});
  core::Evaluate(grid, core::CheckedLine(shape, strength),
                 core::Resolve<double>(options, core::Shape::one_y), {sum.data()}, true);
}

void voigt_profile_derivatives(std::span<const double> grid, const VoigtShape& shape,
                               const ProfileDerivatives& out, const Options& options) {
  const std::array<std::span<double>, 4> arrays = {out.profile, out.by_centre, out.by_gaussian,
                                                   out.by_lorentz};
  constexpr std::array<const char*, 4> kNames = {"profile", "by_centre", "by_gaussian",
                                                 "by_lorentz"};
  core::Outputs outputs{};
  for (std::size_t k = 0; k < arrays.size(); ++k) {
    if (arrays[k].empty()) continue;
    core::CheckApartOrSame({"grid", grid}, {kNames[k], arrays[k]});
    for (std::size_t j = 0; j < k; ++j) {
      if (!arrays[j].empty()) core::CheckApart({kNames[j], arrays[j]}, {kNames[k], arrays[k]});
    }
    outputs[k] = arrays[k].data();
  }
  const core::Line line = core::CheckedLine(shape, 1);
  if (line.sigma == 0 && line.gamma == 0) {
    core::Refuse("both widths are 0, where the profile has no derivatives; one must be positive");
  }
  core::Settings settings = core::Resolve<double>(options, core::Shape::one_y);
  if (core::IsPaper(settings.method)) {
    core::Refuse("the paper's spline is too rough for derivatives; use the automatic method");
  }
  settings.coarse = false;  // each derivative has two digits fewer than what it comes from
  if (outputs != core::Outputs{}) core::Evaluate(grid, line, settings, outputs, false);
}

}  // namespace vecvoigt
