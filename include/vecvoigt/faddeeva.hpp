// The Faddeeva function w(z) = exp(−z²)·erfc(−iz) = K(x, y) + i·L(x, y), where z = x + iy.
//
// For y ≥ 0 the tolerance bounds the relative error of K and of L separately. For y < 0 the error
// is at most tolerance × (|w(−z)| + 2|exp(−z²)|).
//
// Input and output must have the same length. Real output may be the input array itself; any
// other overlap is an error. A function that throws has written nothing.
#ifndef VECVOIGT_FADDEEVA_HPP
#define VECVOIGT_FADDEEVA_HPP

#include <complex>
#include <memory>
#include <span>

#include "vecvoigt/error.hpp"
#include "vecvoigt/export.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt {

/// w, K or L at x[i] + iy: many x, one y.
VV_API void faddeeva(std::span<const double> x, double y, std::span<std::complex<double>> w,
                     const Options& options = {});
VV_API void voigt_k(std::span<const double> x, double y, std::span<double> k,
                    const Options& options = {});
VV_API void voigt_l(std::span<const double> x, double y, std::span<double> l,
                    const Options& options = {});

/// K and L at x[i] + iy, as two real arrays. One of them may be x itself.
VV_API void voigt_kl(std::span<const double> x, double y, std::span<double> k, std::span<double> l,
                     const Options& options = {});

/// w at z[i], or at x[i] + i·y[i]: anywhere in the complex plane.
VV_API void faddeeva(std::span<const std::complex<double>> z, std::span<std::complex<double>> w,
                     const Options& options = {});
VV_API void faddeeva(std::span<const double> x, std::span<const double> y,
                     std::span<std::complex<double>> w, const Options& options = {});

/// w at one point. Arrays are many times faster a point, and point.hpp has faster calls for
/// single points that need no options.
VV_API std::complex<double> faddeeva(std::complex<double> z, const Options& options = {});

/// w′ at z[i], within 1e-11 of |w′| for y ≥ 0 at any tolerance from 1e-13; alone, or with w.
VV_API void faddeeva_derivative(std::span<const std::complex<double>> z,
                                std::span<std::complex<double>> dw, const Options& options = {});
VV_API void faddeeva_with_derivative(std::span<const std::complex<double>> z,
                                     std::span<std::complex<double>> w,
                                     std::span<std::complex<double>> dw,
                                     const Options& options = {});

/// The same in float, within 2e-6.
VV_API void faddeeva(std::span<const float> x, float y, std::span<std::complex<float>> w,
                     const Options& options = {});
VV_API void voigt_k(std::span<const float> x, float y, std::span<float> k,
                    const Options& options = {});
VV_API void voigt_l(std::span<const float> x, float y, std::span<float> l,
                    const Options& options = {});
VV_API void voigt_kl(std::span<const float> x, float y, std::span<float> k, std::span<float> l,
                     const Options& options = {});
VV_API void faddeeva(std::span<const std::complex<float>> z, std::span<std::complex<float>> w,
                     const Options& options = {});
VV_API void faddeeva(std::span<const float> x, std::span<const float> y,
                     std::span<std::complex<float>> w, const Options& options = {});

/// One y, prepared once for many arrays. A plan never changes: threads can share it, and copies
/// share its table.
class VV_API Plan {
 public:
  explicit Plan(double y, const Options& options = {});

  // Moving copies, so that no plan is ever empty.
  Plan(const Plan&) = default;
  Plan& operator=(const Plan&) = default;
  ~Plan() = default;

  void faddeeva(std::span<const double> x, std::span<std::complex<double>> w) const;
  void voigt_k(std::span<const double> x, std::span<double> k) const;
  void voigt_l(std::span<const double> x, std::span<double> l) const;

  [[nodiscard]] double y() const noexcept;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace vecvoigt

#endif
