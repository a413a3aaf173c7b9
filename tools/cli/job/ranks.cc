#include "tools/cli/job/ranks.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string_view>

#include "tools/cli/text.h"

#if VECVOIGT_WITH_MPI
#include <mpi.h>
#endif

namespace vecvoigt::cli {

Ranks::Ranks(std::span<const char* const> arguments) {
  const std::string_view subcommand = arguments.size() > 1 ? arguments[1] : "";
  if (subcommand != "spectrum" && subcommand != "table") return;
  for (const std::string_view argument : arguments) {
    is_forced_ = is_forced_ || argument == kMpiFlag;
    is_forbidden_ = is_forbidden_ || argument == kNoMpiFlag;
  }
  wants_mpi_ = !is_forbidden_ && (is_forced_ || launcher_.is_parallel);
  if (wants_mpi_) Start();
}

void Ranks::CheckStart() const {
  if (is_forced_ && is_forbidden_) RefuseArgument("give --mpi or --no-mpi, not both");
  if (!wants_mpi_) return;
  if (!BuiltWithMpi()) {
    const std::string remedy = "; build with -DVECVOIGT_WITH_MPI=ON";
    if (is_forced_) RefuseArgument("--mpi: this build has no MPI" + remedy);
    return Warn("this build has no MPI, so each rank does all the work" + remedy);
  }
  if (size_ < launcher_.least_ranks || (launcher_.is_exact && size_ != launcher_.least_ranks)) {
    RefuseInput("MPI sees " + Counted(static_cast<std::size_t>(size_), "rank") +
                ", but the launcher says " + launcher_.evidence +
                "; use the launcher of the MPI that vecvoigt was built with, or give " +
                kNoMpiFlag + " for a separate run on each rank");
  }
}

void Ranks::Checkpoint() const {
  if (LowestRankWhere(false) < size_) throw AnotherRankFailed();
}

bool Ranks::AnnounceFailure() const { return LowestRankWhere(true) == rank_; }

int Ranks::FirstRankThatDiffers(std::size_t value) const {
  const bool differs = Sum(is_root() ? value : 0) != value;
  return LowestRankWhere(differs) % size_;
}

std::vector<std::string> Ranks::Union(const std::vector<std::string>& texts) const {
  std::string bytes;
  for (const std::string& text : texts) bytes.append(text).push_back('\0');
  if (size_ > 1) bytes = Concatenated(bytes);
  std::vector<std::string> all;
  for (std::size_t at = 0; at < bytes.size(); at = bytes.find('\0', at) + 1) {
    const std::string_view text = bytes.c_str() + at;
    if (std::find(all.begin(), all.end(), text) == all.end()) all.emplace_back(text);
  }
  return all;
}

#if VECVOIGT_WITH_MPI

// An error inside MPI ends the job, which is MPI's default.
void Ranks::Start() {
  int thread_support = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &thread_support);
  allows_threads_ = thread_support >= MPI_THREAD_FUNNELED;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

Ranks::~Ranks() {
  if (!wants_mpi_) return;
  // The launcher kills the job when one rank ends with an error, so none may end before the
  // message is out and the temporary files are gone.
  MPI_Barrier(MPI_COMM_WORLD);
  MPI_Finalize();
}

bool Ranks::BuiltWithMpi() { return true; }

int Ranks::LowestRankWhere(bool condition) const {
  int lowest = condition ? rank_ : size_;
  if (size_ > 1) MPI_Allreduce(MPI_IN_PLACE, &lowest, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  return lowest;
}

std::size_t Ranks::Sum(std::size_t value) const {
  Checkpoint();
  std::uint64_t sum = value;
  if (size_ > 1) MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return sum;
}

std::string Ranks::Concatenated(const std::string& bytes) const {
  std::string all(Sum(bytes.size()), '\0');
  std::vector<int> counts(static_cast<std::size_t>(size_));
  std::vector<int> starts(counts.size());
  Checkpoint();
  const int count = static_cast<int>(bytes.size());
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, MPI_COMM_WORLD);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  MPI_Allgatherv(bytes.data(), count, MPI_CHAR, all.data(), counts.data(), starts.data(), MPI_CHAR,
                 MPI_COMM_WORLD);
  return all;
}

// The limit on a grid's points keeps the count within an int.
void Ranks::SendToRoot(std::span<const double> values) const {
  MPI_Send(values.data(), static_cast<int>(values.size()), MPI_DOUBLE, 0, 0, MPI_COMM_WORLD);
}

void Ranks::Receive(int from_rank, std::vector<double>& row) const {
  MPI_Status status;
  MPI_Probe(from_rank, 0, MPI_COMM_WORLD, &status);
  int count = 0;
  MPI_Get_count(&status, MPI_DOUBLE, &count);
  const std::size_t start = row.size();
  row.resize(start + static_cast<std::size_t>(count));
  MPI_Recv(row.data() + start, count, MPI_DOUBLE, from_rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

#else

void Ranks::Start() {}

Ranks::~Ranks() = default;

bool Ranks::BuiltWithMpi() { return false; }

int Ranks::LowestRankWhere(bool condition) const { return condition ? rank_ : size_; }

std::size_t Ranks::Sum(std::size_t value) const { return value; }

std::string Ranks::Concatenated(const std::string& bytes) const { return bytes; }

// The root is the only rank, so nothing calls these.
void Ranks::SendToRoot(std::span<const double> /*values*/) const { std::abort(); }

void Ranks::Receive(int /*from_rank*/, std::vector<double>& /*row*/) const { std::abort(); }

#endif

}  // namespace vecvoigt::cli
