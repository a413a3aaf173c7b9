// zip, by libarchive. We go by the directory at the archive's end: read as a stream, an archive can
// lose a damaged member unnoticed.
#include "core/lines/bytes/zip.h"

#include "core/lines/bytes/compression.h"

#if VECVOIGT_WITH_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <new>

#include "core/base/text.h"
#include "vecvoigt/error.hpp"

namespace vecvoigt::lines {
namespace {

constexpr std::size_t kMostZipEntries = 1000;
constexpr std::size_t kLongestShownName = 200;

// libarchive gives names in the locale's encoding, and none where that fails.
class Utf8ForThisThread {
 public:
  Utf8ForThisThread() : callers_(uselocale(Utf8())) {}
  Utf8ForThisThread(const Utf8ForThisThread&) = delete;
  Utf8ForThisThread& operator=(const Utf8ForThisThread&) = delete;
  ~Utf8ForThisThread() { uselocale(callers_); }

 private:
  // Null, which changes nothing, where the system has none.
  static locale_t Utf8() {
    static auto* const utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return utf8;
  }

  locale_t callers_;
};

std::uint64_t LittleEndianAt(std::string_view bytes, std::size_t start, std::size_t size) {
  std::uint64_t value = 0;
  while (size-- > 0) value = value << 8 | static_cast<unsigned char>(bytes[start + size]);
  return value;
}

// Of archives that were joined, libarchive would read the last alone. They show in that the last
// record gives the wrong place for the directory.
void CheckDirectoryPlace(InputFile& file) {
  constexpr std::size_t kEndSize = 22;
  constexpr std::size_t kZip64EndSize = 56;
  constexpr std::size_t kLocatorSize = 20;
  constexpr std::size_t kLongestComment = 65535;
  std::string tail(std::min<std::uint64_t>(file.Size(), kLocatorSize + kEndSize + kLongestComment),
                   '\0');
  const std::uint64_t tail_start = file.Size() - tail.size();
  tail.resize(file.ReadAt(tail_start, tail.data(), tail.size()));
  const std::size_t end = tail.rfind("PK\x05\x06");
  if (end == std::string::npos || end + kEndSize > tail.size()) {
    RefuseDamaged(file.Name(), "zip", "it is cut short, with no directory at its end");
  }
  const bool is_zip64 =
      end >= kLocatorSize && tail.compare(end - kLocatorSize, 4, "PK\x06\x07") == 0;
  const std::uint64_t expected =
      is_zip64 ? LittleEndianAt(tail, end - 12, 8) + kZip64EndSize + kLocatorSize
               : LittleEndianAt(tail, end + 12, 4) + LittleEndianAt(tail, end + 16, 4);
  const std::uint64_t after = end + kEndSize + LittleEndianAt(tail, end + 20, 2);
  if (expected != tail_start + end || tail.find("PK\x03\x04", after) != std::string::npos) {
    RefuseDamaged(file.Name(), "zip",
                  "its directory does not cover it, as when archives are joined");
  }
}

bool IsHiddenOrDocument(const std::string& path) {
  const std::string lower = core::LowerCase(path);
  const std::string_view name = std::string_view(lower).substr(lower.rfind('/') + 1);
  if (name.starts_with("._") || name == ".ds_store" || name == "thumbs.db") return true;
  for (const char* const ending : {".par", ".data", ".header"}) {
    if (name.ends_with(ending)) return false;
  }
  for (const char* const word : {"readme", "license", "licence", "notice"}) {
    if (name.find(word) != std::string_view::npos) return true;
  }
  return name.ends_with(".pdf") || name.ends_with(".md") || name.ends_with(".bib") ||
         name.ends_with(".html");
}

}  // namespace

// Walks through the archive's entries.
class ZipReader {
 public:
  explicit ZipReader(std::unique_ptr<InputFile> file) : file_(std::move(file)), buffer_(1 << 16) {
    file_->MakeSeekable();
    CheckDirectoryPlace(*file_);
  }

  [[nodiscard]] const InputFile& File() const { return *file_; }

  // Null if the archive has fewer entries.
  archive_entry* MoveTo(std::size_t index) {
    const Utf8ForThisThread locale;
    if (!archive_ || index < entries_passed_) Rewind();
    archive_entry* entry = nullptr;
    for (; entries_passed_ <= index; ++entries_passed_) {
      const int status = archive_read_next_header(archive_.get(), &entry);
      if (status == ARCHIVE_EOF) return nullptr;
      // A warning is about a name, or a size or checksum that reading will check.
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) Fail();
    }
    const char* const path = archive_entry_pathname(entry);
    entry_name_ = path != nullptr ? path : "file " + std::to_string(index + 1);
    return entry;
  }

  [[nodiscard]] const std::string& EntryName() const { return entry_name_; }

  std::size_t Read(char* into, std::size_t size) {
    const la_ssize_t got = archive_read_data(archive_.get(), into, size);
    if (got < 0) Fail();
    return static_cast<std::size_t>(got);
  }

