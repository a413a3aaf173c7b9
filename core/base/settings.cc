#include "core/base/settings.h"

#include <cmath>
#include <string>

#include "core/base/arguments.h"
#include "core/base/threads.h"
#include "dispatch/dispatch.h"

namespace vecvoigt {
namespace core {
namespace {

constexpr double kCoarseTolerance = 1e-6;
constexpr double kFineTolerance = 1e-13;
constexpr double kFinestTolerance = 4e-15;

// The slack admits a limit that the caller wrote as a float.
bool Admits(double tolerance, double limit) { return tolerance >= limit * (1 - 1e-7); }

struct Limit {
  double tolerance;
  const char* holder;
};

Limit BestOnOffer(Method method, bool single, BestGrade best) {
  if (single) return {2e-6, "float"};
  if (method == Method::paper) return {1e-8, "the paper's spline"};
  if (method == Method::paper_dense) return {1e-10, "the paper's dense spline"};
  if (best == BestGrade::fine) return {kFineTolerance, "this function"};
  if (method == Method::spline) return {kFineTolerance, "the spline"};
  return {kFinestTolerance, "double"};
}

void CheckTolerance(double tolerance, Limit limit) {
  if (!std::isfinite(tolerance) || tolerance < 0) {
    Refuse("tolerance is " + ToText(tolerance) + "; give a positive number, or 0 for the default");
  }
  if (!Admits(tolerance, limit.tolerance)) {
    Refuse("tolerance " + ToText(tolerance) + " is below what " + limit.holder +
           " can keep; give " + ToText(limit.tolerance) + " or more");
  }
}

void CheckMethod(Method method, Shape shape, bool single) {
  if (method < Method::automatic || method > Method::paper_dense) {
    Refuse("method " + std::to_string(static_cast<int>(method)) +
           " is unknown; the choices are 0 (automatic), 1 (spline), 2 (table-free), 3 (paper) and "
           "4 (paper, dense)");
  }
  if (shape == Shape::any_z && method != Method::automatic && method != Method::table_free) {
    Refuse("a spline method needs one y for all points; use the automatic or table-free method");
  }
  if (single && IsPaper(method)) Refuse("the paper's method is for double only, not float");
}

}  // namespace

template <class T>
Settings Resolve(const Options& options, Shape shape, BestGrade best) {
  constexpr bool kSingle = sizeof(T) == sizeof(float);
  if (options.method != Method::automatic) CheckMethod(options.method, shape, kSingle);
  if (options.tolerance != 0)
    CheckTolerance(options.tolerance, BestOnOffer(options.method, kSingle, best));
  if (options.threads < 0) {
    Refuse("threads is " + std::to_string(options.threads) +
           "; give a positive number, or 0 for the default");
  }
  const bool coarse = Admits(options.tolerance, kCoarseTolerance) && !IsPaper(options.method);
  const bool finest = options.tolerance != 0 && !Admits(options.tolerance, kFineTolerance);
  const dispatch::Target& target = dispatch::Choose(options.isa);
  return {&target.kernels->faddeeva, target.isa,      options.method,
          kSingle || coarse,         options.threads, finest};
}

template Settings Resolve<double>(const Options&, Shape, BestGrade);
template Settings Resolve<float>(const Options&, Shape, BestGrade);

}  // namespace core

const char* version() noexcept { return VV_VERSION; }

Isa active_isa(const Options& options) { return dispatch::Choose(options.isa).isa; }

int active_threads(const Options& options) {
  return core::UsableThreads(
      core::Resolve<double>(options, core::Shape::one_y, core::BestGrade::finest).threads);
}

}  // namespace vecvoigt
