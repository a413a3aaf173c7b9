#include "core/spectrum/report.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numbers>
#include <string>
#include <vector>

#include "core/lines/table_limits.h"
#include "core/spectrum/layers.h"
#include "core/spectrum/refusal.h"

namespace vecvoigt::spectrum {
namespace {

// What some layer does to a line.
enum LineMark : std::uint8_t {
  kUsed = 1,
  kNoSelfWidth = 2,
  kNoEnergy = 4,
  kNoForeignWidth = 8,
  kSpeedDependent = 16,
  kHartmannTran = 32,
  kMixed = 64,
};

// Their common lines; even if there are none, the result lies within `part`.
IndexRange Clamped(IndexRange lines, IndexRange part) {
  return {std::clamp(lines.begin, part.begin, part.end),
          std::clamp(lines.end, part.begin, part.end)};
}

bool WindowOverlaps(double centre, double wing, Interval range) {
  return centre - wing < range.high && centre + wing >= range.low;
}

// The lines whose windows would overlap the range if all had this wing.
IndexRange LinesWithin(const LayerLines& lines, double wing, Interval range) {
  const std::size_t begin = CountWhile(lines, [&](double nu) { return nu + wing < range.low; });
  return {begin,
          std::max(begin, CountWhile(lines, [&](double nu) { return nu - wing < range.high; }))};
}

class LineSurvey {
 public:
  LineSurvey(const CallLines& call, const Settings& settings, std::span<const Layer> layers)
      : call_(call),
        layers_(layers),
        range_{settings.grid.ascending().front(), settings.grid.ascending().back()},
        doubts_(call.table.species().size()) {
    double longest_wing = 0;
    for (const Layer& layer : layers) {
      const TableLayer lines(call, layer);
      longest_wing = std::max(longest_wing, lines.LongestWing());
      marks_by_layer_ |= lines.mixture().IsRefined() || lines.mixture().LacksWidths();
      NoteDoubts(layer);
    }
    const TableLayer any(call, layers.front());
    const Interval owned = settings.OwnedRange();
    owned_ = {CountWhile(any, [&](double nu) { return nu < owned.low; }),
              CountWhile(any, [&](double nu) { return nu < owned.high; })};
    sure_ = LinesWithin(any, call.wing.fixed, range_);
    needed_ = LinesWithin(any, longest_wing, settings.NeededRange())
                  .Within(LinesWithin(any, longest_wing, range_));
  }

  SpectrumReport Run() {
    constexpr std::size_t kLinesAtOnce = 1 << 16;
    for (std::size_t first = needed_.begin; first < needed_.end; first += kLinesAtOnce) {
      const IndexRange part = {first, std::min(first + kLinesAtOnce, needed_.end)};
      const bool has_edge = sure_.Within(part).size() < part.size();
      if (!has_edge && !marks_by_layer_ && any_doubts_ == 0) {
        report_.lines_used += owned_.Within(part).size();
        continue;
      }
      call_.table.Verify(part.begin, part.size());
      Mark(part, has_edge);
      Count(part);
      call_.table.Release(part.begin, part.size());
    }
    return report_;
  }

 private:
  // Notes the species for which a self width of 0 or an unknown E″ occurs and matters.
  void NoteDoubts(const Layer& layer) {
    const std::vector<lines::Column>& columns = call_.table.columns();
    for (const CallLines::Absorber& absorber : call_.absorbers) {
      const std::size_t s = absorber.index;
      const bool self_broadened = layer.pressure * call_.SelfFraction(layer, absorber.molecule) > 0;
      const bool present = self_broadened || call_.quantity == Quantity::cross_section;
      if (self_broadened && columns[lines::kGammaSelf].bounds[s].lowest == 0) {
        doubts_[s] |= kNoSelfWidth;
      }
      if (present && layer.temperature != lines::kReferenceTemperature &&
          columns[lines::kElower].bounds[s].lowest < 0) {
        doubts_[s] |= kNoEnergy;
      }
      any_doubts_ |= doubts_[s];
    }
  }

  void Mark(IndexRange part, bool has_edge) {
    first_ = part.begin;
    marks_.assign(part.size(), 0);
    const IndexRange sure = Clamped(sure_, part);
    std::fill_n(marks_.data() + (sure.begin - first_), sure.size(), kUsed);
    if (any_doubts_ != 0) MarkDoubts(part);
    if (!has_edge && !marks_by_layer_) return;
    for (std::size_t layer = 0; layer < layers_.size(); ++layer) {
      const TableLayer lines(call_, layers_[layer]);
      MarkUsed(lines, {part.begin, sure.begin});
      MarkUsed(lines, {sure.end, part.end});
      if (lines.mixture().LacksWidths()) MarkLacking(lines.mixture(), layers_[layer], part);
      if (lines.mixture().IsRefined()) MarkShapes(lines.mixture(), layer, part);
    }
  }

