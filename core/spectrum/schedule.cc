#include "core/spectrum/schedule.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/threads.h"
#include "core/spectrum/worker.h"

namespace vecvoigt::spectrum {
namespace {

// A layer that is under way.
struct Slot {
  std::shared_ptr<const LayerLines> lines;
  double* row = nullptr;
  std::vector<std::size_t> pieces_added;  // for each tile
  std::size_t tiles_done = 0;
};

struct Piece {
  std::size_t layer = 0;
  std::size_t tile = 0;    // counted from the stretch's first
  std::size_t number = 0;  // within the tile
  bool is_last = false;
  LinePiece lines = {};
  double share = 0;  // of the tile's work
};

// A piece that is summed, and not yet added to its row.
struct SummedPiece {
  Piece piece;
  IndexRange points;  // of the tile
  Buffer sums;
};

// Calls the caller's function, but not more often than it could want.
class ProgressMeter {
 public:
  explicit ProgressMeter(const std::function<void(double)>& progress) : progress_(progress) {}

  void Tell(double fraction) {
    constexpr std::chrono::milliseconds kInterval{2};
    if (!progress_ || std::chrono::steady_clock::now() < due_) return;
    progress_(std::min(fraction, 1.0));
    due_ = std::chrono::steady_clock::now() + kInterval;
  }

 private:
  const std::function<void(double)>& progress_;
  std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::time_point::min();
};

class Schedule {
 public:
  Schedule(const Settings& settings, const Work& work, std::size_t threads)
      : settings_(settings),
        work_(work),
        points_(settings.points()),
        tiles_(settings.grid.TilesOf(settings.stretch)),
        most_parked_(threads),
        slots_(SlotCount(threads)),
        own_rows_(work.receive ? slots_.size() * points_ : 0),
        meter_(settings.progress) {
    for (Slot& slot : slots_) slot.pieces_added.resize(tiles_.size());
  }

  // Works until nothing is left for this thread. The calling thread also makes the callbacks.
  void Run(bool is_calling_thread) noexcept {
    Lock lock(mutex_, std::defer_lock);
    try {
      Worker worker(settings_);
      lock.lock();
      while (!failure_ && (is_calling_thread ? delivered_ : next_.layer) < work_.layers) {
        if (is_calling_thread && IsDone(delivered_)) {
          Deliver(lock);
        } else if (next_.layer < std::min(work_.layers, delivered_ + slots_.size()) &&
                   parked_.size() < most_parked_) {
          Do(Take(), worker, lock);
        } else {
          changed_.wait(lock);
        }
        if (is_calling_thread) Unlocked(lock, [&, done = done_] { meter_.Tell(done); });
      }
      lock.unlock();
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
      changed_.notify_all();
    }
  }

