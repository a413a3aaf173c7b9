#include "tools/cli/job/fingerprint.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdio>
#include <filesystem>

#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

namespace fs = std::filesystem;

// Differs between two series of values, short of a collision.
class Hash {
 public:
  template <class... Numbers>
  void Add(Numbers... numbers) {
    (Mix(std::bit_cast<std::uint64_t>(static_cast<double>(numbers))), ...);
  }
  void AddText(const std::string& text) { Mix(std::hash<std::string>()(text)); }
  void Mix(std::uint64_t bits) { value_ = std::rotl(value_ ^ bits, 29) * 0x9E3779B97F4A7C15; }
  [[nodiscard]] std::size_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

// The files that make up the list at `path`. Those of an ExoMol set are known by the "__" in their
// names, and by their endings.
std::vector<fs::path> FilesOfList(const fs::path& path) {
  if (path.extension() == ".data" || path.extension() == ".header") {
    return {fs::path(path).replace_extension(".data"), fs::path(path).replace_extension(".header")};
  }
  const auto is_exomol = [](const fs::path& file) {
    const std::string name = file.filename();
    const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
    return has("__") &&
           (has(".trans") || has(".states") || has(".pf") || has(".def") || has(".broad"));
  };
  std::error_code error;
  const bool is_folder = fs::is_directory(path, error);
  if (!is_folder && !is_exomol(path)) return {path};
  std::vector<fs::path> files;
  const fs::path folder = is_folder ? path : fs::absolute(path, error).parent_path();
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (is_exomol(entry.path())) files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

void AddToDigest(const fs::path& path, Digest& digest) {
  constexpr std::size_t kSamples = 64;
  constexpr std::size_t kSampleBytes = std::size_t{1} << 16;
  std::error_code error;
  const std::size_t size = fs::file_size(path, error);
  std::FILE* file = error ? nullptr : std::fopen(path.c_str(), "rb");
  if (file == nullptr) return;
  digest.bytes += size;
  std::string sample(kSampleBytes, '\0');
  for (std::size_t at = 0; at < size; at += std::max(kSampleBytes, size / kSamples)) {
    std::fseek(file, static_cast<long>(at), SEEK_SET);
    const std::size_t count = std::fread(sample.data(), 1, sample.size(), file);
    digest.hash = 31 * digest.hash + std::hash<std::string_view>()({sample.data(), count});
  }
  std::fclose(file);
}

}  // namespace

Digest DigestOf(const std::vector<std::string>& paths) {
  Digest digest;
  for (const std::string& path : paths) {
    for (const fs::path& file : FilesOfList(path)) AddToDigest(file, digest);
  }
  return digest;
}

std::size_t FingerprintOf(const Job& job, const ListRequest& lists, const Digest& files,
                          const std::string& rest) {
  const SpectrumOptions& options = job.options;
  Hash hash;
  hash.Mix(files.hash);
  hash.Mix(files.bytes);
  hash.AddText(rest);
  hash.AddText(Joined(lists.molecules, ","));
  hash.Add(lists.isotopologue, lists.line_positions == LinePositions::listed,
           lists.mass.value_or(0));
  for (const auto& [named, mass] : lists.masses) hash.Add(named.first, named.second, mass);
  for (const auto& file : lists.partition_sum_files) hash.Add(file.first.first, file.first.second);
  hash.Add(job.grid.size(), job.layers.size(), job.sharing->stretches(), options.wing,
           options.wing_halfwidths, options.subtract_pedestal, options.tolerance,
           static_cast<int>(options.summation), static_cast<int>(options.profile),
           options.line_mixing);
  for (const double wavenumber : job.grid) hash.Add(wavenumber);
  for (const Layer& layer : job.layers) {
    hash.Add(layer.temperature, layer.pressure, layer.self_fraction, layer.path_length.value_or(0));
    for (const auto& [gas, fraction] : layer.broadening) {
      hash.AddText(gas);
      hash.Add(fraction);
    }
  }
  return hash.value();
}

}  // namespace vecvoigt::cli
