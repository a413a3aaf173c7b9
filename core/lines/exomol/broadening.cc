#include "core/lines/exomol/broadening.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "core/lines/exomol/fields.h"
#include "core/lines/exomol/files.h"
#include "core/lines/table_limits.h"

namespace vecvoigt::lines::exomol {
namespace {

template <class T>
T& GrownTo(std::vector<T>& rows, int index) {
  const auto place = static_cast<std::size_t>(index);
  if (place >= rows.size()) rows.resize(place + 1);
  return rows[place];
}

// With `hold`, the last row also stands for those beyond it.
const Width* RowAt(const std::vector<std::optional<Width>>& rows, int index, bool hold) {
  const auto place = static_cast<std::size_t>(index);
  if (place < rows.size()) return rows[place] ? &*rows[place] : nullptr;
  return hold && !rows.empty() ? &*rows.back() : nullptr;
}

}  // namespace

Broadening::Broadening(const std::string& path, std::vector<std::string>& warnings) {
  constexpr std::size_t kMostRows = 100'000;
  constexpr std::size_t kMostCodesNamed = 8;
  TextFile file(path);
  const LatestLine place{file};
  std::set<std::string> skipped_codes;
  std::size_t skipped = 0;
  while (const std::optional<std::string_view> line = file.NextLine()) {
    Fields fields(*line, place);
    if (fields.AtEnd()) continue;
    const std::string code = core::LowerCase(fields.Text("the code"));
    // Also in a row that is skipped, so that a file of another kind does not pass.
    const Width width = {fields.Number("the half-width", 0, 1e3) * kBarsPerAtmosphere,
                         fields.Number("the exponent", -kLargestExponent, kLargestExponent)};
    if (code == "a0") {
      GrownTo(by_lower_j_, fields.Doubled("the lower J")) = width;
    } else if (code == "m0") {
      GrownTo(by_m_, fields.Doubled("|m|")) = width;
    } else if (code == "a1") {
      auto& by_upper_j = GrownTo(by_both_j_, fields.Doubled("the lower J"));
      by_upper_j.emplace_back(fields.Doubled("the upper J"), width);
    } else {
      if (skipped_codes.size() < kMostCodesNamed) skipped_codes.insert(core::Quoted(code));
      ++skipped;
      continue;
    }
    if (rows_.size() == kMostRows) file.RefuseLine("a .broad file may have 100,000 usable rows");
    rows_.push_back(width);
  }
  if (skipped == 0) return;
  std::string warning =
      NameOf(path) + ": skipped " + std::to_string(skipped) + " of its rows (code";
  for (const std::string& code : skipped_codes) warning.append(" ").append(code);
  warnings.push_back(warning + "), which need more labels than J; only a1, m0 and a0 are used");
}

const Width* Broadening::Find(int lower, int upper) const {
  if (std::cmp_less(lower, by_both_j_.size())) {
    const auto& rows = by_both_j_[static_cast<std::size_t>(lower)];
    for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
      if (row->first == upper) return &row->second;
    }
  }
  // m is −J″, J″ and J″ + 1 in the P, Q and R branches. Other branches prefer a0.
  const int m = upper > lower ? lower + 2 : lower;
  const bool only_m = by_lower_j_.empty();
  if (only_m || std::abs(upper - lower) <= 2) {
    if (const Width* width = RowAt(by_m_, m, only_m)) return width;
  }
  return RowAt(by_lower_j_, lower, true);
}

}  // namespace vecvoigt::lines::exomol
