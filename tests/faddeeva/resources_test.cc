// Memory and threads. This program replaces operator new in order to count what the library takes.
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <complex>
#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <iterator>
#include <new>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "tests/faddeeva/harness/points.h"
#include "tests/support/catch.h"
#include "tests/support/isas.h"
#include "vecvoigt/faddeeva.h"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/profile.hpp"

namespace {

std::atomic<std::size_t> bytes_allocated = 0;
std::atomic<bool> memory_is_exhausted = false;

void* Allocate(std::size_t bytes, std::size_t alignment) {
  bytes_allocated += bytes;
  void* memory = nullptr;
  if (memory_is_exhausted || posix_memalign(&memory, alignment, bytes) != 0) throw std::bad_alloc();
  return memory;
}

}  // namespace

// A sanitizer supplies its own version of any form that is left out.
using Alignment = std::align_val_t;
void* operator new(std::size_t n) { return Allocate(n, alignof(std::max_align_t)); }
void* operator new[](std::size_t n) { return Allocate(n, alignof(std::max_align_t)); }
void* operator new(std::size_t n, Alignment a) { return Allocate(n, static_cast<std::size_t>(a)); }
void* operator new[](std::size_t n, Alignment a) { return operator new(n, a); }
void* operator new(std::size_t n, const std::nothrow_t&) noexcept { return std::malloc(n); }
void operator delete(void* p) noexcept { std::free(p); }
void operator delete[](void* p) noexcept { std::free(p); }
void operator delete(void* p, std::size_t) noexcept { std::free(p); }
void operator delete[](void* p, std::size_t) noexcept { std::free(p); }
void operator delete(void* p, Alignment) noexcept { std::free(p); }
void operator delete[](void* p, Alignment) noexcept { std::free(p); }
void operator delete(void* p, std::size_t, Alignment) noexcept { std::free(p); }
void operator delete[](void* p, std::size_t, Alignment) noexcept { std::free(p); }

namespace vecvoigt::test {
namespace {

// Arrays of n points, for a call of every kind.
struct Workload {
  explicit Workload(std::size_t n)
      : x(Steps(-10, 10, n - 1)), k(n), z(Grid(x, {0.1})), w(n), x_float(n, 2), w_float(n) {}

  // The most bytes that one of the calls allocates.
  std::size_t Run(const Options& options) {
    const VoigtShape shape = {.gaussian = GaussianWidth::sigma(1),
                              .lorentz = LorentzWidth::hwhm(1)};
    const vv_options c_options = {
        sizeof c_options, options.tolerance, options.threads, 0, static_cast<int>(options.isa), 0};
    std::size_t most = 0;
    const auto count = [&](const auto& call) {
      const std::size_t before = bytes_allocated;
      call();
      most = std::max(most, bytes_allocated - before);
    };
    count([&] { faddeeva(x, 1e-8, w, options); });
    count([&] { voigt_k(x, 0.0, k, options); });
    count([&] { voigt_l(x, -1.0, k, options); });
    count([&] { faddeeva(z, w, options); });
    count([&] { faddeeva(x, x, w, options); });
    count([&] { faddeeva(z[0], options); });
    count([&] { faddeeva_derivative(z, w, options); });
    count([&] { faddeeva(x_float, 0.1F, w_float, options); });
    count([&] { voigt_profile(x, shape, k, options); });
    count([&] { add_voigt_profile(x, shape, 2, k, options); });
    count([&] { voigt_profile_derivatives(x, shape, {.by_centre = k}, options); });
    count([&] { vv_voigt_k(x.data(), x.size(), 0.1, k.data(), &c_options); });
    return most;
  }

