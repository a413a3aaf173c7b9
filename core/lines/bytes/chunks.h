// A text file, parsed on many threads and delivered in order.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "core/lines/bytes/text_file.h"

namespace vecvoigt::lines {

// How many threads read a file, and how many chunks they may hold between them.
struct ChunkTeam {
  ChunkTeam(const TextFile& file, int requested_threads);

  std::size_t threads;
  std::size_t slots;
};

// ReadChunks, with the number of a slot in the place of each result.
void ReadChunksInSlots(TextFile& file, ChunkTeam team, const std::function<void(double)>& progress,
                       const std::function<void(TextChunk&, std::size_t slot)>& parse,
                       const std::function<void(std::size_t slot, std::size_t line)>& deliver);

// Reads the rest of the file, on up to `threads` threads (0: OpenMP's default).
//
// parse(TextChunk&, Result&) runs on any of them, and takes all of the chunk's lines. A Result is
// used again, so that it can keep its memory. deliver(Result&, first_line) runs on the calling
// thread, in the file's order, and so does progress(fraction), which may be empty.
//
// Any of them may throw. What the caller sees is the exception that is earliest in the file, and
// for a LineFault an Error with the file's name and the line's number.
template <class Result, class Parse, class Deliver>
void ReadChunks(TextFile& file, int threads, const std::function<void(double)>& progress,
                const Parse& parse, const Deliver& deliver) {
  struct alignas(128) Slot {  // no two share a cache line
    Result result{};
  };
  const ChunkTeam team(file, threads);
  std::vector<Slot> slots(team.slots);
  ReadChunksInSlots(
      file, team, progress,
      [&](TextChunk& chunk, std::size_t slot) { parse(chunk, slots[slot].result); },
      [&](std::size_t slot, std::size_t first_line) { deliver(slots[slot].result, first_line); });
}

}  // namespace vecvoigt::lines
