// The list of benchmarks, as a Google Benchmark program. bench/run runs it and reads the names:
//
//   table/CALL/INPUT/METHOD/TOLERANCE/ISA/POINTS/THREADS    the figures of the table
//   sweep/CALL/INPUT/auto/TOLERANCE/ISA/POINTS/1            a counter for each method, ns a point
//   libcerf/INPUT          its w
//   libcerf/INPUT/CALL     the same loop over points as CALL
//   LOOP/CALL/POINTS    no arithmetic; LOOP is plain, streaming, prefetched or memcpy
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <exception>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "bench/baselines.h"
#include "bench/calls.h"
#include "bench/inputs.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::bench {
namespace {

const Input kSorted10 = {"sorted10", Pattern::kSorted, -10, 10};
const Input kSorted100 = {"sorted100", Pattern::kSorted, -100, 100};
const Input kSorted1000 = {"sorted1000", Pattern::kSorted, -1000, 1000};
const Input kShuffled10 = {"shuffled10", Pattern::kShuffled, -10, 10};
const Input kShuffled100 = {"shuffled100", Pattern::kShuffled, -100, 100};
const Input kShuffled1000 = {"shuffled1000", Pattern::kShuffled, -1000, 1000};
const Input kCore = {"core", Pattern::kSorted, -4, 4, 0.5};
const Input kRandom = {"random", Pattern::kRandom, 0, 6};
const Input kMixed = {"mixed", Pattern::kRandom, -50, 50};
const Input kLines = {"lines", Pattern::kLines, -10, 10};
const std::array<Input, 3> kLoopInputs = {{{"sorted6", Pattern::kSorted, -6, 6, 0.01},
                                           {"sorted240", Pattern::kSorted, -240, 240, 0.01},
                                           {"sorted9600", Pattern::kSorted, -9600, 9600, 0.01}}};

struct Tolerance {
  const char* name;
  double value;
};
constexpr Tolerance kFinest = {"4e-15", 4e-15};
constexpr Tolerance kFine = {"1e-13", 0};
constexpr Tolerance kCoarse = {"1e-6", 1e-6};
constexpr Tolerance kFloat = {"2e-6", 0};
constexpr Tolerance kPaper = {"1e-8", 1e-8};
constexpr Tolerance kPaperDense = {"1e-10", 1e-10};

struct Row {
  const Call* call;
  const Input* input;
  Tolerance tolerance = kFine;
  Method method = Method::automatic;
};

// These run on every instruction set of this CPU.
std::vector<Row> MainRows() {
  return {{&kW, &kSorted10},
          {&kW, &kSorted1000},
          {&kW, &kShuffled10},
          {&kK, &kSorted10, kCoarse},
          {&kWOfZ, &kRandom},
          {&kLineW, &kLines},
          {&kFloatW, &kSorted10, kFloat}};
}

// These run on the one that the library chooses.
std::vector<Row> FurtherRows() {
  return {{&kW, &kSorted100},
          {&kW, &kShuffled100},
          {&kW, &kShuffled1000},
          {&kW, &kSorted10, kCoarse},
          {&kW, &kSorted10, kFine, Method::spline},
          {&kW, &kSorted10, kFine, Method::table_free},
          {&kW, &kSorted10, kPaper, Method::paper},
          {&kW, &kSorted10, kPaperDense, Method::paper_dense},
          {&kK, &kSorted10},
          {&kK, &kSorted100, kCoarse},
          {&kK, &kSorted1000, kCoarse},
          {&kL, &kSorted10},
          {&kKAndL, &kSorted10},
          {&kW, &kSorted10, kFinest},
          {&kWOfZ, &kRandom, kFinest},
          {&kPlanW, &kSorted10},
          {&kPlanW, &kShuffled10},
          {&kPlanK, &kSorted10, kCoarse},
          {&kFloatK, &kSorted10, kFloat},
          {&kWOfZ, &kRandom, kCoarse},
          {&kWOfZ, &kMixed},
          {&kWOfXY, &kRandom},
          {&kFloatWOfZ, &kRandom, kFloat},
          {&kDerivative, &kRandom},
          {&kWithDerivative, &kRandom},
          {&kSingleValues, &kRandom},
          {&kLineW, &kLines, kCoarse},
          {&kLineProfile, &kLines},
          {&kLineAddProfile, &kLines},
          {&kLineProfileDerivatives, &kLines}};
}

// These run with each method at every length.
std::vector<Row> SweepRows() {
  return {
      {&kW, &kCore},        {&kW, &kSorted10},     {&kW, &kSorted1000},       {&kW, &kShuffled10},
      {&kW, &kShuffled100}, {&kW, &kShuffled1000}, {&kK, &kSorted10, kCoarse}};
}

const char* MethodName(Method method) {
  switch (method) {
    case Method::automatic:
      return "auto";
    case Method::spline:
      return "spline";
    case Method::table_free:
      return "table_free";
    case Method::paper:
      return "paper";
    case Method::paper_dense:
      return "paper_dense";
  }
  return "unknown";
}

std::string Name(const std::string& group, const Row& row, Isa isa, std::size_t n, int threads) {
  return group + "/" + row.call->name + "/" + row.input->name + "/" + MethodName(row.method) + "/" +
         row.tolerance.name + "/" + isa_name(isa) + "/" + std::to_string(n) + "/" +
         std::to_string(threads);
}

// Registers a benchmark, unless one has this name. Its repetitions are short, so that on a busy
// machine some of them run undisturbed.
void Register(const std::string& name, const std::function<void(benchmark::State&)>& measure) {
  static std::set<std::string> names;
  if (!names.insert(name).second) return;
  benchmark::RegisterBenchmark(name.c_str(), measure)->MinTime(0.001)->UseRealTime();
}

void WarmUp(const Pass& pass, std::size_t n) {
  if (n < kFromMemory / 4) pass();  // longer arrays fit no cache
}

void Add(const std::string& name, std::size_t n, const std::function<Pass()>& prepare) {
  Register(name, [n, prepare](benchmark::State& state) {
    const Pass pass = prepare();
    WarmUp(pass, n);
    for ([[maybe_unused]] auto iteration : state) {
      pass();
      benchmark::ClobberMemory();
    }
    state.counters["points"] = static_cast<double>(n);
  });
}

void AddLibrary(const Row& row, Isa isa, std::size_t n, int threads) {
  const Options options = {row.tolerance.value, threads, row.method, isa};
  Add(Name("table", row, isa, n, threads), n,
      [=] { return row.call->prepare(*row.input, n, options); });
}

// libcerf takes as long on a sample as on all points, and a sample keeps its repetitions as short
// as the library's: the fastest of long ones would be slowed more by other work on the machine.
void AddLibcerf(const Input& input) {
  Add("libcerf/" + input.name, kSamplePoints, [&input] { return Libcerf(Sample(input)); });
}

void AddNoArithmetic(const Call& call, std::size_t n) {
  const std::string suffix = "/" + call.name + "/" + std::to_string(n);
  if (Supported(Stores::kPlain)) {
    Add("plain" + suffix, n, [&call, n] { return NoArithmetic(call, n, Stores::kPlain); });
  }
  if (Supported(Stores::kStreaming) && n == kFromMemory) {
    Add("streaming" + suffix, n, [&call, n] { return NoArithmetic(call, n, Stores::kStreaming); });
    Add("prefetched" + suffix, n,
        [&call, n] { return NoArithmetic(call, n, Stores::kPrefetched); });
  }
  if (&call == &kK) Add("memcpy" + suffix, n, [n] { return Memcpy(n); });
}

void AddToTable(const Row& row, Isa isa) {
  AddLibcerf(*row.input);
  for (const std::size_t n : {kInCache, kFromMemory}) {
    // Ten million single values would take longer than all the other rows together.
    if (row.call == &kSingleValues && n == kFromMemory) return;
    AddLibrary(row, isa, n, 1);
    AddNoArithmetic(*row.call, n);
  }
  if (row.input == &kLines || active_threads() == 1) return;  // short calls start no threads
  AddLibrary(row, isa, kFromMemory, 2);
  AddLibrary(row, isa, kFromMemory, active_threads());
}

// Loops over points take no options, and are timed in the cache only.
void AddLoops(const Input& input) {
  if (active_isa() == Isa::portable) return;  // the loops are built for a CPU with vectors
  for (const Call* call : {&kLoopK, &kLoopVoigt, &kScalarLoopK, &kScalarLoopVoigt}) {
    AddLibrary({call, &input}, active_isa(), kInCache, 1);
  }
  for (const Call* call : {&kLibcerfK, &kLibcerfVoigt}) {
    Add("libcerf/" + input.name + "/" + call->name, kInCache,
        [call, &input] { return call->prepare(input, kInCache, {}); });
  }
}

double NanosecondsPerPoint(const Pass& pass, std::size_t n) {
  const std::size_t passes = std::max<std::size_t>(1, 64 / n);  // far longer than reading the clock
  WarmUp(pass, n);
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = 0; i < passes; ++i) pass();
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  return time.count() / static_cast<double>(passes * n);
}

