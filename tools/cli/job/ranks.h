// The processes that share a run: those of an MPI job, or just this one.
//
// No rank may be left waiting for one that has failed. So after any step that can throw, every
// rank's next message is either Checkpoint() or, once the exception has reached main,
// AnnounceFailure(). The two are the same collective call.
#pragma once

#include <cstddef>
#include <exception>
#include <span>
#include <string>
#include <vector>

#include "tools/cli/job/launcher.h"

namespace vecvoigt::cli {

constexpr const char* kMpiFlag = "--mpi";
constexpr const char* kNoMpiFlag = "--no-mpi";

// Ends a rank's work in silence, since the rank that failed gives the message.
struct AnotherRankFailed : std::exception {};

class Ranks {
 public:
  // Starts MPI only for a subcommand that can share its work, and only under a launcher or --mpi.
  explicit Ranks(std::span<const char* const> arguments);
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  static bool BuiltWithMpi();

  // Refuses flags that contradict each other or the build, and a job other than the launcher's.
  void CheckStart() const;

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }
  [[nodiscard]] bool allows_threads() const { return allows_threads_; }

  // Waits for all ranks, and throws AnotherRankFailed if one has announced a failure.
  void Checkpoint() const;

  // Whether this is the lowest of the ranks that failed, and so the one to give the message.
  [[nodiscard]] bool AnnounceFailure() const;

  // Every rank calls these three, which start with a checkpoint, and gets the same result.

  // The lowest rank whose `value` is not the root's, or 0.
  [[nodiscard]] int FirstRankThatDiffers(std::size_t value) const;
  [[nodiscard]] std::size_t Sum(std::size_t value) const;
  // The texts of all ranks, each once, in the order of the ranks. None may hold a zero byte.
  [[nodiscard]] std::vector<std::string> Union(const std::vector<std::string>& texts) const;

  // Call these right after a checkpoint. `row` grows by the values, and should have room for them.
  void SendToRoot(std::span<const double> values) const;
  void Receive(int from_rank, std::vector<double>& row) const;

 private:
  // The lowest rank on which `condition` holds, or size().
  [[nodiscard]] int LowestRankWhere(bool condition) const;

  // These two differ between the builds with and without MPI.
  void Start();
  [[nodiscard]] std::string Concatenated(const std::string& bytes) const;

  Launcher launcher_ = FindLauncher();
  bool is_forced_ = false;
  bool is_forbidden_ = false;
  bool wants_mpi_ = false;
  bool allows_threads_ = true;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace vecvoigt::cli
