#include "core/lines/packed/mapped_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kMappingUnit = std::size_t{2} << 20;

}  // namespace

MappedFile::MappedFile(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status {};
  void* start = MAP_FAILED;
  if (descriptor >= 0 && fstat(descriptor, &status) == 0) {
    size_ = static_cast<std::size_t>(status.st_size);
    start = size_ == 0 ? nullptr : mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, descriptor, 0);
  }
  const int cause = errno;
  if (descriptor >= 0) close(descriptor);
  if (start == MAP_FAILED) {
    throw Error(ErrorCode::io, (descriptor < 0 ? "cannot open " : "cannot map ") + path + ": " +
                                   std::generic_category().message(cause));
  }
  start_ = static_cast<char*>(start);
}

MappedFile::~MappedFile() {
  if (start_ != nullptr) munmap(start_, size_);
}

std::size_t MappedFile::OffsetOf(std::string_view part) const {
  return static_cast<std::size_t>(part.data() - start_);
}

bool MappedFile::Load([[maybe_unused]] std::string_view part) const {
#ifdef MADV_POPULATE_READ
  const std::size_t before = OffsetOf(part) % static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  // EFAULT stands for the SIGBUS that reading would raise. Older kernels say EINVAL.
  return madvise(start_ + OffsetOf(part) - before, before + part.size(), MADV_POPULATE_READ) == 0 ||
         errno != EFAULT;
#else
  return true;
#endif
}

// Both ends are rounded down.
void MappedFile::DropUnits(std::size_t from, std::size_t to) const {
  from -= from % kMappingUnit;
  to = std::min(to - to % kMappingUnit, size_);
  if (from < to) madvise(start_ + from, to - from, MADV_DONTNEED);
}

void MappedFile::DropAround(std::string_view part) const {
  DropUnits(OffsetOf(part), OffsetOf(part) + part.size() + kMappingUnit - 1);
}

void MappedFile::DropBehind(std::string_view part) const {
  DropUnits(OffsetOf(part), OffsetOf(part) + part.size());
}

}  // namespace vecvoigt::lines
