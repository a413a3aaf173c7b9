// Every way to ask the library for w, under one signature.
#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tests/support/guarded_buffer.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/options.hpp"

namespace vecvoigt::test {

using Complex = std::complex<double>;
using Points = std::vector<Complex>;

// What a check returns when it finds nothing. Catch2 prints any other text.
inline constexpr const char* kNoFault = "";

enum class Entry { kOneY, kPlan, kZ, kXy, kPoint, kWithDerivative, kTwoParts };
enum class Part { kW, kK, kL, kDerivative };

// A public function with its options.
struct Routine {
  Entry entry = Entry::kOneY;
  Part part = Part::kW;
  bool in_float = false;
  Options options = {};

  [[nodiscard]] bool TakesOneY() const {
    return entry == Entry::kOneY || entry == Entry::kPlan || entry == Entry::kTwoParts;
  }
  [[nodiscard]] bool HasRealOutput() const { return part == Part::kK || part == Part::kL; }
  [[nodiscard]] bool UsesPaperSpline() const {
    return options.method == Method::paper || options.method == Method::paper_dense;
  }
  [[nodiscard]] bool HasFinestGrade() const {
    return !in_float && part != Part::kDerivative && entry != Entry::kWithDerivative &&
           options.method != Method::spline && !UsesPaperSpline();
  }
  // Whether the other points of a call can change the method, and so the last bits.
  [[nodiscard]] bool ChoosesMethod() const {
    return TakesOneY() && options.method == Method::automatic;
  }
  [[nodiscard]] double PromisedError() const;
  [[nodiscard]] std::string Name() const;
};

// All functions, methods and grades, on all tested instruction sets. The paper's splines, whose
// tables are slow to build, appear as plans only.
std::vector<Routine> AllRoutines();
// Those that leave the library no choice of method.
std::vector<Routine> FixedMethodRoutines();

// How a call is made.
struct Setting {
  Placement input = {};
  Placement output = {};
  bool in_place = false;
  bool traps = false;       // invalid, divide-by-zero and overflow stop the program
  std::size_t repeats = 1;  // the call gets this many copies of the points, end to end
};

// Runs a routine on arrays between guard pages.
class Evaluator {
 public:
  explicit Evaluator(const Routine& routine) : routine_(routine) {}

  // The routine's part at each z, with zero in a part that it does not compute. A routine of one y
  // is called once for each run of equal y. Throws if a call writes outside its output or if the
  // repeats differ.
  Points operator()(std::span<const Complex> z, const Setting& setting = {});

  // The invalid, divide-by-zero and overflow flags that the latest evaluation raised.
  [[nodiscard]] int raised() const { return raised_; }

 private:
  template <class Real>
  void Run(std::span<const Complex> z, const Setting& setting, Points& results);
  template <class Real>
  void Call(std::span<const Real> x, std::span<const Real> ys, Real y, std::span<Real> out);
  void CallDoubleOnly(std::span<const double> in, double y, std::span<double> out);

  Routine routine_;
  std::optional<Plan> plan_;
  GuardedBuffer first_;
  GuardedBuffer second_;
  GuardedBuffer output_;
  GuardedBuffer other_output_;
  int raised_ = 0;
};

// Equal to the last bit, or both NaN.
bool SameBits(double a, double b);
bool SameBits(Complex a, Complex b);

// With all its digits.
std::string Show(double value);
std::string Show(Complex z);

}  // namespace vecvoigt::test
