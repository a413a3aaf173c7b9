// Large pages for a large array: they are quicker to touch first, and to jump about in.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace vecvoigt::core {

inline constexpr std::size_t kHugePage = std::size_t{1} << 21;  // bytes

// Asks for them where they fit wholly in this memory, which is not yet touched.
inline void PreferHugePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  if (bytes < skipped + kHugePage) return;
  madvise(static_cast<char*>(start) + skipped, (bytes - skipped) / kHugePage * kHugePage,
          MADV_HUGEPAGE);
#endif
}

}  // namespace vecvoigt::core
