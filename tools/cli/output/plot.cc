#include "tools/cli/output/plot.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string_view>

#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// The frame, in pixels.
constexpr double kLeft = 100;
constexpr double kRight = 900;
constexpr double kTop = 45;
constexpr double kBottom = 465;
constexpr double kHeight = 525;

// A Gaussian core falls through hundreds of decades, which would flatten all the rest.
constexpr double kMostDecades = 12;

struct Interval {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  void Include(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  [[nodiscard]] double width() const { return high - low; }
};

struct Tick {
  double value;
  std::string label;  // SVG text
};

// On a log scale the values of an axis are decimal logarithms.
struct Axis {
  Interval range;
  std::vector<Tick> ticks = {};

  [[nodiscard]] double Position(double value, double from, double to) const {
    const double fraction = (value - range.low) / range.width();
    return from + (to - from) * (fraction > 0 ? std::min(fraction, 1.0) : 0);
  }
};

std::string Pixels(double value) { return ToText(std::round(value * 10) / 10); }

std::string Escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : std::string(1, c);
  }
  return escaped;
}

std::string PowerOfTen(int exponent) {
  return R"(10<tspan dy="-6" font-size="10">)" + std::string(exponent < 0 ? "−" : "") +
         std::to_string(std::abs(exponent)) + "</tspan>";
}

// With just the digits that tell ticks `step` apart.
std::string TickLabel(double value, double step) {
  if (std::abs(value) < step / 2) return "0";
  const auto magnitude = [](double v) {
    return static_cast<int>(std::floor(std::log10(v) + 1e-9));
  };
  const int exponent = magnitude(std::abs(value));
  const int digits = exponent - magnitude(step) + 1;
  if (exponent >= -3 && exponent < 6) return Rounded(value, std::max(digits, exponent + 1));
  return Rounded(value / std::pow(10.0, exponent), digits) + "×" + PowerOfTen(exponent);
}

// Ticks at multiples of 1, 2 or 5 times a power of ten.
Axis LinearAxis(Interval range, bool ends_on_ticks) {
  constexpr double kSmallest = 1e-290;
  if (!(range.low <= range.high)) range = {0, 1};
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  if (size < kSmallest) {
    range = {0, 1};
  } else if (range.width() < 1e-12 * size) {
    range = {range.low - 1e-3 * size, range.high + 1e-3 * size};
  }
  const double rough = range.width() / 8;
  const double power = std::pow(10.0, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
  if (ends_on_ticks) {
    range = {std::floor(range.low / step + 1e-9) * step,
             std::ceil(range.high / step - 1e-9) * step};
  }
  Axis axis{range};
  const double first = std::ceil(range.low / step - 1e-6);
  for (int i = 0; i < 12 && first + i <= range.high / step + 1e-6; ++i) {
    axis.ticks.push_back({(first + i) * step, TickLabel((first + i) * step, step)});
  }
  return axis;
}

Axis LogAxis(Interval exponents) {
  if (!(exponents.low <= exponents.high)) exponents = {-1, 0};
  const double high = std::ceil(exponents.high);
  Axis axis{{std::clamp(std::floor(exponents.low), high - kMostDecades, high - 1), high}};
  for (int exponent = static_cast<int>(axis.range.low); exponent <= high; ++exponent) {
    axis.ticks.push_back({static_cast<double>(exponent), PowerOfTen(exponent)});
  }
  return axis;
}

// From dark blue through green to orange, in the order of the curves.
std::string Colour(std::size_t index, std::size_t count) {
  constexpr std::array<std::array<double, 3>, 4> kStops = {
      {{25, 55, 140}, {20, 150, 170}, {110, 175, 45}, {240, 130, 20}}};
  const double position =
      count < 2 ? 0 : 3 * static_cast<double>(index) / static_cast<double>(count - 1);
  const auto stop = std::min<std::size_t>(static_cast<std::size_t>(position), 2);
  std::vector<std::string> channels;
  for (std::size_t c = 0; c < 3; ++c) {
    channels.push_back(ToText(std::round(
        std::lerp(kStops[stop][c], kStops[stop + 1][c], position - static_cast<double>(stop)))));
  }
  return "rgb(" + Joined(channels, ",") + ")";
}

std::string Text(double x, double y, const std::string& attributes, const std::string& content) {
  return "<text x=\"" + Pixels(x) + "\" y=\"" + Pixels(y) + "\" " + attributes + ">" + content +
         "</text>\n";
}

std::string Stroke(double x1, double y1, double x2, double y2, const std::string& attributes) {
  return "<path d=\"M" + Pixels(x1) + " " + Pixels(y1) + "L" + Pixels(x2) + " " + Pixels(y2) +
         "\" " + attributes + "/>\n";
}

std::string GridAndLabels(const Plot& plot, const Axis& x_axis, const Axis& y_axis) {
  const std::string grid = R"(stroke="#ddd")";
  const std::string centred = R"(text-anchor="middle")";
  std::string svg;
  for (const Tick& tick : x_axis.ticks) {
    const double x = x_axis.Position(tick.value, kLeft, kRight);
    svg += Stroke(x, kTop, x, kBottom + 5, grid);
    svg += Text(x, kBottom + 21, centred, tick.label);
  }
  for (const Tick& tick : y_axis.ticks) {
    const double y = y_axis.Position(tick.value, kBottom, kTop);
    svg += Stroke(kLeft - 5, y, kRight, y, grid);
    svg += Text(kLeft - 8, y + 4, R"(text-anchor="end")", tick.label);
  }
  const double middle = (kLeft + kRight) / 2;
  svg += Text(middle, kTop - 16, centred + R"( font-size="16")", Escaped(plot.title));
  svg += Text(middle, kBottom + 46, centred + R"( font-size="14")", Escaped(plot.x_label));
  svg += Text(-(kTop + kBottom) / 2, 20,
              centred + R"svg( font-size="14" transform="rotate(-90)")svg", Escaped(plot.y_label));
  return svg;
}

std::string Legend(const Plot& plot) {
  std::string svg =
      Text(kRight + 16, kTop + 6, R"(font-weight="bold")", Escaped(plot.legend_title));
  for (std::size_t i = 0; i < plot.curves.size(); ++i) {
    const double y = kTop + 24 + 20 * static_cast<double>(i);
    svg += Stroke(kRight + 16, y, kRight + 36, y,
                  R"(stroke-width="3" stroke=")" + Colour(i, plot.curves.size()) + "\"");
    svg += Text(kRight + 42, y + 4, R"(font-size="12")", Escaped(plot.curves[i].label));
  }
  return svg;
}

