#include "core/base/output_file.h"

#include <fcntl.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "vecvoigt/error.hpp"

namespace vecvoigt::core {
namespace {

std::string Cannot(std::string_view action, const std::string& name) {
  const std::string cause = std::generic_category().message(errno);
  return "cannot " + std::string(action) + " " + name + ": " + cause;
}

[[noreturn]] void FailToWrite(const std::string& name) {
  throw Error(ErrorCode::io, Cannot("write", name));
}

// With its final slash.
std::string FolderOf(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// An absolute path. Also follows a link to a file that does not exist yet.
std::string FollowLinks(std::string path) {
  constexpr int kMostLinks = 40;
  std::array<char, PATH_MAX> text{};
  if (!path.starts_with('/')) {
    path.insert(0, std::string(getcwd(text.data(), text.size()) ? text.data() : ".") + "/");
  }
  for (int links = 0; links < kMostLinks; ++links) {
    const ssize_t length = readlink(path.c_str(), text.data(), text.size());
    if (length <= 0) break;
    path = text[0] == '/' ? "" : FolderOf(path);
    path.append(text.data(), static_cast<std::size_t>(length));
  }
  return path;
}

// The host's name tells apart equal process numbers on hosts that share the folder.
std::string TemporaryName(const std::string& target, int attempt) {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  const std::size_t hash = std::hash<std::string>()(host.data() + target + std::to_string(attempt));
  return FolderOf(target) + ".vecvoigt-" + std::to_string(getpid()) + "-" + std::to_string(hash) +
         ".tmp";
}

// Calls create(name) until it finds a name that is free. Returns that, or nothing on a failure.
template <class Create>
std::string ClaimName(const std::string& target, const Create& create) {
  for (int attempt = 0;; ++attempt) {
    std::string name = TemporaryName(target, attempt);
    if (create(name.c_str())) return name;
    if (errno != EEXIST) return {};
  }
}

std::string OpenNamed(const std::string& target, int& descriptor) {
  return ClaimName(target, [&](const char* name) {
    descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor >= 0;
  });
}

std::string PathOfDescriptor(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

// Returns −1 where the system has no such files, or could not name one later.
int OpenUnnamed([[maybe_unused]] const std::string& target) {
#ifdef O_TMPFILE
  const int descriptor = open(FolderOf(target).c_str(), O_RDWR | O_TMPFILE | O_CLOEXEC, 0666);
  if (descriptor < 0 || access(PathOfDescriptor(descriptor).c_str(), F_OK) == 0) return descriptor;
  close(descriptor);
#endif
  return -1;
}

// Why a file that we may write could still not be replaced by renaming, or null.
const char* ObstacleToReplacing(const std::string& target, const struct stat& file) {
  struct stat folder {};
  const uid_t user = geteuid();
  if (stat(FolderOf(target).c_str(), &folder) == 0 && (folder.st_mode & S_ISVTX) != 0 &&
      user != 0 && user != file.st_uid && user != folder.st_uid) {
    return "it belongs to another user, in a sticky folder";
  }
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx more {};
  if (statx(AT_FDCWD, target.c_str(), 0, 0, &more) == 0) {
    if ((more.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0) return "it is a mount point";
    if ((more.stx_attributes & STATX_ATTR_APPEND) != 0) return "it is append-only";
  }
#endif
  return nullptr;
}

bool WriteAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

// A file system that cannot do it is no error.
bool SyncToDisk(int descriptor) {
  while (fsync(descriptor) != 0) {
    if (errno != EINTR) return errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
  }
  return true;
}

// Makes the new name last. If this fails, a power cut can only bring back the earlier file, whole.
void SyncFolder(const std::string& target) {
  const int folder = open(FolderOf(target).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return;
  SyncToDisk(folder);
  close(folder);
}

// Holds back this thread's signals while it lives.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

 private:
  sigset_t earlier_{};
};

}  // namespace

OutputFile::OutputFile(const std::string& path, Temporary temporary)
    : name_(path == "-" ? "standard output" : path) {
  if (path.empty()) throw Error(ErrorCode::io, "cannot write a file whose name is empty");
  struct stat earlier {};
  const bool exists = path != "-" && stat(path.c_str(), &earlier) == 0;
  if (path == "-") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(earlier.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (exists ? access(path.c_str(), W_OK) == 0 : errno == ENOENT) {
    target_ = FollowLinks(path);
    if (const char* obstacle = exists ? ObstacleToReplacing(target_, earlier) : nullptr) {
      throw Error(ErrorCode::io,
                  "cannot replace " + name_ + ": " + obstacle + "; choose another name");
    }
    if (temporary == Temporary::kUnnamed) descriptor_ = OpenUnnamed(target_);
    if (descriptor_ < 0) temporary_ = OpenNamed(target_, descriptor_);
    if (exists && descriptor_ >= 0) fchmod(descriptor_, earlier.st_mode & 0777);
  }
  if (descriptor_ < 0) FailToWrite(name_);
}

OutputFile::~OutputFile() {
  if (sync_.valid()) sync_.wait();
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

std::string OutputFile::TemporaryPathFor(const std::string& path) {
  return TemporaryName(FollowLinks(path), 0);
}

void OutputFile::Reserve([[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  // A file system that cannot reserve space is no error.
  if (written_directly() || fallocate(descriptor_, 0, 0, static_cast<off_t>(bytes)) == 0 ||
      (errno != ENOSPC && errno != EDQUOT && errno != EFBIG)) {
    return;
  }
  std::string count = std::to_string(bytes);
  for (std::size_t end = count.size(); end > 3; end -= 3) count.insert(end - 3, 1, ',');
  FailToWrite(count + " bytes to " + name_);
#endif
}

void OutputFile::Write(std::string_view bytes) {
  if (!WriteAll(descriptor_, bytes)) FailToWrite(name_);
  unsynced_ += bytes.size();
  if (!written_directly() && unsynced_ >= std::size_t{1} << 22) SyncMeanwhile();
}

// The disk works while the caller computes, so that Commit() has little to wait for.
void OutputFile::SyncMeanwhile() {
  if (sync_.valid() && sync_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
  AwaitSync();
  unsynced_ = 0;
  const SignalsHeld held;  // for good, in the new thread
  try {
    sync_ = std::async(std::launch::async,
                       [descriptor = descriptor_] { return SyncToDisk(descriptor) ? 0 : errno; });
  } catch (const std::system_error&) {  // No thread is to be had, so Commit() does it all.
  }
}

// The system reports a lost write only once, so a failure here must count.
void OutputFile::AwaitSync() {
  const int error = sync_.valid() ? sync_.get() : 0;
  if (error == 0) return;
  errno = error;
  FailToWrite(name_);
}

void OutputFile::WriteAt(std::size_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t written = pwrite(descriptor_, bytes.data() + done, bytes.size() - done,
                                   static_cast<off_t>(offset + done));
    if (written < 0 && errno != EINTR) FailToWrite(name_);
    if (written > 0) done += static_cast<std::size_t>(written);
  }
}

int OutputFile::OpenScratch() const {
  int descriptor = OpenUnnamed(target_);
  if (descriptor >= 0) return descriptor;
  const SignalsHeld held;
  const std::string name = OpenNamed(target_, descriptor);
  if (descriptor < 0) FailToWrite("a scratch file beside " + name_);
  unlink(name.c_str());
  return descriptor;
}

// A network file system may report a full disk only now. An unnamed file has to stay open.
void OutputFile::Flush() {
  AwaitSync();
  if (!written_directly() && !SyncToDisk(descriptor_)) FailToWrite(name_);
  if (!written_directly() && temporary_.empty()) return;
  const int status = close(descriptor_);
  descriptor_ = -1;
  if (status != 0) FailToWrite(name_);
}

// The last resort for an unnamed file whose folder has gone, or takes no more names.
std::string OutputFile::CopyElsewhere() {
  std::string failure = Cannot("write", name_);
  const char* folder = std::getenv("TMPDIR");
  std::string copy = std::string(folder != nullptr ? folder : "/tmp") + "/vecvoigt-result-XXXXXX";
  std::string buffer(std::size_t{1} << 20, '\0');
  const int descriptor = mkstemp(copy.data());
  if (descriptor < 0) return failure;
  ssize_t count = 0;
  for (off_t offset = 0;; offset += count) {
    count = pread(descriptor_, buffer.data(), buffer.size(), offset);
    if (count <= 0) break;
    if (!WriteAll(descriptor, {buffer.data(), static_cast<std::size_t>(count)})) break;
  }
  if (close(descriptor) == 0 && count == 0) return failure + "; the result is kept as " + copy;
  unlink(copy.c_str());
  return failure;
}

std::string OutputFile::TakePlace() {
  if (temporary_.empty()) {
    const std::string unnamed = PathOfDescriptor(descriptor_);
    temporary_ = ClaimName(target_, [&](const char* name) {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
    if (temporary_.empty()) return CopyElsewhere();
  }
  std::string finished;
  finished.swap(temporary_);  // from here on, nothing removes it
  if (std::rename(finished.c_str(), target_.c_str()) == 0) return {};
  std::string failure = Cannot("replace", name_);
  // Out of hiding, and out of the reach of a signal handler.
  const std::string visible = target_ + ".kept-" + std::to_string(getpid());
  if (access(visible.c_str(), F_OK) != 0 && std::rename(finished.c_str(), visible.c_str()) == 0) {
    finished = visible;
  }
  if (access(finished.c_str(), F_OK) == 0) failure += "; the result is kept as " + finished;
  return failure;
}

void OutputFile::Commit(std::initializer_list<OutputFile*> files) {
  for (OutputFile* file : files) {
    if (file != nullptr) file->Flush();
  }
  const SignalsHeld held;
  std::string failures;
  for (OutputFile* file : files) {
    if (file == nullptr || file->written_directly()) continue;
    const std::string failure = file->TakePlace();
    if (!failure.empty() && !failures.empty()) failures += "; ";
    failures += failure;
    SyncFolder(file->target_);
  }
  if (!failures.empty()) throw Error(ErrorCode::io, failures);
}

void RefuseOverwriting(std::string_view what, const std::string& output,
                       std::span<const std::string> inputs) {
  struct stat written {};
  if (output == "-" || stat(output.c_str(), &written) != 0 || !S_ISREG(written.st_mode)) return;
  for (const std::string& input : inputs) {
    struct stat read {};
    const int status = input == "-" ? fstat(STDIN_FILENO, &read) : stat(input.c_str(), &read);
    if (status != 0 || read.st_dev != written.st_dev || read.st_ino != written.st_ino) continue;
    std::string message(what);
    message.append(" ").append(output).append(" would overwrite the input ").append(input);
    throw Error(ErrorCode::invalid_argument, message + "; choose another name");
  }
}

}  // namespace vecvoigt::core