  // Throws what a thread caught, or else returns how many values were negative.
  [[nodiscard]] std::size_t Finish() const {
    if (failure_) std::rethrow_exception(failure_);
    return negative_values_;
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  template <class Body>
  static void Unlocked(Lock& lock, const Body& body) {
    lock.unlock();
    body();
    lock.lock();
  }

  // One layer for the callback and enough for the other threads; more if they are small.
  [[nodiscard]] std::size_t SlotCount(std::size_t threads) const {
    if (threads == 1) return 1;
    const std::size_t cheap = std::min<std::size_t>((1 << 17) / points_, 64);
    return std::min(work_.layers, std::max(2 + threads / (2 * tiles_.size()), cheap));
  }

  Slot& SlotOf(std::size_t layer) { return slots_[layer % slots_.size()]; }
  bool IsDone(std::size_t layer) { return SlotOf(layer).tiles_done == tiles_.size(); }
  bool IsDue(const Piece& piece) {
    return SlotOf(piece.layer).pieces_added[piece.tile] == piece.number;
  }

  void Open(std::size_t layer) {
    Slot& slot = SlotOf(layer);
    slot.lines = work_.open(layer);
    slot.row = work_.receive ? own_rows_.data() + layer % slots_.size() * points_
                             : &work_.rows[layer * points_];
    std::fill(slot.pieces_added.begin(), slot.pieces_added.end(), 0);
  }

  Piece Take() {
    if (next_.number == 0) {
      if (next_.tile == 0) Open(next_.layer);
      cutter_.emplace(settings_, tiles_.begin + next_.tile, *SlotOf(next_.layer).lines);
    }
    Piece piece = next_;
    piece.lines = cutter_->Next();
    piece.is_last = cutter_->done();
    piece.share = cutter_->ShareOf(piece.lines);
    next_.number = piece.is_last ? 0 : piece.number + 1;
    if (piece.is_last && ++next_.tile == tiles_.size()) next_ = {.layer = piece.layer + 1};
    return piece;
  }

  // Sums a piece and parks it. Whoever finds that a parked piece's turn has come adds it, so no
  // thread waits for a slower one.
  void Do(const Piece& piece, Worker& worker, Lock& lock) {
    SummedPiece summed = {piece, {}, {}};
    if (!spare_.empty()) {
      summed.sums = std::move(spare_.back());
      spare_.pop_back();
    }
    const LayerLines& lines = *SlotOf(piece.layer).lines;
    Unlocked(lock, [&] {
      summed.points = worker.Sum(tiles_.begin + piece.tile, piece.lines, lines, summed.sums);
    });
    done_ += piece.share / static_cast<double>(work_.layers * tiles_.size());
    parked_.push_back(std::move(summed));
    while (!failure_) {
      const auto due = std::find_if(parked_.begin(), parked_.end(),
                                    [&](const SummedPiece& parked) { return IsDue(parked.piece); });
      if (due == parked_.end()) return;
      summed = std::move(*due);
      parked_.erase(due);
      Slot& slot = SlotOf(summed.piece.layer);
      Unlocked(lock, [&] { Commit(summed, slot.row); });
      ++slot.pieces_added[summed.piece.tile];
      if (summed.piece.is_last) ++slot.tiles_done;
      spare_.push_back(std::move(summed.sums));
      changed_.notify_all();
    }
  }

  // Adds a piece's sums to its row. The last piece of a tile also finishes the values.
  void Commit(const SummedPiece& summed, double* row) {
    const TiledGrid& grid = settings_.grid;
    const IndexRange tile = grid.PointsOf(tiles_.begin + summed.piece.tile);
    const auto in_row = [&, first = grid.Oriented(settings_.stretch).begin](IndexRange points) {
      return std::span(row + (grid.Oriented(points).begin - first), points.size());
    };
    const std::span<double> whole = in_row(tile.Within(settings_.stretch));
    const IndexRange points =
        IndexRange{tile.begin + summed.points.begin, tile.begin + summed.points.end}.Within(
            settings_.stretch);
    const bool covers = summed.piece.number == 0 && points.size() == whole.size();
    if (summed.piece.number == 0 && !covers) std::fill(whole.begin(), whole.end(), 0.0);
    if (points.size() > 0) {
      const std::span<double> out = in_row(points);
      double* const sums = summed.sums.data() + (points.begin - tile.begin);
      if (grid.reversed()) std::reverse(sums, sums + points.size());
      if (covers) {
        std::copy_n(sums, out.size(), out.begin());
      } else {
        std::transform(out.begin(), out.end(), sums, out.begin(), std::plus<>());
      }
    }

    if (!summed.piece.is_last) return;
    if (settings_.counts_negative_values) {
      negative_values_ += static_cast<std::size_t>(
          std::count_if(whole.begin(), whole.end(), [](double value) { return value < 0; }));
    }
    if (work_.transmittance) {
      for (double& value : whole) value = std::exp(-value);
    }
  }

  void Deliver(Lock& lock) {
    Slot& slot = SlotOf(delivered_);
    if (work_.receive) Unlocked(lock, [&] { work_.receive(delivered_, {slot.row, points_}); });
    slot.tiles_done = 0;
    ++delivered_;
    changed_.notify_all();
  }

  const Settings& settings_;
  const Work& work_;
  std::size_t points_;
  IndexRange tiles_;
  std::size_t most_parked_;
  std::vector<Slot> slots_;
  Buffer own_rows_;
  ProgressMeter meter_;
  std::atomic<std::size_t> negative_values_ = 0;

  std::mutex mutex_;  // guards what follows, and the counts in the slots
  std::condition_variable changed_;
  Piece next_;
  std::optional<PieceCutter> cutter_;
  std::vector<SummedPiece> parked_;
  std::vector<Buffer> spare_;
  std::size_t delivered_ = 0;
  double done_ = 0;
  std::exception_ptr failure_;
};

// Starting a thread pays once it gets some 200 µs of work.
std::size_t ThreadsFor(const Settings& settings, const Work& work) {
  constexpr double kPointsPerThread = 2e5;
  constexpr double kPointsPerLine = 512;
  const auto points = static_cast<double>(settings.points());
  const double per_line =
      settings.grid.largest_capacity() > 0 ? kPointsPerLine : points + kPointsPerLine / 16;
  const double per_layer = points + per_line * static_cast<double>(work.lines);
  const double worthwhile = per_layer * static_cast<double>(work.layers) / kPointsPerThread;
  return static_cast<std::size_t>(std::clamp<double>(worthwhile, 1, settings.threads));
}

}  // namespace

std::size_t SumLayers(const Settings& settings, const Work& work) {
  std::size_t negative_values = 0;
  if (work.layers > 0 && settings.points() > 0) {
    const std::size_t threads = ThreadsFor(settings, work);
    Schedule schedule(settings, work, threads);
    core::RunTeam(threads, [&](std::size_t thread) { schedule.Run(thread == 0); });
    negative_values = schedule.Finish();
  } else if (work.receive) {
    for (std::size_t layer = 0; layer < work.layers; ++layer) work.receive(layer, {});
  }
  if (settings.progress) settings.progress(1);
  return negative_values;
}

}  // namespace vecvoigt::spectrum
