#include "bench/baselines.h"

#include <cstdint>
#include <cstring>
#include <vector>

#include "bench/libcerf.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace vecvoigt::bench {
namespace {

constexpr std::size_t kBlock = 32;  // bytes that one load reads

// The loops read from here: room for two doubles a point.
const std::byte* Source() {
  static const std::vector<std::byte> source(2 * sizeof(double) * kFromMemory, std::byte{1});
  return source.data();
}

std::byte* AlignedOutput() {
  return Output() + (0 - reinterpret_cast<std::uintptr_t>(Output())) % 64;
}

#if defined(__x86_64__)
constexpr std::size_t kLine = 64;
constexpr std::size_t kAhead = 2048;
constexpr std::size_t kPage = 4096;

// Writes each block of the source kCopies times.
template <std::size_t kCopies, Stores kStores>
[[gnu::target("avx")]] void Move(const std::byte* from, std::size_t bytes, std::byte* to) {
  auto* out = reinterpret_cast<__m256i*>(to);
  for (std::size_t i = 0; i < bytes; i += kBlock) {
    if (kStores == Stores::kPrefetched && i % kLine == 0) {
      __builtin_prefetch(from + i + kAhead);
      for (std::size_t copy = 0; copy < kCopies; ++copy) {
        __builtin_prefetch(to + (i + kAhead) * kCopies + copy * kLine);
      }
    }
    if (kStores == Stores::kStreaming && i % kLine == 0) {
      __builtin_prefetch(from + i + 4 * kAhead);
      // One line of each page, so that its address is translated before the stores arrive.
      if (i * kCopies % kPage == 0) __builtin_prefetch(to + i * kCopies + 4 * kPage, 0, 2);
    }
    __m256i block = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from + i));
    asm("" : "+x"(block));  // or the compiler calls memcpy, which chooses its own stores
    for (std::size_t copy = 0; copy < kCopies; ++copy, ++out) {
      if constexpr (kStores == Stores::kStreaming) {
        _mm256_stream_si256(out, block);
      } else {
        _mm256_store_si256(out, block);
      }
    }
  }
  _mm_sfence();
}
#else
template <std::size_t kCopies, Stores>
void Move(const std::byte* from, std::size_t bytes, std::byte* to) {
  for (std::size_t i = 0; i < bytes; i += kBlock) {
    for (std::size_t copy = 0; copy < kCopies; ++copy, to += kBlock) {
      std::memcpy(to, from + i, kBlock);
    }
  }
}
#endif

template <Stores kStores>
auto* ChooseMove(std::size_t copies) {
  if (copies == 1) return Move<1, kStores>;
  return copies == 2 ? Move<2, kStores> : Move<4, kStores>;
}

}  // namespace

Pass Libcerf(std::span<const std::complex<double>> z) {
  return [z] {
    libcerf_faddeeva(reinterpret_cast<const double*>(z.data()), z.size(),
                     reinterpret_cast<double*>(Output()));
  };
}

bool Supported([[maybe_unused]] Stores stores) {
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx");
#else
  return stores == Stores::kPlain;
#endif
}

Pass NoArithmetic(const Call& call, std::size_t n, Stores stores) {
  const std::size_t copies = call.bytes_written / call.bytes_read;
  auto* move = ChooseMove<Stores::kPlain>(copies);
  if (stores == Stores::kStreaming) move = ChooseMove<Stores::kStreaming>(copies);
  if (stores == Stores::kPrefetched) move = ChooseMove<Stores::kPrefetched>(copies);
  return [move, from = Source(), bytes = n * call.bytes_read, to = AlignedOutput()] {
    move(from, bytes, to);
  };
}

Pass Memcpy(std::size_t n) {
  return [from = Source(), n, to = Output()] { std::memcpy(to, from, n * sizeof(double)); };
}

}  // namespace vecvoigt::bench
