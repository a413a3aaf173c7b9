#include "core/spectrum/pieces.h"

#include <algorithm>
#include <cmath>

namespace vecvoigt::spectrum {
namespace {

constexpr std::size_t kCrowdedLines = 1024;

// Each piece costs a pass over the points that it reaches, which its lines must outweigh.
std::size_t MostLinesFor(const kernels::Tile& tile, double reach) {
  if (tile.leaves == 0) return 2 * kCrowdedLines;
  const double points = std::min(reach / tile.step, static_cast<double>(tile.points));
  return std::clamp(static_cast<std::size_t>(2 * points), 8 * kCrowdedLines, kMostPieceLines);
}

}  // namespace

PieceCutter::PieceCutter(const Settings& settings, std::size_t tile_number, const LayerLines& lines)
    : lines_(&lines) {
  const kernels::Tile tile = settings.grid.TileAt(tile_number);
  const double fixed = settings.wing.fixed;
  zone_width_ = ZoneWidth(tile, settings.wing);
  whole_zones_ = {ZoneNumber(tile.grid[0] - fixed), ZoneNumber(tile.grid[tile.points - 1] + fixed)};
  most_lines_ = MostLinesFor(tile, 2 * fixed + zone_width_);
  // Pieces overlap by their wings, so sparse lines are cut only to give a short grid four pieces.
  const double pieces = std::ceil(4 / static_cast<double>(settings.grid.tile_count()));
  const double zones = whole_zones_.high - whole_zones_.low + 1;
  joined_zones_ = std::ceil(
      zones / std::clamp(std::floor(zones * zone_width_ / (8 * fixed + zone_width_)), 1.0, pieces));

  const IndexRange points = settings.grid.PointsOf(tile_number).Within(settings.stretch);
  const double low = settings.grid.ascending()[points.begin];
  const double high = settings.grid.ascending()[points.end - 1];
  const double wing = lines.LongestWing();
  near_ = {CountWhile(lines, [&](double centre) { return centre + wing < low; }),
           CountWhile(lines, [&](double centre) { return centre - wing < high; })};
  next_ = near_.begin;
}

double PieceCutter::ZoneNumber(double wavenumber) const {
  return std::floor(wavenumber / zone_width_);
}

IndexRange PieceCutter::ZoneOf(std::size_t line) const {
  const double zone = ZoneNumber(lines_->Centre(line));
  return {CountWhile(*lines_, [&](double centre) { return ZoneNumber(centre) < zone; }),
          CountWhile(*lines_, [&](double centre) { return ZoneNumber(centre) <= zone; })};
}

bool PieceCutter::IsCrowded(IndexRange zone) const {
  const double number = ZoneNumber(lines_->Centre(zone.begin));
  return zone.size() >= kCrowdedLines && number >= whole_zones_.low && number <= whole_zones_.high;
}

LinePiece PieceCutter::Next() {
  if (done()) return {};
  const IndexRange zone = ZoneOf(next_);
  if (IsCrowded(zone)) {
    const std::size_t pieces = (zone.size() + most_lines_ - 1) / most_lines_;
    const std::size_t size = (zone.size() + pieces - 1) / pieces;
    const std::size_t begin = next_ - (next_ - zone.begin) % size;
    next_ = std::min(begin + size, zone.end);
    return {.lines = {begin, next_}, .crowded = true};
  }
  const auto group_of = [&](std::size_t line) {
    const double number =
        std::clamp(ZoneNumber(lines_->Centre(line)), whole_zones_.low, whole_zones_.high);
    return std::floor((number - whole_zones_.low) / joined_zones_);
  };
  const std::size_t begin = next_;
  next_ = zone.end;
  while (!done() && group_of(next_) == group_of(begin)) {
    const IndexRange following = ZoneOf(next_);
    if (IsCrowded(following)) break;
    next_ = following.end;
  }
  return {.lines = {begin, std::min(next_, near_.end)}};
}

double PieceCutter::ShareOf(const LinePiece& piece) const {
  if (near_.size() == 0) return 1;
  return static_cast<double>(piece.lines.Within(near_).size()) / static_cast<double>(near_.size());
}

}  // namespace vecvoigt::spectrum
