#include "core/spectrum/crowd.h"

#include <algorithm>
#include <cmath>

namespace vecvoigt::spectrum {
namespace {

using kernels::LineColumns;

constexpr std::array kColumns = {&LineColumns::centre, &LineColumns::shift, &LineColumns::strength,
                                 &LineColumns::doppler, &LineColumns::lorentz};

// Fewer lines than this never repay a plan.
constexpr std::size_t kFewestLines = 192;

// Whether some quarter of the lines is much denser than all of them together.
bool IsUneven(const LineColumns& lines) {
  const std::size_t quarter = (lines.n - 1) / 4;
  const double whole = lines.centre[lines.n - 1] - lines.centre[0];
  for (std::size_t i = 0; i < 4; ++i) {
    if (8 * (lines.centre[(i + 1) * quarter] - lines.centre[i * quarter]) < whole) return true;
  }
  return false;
}

// A place in the range, at or above its start and below its end, where value + offset has its
// geometric mean.
double MiddleOf(Interval range, double offset) {
  const double middle = std::sqrt(range.low + offset) * std::sqrt(range.high + offset) - offset;
  return middle >= range.low && middle < range.high ? middle : range.low;
}

}  // namespace

void Crowd::Clear(std::size_t most_lines) {
  // An odd number of cache lines, so that the columns do not compete for the same few.
  column_size_ = ((most_lines + kernels::kPadding) / 512 + 1) * 512 + 72;
  for (Buffer& copy : copies_) copy.Room(kColumns.size() * column_size_);
  count_ = 0;
}

LineColumns Crowd::ColumnsOf(Part part) const {
  LineColumns columns = {};
  columns.n = part.lines.size();
  for (std::size_t i = 0; i < kColumns.size(); ++i) {
    columns.*kColumns[i] = copies_[part.copy].data() + i * column_size_ + part.lines.begin;
  }
  return columns;
}

void Crowd::Append(const kernels::LineBatch& batch, std::size_t count) {
  const LineColumns to = ColumnsOf({0, {count_, count_ + count}});
  std::copy_n(batch.centre, count, to.centre);
  std::copy_n(batch.shift, count, to.shift);
  std::copy_n(batch.strength, count, to.strength);
  std::copy_n(batch.doppler, count, to.doppler);
  std::copy_n(batch.lorentz, count, to.lorentz);
  count_ += count;
}

void Crowd::AddTo(const kernels::Tile& tile, kernels::LineBatch& batch) {
  tile_ = &tile;
  batch_ = &batch;
  Add({0, {0, count_}});
}

// These limits only have to be about right: the plan checks the error.
std::optional<Crowd::Split> Crowd::SplitFor(const kernels::LineBounds& bounds,
                                            double strictness) const {
  const auto [shift, doppler, lorentz] = bounds;
  const double loose = std::pow(settings_.rules.tolerance / 1e-6, 1.0 / 20) / strictness;
  const double width = std::max(doppler.high, (lorentz.low + lorentz.high) / 2);
  const Interval wings = WingsOf(bounds, settings_.wing);
  const bool wings_differ = wings.high > wings.low * (1 + 0.25 * loose);
  const bool lorentz_sets_wing = lorentz.high >= doppler.high * kernels::kHwhmPerDoppler;

  if (lorentz.high > 16 * lorentz.low)
    return Split{&LineColumns::lorentz, MiddleOf(lorentz, lorentz.high * 1e-9)};
  if (lorentz.high - lorentz.low > 0.6 * loose * width || (wings_differ && lorentz_sets_wing)) {
    return Split{&LineColumns::lorentz, MiddleOf(lorentz, doppler.low)};
  }
  const double spread = (doppler.high - doppler.low) * (doppler.high + doppler.low) / 4;
  if (spread > loose * loose *
                   (0.02 * doppler.high * doppler.high + 0.008 * lorentz.low * lorentz.low) ||
      wings_differ) {
    return Split{&LineColumns::doppler, MiddleOf(doppler, lorentz.low)};
  }
  if (shift.high - shift.low > 0.5 * loose * width) {
    const double middle = (shift.low + shift.high) / 2;
    return Split{&LineColumns::shift, middle < shift.high ? middle : shift.low};
  }
  return std::nullopt;
}

void Crowd::Add(Part part) {
  const LineColumns lines = ColumnsOf(part);
  if (lines.n < kFewestLines) return AddOneByOne(lines);
  const LineGroup group = {lines.n,
                           {lines.centre[0], lines.centre[lines.n - 1]},
                           settings_.kernels.cells->bounds(lines)};
  // The tail of a nearly pure Gaussian is too steep for cells.
  const kernels::LineBounds& bounds = group.bounds;
  if (bounds.lorentz.high < std::max(1e-16 * bounds.doppler.low, 32 * kernels::kSmallestWidth))
    return AddOneByOne(lines);

  const double cost_one_by_one = CostOneByOne(group, settings_, *tile_);
  if (LeastCostInCells(group, *tile_) < cost_one_by_one) {
    if (const std::optional<Split> split = SplitFor(bounds, 1)) return AddBothSides(part, *split);
    const std::optional<CellPlan> plan = PlanCells(group, settings_, *tile_);
    if (!plan) {
      const std::optional<Split> split =
          lines.n > 16 * kFewestLines ? SplitFor(bounds, 2) : std::nullopt;
      return split ? AddBothSides(part, *split) : AddOneByOne(lines);
    }
    if (plan->cost < cost_one_by_one) {
      if (group.centres.high - group.centres.low > kMostCellBlocks * plan->levels[0].width)
        return AddHalves(part);
      return AddInCells(lines, *plan, settings_, *tile_, scratch_);
    }
  }
  IsUneven(lines) ? AddHalves(part) : AddOneByOne(lines);
}

void Crowd::AddHalves(Part part) {
  const std::size_t middle = part.lines.begin + part.lines.size() / 2;
  Add({part.copy, {part.lines.begin, middle}});
  Add({part.copy, {middle, part.lines.end}});
}

void Crowd::AddBothSides(Part part, Split split) {
  const LineColumns from = ColumnsOf(part);
  const std::size_t other = 1 - part.copy;
  const std::size_t firsts = settings_.kernels.cells->split(from, from.*split.column, split.up_to,
                                                            ColumnsOf({other, part.lines}));
  Add({other, {part.lines.begin, part.lines.begin + firsts}});
  Add({other, {part.lines.begin + firsts, part.lines.end}});
}

void Crowd::AddOneByOne(const LineColumns& lines) {
  for (std::size_t first = 0; first < lines.n; first += kernels::kBatchLines) {
    const std::size_t count = std::min(kernels::kBatchLines, lines.n - first);
    std::copy_n(lines.centre + first, count, batch_->centre);
    std::copy_n(lines.shift + first, count, batch_->shift);
    std::copy_n(lines.strength + first, count, batch_->strength);
    std::copy_n(lines.doppler + first, count, batch_->doppler);
    std::copy_n(lines.lorentz + first, count, batch_->lorentz);
    settings_.kernels.add_lines(*batch_, count, settings_.rules, *tile_);
  }
}

}  // namespace vecvoigt::spectrum
