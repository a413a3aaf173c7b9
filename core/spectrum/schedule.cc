#include "core/spectrum/schedule.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <new>
#include <vector>

#include "core/base/threads.h"
#include "dispatch/dispatch.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kBatchLines;

// Doubles that start at a cache line, and whose pages are not touched until they are used.
class Buffer {
 public:
  explicit Buffer(std::size_t size) : values_(new (kAlignment) double[size]) {}

  [[nodiscard]] double* data() const { return values_.get(); }

 private:
  static constexpr std::align_val_t kAlignment{64};
  struct Delete {
    void operator()(double* values) const { ::operator delete[](values, kAlignment); }
  };

  std::unique_ptr<double, Delete> values_;
};

// A layer that is under way.
struct Slot {
  std::shared_ptr<const LayerLines> lines;
  double* row = nullptr;
  std::vector<std::size_t> shares_added;  // for each tile
  std::size_t tiles_done = 0;
};

struct LineRange {
  std::size_t begin;
  std::size_t end;
};

struct Piece {
  std::size_t layer = 0;
  std::size_t tile = 0;
  // Of the entries that may reach the tile, the piece has the batches share, share + shares, …
  // Dealing them out so makes shares take equally long, and none has to wait for another.
  LineRange lines = {};
  std::size_t share = 0;
  std::size_t shares = 0;
};

// The lines whose windows would overlap low…high if each had the longest wing.
LineRange LinesNear(const LayerLines& lines, double low, double high) {
  const double wing = lines.LongestWing();
  return {CountWhile(lines, [&](double centre) { return centre + wing < low; }),
          CountWhile(lines, [&](double centre) { return centre - wing < high; })};
}

// One thread's means of summing pieces.
class Worker {
 public:
  explicit Worker(const Settings& settings)
      : settings_(settings), sums_(2 * settings.grid.tile_points()) {}

  // The piece's sums at the points of its tile, valid until the next call.
  std::span<double> Sum(const Piece& piece, const LayerLines& lines) {
    const bool fast = settings_.grid.fast();
    const kernels::Tile tile = settings_.grid.TileAt(piece.tile, sums_.data());
    const auto add = fast ? settings_.kernels.add_to_tree : settings_.kernels.add_to_points;
    std::fill(tile.sums + (fast ? 0 : tile.capacity), tile.sums + 2 * tile.capacity, 0.0);
    for (std::size_t first = piece.lines.begin + piece.share * kBatchLines; first < piece.lines.end;
         first += piece.shares * kBatchLines) {
      const std::size_t count = std::min(kBatchLines, piece.lines.end - first);
      lines.Fill(first, count, *batch_);
      add(*batch_, count, settings_.rules, tile);
    }
    if (fast && piece.lines.begin < piece.lines.end) {
      settings_.kernels.flatten_tree(settings_.rules, tile);
    }
    return {tile.sums + tile.capacity, tile.points};
  }

 private:
  const Settings& settings_;
  Buffer sums_;
  std::unique_ptr<kernels::LineBatch> batch_ = std::make_unique<kernels::LineBatch>();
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
        points_(settings.grid.ascending().size()),
        tiles_(settings.grid.tile_count()),
        slots_(SlotCount(threads)),
        own_rows_(work.receive ? slots_.size() * points_ : 0),
        meter_(settings.progress) {
    for (Slot& slot : slots_) slot.shares_added.resize(tiles_);
  }

