// Every thread does whatever is most urgent. The calling thread delivers the next chunk if that is
// parsed. Failing that, a thread reads a chunk, which only one can do at a time, and parses it.
// Failing that too, it helps the file's decoder.
#include "core/lines/bytes/chunks.h"

#include <condition_variable>
#include <exception>
#include <mutex>

#include "core/base/threads.h"

namespace vecvoigt::lines {
namespace {

class ChunkPipeline {
 public:
  using Parse = std::function<void(TextChunk&, std::size_t)>;
  using Deliver = std::function<void(std::size_t, std::size_t)>;

  ChunkPipeline(TextFile& file, ChunkTeam team, const std::function<void(double)>& progress,
                const Parse& parse, const Deliver& deliver)
      : file_(file),
        threads_(team.threads),
        progress_(progress),
        parse_(parse),
        deliver_(deliver),
        slots_(team.slots),
        lines_delivered_(file.LineNumber()) {}

  void Run() {
    core::RunTeam(threads_, [this](std::size_t thread) {
      try {
        Work(thread == 0);
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (!failure_) failure_ = std::current_exception();
        Announce();
      }
    });
    try {
      if (failure_) std::rethrow_exception(failure_);
    } catch (const LineFault& fault) {
      file_.RefuseLine(lines_delivered_ + fault.line, fault.what());
    }
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  struct alignas(128) Slot {
    TextChunk chunk;
    double fraction = 0;
    std::exception_ptr failure;
    bool is_parsed = false;
  };

  void Work(bool is_caller) {
    Lock lock(mutex_);
    while (!failure_) {
      if (is_caller && slots_[delivered_ % slots_.size()].is_parsed) {
        DeliverNext(lock);
      } else if (all_read_ && (!is_caller || delivered_ == read_)) {
        return;
      } else if (!all_read_ && !reading_ && read_ - delivered_ < slots_.size()) {
        ReadAndParse(lock);
      } else {
        HelpOrWait(lock);
      }
    }
  }

  void ReadAndParse(Lock& lock) {
    const std::size_t index = read_ % slots_.size();
    Slot& slot = slots_[index];
    reading_ = true;
    lock.unlock();
    bool is_filled = false;
    try {
      is_filled = file_.NextChunk(slot.chunk);
      slot.fraction = file_.Bytes().FractionRead();
    } catch (...) {
      slot.failure = std::current_exception();
    }
    lock.lock();
    reading_ = false;
    all_read_ = !is_filled;
    slot.is_parsed = slot.failure != nullptr;  // a failure to read has its turn like any other
    if (is_filled || slot.failure) ++read_;
    Announce();
    if (!is_filled) return;

    lock.unlock();
    try {
      parse_(slot.chunk, index);
    } catch (...) {
      slot.failure = std::current_exception();
    }
    lock.lock();
    slot.is_parsed = true;
    Announce();
  }

  void DeliverNext(Lock& lock) {
    const std::size_t index = delivered_ % slots_.size();
    Slot& slot = slots_[index];
    lock.unlock();
    if (slot.failure) std::rethrow_exception(slot.failure);
    deliver_(index, lines_delivered_ + 1);
    lines_delivered_ += slot.chunk.LinesTaken();
    if (progress_) progress_(slot.fraction);
    lock.lock();
    slot.is_parsed = false;
    ++delivered_;
    Announce();
  }

  void HelpOrWait(Lock& lock) {
    const std::size_t seen = changes_;
    lock.unlock();
    const bool helped = file_.Bytes().WorkAhead(threads_);
    lock.lock();
    if (!helped) changed_.wait(lock, [&] { return changes_ != seen; });
  }

  void Announce() {
    ++changes_;
    changed_.notify_all();
  }

  TextFile& file_;
  const std::size_t threads_;
  const std::function<void(double)>& progress_;
  const Parse& parse_;
  const Deliver& deliver_;
  std::vector<Slot> slots_;  // chunk n lies in slot n modulo their number
  std::size_t lines_delivered_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t changes_ = 0;
  std::size_t read_ = 0;  // chunks
  std::size_t delivered_ = 0;
  bool reading_ = false;
  bool all_read_ = false;
  std::exception_ptr failure_;
};

}  // namespace

ChunkTeam::ChunkTeam(const TextFile& file, int requested_threads)
    : threads(file.IsNearItsEnd()
                  ? 1
                  : static_cast<std::size_t>(core::UsableThreads(requested_threads))),
      slots(threads == 1 ? 1 : 2 * threads + 2) {}

void ReadChunksInSlots(TextFile& file, ChunkTeam team, const std::function<void(double)>& progress,
                       const std::function<void(TextChunk&, std::size_t slot)>& parse,
                       const std::function<void(std::size_t slot, std::size_t line)>& deliver) {
  ChunkPipeline(file, team, progress, parse, deliver).Run();
}

}  // namespace vecvoigt::lines