// The methods take turns within one benchmark: a shared machine's speed changes from one moment to
// the next by more than the differences that are looked for.
void CompareMethods(benchmark::State& state, const Row& row, std::size_t n) {
  constexpr std::array kMethods = {Method::spline, Method::automatic, Method::table_free};
  std::vector<Pass> passes;
  for (const Method method : kMethods) {
    passes.push_back(row.call->prepare(*row.input, n, {row.tolerance.value, 1, method}));
    state.counters[MethodName(method)] = HUGE_VAL;
  }
  for ([[maybe_unused]] auto iteration : state) {
    for (std::size_t i = 0; i < kMethods.size(); ++i) {
      double& fastest = state.counters[MethodName(kMethods[i])].value;
      fastest = std::min(fastest, NanosecondsPerPoint(passes[i], n));
    }
  }
}

// Three lengths a decade, and ten where the better method changes.
std::set<std::size_t> SweepLengths() {
  std::set<std::size_t> lengths = {1300, 1600, 2500, 3200, 4000, 6400, 8000, 13000, 16000};
  for (std::size_t decade = 1; decade < kFromMemory; decade *= 10) {
    lengths.insert({decade, 2 * decade, 5 * decade, 10 * decade});
  }
  return lengths;
}

void AddSweep(const Row& row) {
  for (const std::size_t n : SweepLengths()) {
    Register(Name("sweep", row, active_isa(), n, 1),
             [row, n](benchmark::State& state) { CompareMethods(state, row, n); });
  }
}

void AddAll() {
  for (const Isa isa : supported_isas()) {
    for (const Row& row : MainRows()) AddToTable(row, isa);
  }
  for (const Row& row : FurtherRows()) AddToTable(row, active_isa());
  for (const Input& input : kLoopInputs) AddLoops(input);
  for (const Row& row : SweepRows()) AddSweep(row);
  benchmark::AddCustomContext("vecvoigt", version());
  benchmark::AddCustomContext("isa", isa_name(active_isa()));
  benchmark::AddCustomContext("libcerf", VECVOIGT_LIBCERF_VERSION);
  benchmark::AddCustomContext("compiler", VECVOIGT_COMPILER);
}

}  // namespace
}  // namespace vecvoigt::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  vecvoigt::bench::AddAll();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
