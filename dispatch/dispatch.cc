#include "dispatch/dispatch.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>

#include "vecvoigt/error.hpp"

namespace vecvoigt {
namespace dispatch {
namespace {

constexpr std::array<const char*, 5> kNames = {"auto", "portable", "avx2", "avx512", "neon"};

std::optional<Isa> FindName(std::string_view name) {
  const auto* found = std::find(kNames.begin(), kNames.end(), name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<Isa>(found - kNames.begin());
}

// The targets that are both compiled in and usable, best first.
class Machine {
 public:
  Machine() {
#ifdef VV_HAVE_AVX2
    // These also ask whether the operating system saves the registers.
    __builtin_cpu_init();
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
    // On these Xeons, plain stores with prefetches are a third faster.
    streaming_pays_ = !__builtin_cpu_is("skylake-avx512") && !__builtin_cpu_is("cascadelake") &&
                      !__builtin_cpu_is("cooperlake");
#ifdef VV_HAVE_AVX512
    const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
                        __builtin_cpu_supports("avx512cd");
    if (avx2 && avx512) targets_[count_++] = {Isa::avx512, &kernels::avx512::kTable};
#endif
    if (avx2) targets_[count_++] = {Isa::avx2, &kernels::avx2::kTable};
#endif
#ifdef VV_HAVE_NEON
    targets_[count_++] = {Isa::neon, &kernels::neon::kTable};
#endif
    targets_[count_++] = {Isa::portable, &kernels::portable::kTable};

    // NOLINTNEXTLINE(concurrency-mt-unsafe): read once, and the library never sets a variable.
    const char* variable = std::getenv("VECVOIGT_ISA");
    const std::string_view name = variable == nullptr ? "" : variable;
    name.copy(variable_.data(), variable_.size() - 1);
    if (const std::optional<Isa> isa = name.empty() ? Isa::automatic : FindName(name)) {
      default_ = *isa == Isa::automatic ? targets_.data() : Find(*isa);
    }
  }

  [[nodiscard]] std::span<const Target> Targets() const { return {targets_.data(), count_}; }

  [[nodiscard]] bool StreamingPays() const { return streaming_pays_; }

  [[nodiscard]] const Target& Choose(Isa isa) const {
    const Target* target = isa == Isa::automatic ? default_ : Find(isa);
    if (target != nullptr) return *target;
    if (isa == Isa::automatic) {
      Refuse(std::string("VECVOIGT_ISA=") + variable_.data(),
             FindName(variable_.data()).has_value());
    }
    const bool known = FindName(isa_name(isa)).has_value();
    Refuse("isa " + (known ? isa_name(isa) : std::to_string(static_cast<int>(isa))), known);
  }

  [[nodiscard]] const Target& ChooseForPoints(std::size_t lanes) const {
    constexpr std::size_t kAvx2Lanes = 4;
    const Target* target = default_ != nullptr ? default_ : targets_.data();
    return target->isa == Isa::avx512 && lanes <= kAvx2Lanes ? *Find(Isa::avx2) : *target;
  }

  [[noreturn]] void Refuse(const std::string& what, bool known) const {
    std::string message = what + (known ? " is an instruction set that this CPU lacks"
                                        : " is not a known instruction set");
    message += "; the choices here are ";
    for (const Target& target : Targets()) message += std::string(isa_name(target.isa)) + ", ";
    throw Error(ErrorCode::unsupported_isa, message + "auto");
  }

 private:
  [[nodiscard]] const Target* Find(Isa isa) const {
    for (const Target& target : Targets()) {
      if (target.isa == isa) return &target;
    }
    return nullptr;
  }

  std::array<Target, 3> targets_{};
  std::size_t count_ = 0;
  const Target* default_ = nullptr;  // null if VECVOIGT_ISA cannot be used
  std::array<char, 64> variable_{};
  bool streaming_pays_ = true;
};

const Machine& ThisMachine() {
  static const Machine machine;
  return machine;
}

}  // namespace

const Target& Choose(Isa requested) { return ThisMachine().Choose(requested); }

const Target& ChooseForPoints(std::size_t lanes) noexcept {
  return ThisMachine().ChooseForPoints(lanes);
}

bool StreamingPays() { return ThisMachine().StreamingPays(); }

}  // namespace dispatch

std::vector<Isa> supported_isas() {
  std::vector<Isa> isas;
  for (const dispatch::Target& target : dispatch::ThisMachine().Targets())
    isas.push_back(target.isa);
  return isas;
}

const char* isa_name(Isa isa) noexcept {
  const auto index = static_cast<std::size_t>(isa);
  return index < dispatch::kNames.size() ? dispatch::kNames[index] : "unknown";
}

Isa parse_isa(std::string_view name) {
  if (const std::optional<Isa> isa = dispatch::FindName(name)) return *isa;
  dispatch::ThisMachine().Refuse('"' + std::string(name) + '"', false);
}

}  // namespace vecvoigt
