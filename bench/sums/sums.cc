// Times the sum of lines that are already in memory, and prints the seconds of each further layer.
//
//   bench_sums LIST [NAME=VALUE...]        the names are those of Job
//
// With lines=N it sums N hot lines, uniform on 2000…2400 cm⁻¹, that take their isotopologues,
// widths and shifts from LIST. Otherwise it sums LIST itself.
//
// It also compiles against a library that has no table of lines, so that the two can be compared.
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <map>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "vecvoigt/vecvoigt.hpp"

namespace {

using vecvoigt::HitranLine;

struct Job {
  std::map<std::string, double> numbers = {
      {"lines", 0},       {"first", 2025},       {"last", 2375},  {"points", 175001},
      {"logarithmic", 0}, {"temperature", 1500}, {"pressure", 1}, {"wing", 25},
      {"halfwidths", 0},  {"tolerance", 0},      {"layers", 5},   {"threads", 1},
      {"records", 0},  // 1: the calls on HitranLine, not those of the table
      {"whole", 0},    // 1: print only the seconds of the whole call
      {"memory", 0},   // 1: print only the most megabytes that the call has held
  };
  std::string save;  // a prefix for two raw files: the lines, and the last layer

  double operator[](const char* name) const { return numbers.at(name); }
};

Job ParseJob(std::span<char*> words) {
  Job job;
  for (const std::string word : words) {
    const std::string name = word.substr(0, word.find('='));
    const std::string value = word.substr(std::min(name.size() + 1, word.size()));
    if (name == "save") {
      job.save = value;
    } else if (job.numbers.contains(name)) {
      job.numbers[name] = std::stod(value);
    } else {
      throw std::invalid_argument("there is no setting '" + name + "'");
    }
  }
  return job;
}

std::vector<HitranLine> HotLines(std::vector<HitranLine> models, std::size_t count) {
  constexpr double kSecondRadiation = 1.4387768775039337;
  std::erase_if(models, [](const HitranLine& line) { return line.isotopologue > 3; });
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> position(2000, 2400);
  std::gamma_distribution<double> energy(4, 2500);
  std::normal_distribution<double> decades(-24, 1.5);
  std::vector<double> positions(count);
  for (double& value : positions) value = position(random);
  std::sort(positions.begin(), positions.end());
  std::vector<HitranLine> lines;
  lines.reserve(count);
  for (const double wavenumber : positions) {
    HitranLine& line = lines.emplace_back(models.at(random() % models.size()));
    line.wavenumber = wavenumber;
    line.lower_state_energy = std::min(energy(random), 30000.0);
    line.intensity =
        std::pow(10, decades(random)) * std::exp(-kSecondRadiation * line.lower_state_energy / 296);
  }
  return lines;
}

std::vector<double> GridOf(const Job& job) {
  std::vector<double> grid(static_cast<std::size_t>(job["points"]));
  const double first = job["first"];
  const double last = job["last"];
  const bool logarithmic = job["logarithmic"] != 0;
  const double step = (logarithmic ? std::log(last / first) : last - first) / (job["points"] - 1);
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double offset = static_cast<double>(i) * step;
    grid[i] = logarithmic ? first * std::exp(offset) : first + offset;
  }
  return grid;
}

template <class T>
void Save(const std::string& path, std::span<const T> values) {
  std::ofstream file(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(values.data()),
             static_cast<std::streamsize>(values.size_bytes()));
  if (!file.flush()) throw std::runtime_error("cannot write " + path);
}

double ResidentMegabytes() {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

void Run(const char* path, const Job& job) {
  using Clock = std::chrono::steady_clock;
  std::vector<HitranLine> lines = vecvoigt::read_line_list(path).lines;
  if (job["lines"] > 0) lines = HotLines(lines, static_cast<std::size_t>(job["lines"]));
  const std::vector<double> grid = GridOf(job);
  const std::vector<vecvoigt::Layer> layers(
      1 + static_cast<std::size_t>(job["layers"]),
      {.temperature = job["temperature"], .pressure = job["pressure"]});
  const vecvoigt::SpectrumOptions options = {.wing = job["wing"],
                                             .wing_halfwidths = job["halfwidths"],
                                             .tolerance = job["tolerance"],
                                             .threads = static_cast<int>(job["threads"])};
  std::vector<Clock::time_point> times;  // of the start, and of each row
  std::vector<double> megabytes;
  const auto mark = [&] {
    times.push_back(Clock::now());
    megabytes.push_back(ResidentMegabytes());
  };
  const auto receive = [&](std::size_t layer, std::span<const double> row) {
    mark();
    if (layer + 1 == layers.size() && !job.save.empty()) {
      Save<HitranLine>(job.save + ".lines", lines);
      Save(job.save + ".spectrum", row);
    }
  };
  constexpr auto kQuantity = vecvoigt::Quantity::cross_section;
#if __has_include("vecvoigt/lines.hpp")
  if (job["records"] == 0) {
    const auto table = vecvoigt::LineTable::from_lines(lines);
    mark();
    table.stream_spectra(grid, layers, kQuantity, receive, options);
  }
#endif
  if (times.empty()) {
    mark();
    vecvoigt::stream_spectra(lines, grid, layers, kQuantity, receive, options);
  }

  const auto print = [&](std::size_t from, std::size_t to) {
    std::printf("%.6f\n", std::chrono::duration<double>(times[to] - times[from]).count());
  };
  if (job["memory"] != 0) {
    std::printf("%.1f\n", *std::max_element(megabytes.begin(), megabytes.end()) - megabytes[0]);
  } else if (job["whole"] != 0) {
    print(0, layers.size());
  } else {
    for (std::size_t layer = 1; layer < layers.size(); ++layer) print(layer, layer + 1);
  }
}

}  // namespace

int main(int count, char** words) {
  try {
    if (count < 2) throw std::invalid_argument("usage: bench_sums LIST [NAME=VALUE...]");
    Run(words[1], ParseJob({words + 2, words + count}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bench_sums: %s\n", error.what());
    return 1;
  }
}
