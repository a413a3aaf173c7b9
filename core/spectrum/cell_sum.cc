#include "core/spectrum/cell_sum.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <numbers>

#include "core/spectrum/interpolation.h"

namespace vecvoigt::spectrum {
namespace {

using kernels::kNodes;
using Index = std::int64_t;

// The blocks or offsets first … last.
struct Span {
  Index first;
  Index last;

  [[nodiscard]] bool empty() const { return last < first; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first + 1); }
  [[nodiscard]] Span Within(Span other) const {
    return {std::max(first, other.first), std::min(last, other.last)};
  }
};

class CellSum {
 public:
  CellSum(const kernels::LineColumns& lines, const CellPlan& plan, const Settings& settings,
          const kernels::Tile& tile, CellScratch& scratch)
      : lines_(lines),
        plan_(plan),
        rules_(settings.rules),
        kernels_(*settings.kernels.cells),
        tile_(tile),
        scratch_(scratch) {}

  void Run() {
    const double width = plan_.levels[0].width;
    sources_ = {BlockOf(lines_.centre[0], width), BlockOf(lines_.centre[lines_.n - 1], width)};
    moments_ = scratch_.moments.Room((sources_.size() + 1) * 4 * plan_.terms);
    kernels_.moments(lines_, plan_.middle, StartOf(sources_.first, width), width / 2,
                     2 * sources_.size(), plan_.terms, moments_);
    for (std::size_t level = 0; level < plan_.levels.size(); ++level) {
      if (level > 0) MergeBlocks();
      ServeLevel(level);
      if (level == plan_.tails.level && plan_.tails.width > 0) AddTails(plan_.levels[level]);
    }
  }

 private:
  [[nodiscard]] double StartOf(Index block, double width) const {
    return tile_.origin + static_cast<double>(block) * width;
  }

  [[nodiscard]] Index BlockOf(double wavenumber, double width) const {
    const auto block = static_cast<Index>(std::floor((wavenumber - tile_.origin) / width));
    return wavenumber <= StartOf(block, width) ? block - 1 : block;
  }

  void MergeBlocks() {
    const std::size_t cell = 2 * plan_.terms;
    const auto empty_cells = static_cast<std::size_t>(sources_.first & 1);  // before the first
    kernels_.merge(moments_, sources_.size(), plan_.terms, moments_ + empty_cells * cell);
    std::fill_n(moments_, empty_cells * cell, 0.0);
    std::fill_n(moments_ + (empty_cells + sources_.size()) * cell, cell, 0.0);
    sources_ = {sources_.first >> 1, sources_.last >> 1};
  }

  // Whether this level serves the block at `offset` from an even (0) or odd (1) block.
  [[nodiscard]] bool Serves(std::size_t level, Index offset, Index parity) const {
    if (level + 1 == plan_.levels.size()) return true;
    const CellLevel& next = plan_.levels[level + 1];
    const Index parents = std::abs((parity + offset) >> 1);
    return parents <= next.near || (level >= plan_.tails.level && parents > next.far);
  }

  // The offsets lie in two rings: around the lines, and inside the ends of their windows.
  void ServeLevel(std::size_t level) {
    const CellLevel& own = plan_.levels[level];
    const bool is_top = level + 1 == plan_.levels.size();
    const Index inner_end =
        is_top ? own.far : std::min(own.far, 2 * plan_.levels[level + 1].near + 1);
    ServeOffsets(level, {-inner_end, inner_end});
    if (is_top || level < plan_.tails.level) return;
    const Index outer_begin = std::max(inner_end + 1, 2 * plan_.levels[level + 1].far);
    ServeOffsets(level, {-own.far, -outer_begin});
    ServeOffsets(level, {outer_begin, own.far});
  }

  void ServeOffsets(std::size_t level, Span offsets) {
    const double width = plan_.levels[level].width;
    const Span on_tile = {BlockOf(tile_.grid[0], width),
                          BlockOf(tile_.grid[tile_.points - 1], width)};
    offsets = offsets.Within({on_tile.first - sources_.last, on_tile.last - sources_.first});
    if (offsets.empty()) return;
    const Span targets =
        Span{sources_.first + offsets.first, sources_.last + offsets.last}.Within(on_tile);

    // Blocks that are narrower than a leaf have no place in the tree.
    const bool in_tree = width >= kernels::kLeafSteps * tile_.step;
    double* nodes = nullptr;
    if (in_tree) {
      const auto first_of_level =
          static_cast<std::size_t>(static_cast<double>(tile_.capacity) * tile_.step / width);
      nodes = tile_.nodes + kNodes * (first_of_level + static_cast<std::size_t>(targets.first));
    } else {
      nodes = scratch_.nodes.Room(kNodes * targets.size());
      std::fill_n(nodes, kNodes * targets.size(), 0.0);
    }
    for (Index offset = offsets.first; offset <= offsets.last; ++offset) {
      if (std::abs(offset) > plan_.levels[level].near) Translate(level, offset, targets, nodes);
    }
    if (!in_tree)
      kernels_.add_blocks(nodes, targets.size(), StartOf(targets.first, width), width, rules_,
                          tile_);
  }

