// A radix sort that follows only the buckets in which a target lies. The buckets divide the range
// of the keys evenly, which is nearly evenly in the logarithm of the values. A spectrum's values
// span many decades, so two rounds leave a handful of samples for each target.
#include "core/opacity/quantiles.h"

#include <algorithm>
#include <array>
#include <utility>

namespace vecvoigt::opacity {
namespace {

constexpr std::size_t kFewSamples = 24;
constexpr int kMostBucketBits = 8;

// In both functions, `below` is the weight of the bin's samples that are less than all of these.
void QuantilesBySorting(std::span<Sample> samples, double below, std::span<const double> targets,
                        double* quantiles) {
  std::sort(samples.begin(), samples.end(), [](Sample a, Sample b) { return a.key < b.key; });
  std::size_t i = 0;
  for (const double target : targets) {
    for (; i + 1 < samples.size() && below + samples[i].weight < target; ++i) {
      below += samples[i].weight;
    }
    *quantiles++ = samples[i].value();
  }
}

void QuantilesByBuckets(std::span<Sample> samples, Sample* spare, double below,
                        std::span<const double> targets, double* quantiles) {
  if (samples.size() <= kFewSamples) return QuantilesBySorting(samples, below, targets, quantiles);
  std::uint64_t lowest = samples[0].key;
  std::uint64_t highest = lowest;
  for (const Sample& sample : samples) {
    lowest = std::min(lowest, sample.key);
    highest = std::max(highest, sample.key);
  }
  if (lowest == highest) {
    std::fill_n(quantiles, targets.size(), samples[0].value());
    return;
  }

  const int bits = std::min(static_cast<int>(std::bit_width(samples.size())), kMostBucketBits);
  const int shift = std::max(static_cast<int>(std::bit_width(highest - lowest)) - bits, 0);
  const auto bucket_of = [=](std::uint64_t key) { return (key - lowest) >> shift; };
  const std::size_t buckets = bucket_of(highest) + 1;
  std::array<double, 1 << kMostBucketBits> weights;
  std::array<std::size_t, 1 << kMostBucketBits> places;  // counts, then starts, then ends
  std::fill_n(weights.begin(), buckets, 0.0);
  std::fill_n(places.begin(), buckets, 0);
  for (const Sample& sample : samples) {
    const std::size_t bucket = bucket_of(sample.key);
    weights[bucket] += sample.weight;
    ++places[bucket];
  }
  for (std::size_t bucket = 0, start = 0; bucket < buckets; ++bucket) {
    start += std::exchange(places[bucket], start);
  }
  for (const Sample& sample : samples) spare[places[bucket_of(sample.key)]++] = sample;

  // The first and the last bucket have samples, and no other takes a target unless it has weight.
  for (std::size_t bucket = 0, start = 0; !targets.empty(); start = places[bucket++]) {
    const double up_to = below + weights[bucket];
    std::size_t count = bucket + 1 == buckets ? targets.size() : 0;
    while (count < targets.size() && targets[count] <= up_to) ++count;
    if (count > 0) {
      QuantilesByBuckets({spare + start, places[bucket] - start}, &samples[start], below,
                         targets.first(count), quantiles);
    }
    targets = targets.subspan(count);
    quantiles += count;
    below = up_to;
  }
}

}  // namespace

void FindQuantiles(std::span<Sample> samples, Sample* spare, std::span<const double> targets,
                   double* quantiles) {
  QuantilesByBuckets(samples, spare, 0, targets, quantiles);
}

}  // namespace vecvoigt::opacity
