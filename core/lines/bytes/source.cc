#include "core/lines/bytes/source.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <vector>

#include "core/base/text.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

[[noreturn]] void FailToAccess(const char* verb, const std::string& what) {
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorCode::io, std::string("cannot ") + verb + " " + what + ": " + cause);
}

// Repeats a system call that a signal interrupts.
template <class Call>
std::size_t Uninterrupted(const char* verb, const std::string& what, const Call& call) {
  while (true) {
    const auto result = call();
    if (result >= 0) return static_cast<std::size_t>(result);
    if (errno != EINTR) FailToAccess(verb, what);
  }
}

}  // namespace

std::size_t ByteSource::Read(char* into, std::size_t size) {
  if (failure_) std::rethrow_exception(failure_);
  std::size_t done = peeked_.copy(into, size);
  peeked_.erase(0, done);
  try {
    while (done < size && !at_end_) {
      const std::size_t more = ReadSome(into + done, size - done);
      at_end_ = more == 0;
      done += more;
    }
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
  return done;
}

std::string_view ByteSource::Peek(std::size_t size) {
  if (peeked_.size() < size) {
    std::string bytes(size, '\0');
    bytes.resize(Read(bytes.data(), size));
    peeked_ = std::move(bytes);
  }
  return std::string_view(peeked_).substr(0, size);
}

InputFile::InputFile(const std::string& path) : ByteSource(path) {
  if (path.empty() || path.find('\0') != std::string::npos) {
    throw Error(ErrorCode::invalid_argument, core::Quoted(path) + " is not the name of a file");
  }
  descriptor_ = static_cast<int>(
      Uninterrupted("open", path, [&] { return open(path.c_str(), O_RDONLY | O_CLOEXEC); }));
  struct stat status = {};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::uint64_t>(status.st_size);
  }
}

InputFile::~InputFile() { close(descriptor_); }

double InputFile::FractionRead() const {
  if (size_ == 0) return 0;
  return std::min(1.0, static_cast<double>(position_.load()) / static_cast<double>(size_));
}

std::size_t InputFile::ReadSome(char* into, std::size_t size) {
  const std::size_t got =
      Uninterrupted("read", Name(), [&] { return read(descriptor_, into, size); });
  position_ += got;
  return got;
}

std::size_t InputFile::ReadAt(std::uint64_t offset, char* into, std::size_t size) {
  const std::size_t got = Uninterrupted(
      "read", Name(), [&] { return pread(descriptor_, into, size, static_cast<off_t>(offset)); });
  position_ = offset + got;
  return got;
}

void InputFile::MakeSeekable() {
  if (size_ > 0) return;
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  const std::string what = "a copy of " + Name() + " in " + folder + " (TMPDIR names the folder)";
  std::string name = folder + "/vecvoigt-XXXXXX";
  std::vector<char> buffer(std::size_t{1} << 18);
  const int copy = mkostemp(name.data(), O_CLOEXEC);
  if (copy < 0) FailToAccess("write", what);
  unlink(name.c_str());
  try {
    while (const std::size_t size = Read(buffer.data(), buffer.size())) {
      for (std::size_t done = 0; done < size;) {
        done +=
            Uninterrupted("write", what, [&] { return write(copy, &buffer[done], size - done); });
      }
      size_ += size;
    }
  } catch (...) {
    close(copy);
    throw;
  }
  close(std::exchange(descriptor_, copy));
}

}  // namespace vecvoigt::lines
