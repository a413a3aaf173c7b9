// The arrays of a packed list, which docs/packed-lists.md describes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/lines/block.h"
#include "core/lines/packed/npz.h"

namespace vecvoigt::lines {

inline constexpr std::int64_t kPackedVersion = 1;

// Each chunk of lines has its own checksums and bounds.
inline constexpr std::size_t kPackedChunkLines = 65536;

constexpr std::size_t PackedChunks(std::size_t lines) {
  return (lines + kPackedChunkLines - 1) / kPackedChunkLines;
}

// Besides these and the species' arrays, each column is an array under its own name.
inline constexpr char kVersionArray[] = "format_version";  // the first, in every version
inline constexpr char kSpeciesIndexArray[] = "species_index";
inline constexpr char kColumnNamesArray[] = "column_names";
inline constexpr char kWarningsArray[] = "warnings";
inline constexpr char kCoveredArray[] = "wavenumbers_covered";  // only in a part of a list
inline constexpr char kChecksumsArray[] = "chunks/checksums";   // [chunk][column, then the index]
inline constexpr char kBoundsArray[] = "chunks/bounds";         // [chunk][column][species]

struct PackedBounds {
  double lowest;
  double highest;
  double missing;  // 0 or 1
};

void WriteSpeciesArrays(NpzWriter& npz, std::span<const Species> species);
std::vector<Species> ReadSpeciesArrays(const NpzReader& npz);

}  // namespace vecvoigt::lines
