#include "core/lines/text/layout.h"

#include <utility>

#include "core/base/text.h"

namespace vecvoigt::hitran {

Column MakeColumn(std::string_view name, std::size_t start, std::size_t width) {
  constexpr std::size_t kLongestName = 60;
  Column column{.name = core::Printable(name, kLongestName), .start = start, .width = width};
  const std::string lower = core::LowerCase(name);
  for (const Parameter& parameter : kParameters) {
    if (parameter.name == lower) column.parameter = &parameter;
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

Layout ParLayout() {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 19> kWidths = {{
      {"molec_id", 2},
      {"local_iso_id", 1},
      {"nu", 12},
      {"sw", 10},
      {"a", 10},
      {"gamma_air", 5},
      {"gamma_self", 5},
      {"elower", 10},
      {"n_air", 4},
      {"delta_air", 8},
      {"global_upper_quanta", 15},
      {"global_lower_quanta", 15},
      {"local_upper_quanta", 15},
      {"local_lower_quanta", 15},
      {"ierr", 6},
      {"iref", 12},
      {"line_mixing_flag", 1},
      {"gp", 7},
      {"gpp", 7},
  }};
  Layout layout;
  std::size_t start = 0;
  for (const auto& [name, width] : kWidths) {
    layout.fixed.push_back(MakeColumn(name, start, width));
    start += width;
  }
  return layout;
}

}  // namespace vecvoigt::hitran
