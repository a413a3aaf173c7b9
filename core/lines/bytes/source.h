// Bytes that are read in order: those of a file or pipe, or what a compressed one holds.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace vecvoigt::lines {

class ByteSource {
 public:
  explicit ByteSource(std::string name) : name_(std::move(name)) {}
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  // For messages.
  [[nodiscard]] const std::string& Name() const { return name_; }

  // Gives fewer than `size` bytes only at the end. Once it has failed, it fails at every call.
  std::size_t Read(char* into, std::size_t size);

  // The next bytes, which Read will still give.
  std::string_view Peek(std::size_t size);

  // Of the file on disk; 0 for a pipe. Any thread may ask.
  [[nodiscard]] virtual double FractionRead() const = 0;

  // Whether damage shows only at a checksum, after the damaged bytes were read.
  [[nodiscard]] virtual bool ChecksLate() const { return false; }

  // Up to `threads` threads with nothing else to do may call this, also during a Read. It does a
  // piece of the work of later Reads, and says whether there was any.
  virtual bool WorkAhead(std::size_t /*threads*/) { return false; }

 private:
  // Gives 0 only at the end.
  virtual std::size_t ReadSome(char* into, std::size_t size) = 0;

  std::string name_;
  std::string peeked_;
  std::exception_ptr failure_;
  bool at_end_ = false;
};

// A file or pipe, as it is.
class InputFile final : public ByteSource {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile() override;

  [[nodiscard]] double FractionRead() const override;

  // A pipe is first copied to a temporary file, which has no name. Only ReadAt works after this.
  void MakeSeekable();
  [[nodiscard]] std::uint64_t Size() const { return size_; }
  std::size_t ReadAt(std::uint64_t offset, char* into, std::size_t size);

 private:
  std::size_t ReadSome(char* into, std::size_t size) override;

  int descriptor_ = -1;
  std::uint64_t size_ = 0;  // 0 for a pipe
  std::atomic<std::uint64_t> position_ = 0;
};

}  // namespace vecvoigt::lines
