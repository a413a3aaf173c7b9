// bzip2, by libbz2 and on many threads.
//
// Any thread cuts the next piece off the file (bzip2_pieces.h) and decodes it as a stream of its
// own. The reader takes the pieces in order. One that did not decode is joined with the next and
// tried again, since the mark between them may have been false. The checksum at each stream's end
// shows that no block was lost.
#include "core/lines/bytes/compression.h"

#if VECVOIGT_WITH_BZIP2
#include <bzlib.h>

#include <algorithm>
#include <bit>
#include <condition_variable>
#include <cstdlib>
#include <deque>
#include <mutex>
#include <new>
#include <vector>

#include "core/base/huge_pages.h"
#include "core/lines/bytes/bzip2_pieces.h"

namespace vecvoigt::lines {
namespace bzip2 {
namespace {

struct Job {
  Piece piece;
  std::vector<char> text;  // has room beyond `length`
  std::size_t length = 0;
  bool is_decoded = false;
  bool is_finished = false;  // guarded by the decoder's mutex
  std::exception_ptr failure;
};

// The 3.7 MB that libbz2 asks for, kept from block to block. Most of its time goes into jumps
// through this memory, so it lies on large pages.
class Workspace {
 public:
  // Says whether the piece is one whole block with the right CRC.
  bool Decode(Job& job) {
    std::string input = job.piece.AsStream();
    bz_stream stream = {};
    if (!memory_) {
      memory_.reset(static_cast<char*>(std::aligned_alloc(core::kHugePage, kBytes)));
      if (!memory_) throw std::bad_alloc();
      core::PreferHugePages(memory_.get(), kBytes);
    }
    stream.bzalloc = Allocate;
    stream.bzfree = [](void*, void*) {};
    stream.opaque = this;
    used_ = 0;
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    stream.next_in = input.data();
    stream.avail_in = static_cast<unsigned>(input.size());
    int status = BZ_OK;
    for (job.length = 0; status == BZ_OK && stream.avail_out == 0;) {
      if (job.length == job.text.size()) job.text.resize(job.length + job.length / 2 + 65536);
      stream.next_out = &job.text[job.length];
      stream.avail_out = static_cast<unsigned>(job.text.size() - job.length);
      status = BZ2_bzDecompress(&stream);
      job.length = job.text.size() - stream.avail_out;
    }
    BZ2_bzDecompressEnd(&stream);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    return status == BZ_STREAM_END && stream.avail_in == 0;
  }

 private:
  static constexpr std::size_t kBytes = 2 * core::kHugePage;

  static void* Allocate(void* self, int count, int size) noexcept {
    constexpr std::size_t kAlignment = 64;
    Workspace& workspace = *static_cast<Workspace*>(self);
    const std::size_t start = (workspace.used_ + kAlignment - 1) / kAlignment * kAlignment;
    workspace.used_ = start + static_cast<std::size_t>(count) * static_cast<std::size_t>(size);
    return workspace.used_ <= kBytes ? workspace.memory_.get() + start : nullptr;
  }

  std::unique_ptr<char, void (*)(void*)> memory_{nullptr, std::free};
  std::size_t used_ = 0;
};

class Decoder final : public ByteSource {
 public:
  explicit Decoder(std::unique_ptr<ByteSource> bytes)
      : ByteSource(bytes->Name()), bytes_(std::move(bytes)), cutter_(*bytes_) {}

  [[nodiscard]] double FractionRead() const override { return bytes_->FractionRead(); }

  bool WorkAhead(std::size_t threads) override {
    Job* const job = CutNext(threads);
    if (job == nullptr) return false;
    if (!job->failure && job->piece.StartsWith(kBlockMark)) Decode(*job);
    const std::lock_guard lock(mutex_);
    job->is_finished = true;
    job_finished_.notify_all();
    return true;
  }

 private:
  static constexpr std::size_t kJobsPerThread = 3;
  static constexpr int kMostFalseMarks = 16;  // in one block

  // Null if the queue is full or the file is done.
  Job* CutNext(std::size_t threads) {
    const std::lock_guard cutting(cutter_mutex_);
    std::unique_lock lock(mutex_);
    threads_ = std::max(threads_, threads);
    if (all_cut_ || queue_.size() >= kJobsPerThread * threads_) return nullptr;
    Job& job = *queue_.emplace_back(std::make_unique<Job>());
    if (!spare_texts_.empty()) {
      job.text = std::move(spare_texts_.back());
      spare_texts_.pop_back();
    }
    lock.unlock();
    try {
      job.piece = cutter_.Next();
    } catch (...) {
      job.failure = std::current_exception();
    }
    all_cut_ = job.failure || job.piece.is_last;
    return &job;
  }

