#include "vecvoigt/erf.hpp"

#include <algorithm>
#include <array>

#include "core/base/arguments.h"
#include "core/base/settings.h"
#include "core/base/threads.h"
#include "core/erf/leftover.h"
#include "dispatch/dispatch.h"
#include "kernels/erf/table.h"

namespace vecvoigt {
namespace {

using kernels::ErfFunction;
using kernels::kErfChunk;

// Does the first kErfChunk points of z, and asks for the next ones ahead of time.
void ErfOfChunk(ErfFunction function, std::span<const std::complex<double>> z,
                std::span<std::complex<double>> out, const kernels::ErfKernels& erf_kernels,
                const core::Settings& settings) {
  const auto* const pairs = reinterpret_cast<const double*>(z.data());
  auto* const results = reinterpret_cast<double*>(out.data());
  kernels::ErfJob job = {.function = function,
                         .z = pairs,
                         .n = std::min(z.size(), kErfChunk),
                         .out = results,
                         .faddeeva = core::GradeKernelsFor<double>(settings).faddeeva,
                         .upcoming = {}};
  if (z.size() >= 2 * kErfChunk) {
    job.upcoming = {pairs + 2 * kErfChunk, pairs + 3 * kErfChunk, results + 2 * kErfChunk,
                    results + 3 * kErfChunk};
  }
  std::array<kernels::ErfLeftover, kErfChunk> leftovers;
  const std::size_t left = erf_kernels.complex_array(job, leftovers.data());
  for (const kernels::ErfLeftover& point : std::span(leftovers).first(left)) {
    out[point.index] = core::ErfOfLeftover(function, point.x, point.y, *settings.kernels);
  }
}

void ErfOfArray(ErfFunction function, std::span<const std::complex<double>> z,
                std::span<std::complex<double>> out, const Options& options) {
  const core::Settings settings = core::Resolve<double>(options, core::Shape::any_z);
  core::CheckApartOrSame({"z", z}, {"out", out});
  const kernels::ErfKernels& erf_kernels = dispatch::Choose(settings.isa).kernels->erf;
  core::ForEachRange(z.size(), settings.threads, [&](std::size_t first, std::size_t count) {
    for (std::size_t done = 0; done < count; done += kErfChunk) {
      ErfOfChunk(function, z.subspan(first + done, count - done), out.subspan(first + done),
                 erf_kernels, settings);
    }
  });
}

// There is one grade, which is both the finest and cheap.
void ErfOfArray(ErfFunction function, std::span<const double> x, std::span<double> out,
                const Options& options) {
  const core::Settings settings =
      core::Resolve<double>(options, core::Shape::any_z, core::BestGrade::finest);
  core::CheckApartOrSame({"x", x}, {"out", out});
  const kernels::ErfKernels& erf_kernels = dispatch::Choose(settings.isa).kernels->erf;
  core::ForEachRange(x.size(), settings.threads, [&](std::size_t first, std::size_t count) {
    erf_kernels.real_array(function, x.data() + first, count, out.data() + first);
  });
}

std::complex<double> ErfOfPoint(ErfFunction function, std::complex<double> z) {
  const kernels::Table& table = *dispatch::ChooseForPoints().kernels;
  std::array<double, 2> value;
  if (table.erf.complex_point(function, z.real(), z.imag(), value.data())) {
    return {value[0], value[1]};
  }
  return core::ErfOfLeftover(function, z.real(), z.imag(), table.faddeeva);
}

}  // namespace

void erf(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
         const Options& options) {
  ErfOfArray(ErfFunction::erf, z, out, options);
}

void erfc(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
          const Options& options) {
  ErfOfArray(ErfFunction::erfc, z, out, options);
}

void erfcx(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
           const Options& options) {
  ErfOfArray(ErfFunction::erfcx, z, out, options);
}

void erfi(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
          const Options& options) {
  ErfOfArray(ErfFunction::erfi, z, out, options);
}

void dawson(std::span<const std::complex<double>> z, std::span<std::complex<double>> out,
            const Options& options) {
  ErfOfArray(ErfFunction::dawson, z, out, options);
}

void erf(std::span<const double> x, std::span<double> out, const Options& options) {
  ErfOfArray(ErfFunction::erf, x, out, options);
}

void erfc(std::span<const double> x, std::span<double> out, const Options& options) {
  ErfOfArray(ErfFunction::erfc, x, out, options);
}

void erfcx(std::span<const double> x, std::span<double> out, const Options& options) {
  ErfOfArray(ErfFunction::erfcx, x, out, options);
}

void erfi(std::span<const double> x, std::span<double> out, const Options& options) {
  ErfOfArray(ErfFunction::erfi, x, out, options);
}

void dawson(std::span<const double> x, std::span<double> out, const Options& options) {
  ErfOfArray(ErfFunction::dawson, x, out, options);
}

std::complex<double> erf(std::complex<double> z) noexcept {
  return ErfOfPoint(ErfFunction::erf, z);
}

std::complex<double> erfc(std::complex<double> z) noexcept {
  return ErfOfPoint(ErfFunction::erfc, z);
}

std::complex<double> erfcx(std::complex<double> z) noexcept {
  return ErfOfPoint(ErfFunction::erfcx, z);
}

std::complex<double> erfi(std::complex<double> z) noexcept {
  return ErfOfPoint(ErfFunction::erfi, z);
}

std::complex<double> dawson(std::complex<double> z) noexcept {
  return ErfOfPoint(ErfFunction::dawson, z);
}

}  // namespace vecvoigt
