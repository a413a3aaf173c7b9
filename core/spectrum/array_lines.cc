#include "core/spectrum/array_lines.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>

#include "core/lines/table_merge.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kLargestLength;
using kernels::kSmallestWidth;

constexpr std::size_t kMostLines = std::numeric_limits<std::uint32_t>::max();
// Over the smallest width, and summed over all lines, this stays finite.
constexpr double kLargestStrength = 1e200;

// What turns a Gaussian width into σ√2.
double ToDoppler(WidthMeasure measure) {
  if (measure == WidthMeasure::sigma) return std::numbers::sqrt2;
  return (measure == WidthMeasure::hwhm ? 1 : 0.5) / std::sqrt(std::numbers::ln2);
}

void CheckLength(std::span<const double> values, const char* name, std::size_t centres) {
  if (values.size() != centres) {
    Refuse("there are " + std::to_string(centres) + " centres but " +
           std::to_string(values.size()) + " " + name + "; each line needs one of each");
  }
}

void CheckLine(const LineArrays& lines, std::size_t i) {
  const auto name = [i](const char* what) {
    return [=] { return std::string("the ") + what + " of line " + std::to_string(i); };
  };
  const double gaussian = lines.gaussian.values()[i];
  const double lorentz = lines.lorentz.values()[i];
  RequireWithin(lines.centres[i], -kLargestLength, kLargestLength, name("centre"));
  RequireWithin(lines.strengths[i], 0, kLargestStrength, name("strength"));
  RequireWithin(gaussian, 0, kLargestLength, name("Gaussian width"));
  RequireWithin(lorentz, 0, kLargestLength, name("Lorentz width"));
  RequireWithin(std::max(gaussian, lorentz), 2 * kSmallestWidth, kLargestLength,
                name("larger of the two widths"));
}

}  // namespace

ArrayLines::ArrayLines(const LineArrays& lines, const Wing& wing)
    : lines_(lines),
      to_doppler_(ToDoppler(lines.gaussian.measure())),
      to_lorentz_(lines.lorentz.measure() == WidthMeasure::hwhm ? 1 : 0.5) {
  const std::size_t count = lines.centres.size();
  CheckLength(lines.strengths, "strengths", count);
  CheckLength(lines.gaussian.values(), "Gaussian widths", count);
  CheckLength(lines.lorentz.values(), "Lorentz widths", count);
  if (count > kMostLines) {
    Refuse("there are " + std::to_string(count) + " lines; one call takes at most " +
           std::to_string(kMostLines));
  }
  double widest = 0;  // σ√2 is more than the half-width
  for (std::size_t i = 0; i < count; ++i) {
    CheckLine(lines, i);
    widest = std::max({widest, lines.gaussian.values()[i] * to_doppler_,
                       lines.lorentz.values()[i] * to_lorentz_});
  }
  longest_wing_ = wing.Of(widest);
  order_ = lines::SortedOrder(lines.centres.data(), count);
}

void ArrayLines::Fill(std::size_t first, std::size_t count, kernels::LineBatch& batch) const {
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t line = PlaceOf(first + i);
    batch.centre[i] = lines_.centres[line];
    batch.shift[i] = 0;
    batch.strength[i] = lines_.strengths[line];
    batch.doppler[i] = lines_.gaussian.values()[line] * to_doppler_;
    batch.lorentz[i] = lines_.lorentz.values()[line] * to_lorentz_;
  }
}

}  // namespace vecvoigt::spectrum
