#pragma once

#include "bmh/matchers/exact/matcher.hpp"

namespace bmh {

/// What a matcher does at one window.
struct Attempt {
  std::uint32_t comparisons;
  /// 0 means that the letter after the window decides: see `shift_after`.
  std::uint32_t shift;
  bool match;
  /// The letters at the left of the next window that need no comparison.
  std::uint32_t known = 0;
};

/// The search loop that all matchers share. `Self` supplies
///
///     Attempt attempt(SymbolView window, std::uint32_t known) const;
///
/// The window has m letters, unless `reads_whole_text` lets it overhang the text's end.
template <class Self>
class WindowMatcher : public ExactMatcher {
 public:
  using ExactMatcher::ExactMatcher;

  static constexpr bool reads_whole_text = false;
  /// The shift by the letter after the window, for an attempt that asks for it.
  [[nodiscard]] std::uint32_t shift_after(Symbol /*letter*/) const { return 1; }

  void scan(SymbolView buffer, bool last, Scan& scan) const final {
    const auto& self = static_cast<const Self&>(*this);
    const std::size_t m = pattern().size();
    const std::size_t n = buffer.size();
    const bool watched = static_cast<bool>(scan.on_window);
    // Copies, so that the loop keeps them in registers.
    SearchStats stats = scan.stats;
    std::size_t start = scan.start;
    std::uint32_t known = scan.known;
    while (start + m < n + (last ? 1 : 0) ||
           (Self::reads_whole_text && last && start + known < n)) {
      Attempt attempt = self.attempt(
          buffer.subspan(start, Self::reads_whole_text ? std::min(m, n - start) : m), known);
      if (attempt.shift == 0)
        attempt.shift = start + m < n ? self.shift_after(buffer[start + m]) : 1;
      ++stats.windows;
      stats.comparisons += attempt.comparisons;
      if (attempt.match || watched) [[unlikely]] {
        const Window window{scan.offset + start, attempt.comparisons, attempt.shift, attempt.match,
                            known};
        stats.occurrences += attempt.match ? 1 : 0;
        if (watched) scan.on_window(window);
        if (attempt.match && scan.on_match) scan.on_match(window);
      }
      start += attempt.shift;
      known = attempt.known;
    }
    scan.stats = stats;
    scan.start = start;
    scan.known = known;
  }
};

}  // namespace bmh
