// What core and the kernels of w(z) hand each other.
#pragma once

#include <array>
#include <cstddef>

namespace vecvoigt::kernels {

// Which values are wanted. `w` writes (K, L) pairs.
enum class Part { k, l, w };

constexpr std::size_t ValuesPerPoint(Part part) { return part == Part::w ? 2 : 1; }

// How results are written. The last two are for arrays that are not in the cache.
enum class Stores {
  plain,
  streaming,   // past the cache, asking for input ahead of time
  prefetched,  // through it, asking for input and output ahead of time
};

// Below this y, exp(−x²) counts in K beyond the core radius, and no spline is used.
inline constexpr double kSmallestSplineY = 1e-8;

// Where the far series takes over, in max(|x|, y), from the default spline or the fraction.
inline constexpr double kFarRadius = 28;

// A spline in |x| for one y. A row holds a segment's coefficients for K, then those for L.
//
// The default one has segment j centred where min(density·|x|, kOuterDensity·|x| + outer_offset)
// is j: narrow segments where exp(−x²) counts, and wide ones beyond.
template <class T>
struct Spline {
  const T* rows = nullptr;  // null: use the table-free method
  T density = 0;            // for the paper's, segments per unit of ln(1 + x/35)
  T outer_offset = 0;
  T narrow_segments = 0;
  bool subdivided = false;  // at the fine grade: see subdivided_spline.h
};

inline constexpr double kOuterDensity = 4;
inline constexpr double kCellsPerSegment = 16;
inline constexpr double kPaperRadius = 35;
inline constexpr std::size_t kPaperRowSize = 12;  // 4 for K, 4 for L, the left knot, 3 unused

// A request for w(x[i] + i·|y|). A point's result does not depend on the other points.
template <class T>
struct Job {
  const T* x = nullptr;
  const T* y = nullptr;  // null: every point has `one_y`. Otherwise `part` must be `w`.
  bool pairs = false;    // whether `x` holds (x, y) pairs instead
  T one_y = 0;
  std::size_t n = 0;
  T* out = nullptr;  // may be x itself, with one y
  Part part = Part::w;
  Stores stores = Stores::plain;  // with one y only
  Spline<T> spline = {};
  // With a y for each point: null, or four stretches of n values that the caller will need next.
  // With one y the kernel sets the first itself, to the input that it prefetches while streaming.
  std::array<const T*, 4> upcoming = {};
  bool* below_axis = nullptr;  // with a y for each point: null, or set if one is negative
};

// The kernels of one number type and accuracy grade.
template <class T>
struct GradeKernels {
  void (*faddeeva)(const Job<T>& job);
  // Rows of coefficients from w at the nodes of groups of segments. `x` and `w` run group by group.
  void (*fit_spline)(const double* x, const double* w, std::size_t groups, T* rows);
};

// The kernels that only move numbers.
template <class T>
struct ArrayKernels {
  void (*split_pairs)(const T* pairs, std::size_t n, T* first, T* second);
};

// The largest |x| and |y|, and the range of y² − x², that `complex_gaussian` takes.
inline constexpr double kGaussianReach = 1024;
inline constexpr double kGaussianExponentLimit = 690;

struct LoopKernels;  // in loop_table.h

struct FaddeevaKernels {
  GradeKernels<double> finest;  // 4e-15; it has no spline
  GradeKernels<double> fine;    // 1e-13
  GradeKernels<double> coarse;  // 1e-6
  GradeKernels<float> single;   // 2e-6
  void (*paper)(const Job<double>& job);
  // The table-free w(x + i·|y|) at one point.
  void (*point)(double x, double y, bool coarse, double* w);
  void (*finest_point)(double x, double y, double* w);
  const LoopKernels& loops;

  ArrayKernels<double> doubles;
  ArrayKernels<float> floats;

  // w′, and w″ unless `d2w` is null, at x[i] + i·|y[i]|, given the fine grade's w there.
  void (*derivatives)(const double* x, const double* y, const double* w, std::size_t n, double* dw,
                      double* d2w);
  // exp(−(x[i] + i·y[i])²), as pairs.
  void (*complex_gaussian)(const double* x, const double* y, std::size_t n, double* out);

  // x[i] = (grid[i] − centre)·scale. Fails if a point is NaN or not nearer the centre than `reach`.
  bool (*reduce_grid)(const double* grid, std::size_t n, double centre, double scale, double reach,
                      double* x);
  // out[i] = values[i]·a·b, added to what is there if `add`.
  void (*scale)(const double* values, std::size_t n, double a, double b, bool add, double* out);
  // The same for values[i] = weight[0]·pairs[2i] + weight[1]·pairs[2i + 1].
  void (*scale_pairs)(const double* pairs, std::size_t n, const double* weight, double a, double b,
                      bool add, double* out);
};

}  // namespace vecvoigt::kernels