 private:
  void Rewind() {
    archive_.reset(archive_read_new());
    if (!archive_) throw std::bad_alloc();
    entries_passed_ = 0;
    position_ = 0;
    archive_read_support_format_zip_seekable(archive_.get());
    archive_read_set_seek_callback(archive_.get(), Seek);
    const auto skip = [](archive* handle, void* self, la_int64_t bytes) {
      return Seek(handle, self, bytes, SEEK_CUR) < 0 ? 0 : bytes;
    };
    if (archive_read_open2(archive_.get(), this, nullptr, Supply, skip, nullptr) != ARCHIVE_OK)
      Fail();
  }

  static la_ssize_t Supply(archive* /*handle*/, void* self, const void** bytes) noexcept {
    ZipReader& reader = *static_cast<ZipReader*>(self);
    try {
      *bytes = reader.buffer_.data();
      const std::size_t got =
          reader.file_->ReadAt(reader.position_, reader.buffer_.data(), reader.buffer_.size());
      reader.position_ += got;
      return static_cast<la_ssize_t>(got);
    } catch (...) {
      reader.failure_ = std::current_exception();
      return -1;
    }
  }

  static la_int64_t Seek(archive* /*handle*/, void* self, la_int64_t offset, int whence) noexcept {
    ZipReader& reader = *static_cast<ZipReader*>(self);
    const std::uint64_t size = reader.file_->Size();
    const std::uint64_t base = whence == SEEK_SET   ? 0
                               : whence == SEEK_CUR ? reader.position_
                                                    : size;
    const std::uint64_t target = base + static_cast<std::uint64_t>(offset);
    if (target > size) return ARCHIVE_FATAL;
    reader.position_ = target;
    return static_cast<la_int64_t>(target);
  }

  [[noreturn]] void Fail() const {
    if (failure_) std::rethrow_exception(failure_);
    const char* const message = archive_error_string(archive_.get());
    std::string_view cause = message != nullptr ? message : "invalid data";
    cause = cause.substr(0, cause.find('\n'));
    if (cause.starts_with("Unsupported ZIP compression")) {
      throw Error(ErrorCode::bad_input,
                  file_->Name() + " cannot be read: " + core::Printable(cause, kLongestShownName) +
                      "; unpack it");
    }
    RefuseDamaged(file_->Name(), "zip", core::Printable(cause, kLongestShownName));
  }

  std::unique_ptr<InputFile> file_;
  std::vector<char> buffer_;
  std::uint64_t position_ = 0;
  std::exception_ptr failure_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{nullptr, archive_read_free};
  std::size_t entries_passed_ = 0;
  std::string entry_name_;
};

namespace {

class ZipMember final : public ByteSource {
 public:
  explicit ZipMember(std::shared_ptr<ZipReader> reader)
      : ByteSource(core::Printable(reader->EntryName(), kLongestShownName) + " in " +
                   reader->File().Name()),
        reader_(std::move(reader)) {}

  [[nodiscard]] double FractionRead() const override { return reader_->File().FractionRead(); }
  [[nodiscard]] bool ChecksLate() const override { return true; }

 private:
  std::size_t ReadSome(char* into, std::size_t size) override { return reader_->Read(into, size); }

  std::shared_ptr<ZipReader> reader_;
};

}  // namespace

ZipArchive::ZipArchive(std::unique_ptr<InputFile> file)
    : reader_(std::make_shared<ZipReader>(std::move(file))) {
  const auto refuse = [&](const std::string& cause) {
    throw Error(ErrorCode::bad_input, reader_->File().Name() + " " + cause);
  };
  for (std::size_t index = 0; archive_entry* const entry = reader_->MoveTo(index); ++index) {
    const std::string& name = reader_->EntryName();
    if (index == kMostZipEntries) refuse("is a zip archive with more than 1000 files; unpack it");
    if (name == "[Content_Types].xml" || name == "mimetype") {
      refuse("is a workbook or a document; save the table as CSV");
    }
    if (name == "format_version.npy") refuse("is a packed list, which must be a regular file");
    if ((name.ends_with('/') && archive_entry_size(entry) == 0) || IsHiddenOrDocument(name))
      continue;
    if (archive_entry_is_encrypted(entry) != 0)
      refuse("is a zip archive with a password; unpack it");
    members_.push_back(name);
    entries_.push_back(index);
  }
  if (members_.empty()) refuse("is a zip archive with no line list in it");
}

std::unique_ptr<ByteSource> ZipArchive::Open(std::size_t member) const {
  if (reader_->MoveTo(entries_[member]) == nullptr) {
    RefuseDamaged(reader_->File().Name(), "zip", "it changed while it was read");
  }
  return Decompressed(std::make_unique<ZipMember>(reader_));
}

}  // namespace vecvoigt::lines
#else
namespace vecvoigt::lines {

ZipArchive::ZipArchive(std::unique_ptr<InputFile> file) {
  RefuseForLackOf("libarchive-dev", file->Name(), "zip");
}

std::unique_ptr<ByteSource> ZipArchive::Open(std::size_t /*member*/) const { return nullptr; }

}  // namespace vecvoigt::lines
#endif