  void Decode(Job& job) noexcept {
    try {
      Workspace workspace;
      std::unique_lock lock(mutex_);
      if (!spare_workspaces_.empty()) {
        workspace = std::move(spare_workspaces_.back());
        spare_workspaces_.pop_back();
      }
      lock.unlock();
      job.is_decoded = workspace.Decode(job);
      lock.lock();
      spare_workspaces_.push_back(std::move(workspace));
    } catch (...) {
      job.failure = std::current_exception();
    }
  }

  // The next job in the file's order. Works while it waits.
  std::unique_ptr<Job> Take() {
    const auto is_ready = [&] { return !queue_.empty() && queue_.front()->is_finished; };
    std::unique_lock lock(mutex_);
    while (!is_ready()) {
      lock.unlock();
      const bool worked = WorkAhead(1);
      lock.lock();
      if (!worked) job_finished_.wait(lock, is_ready);
    }
    std::unique_ptr<Job> job = std::move(queue_.front());
    queue_.pop_front();
    if (job->failure) std::rethrow_exception(job->failure);
    return job;
  }

  [[noreturn]] void Refuse(const std::string& cause) const {
    RefuseDamaged(Name(), "bzip2", cause);
  }

  void JoinNext(Piece& piece) {
    if (piece.is_last) Refuse("it is cut short");
    piece.Append(Take()->piece);
  }

  void AcceptBlock(Job& job) {
    ++blocks_;
    if (job.piece.is_last) Refuse("it is cut short in block " + std::to_string(blocks_));
    for (int joined = 0; !job.is_decoded; ++joined) {
      if (joined == kMostFalseMarks || job.piece.is_last ||
          job.piece.bytes.size() > kLongestPiece) {
        Refuse("block " + std::to_string(blocks_) + " is invalid");
      }
      JoinNext(job.piece);
      Decode(job);
      if (job.failure) std::rethrow_exception(job.failure);
    }
    stream_crc_ = std::rotl(stream_crc_, 1) ^ job.piece.Crc();
  }

  // The piece must end with a stream's first four bytes, which start at this bit.
  void AcceptStart(Piece& piece, std::size_t start) {
    while (piece.bits < start + 32) JoinNext(piece);
    const std::uint64_t digit = piece.Read(start + 24, 8);
    constexpr std::uint64_t kLetters = 'B' << 16 | 'Z' << 8 | 'h';
    if (piece.Read(start, 24) != kLetters || digit < '1' || digit > '9') {
      Refuse("it holds bytes that belong to no stream");
    }
    if (piece.is_last) Refuse("it is cut short");
    if (piece.bits > start + 32) Refuse("block " + std::to_string(blocks_ + 1) + " is invalid");
  }

  void AcceptEnd(Piece& piece) {
    const std::size_t end = (piece.first_bit + kMarkBits + kCrcBits + 7) / 8 * 8 - piece.first_bit;
    while (piece.bits < end) JoinNext(piece);
    if (piece.Crc() != stream_crc_) Refuse("the checksum of a stream is wrong");
    stream_crc_ = 0;
    finished_ = piece.is_last && piece.bits == end;
    if (!finished_) AcceptStart(piece, end);
  }

  void Advance() {
    if (!current_) AcceptStart(Take()->piece, 0);
    if (current_) {
      const std::lock_guard lock(mutex_);
      spare_texts_.push_back(std::move(current_->text));
    }
    current_ = Take();
    Piece& piece = current_->piece;
    while (piece.bits < kMarkBits) JoinNext(piece);  // a false mark may overlap a true one
    if (piece.StartsWith(kEndMark)) return AcceptEnd(piece);
    AcceptBlock(*current_);
    unread_ = {current_->text.data(), current_->length};
  }

  std::size_t ReadSome(char* into, std::size_t size) override {
    while (unread_.empty() && !finished_) Advance();
    const std::size_t length = unread_.copy(into, size);
    unread_.remove_prefix(length);
    return length;
  }

  std::unique_ptr<ByteSource> bytes_;

  std::mutex cutter_mutex_;
  Cutter cutter_;
  bool all_cut_ = false;

  std::mutex mutex_;
  std::condition_variable job_finished_;
  std::deque<std::unique_ptr<Job>> queue_;
  std::size_t threads_ = 1;
  std::vector<Workspace> spare_workspaces_;
  std::vector<std::vector<char>> spare_texts_;

  // Only the reader uses these.
  std::unique_ptr<Job> current_;
  std::string_view unread_;
  std::size_t blocks_ = 0;
  std::uint32_t stream_crc_ = 0;
  bool finished_ = false;
};

}  // namespace
}  // namespace bzip2

std::unique_ptr<ByteSource> DecodeBzip2(std::unique_ptr<ByteSource> bytes) {
  return std::make_unique<bzip2::Decoder>(std::move(bytes));
}

}  // namespace vecvoigt::lines
#else
namespace vecvoigt::lines {

std::unique_ptr<ByteSource> DecodeBzip2(std::unique_ptr<ByteSource> bytes) {
  RefuseForLackOf("libbz2-dev", bytes->Name(), "bzip2");
}

}  // namespace vecvoigt::lines
#endif
