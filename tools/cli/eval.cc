// vecvoigt eval
#include <unistd.h>

#include <cmath>
#include <complex>

#include "tools/cli/commands.h"
#include "tools/cli/input/number.h"
#include "tools/cli/input/table.h"
#include "tools/cli/output/files.h"
#include "tools/cli/output/formats.h"
#include "tools/cli/text.h"
#include "vecvoigt/faddeeva.hpp"

namespace vecvoigt::cli {
namespace {

using Complex = std::complex<double>;

struct Points {
  std::vector<double> x;
  std::vector<double> y = {};  // empty if all share the request's y
};

struct Results {
  std::vector<double> part;  // K or L alone, where that is less work than w
  std::vector<Complex> w;
  std::vector<Complex> derivative;
};

// The point that the arguments spell, as in `eval 1 0.5` or `eval 1 --y 0.5`. A file may be named
// "1" too.
std::optional<Points> TypedPoint(const EvalRequest& request) {
  const std::vector<std::string>& arguments = request.arguments;
  if (arguments.empty()) return std::nullopt;
  if (arguments.size() == 1) {
    const auto x = ParseNumber(Trim(arguments[0]));
    if (!x || access(arguments[0].c_str(), F_OK) == 0) return std::nullopt;
    Require(request.y.has_value(), "a point needs x and y, as in 'vecvoigt eval 1 0.5'");
    return Points{{*x}};
  }
  Require(arguments.size() == 2, "give one file, or the x and y of one point");
  Require(!request.y, "--y is given, and so are x and y; leave one out");
  const auto number = [](const std::string& text) {
    if (const auto value = ParseNumber(Trim(text))) return *value;
    RefuseArgument(Quoted(text) + " is not a number; give one file, or the x and y of one point");
  };
  return Points{{number(arguments[0])}, {number(arguments[1])}};
}

std::string InputOf(const EvalRequest& request) {
  return request.arguments.empty() ? "-" : request.arguments.front();
}

void CheckFlags(const EvalRequest& request) {
  if (request.range) {
    if (!request.arguments.empty()) {
      RefuseArgument("x comes from --range or from " + Quoted(InputOf(request)) + ", not both");
    }
    if (request.points.has_value() == request.step.has_value()) {
      RefuseArgument("--range needs either --points or --step");
    }
    if (!request.y) RefuseArgument("--range needs --y");
  } else if (request.points || request.step) {
    RefuseArgument(std::string(request.points ? "--points" : "--step") + " needs --range");
  } else if (request.arguments.empty() && isatty(STDIN_FILENO) != 0) {
    RefuseArgument(
        "give X Y, --range, a file, or - to type the points; see 'vecvoigt eval --help'");
  }
  // Refuses bad options before the input is read.
  if (request.y) {
    voigt_k(std::span<const double>(), *request.y, {}, request.options);
  } else {
    faddeeva(std::span<const Complex>(), {}, request.options);
  }
}

// The same points as numpy.linspace gives.
std::vector<double> EquallySpaced(Range range, std::size_t count) {
  if (count < 2) RefuseArgument("--points: a range has at least its 2 ends");
  const double step = (range.last - range.first) / static_cast<double>(count - 1);
  if (!std::isfinite(step)) RefuseArgument("--range: its width is too large for a double");
  std::vector<double> x(count);
  for (std::size_t i = 0; i < count; ++i) x[i] = range.first + static_cast<double>(i) * step;
  x.back() = range.last;
  return x;
}

Points ReadPoints(const EvalRequest& request) {
  const ColumnKind x_kind{"x", {"x", "re", "real"}};
  const ColumnKind y_kind{"y", {"y", "im", "imag", "imaginary"}};
  const Table table = Table::Read(
      InputOf(request),
      {.kinds = {x_kind, y_kind},
       .example =
           "Each line holds one x if --y is given, and otherwise x and y; the headings are x and y",
       .comma_is_decimal = request.y.has_value(),
       .decimal_mark = request.decimal_mark});
  if (request.y && table.Find(y_kind)) {
    RefuseArgument("--y is given, but " + table.name() + " has a column y; leave one out");
  }
  std::vector<std::string> warnings = table.warnings();
  const auto read = [&](const ColumnKind& kind, std::size_t position) {
    const std::size_t column = table.Require(kind, position, request.y ? 1 : 2);
    if (const auto doubt = table.DoubtOfUnit(column, kind)) warnings.push_back(*doubt);
    return table.Numbers(column);
  };
  Points points{read(x_kind, 0)};
  if (!request.y) points.y = read(y_kind, 1);
  for (const std::string& warning : warnings) Warn(warning);
  return points;
}

Points MakePoints(const EvalRequest& request) {
  if (const auto point = TypedPoint(request)) return *point;
  if (!request.range) return ReadPoints(request);
  if (request.points) return {EquallySpaced(*request.range, *request.points)};
  return {uniform_grid(request.range->first, request.range->last, request.step.value_or(0))};
}

Results Evaluate(const EvalRequest& request, const Points& points) {
  const std::size_t size = points.x.size();
  Results results;
  if (request.y && request.part != Part::kBoth) {
    results.part.resize(size);
    if (request.part == Part::kK) voigt_k(points.x, *request.y, results.part, request.options);
    if (request.part == Part::kL) voigt_l(points.x, *request.y, results.part, request.options);
  } else {
    results.w.resize(size);
    if (request.y) faddeeva(points.x, *request.y, results.w, request.options);
    if (!request.y) faddeeva(points.x, points.y, results.w, request.options);
  }
  if (request.derivative) {
    std::vector<Complex> z(size);
    for (std::size_t i = 0; i < size; ++i)
      z[i] = {points.x[i], request.y ? *request.y : points.y[i]};
    results.derivative.resize(size);
    // --method is about w; the derivative has only one.
    faddeeva_derivative(z, results.derivative,
                        {.threads = request.options.threads, .isa = request.options.isa});
  }
  return results;
}

std::vector<Column> ColumnsOf(const Points& points, const Results& results, Part part) {
  std::vector<Column> columns = {{"x", points.x.data()}};
  if (!points.y.empty()) columns.push_back({"y", points.y.data()});
  if (!results.part.empty()) columns.push_back({part == Part::kK ? "K" : "L", results.part.data()});
  const auto add_parts = [&](const std::vector<Complex>& values, const char* re, const char* im) {
    if (values.empty()) return;
    const auto* interleaved = reinterpret_cast<const double*>(values.data());
    if (part != Part::kL) columns.push_back({re, interleaved, 2});
    if (part != Part::kK) columns.push_back({im, interleaved + 1, 2});
  };
  add_parts(results.w, "K", "L");
  add_parts(results.derivative, "dK/dx", "dL/dx");
  return columns;
}

}  // namespace

void RunEval(const EvalRequest& request) {
  CheckFlags(request);
  if (!request.range) {
    const std::string input = InputOf(request);
    RefuseOverwriting("--output", request.output.path, {&input, 1});
  }
  const std::unique_ptr<OutputFile> file = OpenOutput(request.output.path);
  const Points points = MakePoints(request);
  const Results results = Evaluate(request, points);
  const std::vector<Column> columns = ColumnsOf(points, results, request.part);
  if (request.output.format == Format::kNpy) {
    WriteNpy(*file, columns, points.x.size());
  } else {
    WriteCsv(*file, columns, points.x.size());
  }
  OutputFile::Commit({file.get()});
}

}  // namespace vecvoigt::cli
