#include "core/lines/text/text_list.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "core/base/text.h"
#include "core/lines/bytes/chunks.h"
#include "core/lines/text/headings.h"
#include "core/lines/text/record.h"
#include "core/lines/text/strangers.h"

namespace vecvoigt::hitran {
namespace {

constexpr std::size_t kNoLength = std::numeric_limits<std::size_t>::max();

// The next record, which the file will give again.
std::string_view PeekRecord(lines::TextFile& file, const RecordParser& parser) {
  while (const auto line = file.NextLine()) {
    if (parser.IsNoRecord(*line)) continue;
    file.PutBack();
    return *line;
  }
  throw Error(ErrorCode::bad_input,
              file.Name() + " is not a line list: it is empty, with no record");
}

std::string DescribeFirstFault(std::string_view line, const std::string& fault) {
  const char* const kind = RecogniseFile(line);
  return fault + ". " +
         (kind != nullptr ? std::string("This is not a line list: ") + kind
                          : "Is this a HITRAN line list? The line reads " + core::Quoted(line));
}

// Whether a line above a table's headings is prose, which may be passed over, and not data.
bool IsTitle(std::string_view line) {
  const auto digits = std::count_if(line.begin(), line.end(), core::IsDigit);
  const auto letters = std::count_if(line.begin(), line.end(),
                                     [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; });
  constexpr int kFewDigits = 16;  // as in a date
  return digits <= kFewDigits || 2 * letters > digits;
}

// A record of a .par file comes first, or a row of headings with perhaps some titles above it.
Layout FindLayout(lines::TextFile& file) {
  constexpr std::size_t kMostTitles = 20;
  const RecordParser par(ParLayout());
  Row row = par.MakeRow();
  std::optional<Layout> commented;  // headings in a comment
  std::size_t first_line = 0;
  std::string first_fault;
  std::size_t titles = 0;
  while (const auto line = file.NextLine()) {
    if (par.IsNoRecord(*line)) {
      if (auto layout = LayoutFromHeadings(*line, file)) commented = std::move(layout);
      continue;
    }
    const Fault fault = par.Parse(*line, row);
    if (!fault && titles > 0) break;
    if (fault) {
      if (auto layout = LayoutFromHeadings(*line, file)) return *std::move(layout);
    }
    if (!fault || commented) {
      file.PutBack();
      const bool uses_comment = commented && (fault || !commented->fixed.empty());
      return uses_comment ? *std::move(commented) : par.layout();
    }
    if (titles++ == 0) {
      first_line = file.LineNumber();
      first_fault = DescribeFirstFault(*line, *fault);
    }
    if (titles > kMostTitles || !IsTitle(*line)) break;
  }
  if (titles > 0) file.RefuseLine(first_line, first_fault);
  return par.layout();  // the file is empty
}

// Puts rows into a block, whose memory it uses again.
class BlockBuilder {
 public:
  BlockBuilder(const std::vector<std::string>& names, lines::Block& block) : block_(block) {
    block.species.clear();
    block.columns.resize(names.size());
    for (std::size_t c = 0; c < names.size(); ++c) block.columns[c].name = names[c];
    Resize(block.species_of.capacity());
  }

  void Add(const Row& row) {
    if (size_ == block_.species_of.size()) Resize(size_ + size_ / 4 + 256);
    block_.species_of[size_] = IndexOf(row.molecule, row.isotopologue);
    const std::size_t line = size_++;
    const double* value = row.values.data();
    for (lines::BlockColumn& column : block_.columns) column.values[line] = *value++;
  }

  // Leaves out the columns in which every value is missing.
  void Finish() {
    Resize(size_);
    std::erase_if(block_.columns, [](const lines::BlockColumn& column) {
      return std::all_of(column.values.begin(), column.values.end(),
                         [](double value) { return std::isnan(value); });
    });
  }

 private:
  struct Recent {
    std::pair<int, int> species;
    std::uint16_t index;
  };

  void Resize(std::size_t size) {
    block_.species_of.resize(size);
    for (lines::BlockColumn& column : block_.columns) column.values.resize(size);
  }

  // A chunk has too few records for the index to overflow.
  std::uint16_t IndexOf(int molecule, int isotopologue) {
    const std::pair species(molecule, isotopologue);
    Recent& recent =
        recent_[(static_cast<std::size_t>(molecule) * 13 + static_cast<std::size_t>(isotopologue)) %
                recent_.size()];
    if (recent.species != species) {
      const auto [entry, is_new] =
          indices_.try_emplace(species, static_cast<std::uint16_t>(block_.species.size()));
      if (is_new) block_.species.push_back({molecule, isotopologue, molecule_name(molecule)});
      recent = {species, entry->second};
    }
    return recent.index;
  }