double OnScale(double y, Scale scale) { return scale == Scale::kLog ? std::log10(y) : y; }

std::string Polyline(const Plot& plot, std::size_t index, const Axis& x_axis, const Axis& y_axis) {
  std::vector<PlotPoint> points = plot.curves[index].points;
  const bool is_dot = points.size() == 1;
  if (is_dot) points.push_back(points.front());
  std::string svg = R"(<polyline fill="none" stroke-linejoin="round" stroke-linecap="round" )";
  svg += std::string("stroke-width=\"") + (is_dot ? "6" : "1") + "\" stroke=\"" +
         Colour(index, plot.curves.size()) + "\" points=\"";
  for (const PlotPoint& point : points) {
    svg += Pixels(x_axis.Position(point.x, kLeft, kRight)) + "," +
           Pixels(y_axis.Position(OnScale(point.y, plot.scale), kBottom, kTop)) + " ";
  }
  svg.back() = '"';
  return svg + "/>\n";
}

}  // namespace

std::vector<PlotPoint> Envelope(std::span<const double> x, std::span<const double> y) {
  const double bin_width = std::abs(x.back() - x.front()) / (2 * (kRight - kLeft));
  std::vector<PlotPoint> points;
  for (std::size_t start = 0, end = 0; start < x.size(); start = end) {
    std::size_t lowest = start;
    std::size_t highest = start;
    for (; end < x.size() && std::abs(x[end] - x[start]) <= bin_width; ++end) {
      if (y[end] < y[lowest]) lowest = end;
      if (y[end] > y[highest]) highest = end;
    }
    // The ends of the bin keep a flat stretch flat where the grid has a gap.
    std::array kept = {start, std::min(lowest, highest), std::max(lowest, highest), end - 1};
    std::for_each(kept.begin(), std::unique(kept.begin(), kept.end()), [&](std::size_t i) {
      points.push_back({x[i], y[i]});
    });
  }
  return points;
}

std::string RenderSvg(const Plot& plot) {
  Interval xs;
  Interval ys;
  std::vector<std::pair<double, std::size_t>> tallest_first;
  for (const Curve& curve : plot.curves) {
    Interval heights;
    for (const PlotPoint& point : curve.points) {
      xs.Include(point.x);
      heights.Include(OnScale(point.y, plot.scale));
    }
    ys.Include(heights.low);
    ys.Include(heights.high);
    tallest_first.emplace_back(-heights.width(), tallest_first.size());
  }
  // A tall curve would hide the others if it came after them.
  std::sort(tallest_first.begin(), tallest_first.end());
  const Axis x_axis = LinearAxis(xs, false);
  const Axis y_axis = plot.scale == Scale::kLog ? LogAxis(ys) : LinearAxis(ys, true);

  const bool has_legend = !plot.legend_title.empty();
  const std::string width = Pixels(kRight + (has_legend ? 240 : 40));
  std::string svg = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  svg += R"(<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="13" )";
  svg += "width=\"" + width + "\" height=\"" + Pixels(kHeight) + "\" viewBox=\"0 0 " + width + " " +
         Pixels(kHeight) + "\">\n<title>" + Escaped(plot.title) + "</title>\n";
  svg += "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
  svg += GridAndLabels(plot, x_axis, y_axis);
  svg += R"(<rect fill="none" stroke="#444" x=")" + Pixels(kLeft) + "\" y=\"" + Pixels(kTop) +
         "\" width=\"" + Pixels(kRight - kLeft) + "\" height=\"" + Pixels(kBottom - kTop) +
         "\"/>\n";
  for (const auto& curve : tallest_first) svg += Polyline(plot, curve.second, x_axis, y_axis);
  if (has_legend) svg += Legend(plot);
  return svg + "</svg>\n";
}

}  // namespace vecvoigt::cli
