#include "bmh/matchers/exact/backward_matcher.hpp"
#include "bmh/matchers/exact/tables.hpp"

namespace bmh {
namespace {

/// At k, the strong good-suffix shift after k matched letters; at m, the pattern's period.
std::vector<std::uint32_t> good_suffix_shifts(SymbolView word) {
  const std::size_t m = word.size();
  const auto matches = suffix_matches(word);
  std::vector<std::uint32_t> shifts(m + 1, m);
  // A period keeps every matched letter in agreement, once the mismatch falls off the left end.
  for (std::size_t matched = 1; matched <= m; ++matched) {
    const bool border = matched < m && matches[m - matched] == matched;
    shifts[matched] = border ? m - matched : shifts[matched - 1];
  }
  // A copy of the matched suffix with another letter before it.
  for (std::uint32_t shift = 1; shift < m; ++shift) {
    shifts[matches[shift]] = std::min(shifts[matches[shift]], shift);
  }
  return shifts;
}

/// Boyer and Moore (1977): the greater of the good-suffix and bad-character shifts, and the period
/// after a match. It has no memory between windows, so no Galil rule.
class BoyerMoore final : public BackwardMatcher<BoyerMoore> {
 public:
  explicit BoyerMoore(const Pattern& pattern)
      : BackwardMatcher(pattern),
        from_end_(sunday_shifts(pattern)),
        good_suffix_(good_suffix_shifts(pattern.symbols())) {}

  [[nodiscard]] Attempt attempt(SymbolView window, std::uint32_t /*known*/) const {
    Attempt attempt = compare_backwards(window);
    attempt.shift = attempt.match
                        ? good_suffix_.back()
                        : std::max(good_suffix_[attempt.comparisons - 1],
                                   bad_character_shift(from_end_, window, attempt.comparisons));
    return attempt;
  }

  [[nodiscard]] std::vector<MatcherTable> tables() const override {
    std::vector<std::int64_t> by_mismatch(good_suffix_.rbegin() + 1, good_suffix_.rend());
    by_mismatch.push_back(good_suffix_.back());
    return {last_position_table(pattern()),
            table_by_position("good-suffix shift", pattern(), by_mismatch)};
  }

 private:
  ShiftTable from_end_;
  std::vector<std::uint32_t> good_suffix_;
};

}  // namespace

std::unique_ptr<ExactMatcher> make_boyer_moore(const Pattern& pattern) {
  return std::make_unique<BoyerMoore>(pattern);
}

}  // namespace bmh