  void Translate(std::size_t level, Index offset, Span targets, double* nodes) {
    const bool even = Serves(level, offset, 0);
    const bool odd = Serves(level, offset, 1);
    const std::size_t stride = even && odd ? 1 : 2;
    Span from = sources_.Within({targets.first - offset, targets.last - offset});
    if (!((from.first & 1) != 0 ? odd : even)) ++from.first;
    if (from.empty() || !(even || odd)) return;
    SetRows(plan_.levels[level], offset);
    kernels_.translate(
        rows_.data(), plan_.terms,
        moments_ + static_cast<std::size_t>(from.first - sources_.first) * 4 * plan_.terms,
        (from.size() + stride - 1) / stride, stride,
        nodes + static_cast<std::size_t>(from.first + offset - targets.first) * kNodes);
  }

  // What each moment of a block's two cells adds to the nodes of the block at this offset.
  void SetRows(const CellLevel& level, Index offset) {
    const kernels::MiddleLine& line = plan_.middle;
    const double per_doppler = 1 / line.doppler;
    const kernels::ExpansionRequest request = {
        line.lorentz * per_doppler, level.width / 4 * per_doppler,
        std::numbers::inv_sqrtpi * per_doppler, plan_.terms, level.fraction_from};
    for (std::size_t cell = 0; cell < 2; ++cell) {
      const double middle =
          (static_cast<double>(offset) + (cell == 0 ? 0.25 : -0.25)) * level.width - line.shift;
      std::array<double, kNodes> x{};
      for (std::size_t k = 0; k < kNodes; ++k)
        x[k] = (middle + rules_.interpolation->nodes[k] * level.width / 2) * per_doppler;
      double* const rows = rows_.data() + cell * 2 * plan_.terms * kNodes;
      kernels_.derivatives(x.data(), request, rows);
      std::fill_n(rows + kNodes, kNodes, -1.0);  // for the pedestal
    }
  }

  void AddTails(const CellLevel& level) {
    const double* const centres = lines_.centre;
    const double width = plan_.tails.width;
    // Few enough lines to stay in the cache, and enough to outweigh a pass over the points.
    const auto most_lines = static_cast<std::size_t>(std::max(2048.0, 16 * width / tile_.step));
    for (std::size_t first = 0; first < lines_.n;) {
      const Index block = BlockOf(centres[first], level.width);
      const double* const end =
          std::upper_bound(centres + first, centres + std::min(first + most_lines, lines_.n),
                           StartOf(block + 1, level.width));
      const kernels::LineColumns lines =
          PartOf(lines_, first, static_cast<std::size_t>(end - centres) - first);
      const double left = StartOf(block - level.far, level.width);
      const double right = StartOf(block + 1 + level.far, level.width);
      AddTailsIn(lines, {left - width, left}, false);
      AddTailsIn(lines, {right, right + width}, true);
      first += lines.n;
    }
  }

  void AddTailsIn(const kernels::LineColumns& lines, Interval ends, bool on_right) {
    const std::size_t first = kernels::PointsUpTo(tile_, ends.low);
    const std::size_t points = kernels::PointsUpTo(tile_, ends.high) - first;
    if (points == 0) return;
    const ShortInterpolation& polynomial = ShortInterpolationOn(plan_.tails.nodes);
    const double half_width = plan_.tails.width / 2;
    kernels_.add_tails(lines,
                       {.on_right = on_right,
                        .in_order = plan_.tails.in_order,
                        .middle = ends.low + half_width,
                        .half_width = half_width,
                        .first_point = first,
                        .points = points,
                        .nodes = plan_.tails.nodes,
                        .places = polynomial.nodes.data(),
                        .to_powers = polynomial.to_powers.data(),
                        .series_terms = plan_.tails.series_terms,
                        .scratch = scratch_.tails.Room(kernels::TailScratch(lines.n, points))},
                       rules_, tile_);
  }

  const kernels::LineColumns& lines_;
  const CellPlan& plan_;
  const kernels::SumRules& rules_;
  const kernels::CellKernels& kernels_;
  const kernels::Tile& tile_;
  CellScratch& scratch_;

  Span sources_{};  // the blocks that hold the lines, on the present level
  double* moments_ = nullptr;
  alignas(64) std::array<double, 4 * kernels::kMostMoments * kNodes> rows_;
};

}  // namespace

kernels::LineColumns PartOf(const kernels::LineColumns& lines, std::size_t first,
                            std::size_t count) {
  return {count,
          lines.centre + first,
          lines.shift + first,
          lines.strength + first,
          lines.doppler + first,
          lines.lorentz + first,
          lines.pedestal == nullptr ? nullptr : lines.pedestal + first};
}

void AddInCells(kernels::LineColumns lines, const CellPlan& plan, const Settings& settings,
                const kernels::Tile& tile, CellScratch& scratch) {
  if (settings.rules.subtract_pedestal) {
    lines.pedestal = scratch.pedestals.Room(lines.n + kernels::kPadding);
    settings.kernels.cells->set_pedestals(lines, settings.rules, plan.tails.series_terms);
  }
  CellSum(lines, plan, settings, tile, scratch).Run();
}

}  // namespace vecvoigt::spectrum
