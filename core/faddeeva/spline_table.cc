// The default spline interpolates the table-free method at Chebyshev nodes. A group of eight
// segments shares its nodes, so a table takes a quarter as many values as it has coefficients.

#include "core/faddeeva/spline_table.h"

#include <algorithm>
#include <array>
#include <span>

#include "kernels/faddeeva/coefficients.h"

namespace vecvoigt::core {
namespace {

using kernels::kOuterDensity;
using kernels::kSplineGroup;

std::span<const double> Nodes(const Settings& settings) {
  if (settings.coarse) return kernels::Coarse::kSplineNodes;
  return kernels::Fine::kSplineNodes;
}

// The groups of segments of a kernels::Spline. The narrow ones reach just past the core radius.
class Groups {
 public:
  Groups(double y, const Settings& settings)
      : density_(SplineDensity(y, settings)),
        narrow_(UpTo(CoreRadius(settings) * density_)),
        outer_offset_((static_cast<double>(narrow_ * kSplineGroup) - 0.5) *
                      (1 - kOuterDensity / density_)),
        count_(UpTo(kernels::kFarRadius * kOuterDensity + outer_offset_)) {}

  template <class T>
  [[nodiscard]] kernels::Spline<T> Layout() const {
    return {nullptr, static_cast<T>(density_), static_cast<T>(outer_offset_),
            static_cast<T>(narrow_ * kSplineGroup)};
  }

  [[nodiscard]] std::size_t Narrow() const { return narrow_; }
  [[nodiscard]] std::size_t Count() const { return count_; }

  void PlaceNodes(std::size_t group, std::span<const double> nodes, double* x) const {
    const double width = group < narrow_ ? 1 / density_ : 1 / kOuterDensity;
    const double first =
        static_cast<double>(group * kSplineGroup) - (group < narrow_ ? 0 : outer_offset_);
    for (const double node : nodes) *x++ = (first + node) * width;
  }

 private:
  // The number of groups that it takes to hold this position.
  static std::size_t UpTo(double position) {
    return static_cast<std::size_t>(std::lround(position)) / kSplineGroup + 1;
  }

  double density_;
  std::size_t narrow_;
  double outer_offset_;
  std::size_t count_;
};

}  // namespace

double CoreRadius(const Settings& settings) {
  return settings.coarse ? kernels::Coarse::kCoreRadius : kernels::Fine::kCoreRadius;
}

// K is steepest, relative to itself, where exp(−x²) gives way to the wing y/(√π·x²). A larger y
// moves that place inwards and allows wider segments. These densities keep the interpolation error
// below 3e-14, or 4e-7. Powers of two keep a point's place exact.
double SplineDensity(double y, const Settings& settings) {
  if (settings.coarse) return y < 3e-4 ? 64 : y < 0.06 ? 32 : y < 1 ? 16 : 8;
  return y < 1e-3 ? 32 : y < 0.5 ? 16 : y < 3 ? 8 : 4;
}

SplineSamples CountSplineSamples(double y, const Settings& settings) {
  const Groups groups(y, settings);
  const std::size_t nodes = Nodes(settings).size();
  return {groups.Narrow() * nodes, (groups.Count() - groups.Narrow()) * nodes};
}

template <class T>
SplineTable<T> BuildSpline(double y, const Settings& settings) {
  constexpr std::size_t kSamples = 512;
  const Groups groups(y, settings);
  const std::span<const double> nodes = Nodes(settings);
  const std::size_t values_per_group = kSplineGroup * nodes.size();
  SplineTable<T> table(values_per_group * groups.Count(), groups.Layout<T>());

  // Interpolation magnifies the samples' errors, which only the bound of float has room for.
  const auto& sampler =
      sizeof(T) == sizeof(float) ? settings.kernels->coarse : settings.kernels->fine;
  alignas(64) std::array<double, kSamples> x;
  alignas(64) std::array<double, 2 * kSamples> w;
  for (std::size_t first = 0; first < groups.Count(); first += kSamples / nodes.size()) {
    const std::size_t count = std::min(kSamples / nodes.size(), groups.Count() - first);
    for (std::size_t i = 0; i < count; ++i)
      groups.PlaceNodes(first + i, nodes, &x[i * nodes.size()]);
    sampler.faddeeva({.x = x.data(), .one_y = y, .n = count * nodes.size(), .out = w.data()});
    GradeKernelsFor<T>(settings).fit_spline(x.data(), w.data(), count,
                                            table.Rows() + values_per_group * first);
  }
  return table;
}

template SplineTable<double> BuildSpline(double, const Settings&);
template SplineTable<float> BuildSpline(double, const Settings&);

}  // namespace vecvoigt::core