  std::vector<double> x;
  std::vector<double> k;
  Points z;
  Points w;
  std::vector<float> x_float;
  std::vector<std::complex<float>> w_float;
};

int ThreadsOfProcess() {
  const std::filesystem::directory_iterator tasks("/proc/self/task");
  return static_cast<int>(std::distance(begin(tasks), end(tasks)));
}

TEST_CASE("Short calls neither allocate nor start threads") {
  const int threads = ThreadsOfProcess();
  for (const Isa isa : TestedIsas()) {
    for (const std::size_t n : {2U, 256U}) {
      CHECK(Workload(n).Run({.threads = threads + 1, .isa = isa}) == 0);
      CHECK(Workload(n).Run({.tolerance = 2e-6, .threads = threads + 1, .isa = isa}) == 0);
    }
  }
  CHECK(ThreadsOfProcess() == threads);

  // Both counters do move when they should.
  Workload(500'000).Run({.threads = threads + 1});
  CHECK(ThreadsOfProcess() > threads);
  const std::size_t before = bytes_allocated;
  const Plan plan(0.1);
  CHECK(bytes_allocated > before);
}

TEST_CASE("Extra memory stays under 1 MB and does not grow with n") {
  const std::size_t for_few = Workload(200'000).Run({.threads = 2});
  CHECK(for_few < 1'000'000);
  CHECK(Workload(2'000'000).Run({.threads = 2}) <= for_few);
}

// Sanitizers and unoptimised builds take far more stack.
#if defined(VECVOIGT_PLAIN_RELEASE)

// The bytes of stack that a call overwrites, on a thread that has room to spare.
std::size_t StackUsedBy(std::function<void()> call) {
  constexpr std::byte kUnused{0xA5};
  std::vector<std::byte> stack(std::size_t{1} << 20, kUnused);
  const std::byte* top = nullptr;
  std::function<void()> body = [&] {
    top = static_cast<const std::byte*>(__builtin_frame_address(0));
    call();
  };
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_t thread{};
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstack(&attributes, stack.data(), stack.size()) == 0);
  REQUIRE(pthread_create(&thread, &attributes, start, &body) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  const auto deepest =
      std::find_if(stack.begin(), stack.end(), [](std::byte b) { return b != kUnused; });
  return static_cast<std::size_t>(top - &*deepest);
}

TEST_CASE("Every call fits 40 KiB of stack, as threads with OMP_STACKSIZE=64K have") {
  constexpr std::size_t kPromised = std::size_t{40} << 10;
  // Points of every domain side by side take the deepest path.
  Workload work(20'000);
  work.x = MixedXs(work.k.size());
  work.z = Grid(work.x, {-0.1});
  std::transform(work.x.begin(), work.x.end(), work.x_float.begin(),
                 [](double x) { return static_cast<float>(std::clamp(x, -1e38, 1e38)); });
  std::vector<double> l(work.x.size());
  for (const Isa isa : TestedIsas()) {
    const Options options = {.threads = 1, .isa = isa};
    const auto every_call = [&] {
      work.Run(options);
      voigt_kl(work.x, -0.1, work.k, l, options);
      voigt_kl(work.x, 0.0, work.k, l, {.tolerance = 4e-15, .threads = 1, .isa = isa});
    };
    CAPTURE(isa_name(isa));
    const std::size_t used = StackUsedBy(every_call);
    CHECK(used < kPromised);
    CHECK(used > 8192);
  }
}

#endif

TEST_CASE("Running out of memory is a status in C, and only this thread's") {
  vv_plan* plan = nullptr;
  memory_is_exhausted = true;
  const int status = vv_plan_create(0.1, &plan, nullptr);
  memory_is_exhausted = false;
  CHECK(status == VV_ERROR_OUT_OF_MEMORY);
  CHECK(plan == nullptr);
  CHECK(std::string(vv_last_error()) == "out of memory");
  std::string elsewhere = "unset";
  std::thread([&] { elsewhere = vv_last_error(); }).join();
  CHECK(elsewhere.empty());
}

// An array far larger than memory: one block mapped over and over, then a block of its own.
class AliasedArray {
 public:
  static constexpr std::size_t kBlock = std::size_t{1} << 20;  // floats

  explicit AliasedArray(std::size_t blocks) : size_(blocks * kBlock) {
    constexpr std::size_t kBytes = kBlock * sizeof(float);
    const int file = memfd_create("aliased", 0);
    REQUIRE(ftruncate(file, 2 * kBytes) == 0);
    void* all = mmap(nullptr, blocks * kBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(all != MAP_FAILED);
    data_ = static_cast<float*>(all);
    for (std::size_t i = 0; i < blocks; ++i) {
      const auto offset = static_cast<off_t>(i + 1 == blocks ? kBytes : 0);
      REQUIRE(mmap(data_ + i * kBlock, kBytes, PROT_READ | PROT_WRITE,
                   MAP_SHARED | MAP_FIXED | MAP_POPULATE, file, offset) != MAP_FAILED);
    }
    close(file);
  }
  AliasedArray(const AliasedArray&) = delete;
  AliasedArray& operator=(const AliasedArray&) = delete;
  ~AliasedArray() { munmap(data_, size_ * sizeof(float)); }

  [[nodiscard]] std::span<float> all() const { return {data_, size_}; }

 private:
  float* data_ = nullptr;
  std::size_t size_;
};

TEST_CASE("An array may have more than 2^31 points", "[.huge]") {
  constexpr std::size_t kBlock = AliasedArray::kBlock;
  constexpr std::size_t kBlocks = (std::size_t{1} << 31) / kBlock + 1;
  const AliasedArray x(kBlocks);
  const AliasedArray k(kBlocks);
  std::ranges::fill(x.all().first(kBlock), 1e4F);
  std::ranges::fill(x.all().last(kBlock), 1.0F);
  const auto all_near = [](std::span<const float> values, double truth) {
    return std::ranges::all_of(values, [&](float v) { return std::abs(v / truth - 1) <= 2e-6; });
  };
  for (const int threads : {1, 2}) {
    std::ranges::fill(k.all().last(2 * kBlock), 0.0F);
    voigt_k(x.all(), 1.0F, k.all(), {.threads = threads});
    CHECK(all_near(k.all().first(kBlock), 5.641895863687042e-9));
    CHECK(all_near(k.all().last(kBlock), 0.30474420525691259));
  }
}

}  // namespace
}  // namespace vecvoigt::test