  // Works until nothing is left for this thread. The calling thread also makes the callbacks.
  void Run(Worker& worker, bool is_calling_thread) noexcept {
    Lock lock(mutex_);
    try {
      while (!failure_ && (is_calling_thread ? delivered_ : next_.layer) < work_.layers) {
        if (is_calling_thread && IsDone(delivered_)) {
          Deliver(lock);
        } else if (next_.layer < std::min(work_.layers, delivered_ + slots_.size())) {
          Do(Take(), worker, lock);
        } else {
          changed_.wait(lock);
        }
        if (is_calling_thread) Unlocked(lock, [&, done = done_] { meter_.Tell(done); });
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
      changed_.notify_all();
    }
  }

  void RethrowFailure() const {
    if (failure_) std::rethrow_exception(failure_);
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
    return std::min(work_.layers, std::max(2 + 2 * threads / tiles_, cheap));
  }

  Slot& SlotOf(std::size_t layer) { return slots_[layer % slots_.size()]; }
  bool IsDone(std::size_t layer) { return SlotOf(layer).tiles_done == tiles_; }

  void Open(std::size_t layer) {
    Slot& slot = SlotOf(layer);
    slot.lines = work_.open(layer);
    slot.row = work_.receive ? own_rows_.data() + layer % slots_.size() * points_
                             : &work_.rows[layer * points_];
    std::fill(slot.shares_added.begin(), slot.shares_added.end(), 0);
  }

  // Each share costs a pass over the tile, which its lines must outweigh.
  void CutIntoShares(Piece& piece) {
    const kernels::Tile tile = settings_.grid.TileAt(piece.tile, nullptr);
    const std::size_t lines_per_share = std::max(tile.capacity / 8, 4 * kBatchLines);
    piece.lines = LinesNear(*SlotOf(piece.layer).lines, tile.grid[0], tile.grid[tile.points - 1]);
    piece.shares = 1 + (piece.lines.end - piece.lines.begin) / lines_per_share;
  }

  Piece Take() {
    if (next_.share == 0) {
      if (next_.tile == 0) Open(next_.layer);
      CutIntoShares(next_);
    }
    const Piece piece = next_;
    if (++next_.share == next_.shares) {
      next_.share = 0;
      if (++next_.tile == tiles_) next_ = {.layer = piece.layer + 1};
    }
    return piece;
  }

  void Do(const Piece& piece, Worker& worker, Lock& lock) {
    Slot& slot = SlotOf(piece.layer);
    std::span<double> sums;
    Unlocked(lock, [&] { sums = worker.Sum(piece, *slot.lines); });
    changed_.wait(lock, [&] { return failure_ || slot.shares_added[piece.tile] == piece.share; });
    if (failure_) return;
    Unlocked(lock, [&] { Commit(piece, sums, slot.row); });
    if (++slot.shares_added[piece.tile] == piece.shares) ++slot.tiles_done;
    done_ += 1 / (static_cast<double>(work_.layers * tiles_) * static_cast<double>(piece.shares));
    if (piece.shares > 1 || slot.tiles_done == tiles_) changed_.notify_all();
  }

  // Adds a piece's sums to its row. The last share of a tile also finishes the values.
  void Commit(const Piece& piece, std::span<double> sums, double* row) const {
    std::size_t start = piece.tile * settings_.grid.tile_points();
    if (settings_.grid.reversed()) {
      std::reverse(sums.begin(), sums.end());
      start = points_ - start - sums.size();
    }
    double* const out = row + start;
    if (piece.share == 0) {
      std::copy(sums.begin(), sums.end(), out);
    } else {
      std::transform(sums.begin(), sums.end(), out, out, std::plus<>());
    }
    if (work_.transmittance && piece.share + 1 == piece.shares) {
      std::transform(out, out + sums.size(), out, [](double depth) { return std::exp(-depth); });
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
  std::size_t tiles_;
  std::vector<Slot> slots_;
  Buffer own_rows_;
  ProgressMeter meter_;

  std::mutex mutex_;  // guards what follows, and the counts in the slots
  std::condition_variable changed_;
  Piece next_;
  std::size_t delivered_ = 0;
  double done_ = 0;
  std::exception_ptr failure_;
};

// Starting a thread pays once it gets some 100 µs of work.
std::size_t ThreadsFor(const Settings& settings, const Work& work) {
  constexpr double kPointsPerThread = 1e5;
  constexpr double kPointsPerFastLine = 256;
  const auto points = static_cast<double>(settings.grid.ascending().size());
  const double per_line = settings.grid.fast() ? kPointsPerFastLine : points + kPointsPerFastLine;
  const double per_layer = points + per_line * static_cast<double>(work.lines);
  const double worthwhile = per_layer * static_cast<double>(work.layers) / kPointsPerThread;
  return static_cast<std::size_t>(std::clamp<double>(worthwhile, 1, settings.threads));
}

void SumOnThreads(const Settings& settings, const Work& work) {
  const std::size_t threads = ThreadsFor(settings, work);
  Schedule schedule(settings, work, threads);
  std::vector<Worker> workers;
  workers.reserve(threads);
  while (workers.size() < threads) workers.emplace_back(settings);
  core::RunTeam(threads, [&](std::size_t thread) { schedule.Run(workers[thread], thread == 0); });
  schedule.RethrowFailure();
}

}  // namespace

Settings::Settings(std::span<const double> points, const SpectrumOptions& options)
    : grid(points, options.summation),
      wing(WingFor(options)),
      rules(RulesFor(options, grid.jitter())),
      kernels(dispatch::Choose(options.isa).kernels->spectrum),
      threads(active_threads({.threads = options.threads, .isa = options.isa})),
      progress(options.progress) {}

void SumLayers(const Settings& settings, const Work& work) {
  if (work.layers > 0 && !settings.grid.ascending().empty()) {
    SumOnThreads(settings, work);
  } else if (work.receive) {
    for (std::size_t layer = 0; layer < work.layers; ++layer) work.receive(layer, {});
  }
  if (settings.progress) settings.progress(1);
}

}  // namespace vecvoigt::spectrum
