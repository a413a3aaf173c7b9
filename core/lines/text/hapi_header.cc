// The JSON .header of a HAPI table. "order" lists the fixed columns, "format" gives their widths
// and "position" their starts; "extra" lists the columns that follow, each after a separator.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/text/layout.h"
#include "core/lines/text/text_file.h"

namespace vecvoigt::hitran {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kLargestHeader = 1 << 20;  // bytes
constexpr std::size_t kMostColumns = 2000;

std::string ReadText(const std::string& path) {
  TextFile file(path);
  std::string text;
  while (const auto line = file.NextLine()) {
    text.append(*line).push_back('\n');
    if (text.size() > kLargestHeader) file.RefuseLine("a HAPI header may have at most 1 MiB");
  }
  // Only descriptions have other characters than ASCII's, and those in any encoding.
  std::replace_if(
      text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) > 0x7F; }, '?');
  return text;
}

// HAPI takes names in any letter case.
const Json* Find(const Json* object, const std::string& key) {
  if (object == nullptr || !object->is_object()) return nullptr;
  if (const auto exact = object->find(key); exact != object->end()) return &*exact;
  const std::string lower = core::LowerCase(key);
  for (auto entry = object->begin(); entry != object->end(); ++entry) {
    if (entry.key().size() == key.size() && core::LowerCase(entry.key()) == lower) return &*entry;
  }
  return nullptr;
}

class Header {
 public:
  explicit Header(const std::string& path) : path_(path) {
    try {
      root_ = Json::parse(ReadText(path));
    } catch (const Json::exception& error) {
      constexpr std::size_t kLongestCause = 200;
      const std::string_view cause = error.what();
      Refuse("it is not valid JSON: " +
             core::Printable(core::Trim(cause.substr(cause.find(']') + 1)), kLongestCause));
    }
  }

  [[nodiscard]] Layout ToLayout() const {
    Layout layout;
    layout.header_path = path_;
    std::size_t end = 0;
    for (const std::string& name : Names("order")) {
      layout.fixed.push_back(MakeColumn(name, Position(name).value_or(end), Width(name)));
      end = layout.fixed.back().End();
    }
    for (const std::string& name : Names("extra")) layout.separated.push_back(MakeColumn(name));
    if (!layout.separated.empty()) layout.separator = Separator();
    CheckParameters(layout);
    return layout;
  }

 private:
  [[noreturn]] void Refuse(const std::string& cause) const {
    throw Error(ErrorCode::bad_input, "the HAPI header " + path_ + " cannot be used: " + cause);
  }

  [[nodiscard]] std::vector<std::string> Names(const std::string& key) const {
    const Json* list = Find(&root_, key);
    if (list == nullptr || list->is_null()) return {};
    const auto is_name = [](const Json& entry) { return entry.is_string(); };
    if (!list->is_array() || list->size() > kMostColumns ||
        !std::all_of(list->begin(), list->end(), is_name)) {
      Refuse(core::Quoted(key) + " must be a list of at most " + std::to_string(kMostColumns) +
             " names");
    }
    return list->get<std::vector<std::string>>();
  }

  [[nodiscard]] std::optional<std::size_t> Position(const std::string& name) const {
    const Json* position = Find(Find(&root_, "position"), name);
    if (position == nullptr) return std::nullopt;
    if (!position->is_number_unsigned() || position->get<std::uint64_t>() > kLongestLine) {
      Refuse("the position of " + core::Quoted(name) + " must be a whole number from 0 to " +
             std::to_string(kLongestLine));
    }
    return position->get<std::size_t>();
  }

  // The 12 of "%12.6f".
  [[nodiscard]] std::size_t Width(const std::string& name) const {
    const Json* format = Find(Find(&root_, "format"), name);
    std::string_view text;
    if (format != nullptr && format->is_string()) text = format->get_ref<const std::string&>();
    text = text.starts_with('%') ? text.substr(text.starts_with("%-") ? 2 : 1) : "";
    const int width =
        core::ParseCount(text.substr(0, text.find_first_not_of("0123456789"))).value_or(0);
    if (width == 0 || std::cmp_greater(width, kLongestLine)) {
      Refuse(core::Quoted(name) + " needs a format with a width, such as \"%12.6f\"");
    }
    return static_cast<std::size_t>(width);
  }

  [[nodiscard]] std::string Separator() const {
    const Json* separator = Find(&root_, "extra_separator");
    if (separator == nullptr) return ",";
    if (!separator->is_string() || separator->get_ref<const std::string&>().empty()) {
      Refuse("\"extra_separator\" must be a string such as \",\"");
    }
    return separator->get<std::string>();
  }

  void CheckParameters(const Layout& layout) const {
    std::string lacking;
    for (const Parameter& parameter : kParameters) {
      const auto holds_it = [&](const Column& column) { return column.parameter == &parameter; };
      const auto count = std::count_if(layout.fixed.begin(), layout.fixed.end(), holds_it) +
                         std::count_if(layout.separated.begin(), layout.separated.end(), holds_it);
      if (count > 1)
        Refuse("it names the column " + core::Quoted(parameter.name) + " more than once");
      if (count == 0 && parameter.required) {
        lacking.append(lacking.empty() ? "" : ", ").append(parameter.name);
      }
    }
    if (!lacking.empty()) {
      Refuse("a spectrum needs columns that neither \"order\" nor \"extra\" lists: " + lacking);
    }
  }

  std::string path_;
  Json root_;
};

}  // namespace

Layout ReadHapiHeader(const std::string& path) { return Header(path).ToLayout(); }

}  // namespace vecvoigt::hitran
