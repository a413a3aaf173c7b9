// Subcommands and flags as plain data, and the parser that takes them.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace vecvoigt::cli {

// Values arrive as text, because CLI11 would round a number twice, by way of long double.
using Text = const std::string&;

enum class Times { kOnce, kMany };

struct Flag {
  const char* names;       // "-o,--output", or a word for the arguments that have no flag
  const char* value_name;  // null for a switch
  const char* help;
  const char* group;
  std::function<void(Text)> take;
  Times times;
};

// Those of one subcommand, in the order of its help.
class Flags {
 public:
  // The heading of the flags that follow.
  void Group(const char* heading) { group_ = heading; }

  void Switch(const char* names, const char* help, bool& value) {
    Value(names, nullptr, help, [&value](Text) { value = true; });
  }

  // `take` refuses a bad value, and the parser adds the flag's name to its message.
  void Value(const char* names, const char* value_name, const char* help,
             std::function<void(Text)> take, Times times = Times::kOnce) {
    all_.push_back({names, value_name, help, group_, std::move(take), times});
  }

  [[nodiscard]] const std::vector<Flag>& all() const { return all_; }

 private:
  std::vector<Flag> all_;
  const char* group_ = "Options";
};

struct Subcommand {
  const char* name;
  const char* help;
  const char* examples;
  Flags flags;
  std::function<void()> run;
};

struct Program {
  const char* help;
  const char* examples;
  std::vector<Subcommand> subcommands;
};

// Hands the values to the flags, and runs the subcommand. Help is shown only if `may_print`.
void RunProgram(const Program& program, std::span<const char* const> arguments, bool may_print);

}  // namespace vecvoigt::cli
