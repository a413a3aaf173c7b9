// A file that appears whole or not at all. The command compiles this source too, so it uses
// nothing else of core/.
#pragma once

#include <cstddef>
#include <future>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace vecvoigt::core {

// Writes to a temporary file beside `path`, which replaces `path` on Commit(). Until then an
// earlier file stays as it was, and the destructor removes the temporary one. Standard output
// ("-"), pipes and devices are written directly. Every failure is an Error with the code `io`.
class OutputFile {
 public:
  enum class Temporary {
    kUnnamed,  // where the file system allows it, so that not even SIGKILL leaves anything
    kNamed,    // for a library that opens temporary_path() itself
  };

  // Refuses a `path` that Commit() could not replace.
  explicit OutputFile(const std::string& path, Temporary temporary = Temporary::kUnnamed);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  // The name that this process gives the temporary file of `path`, if that needs one and the name
  // is free. A program's signal handler can remove it, also while the library does the writing.
  static std::string TemporaryPathFor(const std::string& path);

  // Claims the disk space, so that a full disk shows before the work is done.
  void Reserve(std::size_t bytes);

  void Write(std::string_view bytes);

  // Not for a file that is written directly. Threads may write different parts at once.
  void WriteAt(std::size_t offset, std::string_view bytes) const;

  // Opens a file for reading and writing beside the output, which vanishes when it is closed.
  [[nodiscard]] int OpenScratch() const;

  // Puts every file that is not null in place, once all are on the disk. A file that cannot take
  // its place is kept under another name, which the error gives. Signals wait during the renaming.
  static void Commit(std::initializer_list<OutputFile*> files);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool written_directly() const { return target_.empty(); }

  // Empty if the file is written directly, or has no name yet.
  [[nodiscard]] const std::string& temporary_path() const { return temporary_; }

 private:
  void SyncMeanwhile();
  void AwaitSync();
  void Flush();
  // These return what went wrong, or nothing.
  std::string TakePlace();
  std::string CopyElsewhere();

  std::string name_;    // as the user gave it
  std::string target_;  // with symbolic links followed
  std::string temporary_;
  int descriptor_ = -1;
  std::size_t unsynced_ = 0;  // bytes
  std::future<int> sync_;     // gives errno, or 0
};

// Refuses an `output`, given as the flag or argument `what`, that is one of `inputs` under any
// name.
void RefuseOverwriting(std::string_view what, const std::string& output,
                       std::span<const std::string> inputs);

}  // namespace vecvoigt::core
