// This is the only file that includes CLI11.
#include "tools/cli/arguments/parser.h"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstdio>

#include "tools/cli/arguments/suggest.h"
#include "tools/cli/input/number.h"
#include "tools/cli/text.h"
#include "vecvoigt/error.hpp"
#include "vecvoigt/options.hpp"

namespace vecvoigt::cli {
namespace {

std::string LongName(const Flag& flag) {
  const std::string names = flag.names;
  return names.substr(names.find(',') + 1);
}

void AddFlag(CLI::App& command, const Flag& flag) {
  if (flag.value_name == nullptr) {
    const auto take = [&flag] { flag.take({}); };
    command.add_flag_callback(flag.names, take, flag.help)->group(flag.group);
    return;
  }
  const auto take_all = [&flag](const CLI::results_t& values) {
    try {
      for (Text value : values) flag.take(value);
    } catch (const Error& error) {
      RefuseArgument(LongName(flag) + ": " + error.what());
    }
    return true;
  };
  CLI::Option* option = command.add_option(flag.names, take_all, flag.help);
  option->type_name(flag.value_name)->group(flag.group);
  if (flag.times == Times::kOnce) return;
  if (*flag.names == '-') {
    option->take_all();
  } else {
    option->expected(1, -1)->allow_extra_args();
  }
}

std::vector<std::string> NamesOf(const Program& program) {
  std::vector<std::string> names;
  names.reserve(program.subcommands.size());
  for (const Subcommand& subcommand : program.subcommands) names.emplace_back(subcommand.name);
  return names;
}

// In reverse, as CLI11 takes them. It would see flags in -.5 and -inf, but for a blank before them.
std::vector<std::string> ForCli11(std::span<const char* const> arguments) {
  std::vector<std::string> reversed(arguments.rbegin(), arguments.rend() - 1);
  for (std::string& text : reversed) {
    if (text.starts_with('-') && !IsDigit(text[1]) && ParseNumber(text)) text.insert(0, " ");
  }
  return reversed;
}

// The message for an argument that no flag took. `chosen` is null if no subcommand was named.
std::string Unknown(Text argument, const Program& program, const Subcommand* chosen) {
  const std::string word = argument.substr(0, argument.find('='));
  const bool is_flag = word.starts_with('-');
  if (chosen != nullptr && !is_flag) return "the argument " + Quoted(argument) + " is not expected";
  std::vector<std::string> names = {"--help"};
  if (chosen == nullptr) {
    names = NamesOf(program);
    names.insert(names.end(), {"--help", "--version"});
  } else {
    for (const Flag& flag : chosen->flags.all()) {
      if (*flag.names == '-') names.push_back(LongName(flag));
    }
  }
  if (chosen != nullptr && std::count(names.begin(), names.end(), word) > 0) {
    return "the flag " + Quoted(word) + " must come after the subcommand " + chosen->name;
  }
  const std::string meant = Suggest(word, names);
  return std::string("there is no ") + (is_flag ? "flag " : "subcommand ") + Quoted(word) +
         (meant.empty() ? "" : " (did you mean " + meant + "?)");
}

}  // namespace

void RunProgram(const Program& program, std::span<const char* const> arguments, bool may_print) {
  CLI::App app(program.help, "vecvoigt");
  app.get_formatter()->column_width(30);
  app.require_subcommand(0, 1);
  app.footer(program.examples);
  app.set_version_flag("--version", std::string("vecvoigt ") + version());
  for (const Subcommand& subcommand : program.subcommands) {
    CLI::App* command = app.add_subcommand(subcommand.name, subcommand.help);
    command->footer(subcommand.examples);
    for (const Flag& flag : subcommand.flags.all()) AddFlag(*command, flag);
  }
  const auto chosen = [&]() -> const Subcommand* {
    for (const Subcommand& subcommand : program.subcommands) {
      if (app.got_subcommand(subcommand.name)) return &subcommand;
    }
    return nullptr;
  };

  try {
    app.parse(ForCli11(arguments));
  } catch (const CLI::Success& request) {
    if (may_print) app.exit(request);
    return;
  } catch (const CLI::ParseError& error) {
    const std::vector<std::string> extras = app.remaining(true);
    RefuseArgument((extras.empty() ? error.what() : Unknown(extras.front(), program, chosen())) +
                   "; see 'vecvoigt " + (chosen() ? chosen()->name + std::string(" ") : "") +
                   "--help'");
  }
  if (const Subcommand* subcommand = chosen()) return subcommand->run();
  std::fputs(app.help().c_str(), stderr);
  RefuseArgument("name a subcommand: " + Joined(NamesOf(program), ", "));
}

}  // namespace vecvoigt::cli
