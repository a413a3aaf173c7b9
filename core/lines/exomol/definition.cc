#include "core/lines/exomol/definition.h"

#include <nlohmann/json.hpp>

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/lines/bytes/text_file.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines::exomol {
namespace {

struct DefinitionEntry {
  std::optional<double> Definition::*value;
  std::string_view description;  // how it begins in a .def, in lower case
  const char* section;           // of a .def.json
  const char* key;
  Limit limit;
};

constexpr DefinitionEntry kDefinitionEntries[] = {
    {&Definition::mass, "isotopologue mass", "isotopologue", "mass_in_Da", {0.5, 1e6}},
    {&Definition::hwhm,
     "default value of lorentzian half-width",
     "broad",
     "default_Lorentzian_half-width",
     {1e-100, 1e3}},
    {&Definition::exponent,
     "default value of temperature exponent",
     "broad",
     "default_temperature_exponent",
     {-kLargestExponent, kLargestExponent}},
};

// Takes the first number of `text`. Returns false if that is neither a number nor NaN.
bool TakeEntry(const DefinitionEntry& entry, std::string_view text, Definition& definition) {
  text = core::Trim(text);
  text = text.substr(0, text.find_first_of(" \t"));
  const std::optional<double> value = core::ParseReal(text);
  if (value && entry.limit.Holds(*value)) {
    definition.*entry.value = value;
  } else if (value) {
    definition.ignored[std::string(entry.description)] = *value;
  }
  return value || text.empty() || core::LowerCase(text) == "nan";
}

// So that descriptions match whatever their case, blanks and hyphens.
std::string LettersOf(std::string_view text) {
  std::string letters = core::LowerCase(text);
  std::erase_if(letters, [](char c) { return c < 'a' || c > 'z'; });
  return letters;
}

void ReadTextDefinition(const std::string& path, Definition& definition) {
  TextFile file(path);
  while (const std::optional<std::string_view> line = file.NextLine()) {
    const std::size_t mark = line->find('#');
    if (mark == std::string_view::npos) continue;
    const std::string description = LettersOf(line->substr(mark + 1));
    const std::string_view value = core::Trim(line->substr(0, mark));
    for (const DefinitionEntry& entry : kDefinitionEntries) {
      if (!description.starts_with(LettersOf(entry.description))) continue;
      if (TakeEntry(entry, value, definition)) continue;
      file.RefuseLine("the " + std::string(entry.description) + " is " + core::Quoted(value) +
                      "; it must be a number");
    }
  }
}

// Takes the wanted values as they pass, so that no document is built.
class JsonDefinition final : public nlohmann::json::json_sax_t {
 public:
  JsonDefinition(const std::string& path, Definition& definition)
      : path_(path), definition_(definition) {}

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool number_integer(number_integer_t value) override { return Take(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return Take(std::to_string(value)); }
  bool number_float(number_float_t value, const string_t& /*text*/) override {
    return Take(core::ToText(value));
  }
  bool string(string_t& text) override { return Take(text); }
  bool start_object(std::size_t /*size*/) override { return Enter(); }
  bool start_array(std::size_t /*size*/) override { return Enter(); }
  bool end_object() override { return Leave(); }
  bool end_array() override { return Leave(); }
  bool key(string_t& name) override {
    keys_.back() = name;
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view what = error.what();
    throw Error(ErrorCode::bad_input,
                path_ + " is not JSON: " + core::Printable(what.substr(what.find(' ') + 1), 200));
  }

 private:
  bool Enter() {
    keys_.emplace_back();
    return true;
  }
  bool Leave() {
    keys_.pop_back();
    return true;
  }
  bool Take(const std::string& text) {
    for (const DefinitionEntry& entry : kDefinitionEntries) {
      if (keys_.size() != 2 || keys_[0] != entry.section || keys_[1] != entry.key) continue;
      if (TakeEntry(entry, text, definition_)) break;
      throw Error(ErrorCode::bad_input,
                  path_ + ": " + entry.key + " is " + core::Quoted(text) + "; it must be a number");
    }
    return true;
  }

  const std::string& path_;
  Definition& definition_;
  std::vector<std::string> keys_;  // that lead to the next value
};

void ReadJsonDefinition(const std::string& path, Definition& definition) {
  constexpr std::size_t kLargest = std::size_t{1} << 20;
  TextFile file(path);
  std::string text;
  while (const std::optional<std::string_view> line = file.NextLine()) {
    text.append(*line).append("\n");
    if (text.size() > kLargest) file.RefuseLine("a .def.json may have at most 1 MiB");
  }
  // Python writes NaN, which JSON lacks. In a string, the change does no harm.
  for (std::size_t nan = 0; (nan = text.find("NaN", nan)) != std::string::npos;) {
    text.replace(nan, 3, 4, ' ');
    std::string_view("null").copy(&text[nan], 4);
  }
  JsonDefinition reader(path, definition);
  nlohmann::json::sax_parse(text, &reader);
}

}  // namespace

Definition ReadDefinition(const SetFiles& files) {
  Definition definition;
  if (!files.definition.empty()) ReadTextDefinition(files.definition, definition);
  if (!files.json_definition.empty()) ReadJsonDefinition(files.json_definition, definition);
  return definition;
}

}  // namespace vecvoigt::lines::exomol
