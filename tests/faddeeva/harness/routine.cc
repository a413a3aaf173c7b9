#include "tests/faddeeva/harness/routine.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cfenv>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <type_traits>

#include "tests/support/isas.h"
#include "tests/support/traps.h"

namespace vecvoigt::test {
namespace {

constexpr double kFinest = 4e-15;

void AddRoutines(bool in_float, Options options, std::vector<Routine>& routines) {
  const auto add = [&](Entry entry, Part part) {
    const Routine routine = {
        .entry = entry, .part = part, .in_float = in_float, .options = options};
    if (options.tolerance != kFinest || routine.HasFinestGrade()) routines.push_back(routine);
  };
  add(Entry::kZ, Part::kW);
  add(Entry::kXy, Part::kW);
  if (!in_float) {
    add(Entry::kPoint, Part::kW);
    add(Entry::kZ, Part::kDerivative);
    add(Entry::kWithDerivative, Part::kW);
    add(Entry::kWithDerivative, Part::kDerivative);
  }
  for (const Part part : {Part::kW, Part::kK, Part::kL}) {
    for (const Method method : {Method::automatic, Method::spline, Method::table_free}) {
      options.method = method;
      add(Entry::kOneY, part);
      if (part != Part::kW && method != Method::table_free && options.tolerance != 1e-6) {
        add(Entry::kTwoParts, part);
      }
    }
    if (in_float) continue;
    options.method = Method::automatic;
    add(Entry::kPlan, part);
    if (options.tolerance != 0) continue;
    for (const Method method : {Method::paper, Method::paper_dense}) {
      options.method = method;
      add(Entry::kPlan, part);
    }
  }
}

template <class Real>
std::span<const std::complex<Real>> AsComplex(std::span<const Real> pairs) {
  return {reinterpret_cast<const std::complex<Real>*>(pairs.data()), pairs.size() / 2};
}

template <class Real>
std::span<std::complex<Real>> AsComplex(std::span<Real> pairs) {
  return {reinterpret_cast<std::complex<Real>*>(pairs.data()), pairs.size() / 2};
}

// Fills `array` with copies of its first `period` elements.
template <class Real>
void Repeat(std::span<Real> array, std::size_t period) {
  for (std::size_t start = period; start < array.size(); start += period) {
    std::copy_n(array.data(), period, array.data() + start);
  }
}

template <class Real>
bool IsRepeated(std::span<Real> array, std::size_t period) {
  return std::memcmp(array.data(), array.data() + period, (array.size() - period) * sizeof(Real)) ==
         0;
}

}  // namespace

double Routine::PromisedError() const {
  if (part == Part::kDerivative) return 1e-11;
  if (options.method == Method::paper) return 1e-8;
  if (options.method == Method::paper_dense) return 1e-10;
  if (options.tolerance != 0) return options.tolerance;
  return in_float ? 2e-6 : 1e-13;
}

std::string Routine::Name() const {
  constexpr std::array kParts = {"w", "K", "L", "w'"};
  constexpr std::array kEntries = {"(x[], y)", " by plan", "(z[])",         "(x[], y[])",
                                   "(z)",      " of both", " of two arrays"};
  constexpr std::array kMethods = {"automatic", "spline", "table_free", "paper", "paper_dense"};
  return std::string(kParts.at(static_cast<std::size_t>(part))) +
         kEntries.at(static_cast<std::size_t>(entry)) + (in_float ? ", float, " : ", double, ") +
         kMethods.at(static_cast<std::size_t>(options.method)) + ", tolerance " +
         Show(options.tolerance) + ", " + isa_name(options.isa);
}

std::vector<Routine> AllRoutines() {
  std::vector<Routine> routines;
  for (const Isa isa : TestedIsas()) {
    AddRoutines(false, {.threads = 1, .isa = isa}, routines);
    AddRoutines(false, {.tolerance = 1e-6, .threads = 1, .isa = isa}, routines);
    AddRoutines(false, {.tolerance = kFinest, .threads = 1, .isa = isa}, routines);
    AddRoutines(true, {.threads = 1, .isa = isa}, routines);
  }
  return routines;
}

std::vector<Routine> FixedMethodRoutines() {
  std::vector<Routine> routines = AllRoutines();
  std::erase_if(routines, [](const Routine& routine) { return routine.ChoosesMethod(); });
  return routines;
}

Points Evaluator::operator()(std::span<const Complex> z, const Setting& setting) {
  Points results;
  results.reserve(z.size());
  raised_ = 0;
  do {
    std::size_t n = routine_.TakesOneY() ? 0 : z.size();
    while (n < z.size() && SameBits(z[n].imag(), z[0].imag())) ++n;
    if (routine_.in_float) {
      Run<float>(z.first(n), setting, results);
    } else {
      Run<double>(z.first(n), setting, results);
    }
    z = z.subspan(n);
  } while (!z.empty());
  return results;
}

template <class Real>
void Evaluator::Run(std::span<const Complex> z, const Setting& setting, Points& results) {
  const bool separate = routine_.entry == Entry::kXy;
  const bool interleaved = !separate && !routine_.TakesOneY();
  const std::size_t in_period = z.size() * (interleaved ? 2 : 1);
  const std::size_t out_period = z.size() * (routine_.HasRealOutput() ? 1 : 2);
  const auto x = first_.Place<Real>(in_period * setting.repeats, setting.input);
  const auto ys = second_.Place<Real>(separate ? x.size() : 0, {.at_end = setting.input.at_end});
  const auto out =
      setting.in_place ? x : output_.Place<Real>(out_period * setting.repeats, setting.output);
  for (std::size_t i = 0; i < z.size(); ++i) {
    x[interleaved ? 2 * i : i] = static_cast<Real>(z[i].real());
    if (interleaved) x[2 * i + 1] = static_cast<Real>(z[i].imag());
    if (separate) ys[i] = static_cast<Real>(z[i].imag());
  }
  Repeat(x, in_period);
  Repeat(ys, in_period);
  const Real y = z.empty() ? 1 : static_cast<Real>(z[0].imag());

  raised_ |= RaisedBy(setting.traps, [&] { Call<Real>(x, ys, y, out); });

  for (const GuardedBuffer* buffer : {&first_, &second_, &output_, &other_output_}) {
    if (!buffer->SurroundingsIntact()) {
      throw std::runtime_error(routine_.Name() + " wrote outside its " + std::to_string(z.size()) +
                               " points");
    }
  }
  if (!IsRepeated(out, out_period)) {
    throw std::runtime_error(routine_.Name() + " gave different values for the same points");
  }
  for (std::size_t i = 0; i < z.size(); ++i) {
    if (routine_.HasRealOutput()) {
      results.push_back(routine_.part == Part::kK ? Complex(out[i], 0) : Complex(0, out[i]));
    } else {
      results.emplace_back(out[2 * i], out[2 * i + 1]);
    }
  }
}

template <class Real>
void Evaluator::Call(std::span<const Real> x, std::span<const Real> ys, Real y,
                     std::span<Real> out) {
  const Options& options = routine_.options;
  const auto is = [&](Entry entry, Part part) {
    return routine_.entry == entry && routine_.part == part;
  };
  if (is(Entry::kOneY, Part::kW)) return faddeeva(x, y, AsComplex(out), options);
  if (is(Entry::kOneY, Part::kK)) return voigt_k(x, y, out, options);
  if (is(Entry::kOneY, Part::kL)) return voigt_l(x, y, out, options);
  if (is(Entry::kZ, Part::kW)) return faddeeva(AsComplex(x), AsComplex(out), options);
  if (is(Entry::kXy, Part::kW)) return faddeeva(x, ys, AsComplex(out), options);
  if (routine_.entry == Entry::kTwoParts) {
    const auto other = other_output_.Place<Real>(x.size());
    const bool wants_k = routine_.part == Part::kK;
    return voigt_kl(x, y, wants_k ? out : other, wants_k ? other : out, options);
  }
  if constexpr (std::is_same_v<Real, double>) CallDoubleOnly(x, y, out);
}

void Evaluator::CallDoubleOnly(std::span<const double> in, double y, std::span<double> out) {
  const Options& options = routine_.options;
  const auto z = AsComplex(in);
  const auto w = AsComplex(out);
  if (routine_.entry == Entry::kPlan) {
    if (!plan_ || !SameBits(plan_->y(), y)) plan_.emplace(y, options);
    if (routine_.part == Part::kK) return plan_->voigt_k(in, out);
    if (routine_.part == Part::kL) return plan_->voigt_l(in, out);
    plan_->faddeeva(in, w);
  } else if (routine_.entry == Entry::kPoint) {
    for (std::size_t i = 0; i < z.size(); ++i) w[i] = faddeeva(z[i], options);
  } else if (routine_.entry == Entry::kZ) {
    faddeeva_derivative(z, w, options);
  } else {
    const auto other = other_output_.Place<Complex>(z.size());
    const bool wants_w = routine_.part == Part::kW;
    faddeeva_with_derivative(z, wants_w ? w : other, wants_w ? other : w, options);
  }
}

bool SameBits(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b) ||
         (std::isnan(a) && std::isnan(b));
}

bool SameBits(Complex a, Complex b) {
  return SameBits(a.real(), b.real()) && SameBits(a.imag(), b.imag());
}

std::string Show(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::string Show(Complex z) {
  std::string text = "(";
  return text.append(Show(z.real())).append(", ").append(Show(z.imag())).append(")");
}

}  // namespace vecvoigt::test
