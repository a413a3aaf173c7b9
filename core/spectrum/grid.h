// Wavenumber grids: making a uniform one, and cutting any into tiles.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/spectrum/table.h"
#include "vecvoigt/spectrum.hpp"

namespace vecvoigt::spectrum {

std::size_t UniformGridSize(double first, double last, double step);

// `grid` has UniformGridSize(first, last, step) points.
void FillUniformGrid(double first, double last, double step, std::span<double> grid);

// The same pair for a constant resolving power.
std::size_t ResolvingPowerGridSize(double first, double last, double resolving_power);
void FillResolvingPowerGrid(double first, double last, double resolving_power,
                            std::span<double> grid);

// A caller's grid, checked, in ascending order and cut into the tiles that threads take. The cuts
// depend on the grid and the way of summing alone. It refers to the caller's array.
class TiledGrid {
 public:
  TiledGrid(std::span<const double> points, Summation summation);
  TiledGrid(const TiledGrid&) = delete;
  TiledGrid& operator=(const TiledGrid&) = delete;

  [[nodiscard]] std::span<const double> ascending() const { return ascending_; }
  [[nodiscard]] bool reversed() const { return !reversed_.empty(); }
  // Whether the fast sum is to be used.
  [[nodiscard]] bool fast() const { return step_ > 0; }
  // How far a point may lie from where the fast sum takes it to be.
  [[nodiscard]] double jitter() const { return jitter_; }

  // The capacity of a full tile.
  [[nodiscard]] std::size_t tile_points() const { return tile_points_; }
  [[nodiscard]] std::size_t tile_count() const;
  [[nodiscard]] kernels::Tile TileAt(std::size_t index, double* sums) const;

 private:
  bool AdoptUniformStep();

  std::vector<double> reversed_;
  std::span<const double> ascending_;
  std::vector<double> padded_last_tile_;
  std::size_t tile_points_ = 0;
  double step_ = 0;
  double jitter_ = 0;
};

}  // namespace vecvoigt::spectrum
