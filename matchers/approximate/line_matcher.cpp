#include "bmh/matchers/approximate/line_matcher.hpp"

#include <algorithm>
#include <utility>

#include "bmh/matchers/approximate/limits.hpp"
#include "bmh/matchers/approximate/words.hpp"

namespace bmh {
namespace {

constexpr unsigned start_bits = 30;
static_assert(limits::line_letters < std::uint64_t{1} << start_bits);

}  // namespace

LineMatcher::LineMatcher(const LineQuery& query)
    : query_(query), column_(query.pattern.size() + 1) {}

bool LineMatcher::in_word(TextView line, std::size_t at) const {
  return at < line.size() &&
         (line[at] == U'_' || word_part(line[at], query_.unit) == WordPart::letter);
}

std::optional<LineMatch> LineMatcher::match(TextView line, std::size_t first, std::size_t last,
                                            std::uint64_t bound, Wanted wanted) {
  const TextView pattern = query_.pattern;
  const std::size_t m = pattern.size();
  const std::uint64_t insertion = query_.insertion << start_bits,
                      deletion = query_.deletion << start_bits,
                      substitution = query_.substitution << start_bits;
  std::uint64_t too_much = (bound + 1) << start_bits;
  std::optional<LineMatch> best;
  std::size_t live_rows = 0;
  bool after_word = query_.whole_words && first > 0 && in_word(line, first - 1);
  for (std::size_t at = first; at <= last; ++at) {
    const bool before_word = query_.whole_words && in_word(line, at);
    const bool may_start = !query_.whole_words || (before_word && !after_word);
    const bool may_end = !query_.whole_words || (after_word && !before_word);
    after_word = before_word;

    const auto old = [&](std::size_t row) { return row < live_rows ? column_[row] : too_much; };
    const Letter letter = at > first ? line[at - 1] : 0;
    std::uint64_t diagonal = old(0);
    std::uint64_t cell = column_[0] =
        std::min<std::uint64_t>(may_start ? at : too_much, diagonal + insertion);
    std::size_t row = 1;
    for (; row <= m && (row <= live_rows || cell < too_much); ++row) {
      const std::uint64_t left = old(row);
      cell = std::min(diagonal + (pattern[row - 1] == letter ? 0 : substitution), cell + deletion);
      if (row < m) cell = std::min(cell, left + insertion);
      column_[row] = cell = std::min(cell, too_much);
      diagonal = left;
    }
    for (live_rows = row; live_rows > 0 && column_[live_rows - 1] >= too_much;) --live_rows;

    if (live_rows > m && may_end) {
      const LineMatch found{cell >> start_bits, cell % (std::uint64_t{1} << start_bits), at};
      if (wanted == Wanted::any) return found;
      if (!best || found.beats(*best)) best = found;
      too_much = (found.cost + 1) << start_bits;
    }
  }
  return best;
}

}  // namespace bmh