  void MarkDoubts(IndexRange part) {
    const lines::Table& table = call_.table;
    const lines::Column& self_widths = table.columns()[lines::kGammaSelf];
    const lines::Column& energies = table.columns()[lines::kElower];
    for (std::size_t line = part.begin; line < part.end; ++line) {
      int found = 0;
      if ((any_doubts_ & kNoSelfWidth) != 0)
        found |= table.At(self_widths, line) == 0 ? kNoSelfWidth : 0;
      if ((any_doubts_ & kNoEnergy) != 0) found |= table.At(energies, line) < 0 ? kNoEnergy : 0;
      marks_[line - first_] |= static_cast<std::uint8_t>(found & doubts_[table.species_of()[line]]);
    }
  }

  // For lines that only their wings in half-widths can bring to the grid.
  void MarkUsed(const TableLayer& lines, IndexRange edge) {
    if (edge.size() == 0) return;
    if (!batch_) batch_ = std::make_unique<kernels::LineBatch>();
    edge = LinesWithin(lines, lines.LongestWing(), range_).Within(edge);
    for (std::size_t first = edge.begin; first < edge.end; first += kernels::kBatchLines) {
      const std::size_t count = std::min(kernels::kBatchLines, edge.end - first);
      lines.Fill(first, count, *batch_);
      for (std::size_t i = 0; i < count; ++i) {
        const double hwhm =
            std::max(batch_->lorentz[i], batch_->doppler[i] * std::sqrt(std::numbers::ln2));
        if (WindowOverlaps(batch_->centre[i], call_.wing.Of(hwhm), range_)) {
          marks_[first + i - first_] |= kUsed;
        }
      }
    }
  }

  void MarkLacking(const Mixture& mixture, const Layer& layer, IndexRange part) {
    std::vector<std::uint8_t> mark_of(doubts_.size());  // nothing for a molecule that is absent
    for (const CallLines::Absorber& absorber : call_.absorbers) {
      if (call_.quantity == Quantity::cross_section ||
          call_.SelfFraction(layer, absorber.molecule) > 0) {
        mark_of[absorber.index] = kNoForeignWidth;
      }
    }
    for (std::size_t line = part.begin; line < part.end; ++line) {
      std::uint8_t& marks = marks_[line - first_];
      if ((marks & kNoForeignWidth) == 0 && mixture.LacksWidth(line)) {
        marks |= mark_of[call_.table.species_of()[line]];
      }
    }
  }

  void MarkShapes(const Mixture& mixture, std::size_t layer, IndexRange part) {
    for (const std::size_t line : mixture.RefinedAmong(part.begin, part.size())) {
      const LineShape shape = mixture.ShapeOf(line);
      if (shape.fault != nullptr) {
        Refuse(LayerPrefix(layer, layers_.size()) + call_.table.Describe(line) +
               " is unphysical in " + shape.faulty_gas + " at " +
               ToText(layers_[layer].temperature) + " K: " + shape.fault);
      }
      std::uint8_t& marks = marks_[line - first_];
      if (shape.profile == Profile::speed_dependent_voigt) marks |= kSpeedDependent;
      if (shape.profile == Profile::hartmann_tran) marks |= kHartmannTran;
      if (shape.mixing != 0) marks |= kMixed;
    }
  }

  void Count(IndexRange part) {
    const IndexRange owned = Clamped(owned_, part);
    const auto marks = std::span(marks_).subspan(owned.begin - first_, owned.size());
    const auto count = [&](int wanted, int unwanted = 0) {
      const auto all = static_cast<std::uint8_t>(kUsed | wanted);
      const auto tested = static_cast<std::uint8_t>(all | unwanted);
      std::uint32_t sum = 0;
      for (const std::uint8_t mark : marks) sum += (mark & tested) == all ? 1U : 0U;
      return sum;
    };
    report_.lines_used += count(kUsed);
    if (any_doubts_ != 0) {
      report_.lines_without_self_width += count(kNoSelfWidth);
      report_.lines_without_energy += count(kNoEnergy);
    }
    if (!marks_by_layer_) return;
    report_.lines_without_foreign_width += count(kNoForeignWidth);
    report_.speed_dependent_lines += count(kSpeedDependent, kHartmannTran);
    report_.hartmann_tran_lines += count(kHartmannTran);
    report_.mixed_lines += count(kMixed);
  }

  const CallLines& call_;
  std::span<const Layer> layers_;
  Interval range_;                    // of the whole grid
  IndexRange sure_;                   // those that the fixed wing brings to it
  IndexRange needed_;                 // those to check or count
  IndexRange owned_;                  // those to count
  std::vector<std::uint8_t> doubts_;  // for each species
  std::uint8_t any_doubts_ = 0;
  bool marks_by_layer_ = false;

  std::size_t first_ = 0;  // the line that marks_ starts with
  std::vector<std::uint8_t> marks_;
  std::unique_ptr<kernels::LineBatch> batch_;
  SpectrumReport report_;
};

}  // namespace

SpectrumReport SurveyLines(const CallLines& call, const Settings& settings,
                           std::span<const Layer> layers) {
  if (settings.grid.ascending().empty() || layers.empty()) return {};
  return LineSurvey(call, settings, layers).Run();
}

}  // namespace vecvoigt::spectrum