  lines::Block& block_;
  std::size_t size_ = 0;
  std::map<std::pair<int, int>, std::uint16_t> indices_;
  std::array<Recent, 256> recent_ = {};  // spares nearly every line the map
};

struct ParsedChunk {
  lines::Block block;  // the records up to the fault, if there is one
  lines::Tally tally;
  std::size_t unreadable = 0;
  Fault fault;
  std::size_t last_line = 0;             // that was looked at
  std::size_t shortest = kNoLength;      // of the records with a line end
  std::size_t unterminated = kNoLength;  // the length of one without
};

void ParseChunk(const RecordParser& parser, lines::TextChunk& chunk, ParsedChunk& parsed) {
  parsed = {.block = std::move(parsed.block), .tally = {}, .fault = {}};
  BlockBuilder builder(parser.Names(), parsed.block);
  Row row = parser.MakeRow();
  for (std::string_view line; chunk.NextLine(line);) {
    if (parser.IsNoRecord(line)) continue;
    if (Fault fault = parser.Parse(line, row)) {
      const char* const kind = RecogniseRecord(line);
      parsed.fault = kind != nullptr ? kind : *std::move(fault);
      break;
    }
    builder.Add(row);
    std::size_t& length = chunk.LineIsUnterminated() ? parsed.unterminated : parsed.shortest;
    length = std::min(length, line.size());
  }
  builder.Finish();
  parsed.last_line = chunk.LinesTaken();
  parsed.unreadable = row.unreadable;
}

// A cut behind the last needed field spoils no number, but the rest of the file is lost. It differs
// from stripped blanks in that the file stops there and every earlier record is whole.
bool IsCutShort(const RecordParser& parser, std::size_t length, std::size_t shortest_before) {
  if (shortest_before == kNoLength) return false;
  const std::size_t whole =
      shortest_before == kOldRecordLength ? kOldRecordLength : parser.FixedLength();
  return shortest_before >= whole && length < whole;
}

// A heading may have been misspelt.
void WarnOfAbsentHeadings(const Layout& layout, const std::string& file,
                          std::vector<std::string>& warnings) {
  if (!layout.fixed.empty()) return;
  for (const char* const name : {"gamma_self", "delta_air"}) {
    const auto is_it = [&](const Column& column) { return column.name == name; };
    if (std::none_of(layout.separated.begin(), layout.separated.end(), is_it)) {
      warnings.push_back(file + " has no column " + name + "; it is taken as 0");
    }
  }
}

}  // namespace

void TextListReader::Read(lines::TextFile& file, std::optional<Layout> layout) const {
  if (!layout) layout = FindLayout(file);
  const std::string_view first_record = PeekRecord(file, RecordParser(*layout));
  if (layout->source == Layout::Source::kHeadings) {
    layout->has_decimal_commas = HasDecimalCommas(*layout, first_record);
    WarnOfAbsentHeadings(*layout, file.Name(), summary.warnings);
  }
  const RecordParser parser(*layout);
  if (layout->source == Layout::Source::kHapiHeader) {
    Row row = parser.MakeRow();
    if (const Fault fault = parser.Parse(first_record, row)) {
      file.RefuseLine(file.LineNumber() + 1,
                      *fault + " (the columns are those of " + layout->header + ")");
    }
  }

  std::size_t shortest = kNoLength;
  std::size_t unreadable = 0;
  lines::ReadChunks<ParsedChunk>(
      file, options.threads, options.progress,
      [&](lines::TextChunk& chunk, ParsedChunk& parsed) {
        ParseChunk(parser, chunk, parsed);
        parsed.tally = selection.Apply(parsed.block);
      },
      [&](ParsedChunk& parsed, std::size_t /*first_line*/) {
        shortest = std::min(shortest, parsed.shortest);
        if (IsCutShort(parser, parsed.unterminated, shortest)) {
          throw lines::LineFault(parsed.last_line, parser.DescribeCut(parsed.unterminated) +
                                                       "; is the file incomplete?");
        }
        parsed.tally.AddTo(summary, file.Name());
        unreadable += parsed.unreadable;
        sink(parsed.block);
        if (parsed.fault) throw lines::LineFault(parsed.last_line, *parsed.fault);
      });
  if (unreadable > 0) {
    summary.warnings.push_back(file.Name() + " has text in place of " + std::to_string(unreadable) +
                               " of its parameters for broadeners or line shapes; they count as "
                               "missing");
  }
}

}  // namespace vecvoigt::hitran
