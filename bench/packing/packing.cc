// Packs generated lines, and computes one layer from the packed list.
//
//   bench_packing [LINES [FOLDER [THREADS]]]
//
// The lines are like those of hot CO2, in no order, and come through a pipe as .par records. Each
// step runs in a process of its own, which gives its peak memory. FOLDER needs 122 bytes a line.
// THREADS (1 by default) is for the layer; packing uses all.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include "vecvoigt/lines.hpp"

namespace {

double Now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Fills the digits of a field such as "0.000", from the right.
void PutDigits(char* field, std::size_t width, std::uint64_t number) {
  for (char* place = field + width; place-- != field;) {
    if (*place == '.') continue;
    *place = static_cast<char>('0' + number % 10);
    number /= 10;
  }
}

// ν is uniform on 2000…2400 cm⁻¹. E″ has a gamma distribution (shape 4, scale 2500 cm⁻¹, at most
// 30,000), and S is 10^N(−24, 1.5)·exp(−c₂E″/296).
void WriteRecords(std::size_t lines, std::FILE* out) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform(1e-300, 1);
  std::normal_distribution<double> normal(-24, 1.5);
  std::string record = " 21 2000.000000 1.000E-00 1.000E+00.07000.09000000.00000.70-.002000";
  record.resize(160, ' ');
  record += '\n';
  for (std::size_t line = 0; line < lines; ++line) {
    const double product = uniform(random) * uniform(random) * uniform(random) * uniform(random);
    const double energy = std::min(-2500 * std::log(product), 30000.0);
    const double decades = normal(random) - 1.4387769 * energy / 296 * std::numbers::log10e;
    const double exponent = std::floor(decades);
    const std::uint64_t bits = random();
    record[2] = "1111122223"[bits % 10];
    PutDigits(&record[4], 11, 2'000'000'000 + random() % 400'000'000);
    PutDigits(&record[16], 5, static_cast<std::uint64_t>(std::pow(10, 3 + decades - exponent)));
    PutDigits(&record[23], 2, static_cast<std::uint64_t>(-exponent));
    PutDigits(&record[35], 5, 550 + (bits >> 8) % 400);
    PutDigits(&record[40], 5, 60 + (bits >> 20) % 68);
    PutDigits(&record[45], 10, static_cast<std::uint64_t>(energy * 1e4));
    PutDigits(&record[55], 4, 62 + (bits >> 32) % 17);
    PutDigits(&record[60], 7, 500 + (bits >> 44) % 3500);
    std::fwrite(record.data(), 1, record.size(), out);
  }
}

pid_t Start(const std::function<void()>& step) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child != 0) return child;
  try {
    step();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    _exit(1);
  }
  std::fflush(nullptr);
  _exit(0);
}

bool Measure(const char* name, std::size_t lines, pid_t child) {
  const double start = Now();
  int status = -1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) return false;
  const double seconds = Now() - start;
  const double cpu = static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
  const double per_line = 1e9 / static_cast<double>(lines);
  std::printf("%-22s %9.2f %10.1f %14.1f %8.0f\n", name, seconds, seconds * per_line,
              cpu * per_line, static_cast<double>(usage.ru_maxrss) * 1024 / 1e6);
  return true;
}

bool Pack(std::size_t lines, const std::string& path) {
  int ends[2];
  if (pipe(ends) != 0) return false;
  const pid_t writer = Start([&] {
    close(ends[0]);
    static char buffer[1 << 16];
    std::FILE* out = fdopen(ends[1], "w");
    std::setvbuf(out, buffer, _IOFBF, sizeof buffer);
    WriteRecords(lines, out);
  });
  close(ends[1]);
  const std::string input = "/dev/fd/" + std::to_string(ends[0]);
  const pid_t packer = Start([&] {
    if (vecvoigt::pack_lines({&input, 1}, path).lines_packed != lines) _exit(1);
  });
  close(ends[0]);
  const bool packed = Measure("generate and pack", lines, packer);
  waitpid(writer, nullptr, 0);
  return packed;
}

void ComputeLayer(const std::string& path, double pressure, int threads) {
  const std::vector<double> grid = vecvoigt::uniform_grid(2025, 2375, 0.002);
  const vecvoigt::Layer layer = {.temperature = 1500, .pressure = pressure};
  const vecvoigt::SpectrumOptions options = {.threads = threads};
  const auto table =
      vecvoigt::LineTable::read(path, {.reach = reach_of(grid, {&layer, 1}, options)});
  std::vector<double> row(grid.size());
  table.layer_spectra(grid, {&layer, 1}, vecvoigt::Quantity::cross_section, row, options);
}

}  // namespace

int main(int argc, char** argv) {
  const double count = argc > 1 ? std::atof(argv[1]) : 1e8;
  const int threads = argc > 3 ? std::atoi(argv[3]) : 1;
  if (!(count >= 1 && count <= 1e12) || threads < 1 || argc > 4) {
    std::fprintf(stderr, "usage: %s [LINES [FOLDER [THREADS]]]\n", argv[0]);
    return 2;
  }
  const auto lines = static_cast<std::size_t>(count);
  const std::string path =
      std::string(argc > 2 ? argv[2] : ".") + "/bench_packing_" + std::to_string(getpid()) + ".npz";
  std::printf("%zu lines\n%-22s %9s %10s %14s %8s\n", lines, "step", "seconds", "ns a line",
              "CPU ns a line", "peak MB");
  const auto verify = [&] { static_cast<void>(vecvoigt::LineTable::read(path).column("nu")); };
  const bool done =
      Pack(lines, path) && Measure("open and verify", lines, Start(verify)) &&
      Measure("one layer, 1 atm", lines, Start([&] { ComputeLayer(path, 1, threads); })) &&
      Measure("one layer, 0.01 atm", lines, Start([&] { ComputeLayer(path, 0.01, threads); }));
  unlink(path.c_str());
  return done ? 0 : 1;
}
