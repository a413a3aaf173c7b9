#include "core/lines/text/layout.h"

#include <algorithm>
#include <utility>

#include "core/base/number.h"
#include "core/base/text.h"

namespace vecvoigt::hitran {
namespace {

constexpr std::size_t kLongestName = 60;

bool NamesShapeParameter(std::string_view name) {
  constexpr std::array<std::string_view, 9> kStarts = {
      "gamma_", "n_", "delta_", "deltap_", "y_", "sd_", "nu_ht_", "kappa_ht_", "eta_ht_"};
  const auto has_start = [&](std::string_view start) {
    return name.size() > start.size() && name.starts_with(start);
  };
  // HITRANonline gives each parameter's uncertainty and source as NAME-err and NAME-ref.
  return std::any_of(kStarts.begin(), kStarts.end(), has_start) && name.size() <= kLongestName &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos &&
         !name.ends_with("_err") && !name.ends_with("_ref");
}

std::size_t TakeCount(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return static_cast<std::size_t>(core::ParseCount(digits).value_or(0));
}

std::size_t CountOf(const Layout& layout, const Parameter& parameter) {
  const auto holds_it = [&](const Column& column) { return column.parameter == &parameter; };
  return static_cast<std::size_t>(
      std::count_if(layout.fixed.begin(), layout.fixed.end(), holds_it) +
      std::count_if(layout.separated.begin(), layout.separated.end(), holds_it));
}

}  // namespace

const Parameter* FindParameter(std::string_view name) {
  for (const Parameter& parameter : kParameters) {
    if (parameter.name == name) return &parameter;
  }
  return NamesShapeParameter(name) ? &kShapeParameter : nullptr;
}

Column MakeColumn(std::string_view name) {
  return {.name = core::Printable(name, kLongestName),
          .parameter = FindParameter(core::LowerCase(name))};
}

Column MakeColumn(std::string_view name, std::size_t start, std::string_view format) {
  Column column = MakeColumn(name);
  column.start = start;
  if (!format.starts_with('%')) return column;
  format.remove_prefix(format.starts_with("%-") ? 2 : 1);
  const std::size_t width = TakeCount(format);
  column.width = width > lines::kLongestLine ? 0 : width;
  if (format.starts_with('.')) {
    constexpr std::size_t kExponent = 4;  // "E-21"
    format.remove_prefix(1);
    const std::size_t decimals = TakeCount(format);
    const std::size_t after_point = decimals + (format == "e" || format == "E" ? kExponent : 0);
    if (format != "s" && decimals > 0 && after_point < width) column.after_point = after_point;
  }
  return column;
}

std::string Describe(const Column& column) {
  std::string details(column.parameter != nullptr ? column.parameter->meaning : "");
  if (column.width > 0) {
    if (!details.empty()) details += ", ";
    if (column.width > 1) {
      details += "columns " + std::to_string(column.start + 1) + "-";
    } else {
      details += "column ";
    }
    details += std::to_string(column.End());
  }
  return "field " + column.name + (details.empty() ? "" : " (" + details + ")");
}

std::optional<std::string> FaultOf(const Layout& layout) {
  constexpr std::size_t kMostShapeParameters = 500;
  std::string lacking;
  for (const Parameter& parameter : kParameters) {
    const std::size_t count = CountOf(layout, parameter);
    if (count > 1) return "it names the column " + core::Quoted(parameter.name) + " more than once";
    if (count == 0 && parameter.required) {
      lacking.append(lacking.empty() ? "" : ", ").append(parameter.name);
    }
  }
  if (CountOf(layout, kShapeParameter) > kMostShapeParameters) {
    return "it has more than 500 parameters of broadeners and line shapes";
  }
  if (lacking.empty()) return std::nullopt;
  return (layout.source == Layout::Source::kHapiHeader
              ? "a spectrum needs columns that neither \"order\" nor \"extra\" lists: "
              : "a spectrum needs columns that it lacks: ") +
         lacking;
}

Layout ParLayout() {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 19> kFormats = {{
      {"molec_id", "%2d"},
      {"local_iso_id", "%1d"},
      {"nu", "%12.6f"},
      {"sw", "%10.3E"},
      {"a", "%10.3E"},
      {"gamma_air", "%5.4f"},
      {"gamma_self", "%5.3f"},
      {"elower", "%10.4f"},
      {"n_air", "%4.2f"},
      {"delta_air", "%8.6f"},
      {"global_upper_quanta", "%15s"},
      {"global_lower_quanta", "%15s"},
      {"local_upper_quanta", "%15s"},
      {"local_lower_quanta", "%15s"},
      {"ierr", "%6s"},
      {"iref", "%12s"},
      {"line_mixing_flag", "%1s"},
      {"gp", "%7.1f"},
      {"gpp", "%7.1f"},
  }};
  Layout layout;
  std::size_t start = 0;
  for (const auto& [name, format] : kFormats) {
    start = layout.fixed.emplace_back(MakeColumn(name, start, format)).End();
  }
  return layout;
}

}  // namespace vecvoigt::hitran
