// The JSON .header of a HAPI table. "order" lists the fixed columns, "format" gives their widths
// and "position" their starts; "extra" lists the columns that follow, each after a separator.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/base/text.h"
#include "core/lines/text/layout.h"

namespace vecvoigt::hitran {
namespace {

using Json = nlohmann::json;
using lines::kLongestLine;

constexpr std::size_t kLargestHeader = 1 << 20;  // bytes

// Python writes NaN and Infinity, which JSON lacks. They stand only among the defaults, which we
// do not use. The text keeps its length, so that a message gives the right column.
void ReplaceNonNumbers(std::string& text) {
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') in_string = !in_string;
    if (in_string) {
      if (text[i] == '\\') ++i;
      continue;
    }
    if (text.compare(i, 3, "NaN") == 0) text.replace(i, 3, "0.0");
    if (text.compare(i, 8, "Infinity") == 0) text.replace(i, 8, "0.000000");
  }
}

std::string ReadText(lines::TextFile& file) {
  std::string text;
  while (const auto line = file.NextLine()) {
    text.append(*line).push_back('\n');
    if (text.size() > kLargestHeader) file.RefuseLine("a HAPI header may have at most 1 MiB");
  }
  // Only descriptions have other characters than ASCII's, and those in any encoding.
  std::replace_if(
      text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) > 0x7F; }, '?');
  ReplaceNonNumbers(text);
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
  explicit Header(lines::TextFile& file) : path_(file.Name()) {
    try {
      root_ = Json::parse(ReadText(file));
    } catch (const Json::exception& error) {
      constexpr std::size_t kLongestCause = 200;
      const std::string_view cause = error.what();
      Refuse("it is not valid JSON: " +
             core::Printable(core::Trim(cause.substr(cause.find(']') + 1)), kLongestCause));
    }
  }

  [[nodiscard]] Layout ToLayout() const {
    Layout layout;
    layout.source = Layout::Source::kHapiHeader;
    layout.header = path_;
    std::size_t end = 0;
    for (const std::string& name : Names("order")) {
      end = layout.fixed.emplace_back(FixedColumn(name, Position(name).value_or(end))).End();
    }
    for (const std::string& name : Names("extra")) layout.separated.push_back(MakeColumn(name));
    if (!layout.separated.empty()) layout.separator = Separator();
    if (const auto fault = FaultOf(layout)) Refuse(*fault);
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

  [[nodiscard]] Column FixedColumn(const std::string& name, std::size_t start) const {
    const Json* format = Find(Find(&root_, "format"), name);
    std::string_view text;
    if (format != nullptr && format->is_string()) text = format->get_ref<const std::string&>();
    Column column = MakeColumn(name, start, text);
    if (column.width == 0) {
      Refuse(core::Quoted(name) + " needs a format with a width, such as \"%12.6f\"");
    }
    return column;
  }

  [[nodiscard]] std::string Separator() const {
    const Json* separator = Find(&root_, "extra_separator");
    if (separator == nullptr) return ",";
    if (!separator->is_string() || separator->get_ref<const std::string&>().empty()) {
      Refuse("\"extra_separator\" must be a string such as \",\"");
    }
    return separator->get<std::string>();
  }

  std::string path_;
  Json root_;
};

}  // namespace

Layout ReadHapiHeader(lines::TextFile& file) { return Header(file).ToLayout(); }

}  // namespace vecvoigt::hitran
